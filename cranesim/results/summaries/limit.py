"""The summary of a search for the largest step, gap or speed."""

from typing import ClassVar

from cranesim.results.summaries import record
from cranesim.results.summaries.study import StudySummary


@record
class LimitAtSpeed:
    speed: float
    allowable: float | None
    exceeded_at: float | None


@record
class LimitSummary(StudySummary):
    kind: ClassVar[str] = "limit"

    of: str
    figure: str
    value: float
    allowable: float | None  # None if the value is exceeded from the very start
    exceeded_at: float | None  # None if it never is
    searched: tuple[float, float]
    by_speed: tuple[LimitAtSpeed, ...]
