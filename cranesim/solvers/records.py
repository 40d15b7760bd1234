"""Arrays of records, whose fields compiled code reads and writes by name."""

from collections.abc import Iterable
from inspect import get_annotations
from typing import Any, ClassVar, Protocol, Self, TypeVar, cast

import numpy as np

from cranesim.base import FloatArray

R_co = TypeVar("R_co", covariant=True)


class Rows(Protocol[R_co]):
    """What compiled code sees of such an array."""

    shape: tuple[int, ...]

    def __getitem__(self, index: int | tuple[int, int]) -> R_co: ...

    def __len__(self) -> int: ...


class Record:
    """A subclass lists its fields, each an int or a float."""

    layout: ClassVar[Any]

    def __init_subclass__(cls) -> None:
        cls.layout = np.dtype(list(get_annotations(cls).items()), align=True)

    @classmethod
    def blank(cls, *shape: int) -> Rows[Self]:
        return cls.rows(shape)

    @classmethod
    def rows(cls, count: int | tuple[int, ...], **fields: Iterable[Any] | float) -> Rows[Self]:
        """With these fields filled in, and the others zero."""
        rows: Any = np.zeros(count, cls.layout)
        for name, values in fields.items():
            rows[name] = values
        return cast("Rows[Self]", rows)

    @classmethod
    def of(cls, table: FloatArray) -> Rows[Self]:
        """From a table with a column for each field, if all are floats."""
        return cast("Rows[Self]", np.ascontiguousarray(table).view(cls.layout)[:, 0])


def fields(rows: Rows[Any]) -> Any:
    """For Python: a view that gives each field as an array."""
    return np.asarray(rows).view(np.recarray)
