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
    watched: tuple[float, ...] = ()  # further sections whose moments are wanted, from the left rail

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
    capacity: float | None = None

    @property
    def rated_load(self) -> float:
        return self.capacity or self.payload

    @property
    def hanging_mass(self) -> float:
        return self.payload + self.hook_mass


@dataclass(frozen=True, kw_only=True)
class Balancer:
    """The pinned beams that share a corner's load equally among its wheels."""

    mass: float  # of one corner's, without its wheels


@dataclass(frozen=True, kw_only=True)
class Mass:
    """Fixed to the girders."""

    name: str
    mass: float
    position: float  # from the left rail
    shares: tuple[float, ...]  # of each girder


def lever_rule(
    span: float,
    wheelbase: float,
    lines: tuple[float, ...],
    bridge_mass: float,
    masses: tuple[Mass, ...],
    moving: tuple[float, float],
) -> list[float]:
    """The force on each corner. `moving` is the mass of the loaded trolley, and its position."""
    even = bridge_mass - sum(own.mass for own in masses)
    points = [(even, 0.0, span / 2), (moving[0], 0.0, moving[1])]
    points += [
        (own.mass * share, line, own.position)
        for own in masses
        for share, line in zip(own.shares, lines, strict=True)
    ]
    return [
        sum(m * (0.5 + way * x / wheelbase) * (y if right else span - y) for m, x, y in points)
        * (GRAVITY / span)
        for right in (False, True)
        for way in (1, -1)
    ]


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
    masses: tuple[Mass, ...] = ()

    @property
    def underhung(self) -> bool:
        return self.wheelset.treads == 2

    @property
    def ends(self) -> tuple[float, float]:
        """Its last and its first wheel, along x from its centre, which lies between its pins."""
        return self.wheels[-1].offset, self.wheels[0].offset

    @property
    def reach(self) -> float:
        """From the crane's centre to that of its outermost wheel."""
        return max(map(abs, self.ends))

    @property
    def symmetric(self) -> bool:
        """Whether it is the same fore and aft."""
        pairs = zip(self.wheels, self.wheels[::-1], strict=True)
        mirrored = all(abs(one.offset + other.offset) < 1e-9 for one, other in pairs)
        return mirrored and all(len(set(own.shares)) == 1 for own in self.masses)

    @property
    def has_wheel_faults(self) -> bool:
        return any(wheel.faults for wheel in self.wheels)

    @property
    def frame_mass(self) -> float:
        """Girders with what is fixed to them, end carriages and balancers."""
        girders = self.girders.count * self.span * self.girders.section.mass_per_length
        carriages = 2 * self.wheelbase * self.end_carriage.mass_per_length
        balancers = CORNERS * (self.balancer.mass if self.balancer else 0.0)
        return girders + carriages + balancers + sum(own.mass for own in self.masses)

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

    @property
    def max_wheel_load(self) -> float:
        """At rest, with the rated load at the closest approach."""
        hanging = self.hoist.rated_load + self.hoist.hook_mass
        ends = self.trolley.approach_left, self.span - self.trolley.approach_right
        return max(max(self.static_loads(hanging, position)) for position in ends)

    def static_loads(self, hanging_mass: float, position: float) -> tuple[float, ...]:
        """On each wheel, by the lever rule, with this on the rope and the trolley at `position`.

        It is exact on level rails, unless a mass on one girder twists the frame.
        """
        moving = self.trolley.mass + hanging_mass, position
        corners = lever_rule(
            self.span, self.wheelbase, self.girders.lines, self.bridge_mass, self.masses, moving
        )
        scale = CORNERS / len(self.wheels)
        return tuple(scale * corners[wheel.corner] for wheel in self.wheels)
