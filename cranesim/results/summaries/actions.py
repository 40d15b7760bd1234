"""A crane's actions on its runway, as one code tabulates them."""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.summaries import Summary, record
from cranesim.results.summaries.estimates import Estimate


@record
class Factors:
    """Those of EN 1991-3, or another code's one factor on the wheel loads."""

    phi1: float | None = None
    phi1_min: float | None = None
    phi2: float | None = None
    phi3: float | None = None
    phi4: float | None = None
    phi5: float | None = None
    phi6: float | None = None
    phi7: float | None = None
    eta: float | None = None
    impact: float | None = None


@record
class WheelLoads:
    """Each on one wheel. One that accompanies is on the wheel opposite."""

    max: float  # a near wheel, with the loaded trolley at its closest approach
    max_accompanying: float
    min: float  # a far wheel, without the hoist load
    min_accompanying: float


@record
class Group(WheelLoads):
    least: float  # on any wheel; below `min` only where the hoist load's factor is negative


@record
class Drive:
    force: float  # of both rails together
    longitudinal: float  # on one rail
    transverse_heavy: float | None = None  # on one tread
    transverse_light: float | None = None


@record
class Surge:
    """Across the runway, from the trolley."""

    force: float  # in all
    transverse_heavy: float | None = None  # on one tread
    transverse_light: float | None = None


@record
class TreadForces:
    side: str
    transverse: float  # towards +y
    longitudinal: float  # towards +x


@record
class Skewing:
    angle: float
    pole_distance: float  # h, behind the leading guide
    guide_force: float
    transverse_heavy: float
    transverse_light: float
    longitudinal: float  # on a wheel of a coupled pair
    direction: float  # of the travel: 1 or −1
    wheels: Mapping[str, TreadForces]  # on the rail, while the guide pushes it towards −y


@record
class Buffer:
    force: float | None  # None if the buffer runs out of stroke
    speed: float
    guessed: bool
    compression: float | None = None  # of a linear or a hydraulic one


@record
class RunwayMoments:
    """The greatest in a runway girder, over every position of the cranes."""

    static: float
    own_weight: float  # of the girder alone
    with_own_weight: float
    with_impact: float  # and with its own weight
    hogging: float | None = None  # of a continuous girder, likewise; negative


@record
class Notes:
    """For each table: whether factors are included, and how far its source can be trusted."""

    factors: str
    wheel_loads: str
    groups: str | None = None
    with_impact: str | None = None
    drive: str
    trolley: str
    skewing: str | None = None
    buffer: str | None = None
    runway: str | None = None


@record
class ActionsSummary(Summary):
    kind: ClassVar[str] = "actions"

    code: str
    heavy_rail: str
    trolley_position: float
    hoist_load: float  # the rated load with the hook
    factors: Factors
    wheel_loads: WheelLoads  # without factors
    groups: Mapping[str, Group] | None = None  # by number
    with_impact: WheelLoads | None = None
    drive: Drive
    trolley: Surge
    skewing: Skewing | None = None
    buffer: Buffer | None = None
    runway: RunwayMoments | None = None
    notes: Notes
    estimates: tuple[Estimate, ...] = ()

    @property
    def hoisting_wheel_load(self) -> float:
        """The greatest, with the code's factors for lifting."""
        first = next(iter(self.groups.values())) if self.groups else self.with_impact
        return (first or self.wheel_loads).max
