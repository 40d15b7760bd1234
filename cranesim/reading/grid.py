"""From a file's bytes to rows of cells, with the place of each column that is wanted."""

import re
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import chain, islice, product
from typing import Any

from cranesim import limits
from cranesim.errors import InputError, suggestion
from cranesim.numerals import tidy
from cranesim.reading import aligned, workbooks
from cranesim.reading.cells import Row, cell_at, is_ditto, is_quantity, starts_with_number
from cranesim.reading.delimited import any_row, split_delimited
from cranesim.reading.layout import HEADER_DEPTH, Column, Layout, find_layout, no_header
from cranesim.reading.text import decode


@dataclass(frozen=True)
class Grid:
    rows: list[Row]  # without those that are wholly empty
    layout: Layout
    delimiter: str = ""  # of text


def _too_long() -> InputError:
    return InputError(f"the table is above the limit of {limits.TABLE_ROWS} rows. Thin it.")


def _filled(records: Iterable[Sequence[Any]]) -> list[Row]:
    rows = iter(records)
    cleaned = (
        (number, [tidy(c) if isinstance(c, str) else "" if c is None else c for c in cells])
        for number, cells in enumerate(islice(rows, limits.TABLE_ROWS + HEADER_DEPTH), start=1)
    )
    kept = [row for row in cleaned if any(cell != "" for cell in row[1])]
    if len(kept) > limits.TABLE_ROWS or any(any(cells) for cells in islice(rows, 1_000_000)):
        raise _too_long()
    return kept


def _delimited(
    lines: list[str], delimiter: str, found: Grid, columns: Mapping[str, Column]
) -> Grid:
    places, width = found.layout.blocks[0].places, found.layout.width
    numeric = [at for key, at in places.items() if columns[key].kind]
    needed = max(at for key, at in places.items() if columns[key].required)

    def is_row(cells: list[str]) -> bool:
        values = [tidy(cell_at(cells, at)) for at in numeric]
        reach = max(needed, min(max(places.values()), width - 2), 1)
        valued = any(starts_with_number(value) or is_ditto(value) for value in values)
        return len(cells) > reach and (valued or list(map(tidy, cells)) == found.layout.header)

    def is_whole(cells: list[str]) -> bool:
        values = [tidy(cell_at(cells, at)) for at in numeric]
        sound = all(not value or is_quantity(value) or is_ditto(value) for value in values)
        return sound and len(cells) in (width, len(found.layout.header))

    rows = _filled(split_delimited(lines, delimiter, is_row, is_whole))
    return Grid(rows, find_layout(rows, columns) or found.layout, delimiter)


def _aligned(
    lines: list[str], heads: re.Pattern[str], found: Grid, columns: Mapping[str, Column]
) -> Grid:
    layout = found.layout
    first = found.rows[layout.start - 1][0] if layout.start else 0
    above = [aligned.split_words(line, heads) for line in lines[:first]]
    rows = _filled(chain(above, aligned.split_aligned(lines, first, heads, layout, columns)))
    return Grid(rows, layout, " ")


def _soundness(grid: Grid, columns: Mapping[str, Column]) -> float:
    """The share of the first rows' cells that are blank or look like their columns' values."""
    fits = [
        cell_at(cells, at) in ("", "-") or columns[key].fits(cells[at])
        for _, cells in grid.rows[grid.layout.start :][:HEADER_DEPTH]
        for key, at in grid.layout.blocks[0].places.items()
    ]
    return sum(fits) / max(len(fits), 1)


def _spaced(lines: list[str]) -> Iterator[tuple[list[str], re.Pattern[str]]]:
    """Ways to read a header between spaces: its names may have two words, or follow a "#"."""
    uncommented = [re.sub(r"^( *)#(?= )", r"\1 ", line) for line in lines[: 2 * HEADER_DEPTH]]
    for heads in (aligned.PHRASES, aligned.WORDS):
        yield lines, heads
        for at, line in enumerate(uncommented):
            if line != lines[at] and (at + 1 == len(lines) or "#" not in lines[at + 1][:2]):
                yield [*lines[:at], line, *lines[at + 1 :]], heads
                break


def _text_grid(text: str, columns: Mapping[str, Column]) -> Grid:
    if text.count("\n") > 2 * limits.TABLE_ROWS:
        raise _too_long()
    lines = text.split("\n")
    tried: list[list[Row]] = []
    grids: list[Grid] = []
    # A header's cell may run over several lines; or else a title may have left a quote open.
    for is_row, delimiter in product((any_row, bool), ";\t,|"):
        tried.append(_filled(split_delimited(lines[: 2 * HEADER_DEPTH], delimiter, is_row)))
        if layout := find_layout(tried[-1], columns):
            if delimiter in (grid.delimiter for grid in grids):
                continue
            grid = _delimited(lines, delimiter, Grid(tried[-1], layout), columns)
            if layout.named:
                return grid
            grids.append(grid)
    # Text from a web page is lined up with fixed spaces. One between digits groups thousands.
    lines = re.sub(r"(?<!\d)\u00a0|\u00a0(?!\d{3})", " ", text).split("\n")
    refusals = []
    spaced: list[Grid] = []
    for spelt, heads in _spaced(lines):
        tried.append(_filled(aligned.split_words(x, heads) for x in spelt[: 2 * HEADER_DEPTH]))
        layout = None
        try:
            layout = find_layout(tried[-1], columns)
            if layout and layout not in (grid.layout for grid in spaced):
                spaced.append(_aligned(spelt, heads, Grid(tried[-1], layout), columns))
        except InputError as error:
            if layout and layout.named and heads is aligned.PHRASES and not spaced:
                raise  # taking its names word by word would only hide the doubt
            refusals.append(error)
    if not (grids or spaced):
        raise refusals[0] if refusals else no_header(tried, columns)

    def merit(grid: Grid) -> tuple[float, int]:
        body = grid.rows[grid.layout.start :][:HEADER_DEPTH]
        overfull = sum(len(cells) > len(grid.layout.header) > 0 for _, cells in body)
        return _soundness(grid, columns), -overfull

    # Between spaces, a comma can only be a decimal mark; so spaces win a tie with commas.
    commas = [grid for grid in grids if grid.delimiter == ","]
    return max([*(grid for grid in grids if grid not in commas), *spaced, *commas], key=merit)


def _sheet_grid(content: bytes, sheet: str | None, columns: Mapping[str, Column]) -> Grid:
    with workbooks.opened(content) as book:
        names = [name for name in book if not sheet or name.strip().lower() == sheet.lower()]
        sheets = {name: _filled(book[name]()) for name in names}
    if not sheets:
        raise InputError(f'there is no sheet "{sheet}" with cells. {suggestion(sheet or "", book)}')
    layouts = {name: find_layout(rows, columns) for name, rows in sheets.items()}
    fitting = {name: Grid(sheets[name], layout) for name, layout in layouts.items() if layout}
    if len(fitting) > 1:
        raise InputError(f"the sheets {', '.join(fitting)} could all be meant. Set `sheet` to one.")
    if not fitting:
        raise no_header(list(sheets.values()), columns)
    return fitting.popitem()[1]


def read_grid(
    content: bytes, columns: Mapping[str, Column], encoding: str | None, sheet: str | None
) -> Grid:
    if workbooks.is_workbook(content):
        return _sheet_grid(content, sheet, columns)
    return _text_grid(decode(content, encoding), columns)
