"""The plant as a whole."""

import math
from dataclasses import dataclass, field, replace
from functools import cached_property

from cranesim.base import GRAVITY, Json
from cranesim.bearings import Bearing
from cranesim.plant.codes import Codes, Winch
from cranesim.plant.crane import Crane, Hoist
from cranesim.plant.gear import Buffers, Drives, Guides, Treads
from cranesim.plant.origins import Input, Origin, within
from cranesim.plant.runway import Runway
from cranesim.plant.sections import Material
from cranesim.plant.work import Work


@dataclass(frozen=True, kw_only=True)
class Travel:
    """The motion of the crane's centre."""

    speed: float
    start: float
    end: float
    acceleration: float | None  # None: it begins at full speed
    deceleration: float | None  # None: it ends at full speed
    settling_time: float  # simulated after a stop
    skew: float = 0.0  # the crane's angle in plan at the start
    offset: float = 0.0  # and its centre's sideways place

    @property
    def changes_speed(self) -> bool:
        return bool(self.acceleration or self.deceleration)


@dataclass(frozen=True, kw_only=True)
class Solver:
    method: str
    mode_cutoff: float
    tolerance: float
    sample_rate: float


@dataclass(frozen=True)
class Case:
    """A load case of the user's own, as changes to the scenario's keys."""

    name: str
    settings: Json


@dataclass(frozen=True)
class SecondCrane:
    crane: Crane
    distance: float  # the least between the nearest wheels of the two
    offset: float  # of its centre from the first one's, at that distance on the −x side


def pendulum_period(hoist: Hoist) -> float | None:
    if not (hoist.hanging_mass and hoist.rope_length):
        return None
    return 2 * math.pi * math.sqrt(hoist.rope_length / GRAVITY)


@dataclass(frozen=True, kw_only=True, eq=False)
class Plant:
    name: str  # of the scenario's file, for messages
    title: str
    project: str
    author: str
    revision: str
    material: Material
    crane: Crane
    runway: Runway
    travel: Travel
    treads: Treads
    drives: Drives
    guides: Guides
    buffers: Buffers
    winch: Winch
    codes: Codes
    work: Work | None
    solver: Solver
    cases: tuple[Case, ...]
    second_crane: SecondCrane | None = None
    # The scenario's keys in their order, and then what follows from them.
    inputs: tuple[Input, ...] = field(repr=False)
    key_doubts: tuple[str, ...] = field(repr=False)

    @property
    def wheel_range(self) -> tuple[float, float]:
        """The stretch of runway that the wheels' centres cover."""
        ends = self.travel.start, self.travel.end
        (last, first), second = self.crane.ends, self.second_crane
        return min(ends) + (second.offset + second.crane.ends[0] if second else last), max(
            ends
        ) + first

    def of_second_crane(self) -> "Plant":
        """With that crane in the first one's place, and its travel."""
        second = self.second_crane
        assert second is not None
        start, end = self.travel.start + second.offset, self.travel.end + second.offset
        travel = replace(self.travel, start=start, end=end)
        return replace(self, crane=second.crane, travel=travel, second_crane=None)

    @property
    def swing_period(self) -> float | None:
        """Of the payload as a pendulum, if anything sets it swinging."""
        return pendulum_period(self.crane.hoist) if self.travel.changes_speed else None

    @cached_property
    def doubts(self) -> tuple[str, ...]:
        """Warnings about input that is possible but unlikely, unused or assumed."""
        surveys = self.runway.surveys
        beyond = [
            f"{why} It is taken as level beyond." for why in surveys.overruns(*self.wheel_range)
        ]
        return *self.key_doubts, *(f"runway.profile: {note}" for note in (*surveys.notes, *beyond))

    @property
    def estimates(self) -> tuple[Input, ...]:
        found = (own for own in self.inputs if own.origin is Origin.ESTIMATED)
        return tuple({own.key: own for own in found}.values())

    @cached_property
    def filled(self) -> tuple[Input, ...]:
        return tuple(own for own in self.inputs if own.filled)

    @property
    def own_estimates(self) -> tuple[Input, ...]:
        """Those that cranesim made for keys that the scenario leaves out."""
        return tuple(own for own in self.filled if own.origin is Origin.ESTIMATED)

    def chose(self, *keys: str) -> bool:
        """Whether cranesim estimated any of these keys, or one in these tables."""
        return any(within(own.key, keys) for own in self.own_estimates)

    @property
    def known_bearing(self) -> Bearing | None:
        """None if cranesim selected it: the margin of its own choice says nothing of the crane."""
        return None if self.chose("axle_box.bearing") else self.crane.axle_box.bearing

    def input(self, key: str) -> Input | None:
        """The value of a dotted key with its origin, or None if the plant has no such value."""
        return next((own for own in self.inputs if own.key == key), None)
