"""The crane: its bridge, trolley, hoist and wheels."""

from dataclasses import dataclass

from cranesim.base import GRAVITY
from cranesim.plant.axle_box import AxleBox
from cranesim.plant.sections import Section
from cranesim.plant.wheels import Wheel, Wheelset

CORNERS = 4


@dataclass(frozen=True, kw_only=True)
class Girders:
    section: Section
    lines: tuple[float, ...]  # x of each girder from the crane's centre, from the +x end
    detail_category: float | None

    @property
    def count(self) -> int:
        return len(self.lines)

    @property
    def names(self) -> tuple[str, ...]:
        return tuple(f"G{number + 1}" for number in range(self.count))


@dataclass(frozen=True, kw_only=True)
class Trolley:
    mass: float
    position: float  # of its middle, from the left rail
    wheelbase: float
    approach_left: float
    approach_right: float
    assumed_approaches: tuple[str, ...]  # the sides where it is taken to reach the span's end
    centre_of_mass_height: float

    @property
    def seats(self) -> tuple[float, float]:
        """Where its wheels stand, from the left rail."""
        return self.position - self.wheelbase / 2, self.position + self.wheelbase / 2


@dataclass(frozen=True, kw_only=True)
class Hoist:
    payload: float
    hook_mass: float
    rope_stiffness: float | None  # of all falls; None only if nothing hangs
    rope_length: float | None
    damping_ratio: float
    suspension_height: float
    swing_damping_ratio: float

    @property
    def hanging_mass(self) -> float:
        return self.payload + self.hook_mass


@dataclass(frozen=True, kw_only=True)
class Balancer:
    """The pinned beam that shares a corner's load among its wheels."""

    wheelbase: float
    mass: float  # without its wheels


@dataclass(frozen=True, kw_only=True)
class Crane:
    span: float
    wheelbase: float  # between an end carriage's wheels, or its balancers' pins
    damping_ratio: float
    cab_position: float | None
    centre_of_mass_height: float  # of the bridge
    girders: Girders
    end_carriage: Section
    trolley: Trolley
    hoist: Hoist
    wheelset: Wheelset
    wheels: tuple[Wheel, ...]  # the left rail's and then the right's, each from the +x end
    balancer: Balancer | None
    axle_box: AxleBox

    @property
    def reach(self) -> float:
        """From the crane's centre to that of its outermost wheel."""
        return self.wheels[0].offset

    @property
    def has_wheel_faults(self) -> bool:
        return any(wheel.faults for wheel in self.wheels)

    @property
    def frame_mass(self) -> float:
        """Girders, end carriages and balancers."""
        girders = self.girders.count * self.span * self.girders.section.mass_per_length
        carriages = 2 * self.wheelbase * self.end_carriage.mass_per_length
        return girders + carriages + CORNERS * (self.balancer.mass if self.balancer else 0.0)

    @property
    def bridge_mass(self) -> float:
        """The frame with its wheels."""
        return self.frame_mass + len(self.wheels) * self.wheelset.mass

    @property
    def loaded_mass(self) -> float:
        """All that the rails carry: bridge, trolley, hook and payload."""
        return self.bridge_mass + self.trolley.mass + self.hoist.hanging_mass

    @property
    def mean_wheel_load(self) -> float:
        return GRAVITY * self.loaded_mass / len(self.wheels)
