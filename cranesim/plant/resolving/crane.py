"""What the crane's keys come to: wheel positions, the rope, and the whole."""

import math
from dataclasses import replace

from cranesim.errors import InputError
from cranesim.plant import SIDES, Balancer, Crane, Fault, Girders, Hoist, Trolley, Wheel, Wheelset
from cranesim.plant.resolving.axle_box import axle_box_of
from cranesim.plant.resolving.sections import carriage_section, girder_section
from cranesim.scenario import schema_crane
from cranesim.scenario.schema import Scenario


def wheels_of(scenario: Scenario) -> tuple[Wheel, ...]:
    """Their names and places, without their faults."""
    half, bogie = scenario.crane.wheelbase / 2, scenario.wheels.bogie_wheelbase
    places = [
        (end, lever) for end in (0, 1) for lever in ((bogie / 2, -bogie / 2) if bogie else (0,))
    ]
    return tuple(
        Wheel(f"{side[0].upper()}{number}", side, (half, -half)[end] + lever, first + end, lever)
        for side, first in (("left", 0), ("right", 2))
        for number, (end, lever) in enumerate(places, start=1)
    )


def wheel_range(scenario: Scenario) -> tuple[float, float]:
    """The stretch of runway that the wheels' centres cover."""
    reach = wheels_of(scenario)[0].offset
    ends = scenario.travel.start, scenario.travel.end
    return min(ends) - reach, max(ends) + reach


def rope_stiffness(hoist: schema_crane.Hoist) -> float:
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


def _with_faults(scenario: Scenario, wheel: Wheel) -> Wheel:
    travel = scenario.travel
    quarter_turn = math.copysign(math.pi * scenario.wheels.diameter / 4, travel.end - travel.start)
    usual = travel.start + wheel.offset + quarter_turn
    faults = tuple(
        Fault(
            kind=keys.kind,
            position=usual if keys.position is None else keys.position,
            length=keys.length or 0.0,
            amplitude=keys.amplitude or 0.0,
            lobes=keys.lobes,
            height=keys.height or 0.0,
        )
        for keys in scenario.wheels.faults
        if keys.wheel.upper() == wheel.name
    )
    return replace(wheel, faults=faults) if faults else wheel


def _trolley(keys: schema_crane.Trolley) -> Trolley:
    given = keys.approach_left, keys.approach_right
    left, right = (keys.wheelbase / 2 if approach is None else approach for approach in given)
    return Trolley(
        mass=keys.mass,
        position=keys.position,
        wheelbase=keys.wheelbase,
        approach_left=left,
        approach_right=right,
        assumed_approaches=tuple(s for s, own in zip(SIDES, given, strict=True) if own is None),
        centre_of_mass_height=keys.centre_of_mass_height or 0.0,
    )


def _hoist(keys: schema_crane.Hoist) -> Hoist:
    try:
        stiffness = rope_stiffness(keys)
    except InputError:
        if keys.payload + keys.hook_mass:
            raise
        stiffness = None
    return Hoist(
        payload=keys.payload,
        hook_mass=keys.hook_mass,
        rope_stiffness=stiffness,
        rope_length=keys.rope_length,
        damping_ratio=keys.damping_ratio,
        suspension_height=keys.suspension_height or 0.0,
        swing_damping_ratio=keys.swing_damping_ratio,
    )


def _balancer(keys: schema_crane.Wheels) -> Balancer | None:
    if not keys.bogie_wheelbase:
        return None
    return Balancer(wheelbase=keys.bogie_wheelbase, mass=keys.bogie_mass or 2 * keys.mass)


def crane_of(scenario: Scenario) -> Crane:
    bridge, wheels = scenario.crane, scenario.wheels
    half = (bridge.girders.spacing or 0) / 2
    return Crane(
        span=bridge.span,
        wheelbase=bridge.wheelbase,
        damping_ratio=bridge.damping_ratio,
        cab_position=bridge.cab_position,
        centre_of_mass_height=bridge.centre_of_mass_height or 0.0,
        girders=Girders(
            section=girder_section(scenario),
            lines=(half, -half) if bridge.girders.count == 2 else (0.0,),
            detail_category=bridge.girders.detail_category,
        ),
        end_carriage=carriage_section(scenario),
        trolley=_trolley(scenario.trolley),
        hoist=_hoist(scenario.hoist),
        wheelset=Wheelset(
            diameter=wheels.diameter,
            mass=wheels.mass,
            contact=wheels.contact,
            contact_damping=wheels.contact_damping,
            hardness=wheels.hardness,
            hardened_yield_strength=wheels.hardened_yield_strength,
        ),
        wheels=tuple(_with_faults(scenario, wheel) for wheel in wheels_of(scenario)),
        balancer=_balancer(wheels),
        axle_box=axle_box_of(scenario),
    )
