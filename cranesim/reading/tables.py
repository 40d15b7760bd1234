"""CSV and XLSX tables as people save them: find the header, the units and the decimal mark."""

import csv
import io
import math
import re
import warnings
import zipfile
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, TypeAlias

import numpy as np

from cranesim import limits
from cranesim.base import FloatArray
from cranesim.errors import InputError, suggestion
from cranesim.numerals import DecimalMark, parse_number, possible_marks, tidy
from cranesim.reading.text import decode
from cranesim.units import Kind, parse_quantity, split_quantity, unit_size

Row: TypeAlias = tuple[int, list[Any]]  # its number in the file, and its cells
_HEADER_DEPTH = 100
_SIMPLE = {".": re.compile(r"-?\d+(\.\d+)?", re.ASCII), ",": re.compile(r"-?\d+(,\d+)?", re.ASCII)}
_MOST_PROBLEMS = 10


@dataclass(frozen=True)
class Column:
    """A column to look for, under any of `names`. One without a `kind` holds text or dates."""

    names: tuple[str, ...]
    kind: Kind | None = None
    unit: str | None = None  # for a file that gives none
    unit_key: str = ""  # the scenario key that sets `unit`
    required: bool = True


def _match(cell: object, names: Sequence[str]) -> str | None:
    """If a header cell bears one of the names: what follows the name, which may be a unit."""
    text = tidy(str(cell)).lstrip("# ")
    for name in sorted(names, key=len, reverse=True):
        pattern = "[ _-]?".join(map(re.escape, re.split("[ _]", tidy(name))))
        unit = r"(?: ?[\[(] ?(.*?) ?[\])]|(?:[,/_ ] ?| in )(\S{1,9}))?[:.]?"
        if match := re.fullmatch(pattern + unit, text, re.IGNORECASE):
            if match[2] and not _is_unit(match[2]):
                continue
            return match[1] or match[2] or ""
    return None


def _is_unit(text: str) -> bool:
    try:
        unit_size(text, Kind("", text, ""))
    except InputError:
        return text.lower() in ("ton", "tons")  # to be refused later, with the reason
    return True


def _header(
    rows: Sequence[Row], columns: Mapping[str, Column]
) -> tuple[int, dict[str, int]] | None:
    for index, (number, cells) in enumerate(rows[:_HEADER_DEPTH]):
        found = {
            key: [
                at for at, cell in enumerate(cells[:200]) if _match(cell, column.names) is not None
            ]
            for key, column in columns.items()
        }
        places = {key: at[0] for key, at in found.items() if at}
        if len(places) > 1 and all(key in places for key in columns if columns[key].required):
            for key, at in found.items():
                if len(at) > 1:
                    raise InputError(
                        f'row {number}: both "{cells[at[0]]}" and "{cells[at[1]]}" could be the '
                        f"{key} column. Rename one, or name the column in the scenario."
                    )
            return index, places
    return None


def _filled(rows: Iterator[Sequence[Any]]) -> list[Row]:
    cleaned = (
        (number, [tidy(c) if isinstance(c, str) else "" if c is None else c for c in cells])
        for number, cells in enumerate(islice(rows, limits.TABLE_ROWS + _HEADER_DEPTH), start=1)
    )
    kept = [row for row in cleaned if any(cell != "" for cell in row[1])]
    if len(kept) > limits.TABLE_ROWS or any(any(cells) for cells in islice(rows, 1000)):
        raise InputError(f"the table is above the limit of {limits.TABLE_ROWS} rows. Thin it.")
    return kept


def _split(lines: Sequence[str], delimiter: str) -> list[Row]:
    if delimiter == " ":
        return _filled(re.split(r" +(?![ \[(])", line.strip()) for line in lines)
    try:
        return _filled(csv.reader(lines, delimiter=delimiter, skipinitialspace=delimiter != "\t"))
    except csv.Error as error:
        raise InputError(f"this is not a readable table ({error}). Check its quotes.") from None


def _text_rows(text: str, columns: Mapping[str, Column]) -> tuple[list[Row], str]:
    if text.count("\n") > 2 * limits.TABLE_ROWS:
        raise InputError(f"the table is above the limit of {limits.TABLE_ROWS} rows. Thin it.")
    lines = io.StringIO(text).readlines()
    for delimiter in ";\t,| ":
        if _header(_split(lines[: 2 * _HEADER_DEPTH], delimiter), columns):
            return _split(lines, delimiter), delimiter
    return _split(lines[:3], "\1"), ""


def _sheet_rows(content: bytes, sheet: str | None, columns: Mapping[str, Column]) -> list[Row]:
    import openpyxl

    try:
        unpacked = sum(item.file_size for item in zipfile.ZipFile(io.BytesIO(content)).infolist())
        if unpacked > 4 * limits.TABLE_BYTES:
            raise InputError("the workbook is too large when unpacked. Save the one sheet as CSV.")
        with warnings.catch_warnings(action="ignore"):  # about styles that we do not read
            book = openpyxl.load_workbook(io.BytesIO(content), read_only=True, data_only=True)
            names = [name for name in book.sheetnames if not sheet or name.lower() == sheet.lower()]
            for name in names:
                book[name].reset_dimensions()  # some programs write wrong ones
            sheets = {name: _filled(book[name].iter_rows(values_only=True)) for name in names}
    except InputError:
        raise
    except Exception as error:  # a damaged workbook can raise anything from zip or XML
        raise InputError(f"the workbook cannot be read ({error}). Save it again.") from None
    if not sheets:
        raise InputError(f'there is no sheet "{sheet}". {suggestion(sheet or "", book.sheetnames)}')
    fitting = [name for name, rows in sheets.items() if _header(rows, columns)]
    if len(fitting) > 1:
        raise InputError(f"the sheets {', '.join(fitting)} could all be meant. Set `sheet` to one.")
    return sheets[fitting[0] if fitting else names[0]]


@dataclass(frozen=True)
class Table:
    columns: Mapping[str, Column]
    units: Mapping[str, str]  # of the columns found, as the file gives them
    row_numbers: list[int]
    cells: Mapping[str, list[Any]]
    delimiter: str
    given_mark: DecimalMark | None
    notes: tuple[str, ...]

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


def read_table(
    content: bytes,
    columns: Mapping[str, Column],
    *,
    decimal_mark: DecimalMark | None = None,
    encoding: str | None = None,
    sheet: str | None = None,
) -> Table:
    if content.startswith(b"\xd0\xcf\x11\xe0"):
        raise InputError("this is an old or a locked Excel file. Save it as XLSX or CSV.")
    if content.startswith(b"PK\x03\x04"):
        rows, delimiter = _sheet_rows(content, sheet, columns), ""
    else:
        rows, delimiter = _text_rows(decode(content, encoding), columns)
    found = _header(rows, columns)
    if not found:
        wanted = ", ".join(f'"{column.names[0]}"' for column in columns.values())
        raise InputError(
            f"no row names the columns {wanted}. Add such a header, or name your own columns "
            "in the scenario."
        )
    index, places = found
    header, body = rows[index][1], rows[index + 1 :]
    units = {key: _match(header[at], columns[key].names) or "" for key, at in places.items()}
    body = [
        (number, cells + [""] * (len(header) - len(cells)))
        for number, cells in body
        if cells != header and not (str(cells[0]).startswith("#") and not any(cells[1:2]))
    ]
    numeric = {key: at for key, at in places.items() if columns[key].kind}
    if body:
        below = {key: str(body[0][1][at]).strip("[]() ") for key, at in numeric.items()}
        if all(text and _is_unit(text) for text in below.values()):
            units, body = units | below, body[1:]
    notes = []
    while body and not any(split_quantity(str(body[-1][1][at]))[0] for at in numeric.values()):
        notes.append(f"row {body.pop()[0]} holds no numbers, and was taken as a footnote.")
    width = max(at for at, cell in enumerate(header) if cell != "") + 1
    for number, cells in body if delimiter in (",", " ") else ():
        if any(re.match(r"[+-]?\d", cell) for cell in cells[width:]):
            raise InputError(
                f"row {number} has more cells than the header. If its commas are decimal marks, "
                "separate the cells with semicolons."
            )
    body = [row for row in body if any(row[1][at] != "" for at in places.values())]
    return Table(
        columns,
        units,
        [number for number, _ in body],
        {key: [cells[at] for _, cells in body] for key, at in places.items()},
        delimiter,
        decimal_mark,
        tuple(notes),
    )
