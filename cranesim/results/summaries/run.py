"""The summary of one run."""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.summaries import Summary, record
from cranesim.results.summaries.bearing import BearingFacts
from cranesim.results.summaries.estimates import CraneFacts, Effect, Estimate
from cranesim.results.summaries.joint import JointFacts
from cranesim.track.tolerances import LevelCheck


@record
class Peak:
    """The greatest magnitude of something that is nil at rest."""

    peak: float


@record
class Swing(Peak):
    period: float | None


@record
class Load:
    static: float
    peak: float
    minimum: float
    dynamic_factor: float | None  # None without a load at rest
    time: float  # of the peak
    joint: str | None  # or the wheel's flat, that caused the peak


@record
class WheelLoad(Load):
    position: float  # of the wheel at its peak
    lift_off: bool
    lift_off_duration: float
    loads_at_peak: Mapping[str, float]  # of all wheels
    longitudinal_maximum: float
    longitudinal_minimum: float
    tread_stress: float
    axle_box_static: float
    axle_box_peak: float
    axle_box_time: float
    axle_box_joint: str | None
    axle_box_minimum: float
    axle_box_deflection_peak: float
    static_safety: float | None  # None without a bearing
    bearing_stress: float | None


@record
class WorstWheel:
    wheel: str
    peak: float
    joint: str | None
    time: float
    position: float


@record
class AxleBoxFacts:
    law: str
    clearance: float
    clearance_source: str
    bearing: BearingFacts | None


@record
class JointCrossing:
    wheel: str
    start: float
    end: float


@record
class JointLoad(JointFacts):
    """A joint that was met, with the highest loads at the corners that crossed it."""

    peak: float
    axle_box_peak: float
    wheel: str | None  # None if no wheel bore on it
    speed: float | None = None  # the highest at which it was met; the oldest files lack it
    crossings: tuple[JointCrossing, ...]


@record
class SpanLoad:
    side: str
    start: float
    end: float
    moment_peak: float
    deflection_peak: float


@record
class ColumnLoad:
    side: str
    position: float
    reaction_peak: float


@record
class RunwayLoads:
    """The crane's greatest effects on spans and columns, without their own weight."""

    moment_peak: float
    reaction_peak: float
    watched_span: tuple[float, ...]  # its two ends
    watched_column: float
    spans: tuple[SpanLoad, ...]
    columns: tuple[ColumnLoad, ...]
    moment_least: float | None = None  # over the inner columns of continuous girders


@record
class RunSummary(Summary):
    kind: ClassVar[str] = "run"

    solver: str
    contact: str = "point"  # which is all that release 0.1 had
    duration: float
    wheels: Mapping[str, WheelLoad]
    worst: WorstWheel
    girder_moment: Load
    girder_deflection: Load
    rope: Load
    natural_frequencies: tuple[float, ...]
    axle_box: AxleBoxFacts
    joints: tuple[JointLoad, ...]
    girder_stress: Load | None = None
    girder_stress_under_trolley: Load | None = None
    girder_acceleration: Peak | None = None
    cab_acceleration: Peak | None = None
    traction_force: Peak | None = None
    swing_angle: Swing | None = None
    runway: RunwayLoads | None = None
    second_crane: Mapping[str, Load] | None = None  # its wheels
    survey: Mapping[str, LevelCheck] | None = None  # by side
    crane: CraneFacts | None = None  # release 0.1 did not store it
    estimates: tuple[Estimate, ...] = ()
    ranges: Mapping[str, tuple[float, ...]] | None = None  # least and most, by figure
    look_up: tuple[Effect, ...] | None = None  # the estimate that matters most comes first
