"""The summary of a duty study. Lives are calendar seconds, and None where nothing does damage."""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.codec import beside
from cranesim.results.summaries import Summary, record
from cranesim.results.summaries.joint import JointFacts


@record
class TrafficSummary:
    lifts: int
    distance: float
    utilisation: tuple[float, ...]  # of each crane
    mean_wait: float
    longest_wait: float
    cycle_time: float  # crane time that a lift takes


@record
class ActualTraffic(TrafficSummary):
    ordered: int
    crossings: int


@record
class WheelLife:
    life: float | None
    static_safety: float | None = None  # of its bearings


@record
class PartLife:
    assessed: bool
    advice: str | None = None  # what to add, if it is not assessed
    damage: float | None = None  # in the design life, where 1 is the whole life
    life: float | None = beside("damage")
    life_on_perfect_runway: float | None = beside("damage")
    joints_share: float | None = beside("damage")
    uncertainty: float | None  # half a 95 % interval for the traffic, as a share


@record
class GirderLife(PartLife):
    """Its stress ranges need only the section modulus, so may be known though its life is not."""

    equivalent_range: float | None = None
    equivalent_range_on_perfect_runway: float | None = None
    largest_range: float | None = None
    cut_off: float | None = beside("duty_class")
    duty_class: str | None = None
    position: float | None = None  # of the worst section; release 0.1 assessed mid-span alone
    mid_span_life: float | None = beside("position")


@record
class TreadLife(PartLife):
    by_wheel: Mapping[str, WheelLife] | None = None
    width: float | None = None  # that bears; release 0.1 took the whole head


@record
class BearingLife(PartLife):
    by_wheel: Mapping[str, WheelLife] | None = None
    static_safety: float | None = None
    bearing: str | None = None


@record
class Parts:
    girder: GirderLife
    bearings: BearingLife
    wheels: TreadLife

    def by_name(self) -> Mapping[str, PartLife]:
        return vars(self)


@record
class Shares:
    """Of each part's damage. None where there is none, or it is not assessed."""

    girder: float | None
    bearings: float | None
    wheels: float | None


@record
class WhatIf:
    """The damage that a change would remove, and the lives after it."""

    share: Shares
    share_without_cut_off: float | None  # of the girder's
    life: Mapping[str, float | None]  # of the parts that are assessed


@record
class Repair(WhatIf, JointFacts):
    """Of one joint alone."""


@record
class Slower(WhatIf):
    speed: float
    traffic: TrafficSummary


@record
class Scatter:
    rms: float
    worst: float


@record
class InterpolationError:
    points: int
    stress_range: Scatter
    axle_box_peak: Scatter


@record
class CraneClass:
    """By ISO 4301."""

    utilisation: str  # U0 to U9
    loading: str  # Q1 to Q4
    group: str | None  # A1 to A8; None if the loading is above Q4
    lifts: float  # in the design life
    spectrum_factor: float  # the mean of (load / capacity)³
    capacity_mass: float


@record
class DutySummary(Summary):
    kind: ClassVar[str] = "duty"

    period: float
    design_life: float
    hours_per_day: float
    speed: float
    traffic: ActualTraffic
    parts: Parts
    joints: tuple[Repair, ...]  # the most worth while first
    slower: Slower
    compared_cycles: int
    interpolation_error: InterpolationError | None  # None without joints
    table_size: int
    crane_class: CraneClass | None = None  # None without a capacity
