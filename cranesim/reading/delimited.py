"""Lines of text into cells, so that no quote can swallow a row.

Python's csv module lets an open quote run on to the next one, and two ditto marks pair up.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from functools import cache
from typing import TypeAlias

_LONGEST_REMARK = 200  # lines

IsRow: TypeAlias = Callable[[list[str]], bool]
"""Whether these cells could be a whole row of the table."""


@cache
def _field(delimiter: str) -> re.Pattern[str]:
    return re.compile(rf' *"((?:[^"]|"")*+)"([^{delimiter}]*)|([^{delimiter}]*)')


def _cells(record: str, delimiter: str) -> tuple[list[str], bool]:
    """The cells, and whether a quote was left open. Such a quote is kept as text."""
    cells, at, left_open = [], 0, False
    while at <= len(record) and (match := _field(delimiter).match(record, at)):
        quoted, tail, plain = match.groups()
        cells.append(quoted.replace('""', '"') + tail if plain is None else plain)
        left_open = left_open or (plain or "").lstrip(" ").startswith('"')
        at = match.end() + 1
    return cells, left_open


def _literally(line: str, delimiter: str) -> list[str]:
    return [re.sub(r'^ *"([^"]*)" *$', r"\1", cell) for cell in line.split(delimiter)]


def _continued(lines: Sequence[str], at: int, delimiter: str, is_row: IsRow) -> int:
    """The number of lines in the record at `at`, which opens a quote that its line leaves open."""
    for end in range(at + 1, min(at + _LONGEST_REMARK, len(lines))):
        if '"' in lines[end]:
            cells, left_open = _cells("\n".join(lines[at : end + 1]), delimiter)
            apart = sum(
                is_row(_cells(line, delimiter)[0]) or is_row(_literally(line, delimiter))
                for line in lines[at : end + 1]
            )
            if apart > 1 or not left_open:
                return end + 1 - at if apart <= is_row(cells) else 1
    return 1


def any_row(cells: list[str]) -> bool:
    """For as long as the columns are unknown."""
    return len(cells) > 1 and any(re.match(r'[ "]*[+-]?\d', cell) for cell in cells)


def split_delimited(
    lines: Sequence[str],
    delimiter: str,
    is_row: IsRow,
    is_whole: IsRow = lambda cells: False,
) -> Iterator[list[str]]:
    """Each record's cells. `is_whole` tells a sound row with exactly the header's cells."""
    at = 0
    while at < len(lines):
        line, count = lines[at], 1
        if '"' not in line:
            cells = line.split(delimiter)
        else:
            cells, left_open = _cells(line, delimiter)
            if left_open and (count := _continued(lines, at, delimiter, is_row)) > 1:
                cells = _cells("\n".join(lines[at : at + count]), delimiter)[0]
            elif line.count(delimiter) >= len(cells) and not is_whole(cells):
                # Quotes hide a delimiter. They may be two ditto marks, or strays.
                plain = _literally(line, delimiter)
                cells = plain if is_whole(plain) or delimiter in cells else cells
        yield cells
        at += count
