"""Users' bytes as text, numbers, dates and tables, with no idea of a crane."""

from importlib import import_module
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cranesim.reading.tables import Column, Table, read_table

__all__ = ["Column", "Table", "read_table"]


def __getattr__(name: str) -> Any:
    """Imported on first use, as most runs read no table."""
    if name in __all__:
        return getattr(import_module("cranesim.reading.tables"), name)
    raise AttributeError(f"module 'cranesim.reading' has no attribute {name!r}")
