"""The summary of a lift, a stop while lowering, or a release."""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.summaries import Summary, record
from cranesim.results.summaries.estimates import Estimate
from cranesim.results.summaries.run import Load


@record
class HoistingWheel(Load):
    lift_off: bool
    axle_box_static: float
    axle_box_peak: float


@record
class HoistSummary(Summary):
    """Every `static` is with the whole load hanging."""

    kind: ClassVar[str] = "hoist"

    event: str  # lift, stop or release
    solver: str
    duration: float
    speed: float | None = None  # that is reached, or stopped from
    acceleration: float | None = None  # of its ramp
    released_mass: float | None = None
    trolley_position: float
    static_deflection: float  # by which the load drops as the rope and the crane take its weight
    natural_frequencies: tuple[float, ...]
    rope: Load
    girder_moment: Load
    girder_deflection: Load
    girder_stress: Load | None = None
    girder_stress_under_trolley: Load | None = None
    wheels: Mapping[str, HoistingWheel]
    estimates: tuple[Estimate, ...] = ()
