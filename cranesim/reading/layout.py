"""Where a table's columns stand: found by their names in a header, or given by number."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from itertools import pairwise
from typing import Any

from cranesim.errors import InputError, listing
from cranesim.numerals import tidy
from cranesim.reading.cells import Row, cell_at, is_quantity, is_unit
from cranesim.reading.dates import clock_text, some_reading
from cranesim.units import Kind

HEADER_DEPTH = 100
_WIDEST = 200
_UNIT = r"(?: ?[\[(] ?(.*?) ?[\])]|(?:[,/_ ] ?| in )(\S{1,9}))?[:.]?"


@dataclass(frozen=True)
class Column:
    """A column to look for, under any of `names`. A lone name such as "2" may be its number.

    One without a `kind` holds text, or dates if it has `partners`: the names of a second column,
    for when the date and the time of day stand apart.
    """

    names: tuple[str, ...]
    kind: Kind | None = None
    unit: str | None = None  # for a file that gives none
    unit_key: str = ""  # the scenario key that sets `unit`
    required: bool = True
    partners: tuple[str, ...] = ()
    rarer: tuple[str, ...] = ()  # names that count only if no cell bears one of `names`

    def named_in(self, cells: list[Any]) -> list[int]:
        return _named(cells, self.names) or _named(cells, self.rarer)

    def fits(self, cell: Any) -> bool:
        """Whether a cell looks like one of this column's values."""
        if self.partners:
            return bool(some_reading(cell) or clock_text(cell))
        return is_quantity(cell) if self.kind else cell != ""


@dataclass(frozen=True)
class Block:
    """One set of the columns. A long table is sometimes folded into several, side by side."""

    places: dict[str, int]
    partners: tuple[int, ...] = ()
    first: int = 0
    end: int | None = None


@dataclass(frozen=True)
class Layout:
    header: list[Any]  # empty if there is none
    start: int  # the index of the first row below it
    blocks: tuple[Block, ...]
    notes: tuple[str, ...] = ()
    named: bool = False  # whether the header was found by a name in it

    @property
    def width(self) -> int:
        return max((at + 1 for at, cell in enumerate(self.header) if cell != ""), default=0)


@lru_cache(maxsize=64)
def _pattern(names: tuple[str, ...]) -> list[re.Pattern[str]]:
    spellings = (
        "[ _/-]?".join(map(re.escape, re.split("[ _]", tidy(name))))
        for name in sorted(names, key=len, reverse=True)
    )
    return [re.compile(spelling + _UNIT, re.IGNORECASE) for spelling in spellings]


def after_name(cell: object, names: tuple[str, ...]) -> str | None:
    """If a header cell bears one of the names: what follows the name, which may be a unit."""
    text = tidy(str(cell))
    for pattern in _pattern(names):
        match = pattern.fullmatch(text.lstrip("# ")) or pattern.fullmatch(text)
        if match and not (match[2] and not is_unit(match[2])):
            return match[1] or match[2] or ""
    return None


def header_unit(cell: object, names: tuple[str, ...]) -> str:
    """The unit in the header of a column, which may have been chosen by its number."""
    if (unit := after_name(cell, names)) is not None:
        return unit
    match = re.search(r"[\[(] ?([^\[(]*?) ?[\])][:.]?$|[,_ ]([^\s\[(]{1,9})$", str(cell))
    return (match[1] or match[2]) if match and is_unit(match[1] or match[2] or "?") else ""


def _number(names: tuple[str, ...]) -> int | None:
    """The place of a column that is given by its number, counted from 1."""
    given = len(names) == 1 and re.fullmatch(r"[1-9]\d{0,2}", names[0])
    return int(names[0]) - 1 if given and int(names[0]) <= _WIDEST else None


def _named(cells: list[Any], names: tuple[str, ...]) -> list[int]:
    return [at for at, cell in enumerate(cells[:_WIDEST]) if after_name(cell, names) is not None]


def _places(cells: list[Any], names: tuple[str, ...]) -> list[int]:
    number = _number(names)
    return _named(cells, names) or ([] if number is None else [number])


def _block(
    row: Row, columns: Mapping[str, Column], found: Mapping[str, list[int]], first: int, end: int
) -> Block | None:
    number, cells = row
    inside = {key: [at for at in places if first <= at < end] for key, places in found.items()}
    places = {key: at[0] for key, at in inside.items() if at}
    if len(places) < 2 or any(key not in places for key in columns if columns[key].required):
        return None
    partners: list[int] = []
    for key, at in inside.items():
        if columns[key].partners:
            beside = [place for place in _places(cells, columns[key].partners) if first <= place]
            partners = [p for p in dict.fromkeys(at + beside) if p < end and p not in at[:1]]
        elif len(at) > 1:
            raise twice(number, cells[at[0]], cells[at[1]], key)
    return Block(places, tuple(partners), first, end if end < _WIDEST else None)


def twice(row: int, one: object, other: object, key: str) -> InputError:
    return InputError(
        f'row {row}: both "{one}" and "{other}" could be the {key} column. Rename one, or name '
        "the column in the scenario."
    )


def _blocks(row: Row, columns: Mapping[str, Column]) -> tuple[Block, ...]:
    cells = row[1]
    found = {key: own.named_in(cells) or _places(cells, own.names) for key, own in columns.items()}
    used = sorted(at for places in found.values() for at in places)
    if all(is_quantity(cell_at(cells, at)) or not cell_at(cells, at) for at in used) and all(
        _number(column.names) is not None for key, column in columns.items() if found[key]
    ):
        return ()  # figures, which happen to equal the numbers of the columns
    if not any(column.named_in(cells) for column in columns.values()):
        return ()
    starts = [at for at in used if cell_at(cells, at) == cell_at(cells, used[0])]
    if len(starts) > 1:
        bounds = pairwise([0, *starts[1:], _WIDEST])
        folded = [_block(row, columns, found, first, end) for first, end in bounds]
        if all(folded):
            return tuple(filter(None, folded))
    whole = _block(row, columns, found, 0, _WIDEST)
    return (whole,) if whole else ()


def _by_numbers(rows: Sequence[Row], columns: Mapping[str, Column]) -> Layout | None:
    """The table starts at the first row of values; a row of words just above is its header."""
    numbers = {key: _number(column.names) for key, column in columns.items()}
    places = {key: at for key, at in numbers.items() if at is not None}
    if len(places) < 2 or any(key not in places for key in columns if columns[key].required):
        return None
    telling = [key for key in places if columns[key].kind or columns[key].partners]
    partners = [_number(column.partners) for column in columns.values()]
    block = Block(places, tuple(at for at in partners if at is not None))
    for index, (number, cells) in enumerate(rows[:HEADER_DEPTH]):
        fitting = [columns[key].fits(cell_at(cells, places[key])) for key in telling]
        if len(cells) <= min(sorted(places.values())[1:]) or not (fitting[0] or sum(fitting) > 1):
            continue
        if all(str(cell_at(cells, at)) == str(at + 1) for at in places.values()):
            note = f"row {number} holds the columns' own numbers, and was taken as a header."
            return Layout(cells, index + 1, (block,), (note,))
        above = rows[index - 1][1] if index else []
        if all(cell_at(above, at) != "" for at in places.values()):
            return Layout(above, index, (block,))
        return Layout([], index, (block,))
    return None


def find_layout(rows: Sequence[Row], columns: Mapping[str, Column]) -> Layout | None:
    for index, row in enumerate(rows[:HEADER_DEPTH]):
        if blocks := _blocks(row, columns):
            layout = Layout(row[1], index + 1, blocks, named=True)
            break
    else:
        if not (numbered := _by_numbers(rows, columns)):
            return None
        layout = numbered
    for block in layout.blocks:
        for (one, at), (other, place) in pairwise(sorted(block.places.items(), key=lambda p: p[1])):
            if at == place and None in map(_number, (columns[one].names, columns[other].names)):
                by_number = any(_number(columns[key].names) is not None for key in (one, other))
                if by_number:
                    raise InputError(
                        f"column {at + 1} would be both {one} and {other}. Count columns from 1."
                    )
    return layout


def no_header(readings: Sequence[Sequence[Row]], columns: Mapping[str, Column]) -> InputError:
    """Why no layout was found in any of the ways in which the file may be split into cells."""
    rows = [row for reading in readings for row in reading[:HEADER_DEPTH]]

    def present(row: Row) -> list[str]:
        return [key for key, column in columns.items() if column.named_in(row[1])]

    nearest = max(rows, key=lambda row: len(present(row)), default=(0, []))
    if (found := present(nearest)) and not all(map(is_quantity, nearest[1])):
        missing = [key for key in columns if key not in found]
        missing = [key for key in missing if columns[key].required] or missing
        names = " or ".join(f'"{columns[key].names[0]}"' for key in missing)
        heads = listing([f'"{str(cell)[:40]}"' for cell in nearest[1] if cell != ""])
        return InputError(
            f"row {nearest[0]}: the header has no column {names}, only {heads}. Add or rename it, "
            f"or set {missing[0]}_column to its name or number."
        )
    wanted = ", ".join(f'"{column.names[0]}"' for column in columns.values())
    numbers = ", ".join(f"{key}_column = {at}" for at, key in enumerate(columns, start=1))
    return InputError(
        f"no row names the columns {wanted}. Add such a header, or give your own columns in the "
        f"scenario by name or by number, as in {numbers}."
    )
