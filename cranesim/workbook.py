"""Tables into an .xlsx file, with numbers as numbers and text that never becomes a formula."""

import math
import re
import tempfile
import textwrap
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import chain, islice
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np

from cranesim.outputs import MAKER

MOST_ROWS = 1_048_576  # of a sheet in Excel
_FIRST_ROWS = 300  # by which the columns are sized
_WIDEST, _NARROWEST, _PAGE = 60, 11, 100  # in characters


class Rounded(NamedTuple):
    """A number that is to be shown with so many decimals."""

    value: float
    decimals: int


@dataclass(frozen=True)
class Note:
    text: str
    bold: bool = False


@dataclass(frozen=True)
class Grid:
    header: Sequence[str]
    rows: Iterable[Sequence[object]]


@dataclass(frozen=True)
class Sheet:
    name: str
    parts: Sequence[Note | Grid]


def _sheet_name(name: str, taken: set[str]) -> str:
    plain = " ".join(re.sub(r"[\[\]:*?/\\']", " ", name).split())
    plain = (plain[:32].rpartition(" ")[0] or plain[:31] if len(plain) > 31 else plain) or "Sheet"
    plain = plain.removesuffix(" s")  # what the cut leaves of a possessive
    names = chain([plain], (f"{plain[:27]} {number}" for number in range(2, 1000)))
    free = next(own for own in names if own.lower() not in taken)
    taken.add(free.lower())
    return free


def _lines(text: str, width: float) -> int:
    return len(textwrap.wrap(text, max(int(0.9 * width), 1))) or 1


def _shown(value: object) -> object:
    """A figure keeps all its digits, but shows five."""
    if not (isinstance(value, float) and math.isfinite(value) and 1e-8 < abs(value) < 1e15):
        return value
    return Rounded(value, len(np.format_float_positional(float(f"{value:.5g}")).split(".")[1]))


class _Writer:
    def __init__(self, book: Any) -> None:
        self._book, self._names = book, set[str]()
        top = {"valign": "top"}
        self._text = book.add_format(top | {"text_wrap": True})
        sides = {"align": "left", "indent": 1}, {"align": "right"}
        self._cells = [book.add_format(top | {"text_wrap": True} | side) for side in sides]
        self._bold = book.add_format(top | {"bold": True, "font_size": 12})
        head = {"bold": True, "text_wrap": True, "bottom": 1, "bg_color": "#e5e7eb"}
        self._heads = [book.add_format(head | side) for side in sides]
        self._numbers = [
            book.add_format(top | {"num_format": f"0.{'0' * count}".rstrip(".")})
            for count in range(13)
        ]

    def _cell(self, page: Any, row: int, column: int, value: object, look: Any = None) -> None:
        if isinstance(value, Rounded):
            page.write_number(row, column, value.value, self._numbers[min(value.decimals, 12)])
        elif isinstance(value, bool):
            page.write_boolean(row, column, value)
        elif isinstance(value, float | int):
            if math.isfinite(value):
                page.write_number(row, column, value)
        elif value is not None and value != "":
            text = str(value).encode(errors="replace").decode()[:32_000]
            # XlsxWriter would take text between these tags for its own markup.
            page.write_string(row, column, text + " " * text.endswith("</r>"), look or self._text)

    def _grid(self, page: Any, row: int, grid: Grid, first: list[Any], widths: list[int]) -> int:
        def fit(texts: Sequence[object]) -> None:
            pairs = zip(texts, widths, strict=False)
            lines = max((_lines(t, w) for t, w in pairs if isinstance(t, str)), default=1)
            if lines > 1:
                page.set_row(row, min(15 * lines, 400))

        fit(grid.header)
        numeric = [
            any(isinstance(cells[column], float | int | Rounded) for cells in first)
            for column in range(len(grid.header))
        ]
        for column, text in enumerate(grid.header):
            self._cell(page, row, column, text or " ", self._heads[numeric[column]])
        short = len(first) < _FIRST_ROWS  # a long table is for plotting, and must be quick to write
        for cells in chain(first, grid.rows):
            row += 1
            assert row < MOST_ROWS, "a table must be thinned before it is written"
            if short:
                fit(cells)
            for column, value in enumerate(map(_shown, cells) if short else cells):
                self._cell(page, row, column, value, self._cells[numeric[column]])
        return row + 2

    def add(self, sheet: Sheet) -> None:
        page = self._book.add_worksheet(_sheet_name(sheet.name, self._names))
        page.set_landscape()
        page.fit_to_pages(1, 0)
        parts = [replace(p, rows=iter(p.rows)) if isinstance(p, Grid) else p for p in sheet.parts]
        grids = {at: part for at, part in enumerate(parts) if isinstance(part, Grid)}
        firsts = {at: list(islice(grid.rows, _FIRST_ROWS)) for at, grid in grids.items()}
        widths = [_NARROWEST] * max((len(grid.header) for grid in grids.values()), default=1)
        for at, grid in grids.items():
            words = [max(text.split() or [""], key=len) for text in grid.header]
            for cells in (words, *firsts[at]):
                for column, value in enumerate(cells):
                    length = len(value) * 10 // 9 + 3 if isinstance(value, str) else 14
                    widths[column] = min(max(widths[column], length), _WIDEST)
        while sum(widths) < _PAGE and len(parts) > len(grids):
            widths.append(_NARROWEST)
        for column, width in enumerate(widths):
            page.set_column(column, column, width)
        span = next((n for n in range(2, len(widths)) if sum(widths[:n]) >= _PAGE), len(widths))
        row = 0
        for at, part in enumerate(parts):
            if isinstance(part, Grid):
                if len(grids) == 1 and row < 4:
                    page.freeze_panes(row + 1, 0)
                    page.repeat_rows(row)
                row = self._grid(page, row, part, firsts[at], widths)
                continue
            if not part.bold:
                page.set_row(row, min(15 * _lines(part.text, sum(widths[:span])), 400))
                if span > 1:
                    page.merge_range(row, 0, row, span - 1, "", self._text)
            self._cell(page, row, 0, part.text, self._bold if part.bold else self._text)
            row += 1


def write_workbook(scratch: Path, sheets: Iterable[Sheet], subject: str) -> None:
    """`scratch` comes from `files.replacing`. `subject` is one word for what the book holds."""
    import xlsxwriter
    from xlsxwriter.exceptions import FileCreateError

    with tempfile.TemporaryDirectory(prefix="cranesim-", ignore_cleanup_errors=True) as folder:
        book = xlsxwriter.Workbook(scratch, {"constant_memory": True, "tmpdir": folder})
        book.set_properties({"author": MAKER, "subject": subject})
        writer = _Writer(book)
        for sheet in sheets:
            writer.add(sheet)
        try:
            book.close()
        except FileCreateError as error:
            raise error.args[0] from None
