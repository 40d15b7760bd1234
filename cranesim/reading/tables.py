"""Tables as people save them, in text or in a workbook, as columns of values in SI."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from datetime import datetime
from functools import cached_property
from typing import Any

import numpy as np

from cranesim.base import FloatArray
from cranesim.errors import InputError, listing
from cranesim.numerals import DecimalMark, parse_number, possible_marks
from cranesim.reading.cells import STATION, Uncalculated, UnsureZero, same_unit
from cranesim.reading.dates import DateOrder, date_order, read_time
from cranesim.reading.grid import Grid, read_grid
from cranesim.reading.layout import Column
from cranesim.reading.rows import Reason, Sorting
from cranesim.reading.stamps import Stamp, stamps
from cranesim.units import parse_quantity, refuse_pair, split_quantity, unit_size

__all__ = ["Column", "Table", "read_table"]

_SIMPLE = {".": re.compile(r"-?\d+(\.\d+)?", re.ASCII), ",": re.compile(r"-?\d+(,\d+)?", re.ASCII)}
_MOST_PROBLEMS = 10


def _unstationed(cell: Any) -> Any:
    """Surveyors write 125 ft as 1+25, and 1250 m as 1+250."""
    if isinstance(cell, str) and "+" in cell and (match := STATION.fullmatch(cell)):
        return match[1] + match[2]
    return cell


@dataclass(frozen=True)
class Table:
    columns: Mapping[str, Column]
    units: Mapping[str, str]  # of the columns found, as the file gives them
    row_numbers: list[int]
    cells: Mapping[str, list[Any]]
    delimiter: str
    given_mark: DecimalMark | None
    notes: tuple[str, ...]
    skipped: Mapping[Reason, int]

    @property
    def account(self) -> str:
        """What became of every row but the header, in words."""
        names = {"header": "repeated header", "units": "of units"}
        skipped = [f"{count} {names.get(why, why)}" for why, count in self.skipped.items()]
        used = f"{len(set(self.row_numbers))} rows used"
        return f"{used}; skipped: {', '.join(skipped)}" if skipped else used

    @cached_property
    def mark(self) -> DecimalMark:
        """One decimal mark for the whole file."""
        if self.given_mark:
            return self.given_mark
        proof: dict[DecimalMark, tuple[int, str]] = {}
        doubt: dict[str, tuple[int, str]] = {}
        for key in (key for key in self.cells if self.columns[key].kind):
            for row, cell in zip(self.row_numbers, self.cells[key], strict=True):
                for sign in ".," if isinstance(cell, str) else "":
                    if sign in cell and not (sign in proof and _SIMPLE[sign].fullmatch(cell)):
                        marks = possible_marks(split_quantity(cell.split("'")[-1].lstrip(" -"))[0])
                        if len(marks) == 1:
                            proof.setdefault(marks.pop(), (row, cell))
                        elif marks:
                            doubt.setdefault(sign, (row, cell))
        if len(proof) == 2:
            raise InputError(
                f'row {proof["."][0]} has a decimal point ("{proof["."][1]}") and row '
                f'{proof[","][0]} a decimal comma ("{proof[","][1]}"). Use one mark throughout.'
            )
        if proof:
            return next(iter(proof))
        # Semicolons separate the cells where the comma is the decimal mark.
        usual: DecimalMark = "," if self.delimiter == ";" else "."
        for row, cell in (where for sign, where in doubt.items() if sign != usual):
            raise InputError(
                f'row {row}: "{cell}" is ambiguous, as its mark may be for thousands or decimals. '
                'Set decimal_mark = "," or "." in the scenario.'
            )
        return usual

    def convert(self, key: str, read: Callable[[Any], Any]) -> list[Any]:
        """A column read cell by cell, with its first few problems reported together."""
        values, problems = [], []
        for row, cell in zip(self.row_numbers, self.cells[key], strict=True):
            try:
                values.append(read(cell))
            except InputError as error:
                problems.append(f"row {row}, {key}: {error}")
                if len(problems) == _MOST_PROBLEMS:
                    break
        if problems:
            raise InputError(*problems)
        return values

    def numbers(self, key: str) -> FloatArray:
        """A column in SI, with NaN for its blank cells."""
        column, mark = self.columns[key], self.mark
        kind = column.kind
        assert kind is not None
        unit = re.sub(r"(?i)^(ft|feet)[ /&-]+in(ches)?$", "", self.units[key]) or column.unit
        try:
            size = unit_size(unit, kind) if unit else None
            if unit and column.unit and unit_size(column.unit, kind) != size:
                raise InputError(f'the file says "{unit}", the scenario "{column.unit}". Drop one.')
        except InputError as error:
            raise error.at(f"column {key}") from None

        def read(cell: Any) -> float:
            if isinstance(cell, str):
                if cell in ("", "-"):
                    return math.nan
                if size and _SIMPLE[mark].fullmatch(cell) and len(cell) < 30:
                    return float(cell.replace(",", ".")) * size
                if split_quantity(cell)[1] and not possible_marks(cell):
                    return parse_quantity(cell, kind, mark)
                refuse_pair(f"{cell} {unit or kind.usual}", kind)
                cell = parse_number(cell, mark)
            if isinstance(cell, bool) or not isinstance(cell, int | float):
                raise InputError(f'"{cell}" is not a number. Was the cell turned into a date?')
            if size is None:
                also = f", or set {column.unit_key}" if column.unit_key else ""
                raise InputError(
                    f'{cell:g} has no unit. Head the column "{key} [{kind.usual}]"{also}.'
                )
            return cell * size

        try:
            return np.array(self.convert(key, read), dtype=float)
        except InputError as error:
            raise InputError(*error.problems[: 1 if size is None else None]) from None

    def moments(self, key: str, given: DateOrder | None = None) -> list[datetime]:
        """A column of dates with their times of day."""
        days = (cell.day if isinstance(cell, Stamp) else cell for cell in self.cells[key])
        order = date_order(zip(self.row_numbers, days, strict=True), given)

        def read(cell: Any) -> datetime:
            return cell.moment(order) if isinstance(cell, Stamp) else read_time(cell, order)

        return self.convert(key, read)


def _rows_text(numbers: list[int]) -> str:
    return f"row{'s' * (len(numbers) > 1)} {listing(list(map(str, numbers)))}"


def _formula_notes(key: str, rows: list[int], cells: list[Any]) -> list[str]:
    def holding(kind: type) -> list[int]:
        parts = (cell if isinstance(cell, Stamp) else (cell,) for cell in cells)
        return [row for row, own in zip(rows, parts, strict=True) if kind in map(type, own)]

    cure = "Open the workbook in a spreadsheet, recalculate it and save it"
    if uncalculated := holding(Uncalculated):
        raise InputError(
            f"{_rows_text(uncalculated)}, {key}: the formula was never calculated (or, in .xls, "
            f"gave empty text), so the file holds no value. {cure} as .xlsx; or paste the values."
        )
    return [
        f"{_rows_text(unsure)}, {key}: the formula's 0 was stored by a program that does not "
        f"calculate. {cure}."
        for unsure in [holding(UnsureZero)]
        if unsure
    ]


def _skipped(grid: Grid, blocks: list[Sorting]) -> dict[Reason, list[int]]:
    """The rows that no block uses, each under one reason."""
    left = set(range(1, grid.rows[-1][0] + 1)) - {row for own in blocks for row, _ in own.used}
    if grid.layout.header:
        left.discard(grid.rows[grid.layout.start - 1][0])
    reasons: dict[Reason, list[int]] = {}
    for reason, rows in (pair for own in blocks for pair in own.skipped.items()):
        if reason != "blank" and (own_rows := [row for row in rows if row in left]):
            reasons.setdefault(reason, []).extend(own_rows)
            left -= set(own_rows)
    return reasons | ({"blank": sorted(left)} if left else {})


def read_table(
    content: bytes,
    columns: Mapping[str, Column],
    *,
    decimal_mark: DecimalMark | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Table:
    """The first of `columns` is the one that says where or when."""
    grid = read_grid(content, columns, encoding, sheet)
    blocks = [Sorting(grid, block, columns) for block in grid.layout.blocks]
    rows = [row for own in blocks for row, _ in own.used]
    units: dict[str, str] = {}
    for key, unit in (pair for own in blocks for pair in own.units.items()):
        if units.setdefault(key, unit) != unit and not same_unit(units[key], unit):
            raise InputError(
                f'the {key} columns are in "{units[key]}" and "{unit}". Use one unit for both.'
            )
    cells: dict[str, list[Any]] = {key: [] for key in units}
    for block, own in zip(grid.layout.blocks, blocks, strict=True):
        for key, values in cells.items():
            if key not in block.places:
                values += [""] * len(own.used)
            elif columns[key].partners:
                values += stamps(grid, block, key, columns[key], own.used)
            else:
                read = (row[block.places[key]] for _, row in own.used)
                values += map(_unstationed, read) if columns[key].kind else read
    notes = [*grid.layout.notes, *(note for own in blocks for note in own.notes)]
    for key, values in cells.items():
        notes += [] if grid.delimiter else _formula_notes(key, rows, values)
    skipped = _skipped(grid, blocks)
    for reason, numbers in skipped.items():
        if reason == "total":
            notes.append(f"{_rows_text(numbers)}: skipped as a total.")
        elif reason == "footnote":
            notes += [f"row {n} holds no numbers, and was taken as a footnote." for n in numbers]
    counts = {reason: len(numbers) for reason, numbers in skipped.items()}
    return Table(columns, units, rows, cells, grid.delimiter, decimal_mark, tuple(notes), counts)
