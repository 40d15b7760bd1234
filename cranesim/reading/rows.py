"""Every row of a table accounted for: used, skipped for a reason, or refused by its number."""

import re
from collections import defaultdict
from collections.abc import Mapping
from datetime import time
from typing import Any, Literal, TypeAlias

from cranesim.errors import InputError
from cranesim.reading.cells import (
    Row,
    Uncalculated,
    cell_at,
    is_ditto,
    is_quantity,
    is_unit,
    same_unit,
    starts_with_number,
)
from cranesim.reading.dates import some_reading
from cranesim.reading.grid import Grid
from cranesim.reading.layout import Block, Column, header_unit

Reason: TypeAlias = Literal["title", "header", "units", "blank", "comment", "total", "footnote"]

_TOTAL = re.compile(
    r"(?i)(?<![^\W\d])((sub-?)?totals?|sum|summe|gesamt|insgesamt|итог[ои]?|всего|сумма|Σ)(?![^\W\d])"
)
_STATISTIC = re.compile(r"(?i)(average|avg|mean|(max|min)(imum)?|среднее|макс|мин)[.:]?")
_SPREADSHEET_ERROR = re.compile(r"#[^\W\d][\w/]*[!?]|#N/A|#Н/Д|#NV|#{3,}")
_SEMICOLONS = "If its commas are decimal marks, separate the cells with semicolons."
_RULE = re.compile(r"[-=_+|: ]*")


class Sorting:
    """The rows of one block of a grid, sorted into those to use and those to skip."""

    def __init__(self, grid: Grid, block: Block, columns: Mapping[str, Column]) -> None:
        self._grid, self._block, self._columns = grid, block, columns
        layout, places = grid.layout, block.places
        self._numeric = [at for key, at in places.items() if columns[key].kind]
        self._worded = [at for key, at in places.items() if not columns[key].kind]
        # The first column that is asked for says where or when, so a row of values has it.
        self._leading = next(iter(places))
        self._above = [cells for _, cells in grid.rows[: layout.start]]
        self.units = {
            key: header_unit(cell_at(layout.header, at), columns[key].names + columns[key].rarer)
            for key, at in places.items()
        }
        self.used: list[Row] = []
        self.skipped: dict[Reason, list[int]] = defaultdict(list)
        self.notes: list[str] = []
        self._sort()

    def _sort(self) -> None:
        rows, layout = self._grid.rows, self._grid.layout
        for number, cells in rows[: layout.start - bool(layout.header)]:
            if self._is_values(cells) and not str(cells[0]).startswith("#"):
                raise InputError(
                    f"row {number} holds values, but stands above the header. Move it below, or "
                    'begin it with "#".'
                )
            self.skipped["title"].append(number)
        width = max(*self._block.places.values(), *self._block.partners) + 1
        for number, cells in rows[layout.start :]:
            if reason := self._reason(number, cells):
                self.skipped[reason].append(number)
            else:
                self.used.append((number, cells + [""] * (width - len(cells))))
        while self.used and self._is_footnote(self.used[-1][1]):
            self.skipped["footnote"].insert(0, self.used.pop()[0])
        # Without a header, the shortest row shows how many cells there should be.
        shortest = min((len(cells) for _, cells in self.used), default=0)
        if layout.header or self._grid.delimiter == ",":
            for number, cells in self.used:
                self._check_width(number, cells, layout.width or shortest)
        if layout.header and self._grid.delimiter == ",":
            self._check_split_numbers()
        for at in (*self._block.places.values(), *self._block.partners):
            for index, (_, cells) in enumerate(self.used):
                if index and is_ditto(cells[at]):
                    cells[at] = self.used[index - 1][1][at]

    def _is_values(self, cells: list[Any]) -> bool:
        places = self._block.places
        return all(self._columns[key].fits(cell_at(cells, at)) for key, at in places.items())

    def _reason(self, number: int, cells: list[Any]) -> Reason | None:
        block, header = self._block, self._grid.layout.header
        read = [cell_at(cells, at) for at in block.places.values()]
        if str(cells[0]).startswith("#") and cells != header and self._is_comment(cells):
            return "comment"
        if "" not in read and starts_with_number(read[0]) and cells != header:
            return None
        if all(isinstance(cell, str) and _RULE.fullmatch(cell) for cell in read):
            if any(cell_at(cells, at) != "" for at in block.partners):
                return None
            if header and sum(map(starts_with_number, cells[self._grid.layout.width :])) > 1:
                self._check_width(number, cells, self._grid.layout.width)
                self.notes.append(
                    f"row {number} has numbers only beside the table, and was skipped."
                )
            return "blank"
        if header and all(
            str(cell_at(cells, at)).casefold() == str(cell_at(header, at)).casefold()
            for at in block.places.values()
        ):
            return "header"
        if self._takes_units(number, cells):
            return "units"
        if cells in self._above:
            return "title"  # repeated on each printed page
        return "total" if self._is_total(cells) else None

    def _is_comment(self, cells: list[Any]) -> bool:
        """A first cell may also be a serial number such as #12, or a spreadsheet's error."""
        if _SPREADSHEET_ERROR.fullmatch(str(cells[0])) and any(cell != "" for cell in cells[1:]):
            return False
        places = self._block.places
        telling = {
            at: column
            for key, at in places.items()
            if (column := self._columns[key]).kind or column.partners
        }
        if 0 in telling and (cell_at(cells, 1) == "" or cells[0][1:2] in (" ", "#")):
            return True
        return not any(column.fits(cell_at(cells, at)) for at, column in telling.items())

    def _takes_units(self, number: int, cells: list[Any]) -> bool:
        places = self._block.places
        texts = {key: str(cell_at(cells, at)).strip("[]() ") for key, at in places.items()}
        numeric = [texts[key] for key in places if self._columns[key].kind]
        if not (any(numeric) and all(is_unit(text) for text in numeric if text)):
            return False
        if self._columns[self._leading].fits(cell_at(cells, places[self._leading])):
            return False
        for key, text in texts.items():
            if text and is_unit(text) and not self._columns[key].partners:
                earlier = self.units[key] if is_unit(self.units[key] or "?") else ""
                if (earlier or self.used) and not same_unit(earlier, text):
                    raise InputError(
                        f'row {number} gives the {key} column the unit "{text}", but above it has '
                        f"{f'{earlier!r}' if earlier else 'none'}. Use one unit for a column."
                    )
                self.units[key] = text
        return True

    def _is_total(self, cells: list[Any]) -> bool:
        """The word must label the row: a remark or a station may have it too."""
        own = cells[self._block.first : self._block.end]
        column, at = self._columns[self._leading], self._block.places[self._leading]
        leading = cell_at(cells, at)
        others = [cell_at(cells, place) for place in self._worded if place != at]
        if others and all(cell != "" for cell in others):
            # Words between spaces run on into the next cells, as in "Total for March 48".
            return bool(_TOTAL.match(str(leading))) and self._grid.delimiter == " "
        if any(_TOTAL.search(str(cell_at(cells, place))) for place in self._block.partners):
            return True
        if _TOTAL.search(str(leading)) or _STATISTIC.fullmatch(str(leading)):
            return True
        if column.fits(leading):
            return any(_TOTAL.search(str(cell)) for cell in others)
        return bool(_TOTAL.search(str(next((cell for cell in own if cell != ""), ""))))

    def _is_footnote(self, cells: list[Any]) -> bool:
        """A last row of words, and not a row of values whose number is missing or misspelt."""
        numbers = [cells[at] for at in self._numeric if starts_with_number(cells[at])]
        alone = sum(cell != "" for cell in cells) == 1
        if numbers and not (alone and re.search(r"[^\W\d]{3}", str(numbers[0]))):
            return False
        if any(is_quantity(cells[at]) for at in self._numeric):
            return False
        for key, at in self._block.places.items():
            if isinstance(cells[at], Uncalculated):
                return False
            if self._columns[key].partners and (moment := some_reading(cells[at])):
                whole = all(cells[place] != "" for place in self._worded)
                return alone or not (whole or moment.time() != time())
        return True

    def _check_split_numbers(self) -> None:
        """A decimal comma can push the end of a number into the column of remarks."""
        after, width = max(self._numeric, default=0) + 1, len(self._grid.layout.header)
        usual = [cell_at(cells, after) for _, cells in self.used if len(cells) <= width]
        if after in self._block.places.values() or any(cell.isdigit() for cell in usual):
            return
        for number, cells in self.used:
            if len(cells) > width and cells[after].isdigit() and (usual or any(cells[width:])):
                raise InputError(f"row {number} has more cells than the header. {_SEMICOLONS}")

    def _check_width(self, number: int, cells: list[Any], width: int) -> None:
        """Cells beyond the header show that a delimiter has split a value, or was doubled."""
        delimiter = self._grid.delimiter
        if not any(re.match(r"[+-]?\d", str(cell)) for cell in cells[width:]):
            return
        if delimiter == ",":
            cure = _SEMICOLONS
        elif delimiter == " ":
            cure = "Line its cells up under the header, or separate them with semicolons."
        elif delimiter == "\t" and any(cell_at(cells, at) == "" for at in self._numeric):
            cure = "Put one tab between cells."
        else:
            return
        raise InputError(f"row {number} has more cells than the header. {cure}")
