"""The summary of a sweep, and of each of its cases."""

from typing import ClassVar

from cranesim.base import Json
from cranesim.results.summaries import record
from cranesim.results.summaries.run import RunSummary
from cranesim.results.summaries.study import StudySummary


@record
class SweepCase:
    values: Json  # by scenario key
    summary: RunSummary | None
    error: str | None


@record
class SweepSummary(StudySummary):
    """The cases are kept apart from it, as they may be many."""

    kind: ClassVar[str] = "sweep"

    keys: tuple[str, ...]
    count: int
    failed: int
