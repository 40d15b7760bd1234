"""Warnings about keys that are possible but unlikely, unused or assumed."""

from collections.abc import Iterator, Sequence

from cranesim.bearings.naming import doubts_about
from cranesim.errors import listing
from cranesim.plant import SIDES, Crane, Origin
from cranesim.plant.resolving.second_crane import second_scenario
from cranesim.plant.resolving.sections import plate_section
from cranesim.scenario.fields import Entry
from cranesim.scenario.schema import Scenario

_AGREEMENT = 0.01
_FAR, _FAR_SHARE = 2.0, 0.15  # of an approach: in m, and as a share of the span
_TEST_LOAD = 1.25001  # of the capacity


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


def _against_the_sheet(s: Scenario, crane: Crane) -> Iterator[str]:
    filled = {own.key for own in s.source.filled}
    wanted, found = s.wheels.max_load, crane.max_wheel_load
    stood_in = filled & {"crane.mass", "trolley.mass", *(f"trolley.approach_{n}" for n in SIDES)}
    if wanted and abs(found / wanted - 1) > _AGREEMENT:
        why = (
            "no possible approach or mass meets it. The nearest were taken, and give"
            if stood_in
            else "it disagrees with the masses and approaches. They were kept, and give"
        )
        yield (
            f"wheels.max_load: {why} {found / 1e3:.4g} kN, not {wanted / 1e3:.4g} kN. Check that "
            f"it is for {'a pair of wheels' if crane.underhung else 'one wheel'} and without "
            "factors, and check the masses."
        )
    elif wanted and stood_in and crane.underhung:
        yield (
            "wheels.max_load: on an underhung crane it is taken as the load of a pair. If the "
            "maker's figure is for one wheel, double it: the loads are otherwise far too low."
        )
    trolley = crane.trolley
    for side, approach in zip(SIDES, (trolley.approach_left, trolley.approach_right), strict=True):
        key = f"trolley.approach_{side}"
        if wanted and key in filled and approach > max(_FAR_SHARE * crane.span, _FAR):
            yield (
                f"{key}: the maker's wheel load is met only with {approach:.3g} m, which is "
                "unusually far. Check that load and the masses, or give the approaches."
            )
            break
    if (
        not trolley.approach_left - 1e-6
        <= trolley.position
        <= crane.span - trolley.approach_right + 1e-6
    ):
        yield (
            "trolley.position: it is nearer to a rail than the closest approach, at which the "
            "greatest wheel load and the codes' loads are taken. Check both."
        )
    if (capacity := s.hoist.capacity) and s.hoist.payload > _TEST_LOAD * capacity:
        times = s.hoist.payload / capacity
        yield f"hoist.payload: it is {times:.3g} times the capacity. Check both."


def doubts(s: Scenario, entries: Sequence[Entry], crane: Crane) -> tuple[str, ...]:
    filled = {own.key for own in s.source.filled}
    typed = (entry for entry in entries if entry.key not in filled)
    found = [f"{e.key}: {why}" for e in typed if (why := e.reader.doubt(e.value))]
    found += [f"{own.key}: {own.doubt}" for own in s.source.filled if own.doubt]
    found += *_masses(s), *_against_the_sheet(s, crane)
    box, law = s.axle_box, crane.axle_box.law
    for name, user in (("stiffness", "linear"), ("table", "table")):
        if getattr(box, name) and law != user:
            found.append(f'axle_box.{name}: only the law "{user}" uses it, and the law is "{law}".')
    if bearing := crane.axle_box.bearing:
        found += [f"axle_box.bearing: {why[0].lower()}{why[1:]}" for why in doubts_about(bearing)]
    if crane.balancer and not s.wheels.bogie_mass:
        wheels = "two wheels" if len(crane.wheels) == 8 else "a corner's wheels"
        found.append(f"wheels.bogie_mass: not given, and assumed to be that of {wheels}.")
    if crane.underhung:
        found.append(
            "The crane is underhung, and each wheel's figures are those of a pair. The local "
            "bending of the runway beam's bottom flange is not checked, and may well govern."
        )
    if crane.axle_box.bearing and crane.axle_box.bearing.type == "tapered_roller":
        found.append("axle_box.bearing: the axial force within a tapered pair is not checked.")
    if (second := second_scenario(s)) and second is not s:
        estimated = [own.key for own in second.source.filled if own.origin == Origin.ESTIMATED]
        found += [
            f"runway.second_crane.file: {listing(estimated)} are estimated, and the ranges leave "
            "them out. Run that file to see them."
        ] * bool(estimated)
    girder = crane.girders.section
    if girder.section_modulus and not 0.03 < girder.second_moment / girder.section_modulus < 3:
        depth = 2 * girder.second_moment / girder.section_modulus
        found.append(
            f"crane.girders.section_modulus: it implies a depth of {depth:.3g} m. Check it."
        )
    return tuple(found)
