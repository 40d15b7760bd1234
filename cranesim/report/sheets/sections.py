"""A report's sections as sheets, with the figures of their tables turned back into numbers."""

import re
from collections.abc import Iterator, Sequence

from cranesim.display import NONE
from cranesim.reading.cells import is_unit
from cranesim.wording.blocks import Block, Bullets, Heading, Picture, Table
from cranesim.workbook import Grid, Note, Rounded, Sheet

_FIGURE = re.compile(r"([+−-]?(?:0|[1-9]\d{0,14})(?:\.(\d+))?)(?: (\S+))?")


def _figure(text: str) -> tuple[object, str]:
    """A cell as a number and its unit, if it is no more than that."""
    match = _FIGURE.fullmatch(text)
    if not match or (match[3] and match[3] != "%" and not is_unit(match[3])):
        return ("" if text == NONE else text), ""
    return Rounded(float(match[1].replace("−", "-")), len(match[2] or "")), match[3] or ""


def _columns(head: str, align: str, texts: Sequence[str]) -> list[list[object]]:
    """One column, head first; or two, where its units differ from row to row."""
    cells = [_figure(text) for text in texts]
    figures = [unit for value, unit in cells if isinstance(value, Rounded)]
    # A column of words may hold a name such as "1318", which is no quantity.
    if not figures or (align != "r" and not any(figures) and head.lower() != "case"):
        return [[head, *texts]]
    values, units = zip(*cells, strict=True)
    if len(set(figures)) == 1:
        return [[f"{head} [{figures[0]}]" if figures[0] else head, *values]]
    return [[head, *values], ["Unit", *units]]


def _flat(table: Table) -> Table:
    """Headings among its rows become a column, by which a sheet can be filtered."""
    rows, part = [], ""
    for row in table.rows:
        if len(row) < len(table.header):
            (part,) = row
        else:
            rows.append([*row, part])
    return Table([*table.header, "Part"], rows, table.align + "l") if part else table


def _grid(table: Table) -> Grid:
    columns = [
        column
        for at, (head, align) in enumerate(zip(table.header, table.align, strict=True))
        for column in _columns(head, align, [row[at] for row in table.rows])
    ]
    header, *rows = zip(*columns, strict=True)
    return Grid(list(map(str, header)), rows)


def section_sheets(opening: Sequence[Note], blocks: Sequence[Block]) -> Iterator[Sheet]:
    """A sheet for each section, with its words and without its pictures."""
    name = ""
    parts: list[Note | Grid] = list(opening)
    for block in blocks:
        if isinstance(block, Heading):
            if block.level == 2 and name:
                yield Sheet(name, parts)
                parts = []
            name = block.text if block.level == 2 else name
            parts.append(Note(block.text, bold=True))
        elif isinstance(block, Table):
            parts += [*[Note(block.caption)] * bool(block.caption), _grid(_flat(block))]
        elif isinstance(block, Bullets):
            parts += map(Note, block.items)
        elif not isinstance(block, Picture):
            parts.append(Note(block.text))
    yield Sheet(name, parts)
