"""What runs and studies found: typed summaries, their JSON, and the HDF5 file."""

from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from cranesim.results.result import Result, open_result

__all__ = ["Result", "open_result"]


def __getattr__(name: str) -> Any:
    """Imported on first use, so that a summary alone does not wait for HDF5."""
    if name not in __all__:
        raise AttributeError(f"module 'cranesim.results' has no attribute {name!r}")
    import cranesim.results.result as home

    return getattr(home, name)
