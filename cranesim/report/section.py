"""The shape of every section of the report."""

from collections.abc import Callable
from dataclasses import dataclass

from cranesim.report.dossier import Dossier
from cranesim.wording.blocks import Block


@dataclass(frozen=True)
class Section:
    name: str  # by which others refer to it, through `Dossier.section`
    title: str
    blocks: Callable[[Dossier], list[Block]]  # all that follows its heading
    needs_runs: bool = False
    new_page: bool = False
