"""What a document or the terminal says, apart from how it looks. All of its text is plain text."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Any, TypeAlias


@dataclass(frozen=True)
class Heading:
    text: str
    level: int = 2
    new_page: bool = False


@dataclass(frozen=True)
class Paragraph:
    text: str


@dataclass(frozen=True)
class Bullets:
    items: Sequence[str]


@dataclass(frozen=True)
class Command:
    text: str


@dataclass(frozen=True)
class Table:
    """In a report, a row of one cell heads those below it, and a column `k` is keys, set small."""

    header: Sequence[str]
    rows: Sequence[Sequence[str]]
    align: str  # a letter for each column: l or r, or w for one that is left-aligned and may wrap
    caption: str = ""


@dataclass(frozen=True)
class Picture:
    draw: Callable[[Any], object]  # on a Matplotlib figure
    caption: str
    height: float = 3.0  # inches


Block: TypeAlias = Heading | Paragraph | Bullets | Command | Table | Picture
