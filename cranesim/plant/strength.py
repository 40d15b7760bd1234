"""What wheel and rail can each bear where they touch, by EN 13001-3-3 as read at second hand."""

from dataclasses import dataclass
from typing import Self

from cranesim import hertz
from cranesim.plant.whole import Plant


@dataclass(frozen=True)
class Strength:
    """Hertz's pressures, in Pa."""

    static: float
    fatigue: float

    @classmethod
    def of_hardness(cls, brinell: float) -> Self:
        return cls(7e6 * brinell, 3e6 * brinell)


def tread_strength(plant: Plant) -> Strength | None:
    wheels = plant.crane.wheelset
    if below_surface := wheels.hardened_yield_strength:
        return Strength(4.2 * below_surface, 1.8 * below_surface)
    return Strength.of_hardness(wheels.hardness) if wheels.hardness else None


def rail_strength(plant: Plant) -> Strength | None:
    """Hardening a tread does nothing for the rail."""
    hardness = plant.runway.rail.hardness or plant.crane.wheelset.hardness
    return Strength.of_hardness(hardness) if hardness else None


def bearing_width(plant: Plant) -> float:
    """The lesser of the tread, and the head without its corners."""
    head = plant.runway.rail.bearing_width
    return min(head, plant.crane.wheelset.tread_width or head)


def touching_width(plant: Plant) -> float:
    """The part of the whole head that lies under the tread."""
    head = plant.runway.rail.head_width
    return min(head, plant.crane.wheelset.tread_width or head)


def _line_pressure(plant: Plant, load: float, width: float) -> float:
    curvature = 1 / plant.crane.wheelset.radius
    return hertz.line_pressure(load / width, curvature, plant.material.contact_modulus)


def new_pressure(plant: Plant, load: float) -> float:
    """Under one tread on new, plain rail. At a rail's edge it is higher, and not elastic."""
    wheels, crown = plant.crane.wheelset, plant.runway.rail.crown_radius
    if not crown:
        return _line_pressure(plant, load, touching_width(plant))
    patch = hertz.point_contact(1 / wheels.radius, 1 / crown, plant.material.contact_modulus)
    # A tread that is narrower than the patch cuts it to a strip.
    strip = _line_pressure(plant, load, wheels.tread_width) if wheels.tread_width else 0.0
    return max(patch.pressure(load), strip)


def run_in_pressure(plant: Plant, load: float) -> float:
    """Under one tread, once it bears evenly across the width, as the code takes it to."""
    return _line_pressure(plant, load, bearing_width(plant))
