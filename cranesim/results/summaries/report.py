"""What a report found."""

from collections.abc import Mapping

from cranesim.results.summaries import record
from cranesim.results.summaries.estimates import CraneFacts, Effect, Estimate
from cranesim.results.summaries.run import RunSummary
from cranesim.results.summaries.runway_actions import RunwayActions


@record
class GoverningLoad:
    """The highest value of one load over all cases."""

    label: str
    case: int  # from 1
    wheel: str | None
    static: float
    peak: float
    joint: str | None
    time: float

    @property
    def factor(self) -> float | None:
        return self.peak / self.static if self.static > 0 else None


@record
class CheckOutcome:
    check: str
    demand: float | None
    limit: float | None
    utilisation: float | None
    verdict: str


@record
class NamedRun:
    name: str
    summary: RunSummary


@record
class LoadsOnOtherEnds:
    """With the rail ends square, or rounded if the scenario's are square."""

    edge_radius: float
    governing: Mapping[str, GoverningLoad]


@record
class RunwayEnvelope:
    """Static, over every position of the cranes, without the girders' own weight."""

    moment_peak: float
    moment_least: float
    reaction_peak: float
    reaction_least: float
    deflection_peak: float
    deflection_least: float


@record
class ReportSummary:
    output: str
    wheel_loads: str | None  # the CSV file
    governing: Mapping[str, GoverningLoad]
    checks: tuple[CheckOutcome, ...]
    cases: tuple[NamedRun, ...]
    warnings: tuple[str, ...]
    other_ends: LoadsOnOtherEnds | None = None
    actions: RunwayActions | None = None
    crane: CraneFacts | None = None
    estimates: tuple[Estimate, ...] = ()
    ranges: Mapping[str, tuple[float, ...]] | None = None  # least and most, by figure
    look_up: tuple[Effect, ...] | None = None  # the estimate that matters most comes first
    runway_envelope: RunwayEnvelope | None = None
