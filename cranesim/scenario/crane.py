"""What the crane's keys come to: sections, wheel positions and the rope."""

import math
from dataclasses import dataclass, replace

from cranesim.errors import InputError
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_crane import Beam, FrameBeam, Girders, Hoist, Plates


@dataclass(frozen=True)
class Section:
    mass_per_length: float
    second_moment: float
    torsion_constant: float = 0.0
    section_modulus: float | None = None
    shear_area: float | None = None


def plate_section(plates: Plates, density: float) -> Section:
    """Thin-walled constants of a box or an I."""
    top = plates.flange_width, plates.flange_thickness
    bottom = plates.bottom_flange_width or top[0], plates.bottom_flange_thickness or top[1]
    webs = (2 if plates.shape == "box" else 1) * plates.web_thickness
    clear, narrowest = plates.height - top[1] - bottom[1], min(top[0], bottom[0])
    spacing = plates.web_spacing or narrowest - plates.web_thickness
    if clear <= 0:
        raise InputError("plates.height: the flanges are thicker than it. Check all three.")
    if not plates.web_thickness < spacing <= narrowest - plates.web_thickness + 1e-9:
        raise InputError("plates.web_spacing: the webs do not fit under the flanges. Check both.")
    # Each plate: width, depth, and the height of its middle.
    parts = [
        (*bottom, bottom[1] / 2),
        (webs, clear, bottom[1] + clear / 2),
        (*top, plates.height - top[1] / 2),
    ]
    area = sum(width * depth for width, depth, _ in parts)
    centroid = sum(width * depth * z for width, depth, z in parts) / area
    second = sum(width * depth * (depth**2 / 12 + (z - centroid) ** 2) for width, depth, z in parts)
    lever = clear + (top[1] + bottom[1]) / 2
    if plates.shape == "box":  # Bredt
        circuit = spacing / top[1] + spacing / bottom[1] + 2 * lever / plates.web_thickness
        torsion = 4 * (spacing * lever) ** 2 / circuit
    else:
        torsion = (top[0] * top[1] ** 3 + bottom[0] * bottom[1] ** 3 + clear * webs**3) / 3
    modulus = second / max(centroid, plates.height - centroid)
    return Section(density * area, second, torsion, modulus, webs * lever)


def section_of(scenario: Scenario, beam: Beam, place: str) -> Section:
    constants = ["second_moment"] + ["torsion_constant"] * isinstance(beam, FrameBeam)
    if beam.plates:
        if twice := [name for name in constants if getattr(beam, name) is not None]:
            raise InputError(*(f"{place}.{n}: the plates give it too. Remove one." for n in twice))
        try:
            section = plate_section(beam.plates, scenario.material.density)
        except InputError as error:
            raise InputError(f"{place}.{error}") from None
    else:
        needed = ["mass_per_length", *constants]
        if missing := [name for name in needed if getattr(beam, name) is None]:
            raise InputError(
                *(f"{place}.{n}: this is missing. Add it, or plates." for n in missing)
            )
        section = Section(*(getattr(beam, name) for name in needed))
    shear = isinstance(beam, FrameBeam) and scenario.crane.shear_deformation
    modulus = beam.section_modulus if isinstance(beam, Girders) else None
    return replace(
        section,
        mass_per_length=beam.mass_per_length or section.mass_per_length,
        section_modulus=modulus or section.section_modulus,
        shear_area=(getattr(beam, "shear_area", None) or section.shear_area) if shear else None,
    )


def girder_section(scenario: Scenario) -> Section:
    return section_of(scenario, scenario.crane.girders, "crane.girders")


def carriage_section(scenario: Scenario) -> Section:
    return section_of(scenario, scenario.crane.end_carriages, "crane.end_carriages")


@dataclass(frozen=True)
class Wheel:
    name: str
    side: str
    offset: float  # along x from the crane's centre
    corner: int  # left front, left rear, right front, right rear
    lever: float  # along x from its balancer's pin


def wheels_of(scenario: Scenario) -> tuple[Wheel, ...]:
    half, bogie = scenario.crane.wheelbase / 2, scenario.wheels.bogie_wheelbase
    places = [
        (end, lever) for end in (0, 1) for lever in ((bogie / 2, -bogie / 2) if bogie else (0,))
    ]
    return tuple(
        Wheel(f"{side[0].upper()}{number}", side, (half, -half)[end] + lever, first + end, lever)
        for side, first in (("left", 0), ("right", 2))
        for number, (end, lever) in enumerate(places, start=1)
    )


def bogie_mass(scenario: Scenario) -> float:
    wheels = scenario.wheels
    return (wheels.bogie_mass or 2 * wheels.mass) if wheels.bogie_wheelbase else 0.0


def hanging_mass(hoist: Hoist) -> float:
    return hoist.payload + hoist.hook_mass


def rope_stiffness(hoist: Hoist) -> float:
    if hoist.rope_stiffness and hoist.rope_diameter:
        raise InputError("hoist.rope_stiffness: rope_diameter gives it too. Remove one.")
    if hoist.rope_stiffness:
        return hoist.rope_stiffness
    if not (hoist.rope_diameter and hoist.falls and hoist.rope_length):
        raise InputError(
            "hoist.rope_stiffness: this is missing. Add it, or rope_diameter, falls and "
            "rope_length."
        )
    area = hoist.falls * hoist.rope_fill_factor * math.pi * hoist.rope_diameter**2 / 4
    return hoist.rope_modulus * area / hoist.rope_length


def wheel_range(scenario: Scenario) -> tuple[float, float]:
    """The stretch of runway that the wheels' centres cover."""
    reach = wheels_of(scenario)[0].offset
    ends = scenario.travel.start, scenario.travel.end
    return min(ends) - reach, max(ends) + reach


def changes_speed(scenario: Scenario) -> bool:
    return bool(scenario.travel.acceleration or scenario.travel.deceleration)
