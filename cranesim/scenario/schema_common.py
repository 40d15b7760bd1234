"""Kinds of value that keys of several tables take."""

from typing import Annotated, ClassVar, TypeAlias

from cranesim import units as u
from cranesim.numerals import DecimalMark
from cranesim.scenario.fields import (
    Choice,
    ColumnName,
    FileName,
    Number,
    Table,
    Text,
    key,
)

Words: TypeAlias = Annotated[str | None, Text()]
File: TypeAlias = Annotated[str | None, FileName()]
OwnColumn: TypeAlias = Annotated[str | None, ColumnName()]
OWN_COLUMN = "Your own name for that column, or its number from 1."
Position: TypeAlias = Annotated[float, Number(u.LENGTH, -1e5, 1e5)]
Place: TypeAlias = Annotated[float | None, Number(u.LENGTH, -1e5, 1e5)]
Distance: TypeAlias = Annotated[float | None, Number(u.LENGTH, 0, 200)]
Height: TypeAlias = Annotated[float | None, Number(u.LENGTH, -200, 200)]
Size: TypeAlias = Annotated[float | None, Number(u.SMALL_LENGTH, 1e-4, 100)]
Stiffness: TypeAlias = Annotated[float | None, Number(u.STIFFNESS, 1e3, 1e15, (1e5, 1e13))]
Ratio: TypeAlias = Annotated[float, Number(None, 0, 1, (0, 0.2))]
Factor: TypeAlias = Annotated[float | None, Number(None, 0.01, 100)]
Rating: TypeAlias = Annotated[float | None, Number(u.FORCE, 10, 1e9)]


class TableFile(Table):
    """A table in a file of its own."""

    shorthand: ClassVar[str] = "file"

    file: File = key(
        "Text or a workbook, relative to the scenario. The name alone may stand for this table.",
        None,
    )
    decimal_mark: Annotated[DecimalMark | None, Choice(DecimalMark)] = key(
        "Default: decided from the whole file.", None
    )
    encoding: Words = key("Default: UTF-8, UTF-16, Windows-1251 or -1252, as found.", None)
    sheet: Words = key("Of a workbook. Default: the one with the columns.", None)
