"""Text whose cells are set apart by spaces, where a blank cell shows only by its place."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import pairwise, product
from typing import NamedTuple, TypeAlias

from cranesim.errors import InputError
from cranesim.numerals import tidy
from cranesim.reading.cells import starts_with_number
from cranesim.reading.layout import Column, Layout

WORDS = re.compile(r'"[^"\s]+(?: [^"\s]+)*"(?!\S)|[^ ]+(?: +[\[(][^ ]*)*')
PHRASES = re.compile(r"[^ ]+(?: [^ ]+| +[\[(][^ ]*)*")  # set apart by two spaces or more
_VALUES = re.compile(r"(?!\s*#(?!\d))(?=.*(?<!\S)[+−-]?[.,]?\d)\s*\S+\s+\S")
_NUMBERS = re.compile(r"[\d .,+-]*", re.ASCII)
_TWO_NUMBERS = re.compile(r"\d [+-]?[\d.,]+(?![\d.,]*/)")
_CLOCK = re.compile(r"(?i)\d\d?:\d\d\S*|[ap]m")

_Extent: TypeAlias = tuple[int, int]


class _Word(NamedTuple):
    text: str
    start: int
    end: int


def _words(line: str, pattern: re.Pattern[str] = WORDS) -> list[_Word]:
    return [
        _Word(tidy(re.sub(r'^"(.+)"$', r"\1", match[0])), *match.span())
        for match in pattern.finditer(line.expandtabs())
    ]


def split_words(line: str, pattern: re.Pattern[str] = WORDS) -> list[str]:
    return [word.text for word in _words(line, pattern)]


def _under(word: _Word, extents: Sequence[_Extent]) -> list[int]:
    return [at for at, (start, end) in enumerate(extents) if word.start < end and start < word.end]


def _extents(heads: list[_Word], rows: Sequence[list[_Word]], width: int) -> list[_Extent]:
    """How far each column reaches, by its head and by the full rows. Empty if any overlap."""
    named = [(head.start, head.end) for head in heads]
    full = [
        words
        for words in rows
        if len(words) == width
        and all(_under(word, named) in ([], [at]) for at, word in enumerate(words))
    ]
    extents = [
        (min(word.start for word in column), max(word.end for word in column))
        for column in zip(*full, *[heads] * bool(heads), strict=True)
    ]
    return extents if all(left[1] <= right[0] for left, right in pairwise(extents)) else []


def _placed(words: list[_Word], extents: list[_Extent], numeric: set[int]) -> list[str] | None:
    """Each word in the column under which it stands, if that is beyond doubt."""
    cells, at, end = [""] * len(extents), -1, -2
    for word in words:
        under = _under(word, extents)
        if not under and word.start == end + 1:
            under = [at]
        if len(under) != 1:
            return None
        at, end = under[0], word.end
        cells[at] = f"{cells[at]} {word.text}".lstrip()
        if at in numeric and _TWO_NUMBERS.search(cells[at]):
            return None
    return cells


def _in_order(texts: list[str], width: int, dated: list[int]) -> list[str]:
    """Cells one after another. A date keeps its time of day, if there are words to spare."""
    for at in dated:
        while len(texts) > max(width, at + 1) and _CLOCK.fullmatch(texts[at + 1]):
            texts = [*texts[:at], f"{texts[at]} {texts[at + 1]}", *texts[at + 2 :]]
    return texts


def _guide(
    head: list[_Word], lines: Sequence[str], width: int, numeric: set[int], last: int
) -> list[_Extent]:
    """The columns' extents, if most of these lines are lined up in them."""
    by_phrase, by_word = ([_words(line, kind) for line in lines] for kind in (PHRASES, WORDS))
    padded = any(len(phrases) > 1 for phrases in by_phrase)
    heads = [head] * bool(head) + [[]] * padded  # the rows may line up, though not with the header
    for own, rows in product(heads, (by_phrase, by_word)):
        extents = _extents(own, rows, width)
        placed = [cells for line in lines if (cells := _cells(line, extents, numeric))]
        filled = all(any(cells[at] for cells in placed) for at in numeric if at < len(extents))
        if len(extents) > last and 2 * len(placed) > len(lines) and filled:
            return extents
    return []


def _cells(line: str, extents: list[_Extent], numeric: set[int]) -> list[str] | None:
    if not extents:
        return None
    by_phrase = _placed(_words(line, PHRASES), extents, numeric)
    return by_phrase or _placed(_words(line), extents, numeric)


def split_aligned(
    lines: Sequence[str],
    first: int,
    heads: re.Pattern[str],
    layout: Layout,
    columns: Mapping[str, Column],
) -> Iterator[list[str]]:
    """The cells of the lines from index `first`, which lie below the header if there is one."""
    read = [(key, at) for block in layout.blocks for key, at in block.places.items()]
    numeric = {at for key, at in read if columns[key].kind}
    dated = [at for key, at in read if columns[key].partners]
    last = max(at for _, at in read)
    valued = [line for line in lines[first:] if _VALUES.match(line)]
    sample = valued[:: len(valued) // 500 + 1]
    head = _words(lines[first - 1], heads) if layout.header else []
    widths = [count for line in sample if (count := len(_words(line))) > last]
    width = len(head) or max(set(widths), key=lambda n: (widths.count(n), n), default=last + 1)
    extents = _guide(head, sample, width, numeric, last)
    for number, line in enumerate(lines[first:], start=first + 1):
        if _NUMBERS.fullmatch(line) and len(numbers := line.split()) == width:
            yield numbers  # as in an instrument's long file, which must be quick to read
            continue
        texts = split_words(line)
        if re.match(r"\s*#(?!\d)", line):
            yield [line]
        elif not any(map(starts_with_number, texts)):
            yield _cells(line, extents, numeric) or split_words(line, heads)
        elif cells := _cells(line, extents, numeric):
            yield cells
        elif len(texts) > last and (not extents or len(texts) >= width):
            yield _in_order(texts, width, dated)
        elif len(texts) > 1 and starts_with_number(texts[0]):
            raise InputError(
                f"row {number} has {len(texts)} of {width} cells, and they do not line up with the "
                'columns. Write "-" for a blank cell, or separate the cells with semicolons.'
            )
        else:
            yield _in_order(texts, width, dated) if len(texts) > last else [line]
