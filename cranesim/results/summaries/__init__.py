"""One frozen summary for each kind of result, in SI. Their fields are the keys of `--json`."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import ClassVar, TypeVar, dataclass_transform

T = TypeVar("T")


@dataclass_transform(kw_only_default=True, frozen_default=True)
def record(kind: type[T]) -> type[T]:
    """A frozen dataclass whose fields are given by name, and so may have defaults in any order."""
    freeze: Callable[[type[T]], type[T]] = dataclass(frozen=True, kw_only=True)
    return freeze(kind)


@record
class Summary:
    kind: ClassVar[str]  # as in the HDF5 file

    title: str = ""
    warnings: tuple[str, ...] = ()
