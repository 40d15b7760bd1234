"""What one cell of a table holds, as far as that can be told without its column."""

import re
from dataclasses import dataclass
from typing import Any, TypeAlias

from cranesim.errors import InputError
from cranesim.numerals import LEADING_NUMBER, tidy
from cranesim.units import Kind, unit_size

Row: TypeAlias = tuple[int, list[Any]]  # its number in the file, and its cells

STATION = re.compile(r"(?i)(?:(?:sta|ch|пк)\.? ?)?(-?\d+) ?\+ ?(\d{2,3}(?:[.,]\d+)?)")
_DITTO = re.compile(r"""(?i)[-_ ]*(?:"|''|//|«|»|„|“|〃)[-_ ]*|ditto|то же""")
_INCHES = re.compile(r"(?:'|ft|feet)\.?[ -]*\d.*")


@dataclass(frozen=True)
class Uncalculated:
    """A formula whose result is not in the file."""

    def __str__(self) -> str:
        return "=…"


class UnsureZero(int):
    """A formula's zero from a program that does not calculate, though it stored other results."""


def is_unit(text: str) -> bool:
    try:
        unit_size(text, Kind("", tidy(text), ""))
    except InputError:
        return text.lower() in ("ton", "tons")  # to be refused later, with the reason
    return True


def same_unit(one: str, other: str) -> bool:
    try:
        return bool(one and other) and unit_size(other, Kind("", tidy(one), "")) == 1
    except InputError:
        return one.lower() == other.lower()


def is_ditto(cell: Any) -> bool:
    return isinstance(cell, str) and len(cell) < 9 and bool(_DITTO.fullmatch(cell))


def starts_with_number(cell: Any) -> bool:
    if isinstance(cell, str):
        return bool(LEADING_NUMBER.match(cell) or STATION.fullmatch(cell))
    return cell is not None and not isinstance(cell, bool)


def is_quantity(cell: Any) -> bool:
    """A number, with a unit or without."""
    if not isinstance(cell, str):
        return isinstance(cell, int | float | Uncalculated) and not isinstance(cell, bool)
    if STATION.fullmatch(cell):
        return True
    match = LEADING_NUMBER.match(cell)
    if not match or match[0].endswith(","):
        return False
    rest = cell[match.end() :].strip()
    return not rest or bool(_INCHES.fullmatch(rest)) or is_unit(rest)


def cell_at(cells: list[Any], place: int) -> Any:
    return cells[place] if place < len(cells) else ""
