"""Warnings about keys that are possible but unlikely, unused or assumed."""

from collections.abc import Iterator, Sequence

from cranesim.plant import Crane
from cranesim.plant.resolving.sections import plate_section
from cranesim.scenario.fields import Entry
from cranesim.scenario.schema import Scenario


def _masses(s: Scenario) -> Iterator[str]:
    for place, beam in (
        ("crane.girders", s.crane.girders),
        ("crane.end_carriages", s.crane.end_carriages),
        ("runway.girders", s.runway.girders),
    ):
        if beam and beam.plates and beam.mass_per_length:
            plates = plate_section(beam.plates, s.material.density).mass_per_length
            if beam.mass_per_length < 0.98 * plates:
                yield (
                    f"{place}.mass_per_length: the plates alone weigh {plates:.0f} kg/m, which is "
                    "more. It must include them."
                )
    payload, trolley = s.hoist.payload, s.trolley.mass
    if payload and trolley and not 0.02 <= payload / trolley <= 100:
        yield (
            f"hoist.payload: {payload:g} kg is unusual beside a trolley of {trolley:g} kg. Check "
            "both; a point in them is read as a decimal point."
        )


def doubts(s: Scenario, entries: Sequence[Entry], crane: Crane) -> tuple[str, ...]:
    found = [f"{e.key}: {why}" for e in entries if (why := e.reader.doubt(e.value))]
    found += _masses(s)
    box, law = s.axle_box, crane.axle_box.law
    for name, user in (("stiffness", "linear"), ("table", "table")):
        if getattr(box, name) and law != user:
            found.append(f'axle_box.{name}: only the law "{user}" uses it, and the law is "{law}".')
    if crane.balancer and not s.wheels.bogie_mass:
        wheels = "two wheels" if len(crane.wheels) == 8 else "a corner's wheels"
        found.append(f"wheels.bogie_mass: not given, and assumed to be that of {wheels}.")
    if crane.underhung:
        found.append(
            "The crane is underhung, and each wheel's figures are those of a pair. The local "
            "bending of the runway beam's bottom flange is not checked, and may well govern."
        )
    girder = crane.girders.section
    if girder.section_modulus and not 0.03 < girder.second_moment / girder.section_modulus < 3:
        depth = 2 * girder.second_moment / girder.section_modulus
        found.append(
            f"crane.girders.section_modulus: it implies a depth of {depth:.3g} m. Check it."
        )
    return tuple(found)
