"""A beam's section, from its constants, its plates or its name."""

from dataclasses import replace

from cranesim.errors import InputError
from cranesim.plant.rolled import find_section
from cranesim.plant.sections import Section
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_crane import Beam, FrameBeam, Girders, Plates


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
    apart = spacing**2 / 4 if plates.shape == "box" else 0.0
    lateral = (top[1] * top[0] ** 3 + bottom[1] * bottom[0] ** 3) / 12
    lateral += webs * clear * (plates.web_thickness**2 / 12 + apart)
    return Section(density * area, second, torsion, modulus, webs * lever, lateral)


def bare_section(beam: Beam, density: float, place: str) -> Section | None:
    """The steel of a beam that is given by its name or its plates."""
    if beam.section and beam.plates:
        raise InputError(f"{place}.section: the plates give it too. Remove one.")
    try:
        if beam.section:
            return find_section(beam.section)
        return plate_section(beam.plates, density) if beam.plates else None
    except InputError as error:
        raise InputError(f"{place}.{'section: ' * bool(beam.section)}{error}") from None


def section_of(scenario: Scenario, beam: Beam, place: str) -> Section:
    constants = ["second_moment"] + ["torsion_constant"] * isinstance(beam, FrameBeam)
    if section := bare_section(beam, scenario.material.density, place):
        giver = "the plates give" if beam.plates else "the section gives"
        if twice := [name for name in constants if getattr(beam, name) is not None]:
            raise InputError(*(f"{place}.{n}: {giver} it too. Remove one." for n in twice))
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
        lateral_second_moment=beam.lateral_second_moment or section.lateral_second_moment,
    )


def girder_section(scenario: Scenario) -> Section:
    return section_of(scenario, scenario.crane.girders, "crane.girders")


def carriage_section(scenario: Scenario) -> Section:
    return section_of(scenario, scenario.crane.end_carriages, "crane.end_carriages")
