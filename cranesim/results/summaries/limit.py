"""The summary of a search for the largest step, gap or speed."""

from typing import ClassVar

from cranesim.results.summaries import record
from cranesim.results.summaries.study import StudySummary


@record
class LimitAtSpeed:
    speed: float
    allowable: float | None
    exceeded_at: float | None
    case: str | None = None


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
    case: str | None = None  # that governs, or else comes closest; release 0.1 named none
    cases: str = "given"  # or "all"
    case_count: int = 1
    joints: tuple[str, ...] = ()  # that wheels crossed
