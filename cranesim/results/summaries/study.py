"""What the studies that run cases have in common."""

from collections.abc import Mapping

from cranesim.base import Json
from cranesim.results.summaries import Summary, record


@record
class BothSolvers:
    fast: float
    scipy: float


@record
class SolverCheck:
    """The governing case, run again on SciPy."""

    values: Json
    solver: str
    difference: float | None  # the greatest, as a share; None if that run failed
    figures: Mapping[str, BothSolvers] | None = None


@record
class StudySummary(Summary):
    check: SolverCheck | None = None
    resumed: int = 0  # cases that an interrupted study had left
