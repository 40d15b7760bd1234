"""What the crane's keys come to: wheel positions, the rope, and the whole."""

import math
from dataclasses import replace
from itertools import accumulate

from cranesim.errors import InputError
from cranesim.plant import (
    SIDES,
    Balancer,
    Crane,
    Fault,
    Girders,
    Hoist,
    Mass,
    Trolley,
    Wheel,
    Wheelset,
)
from cranesim.plant.resolving.axle_box import axle_box_of
from cranesim.plant.resolving.second_crane import second_scenario
from cranesim.plant.resolving.sections import carriage_section, girder_section
from cranesim.scenario import schema_crane
from cranesim.scenario.schema import Scenario

_MOST_AT_A_CORNER = 6


def _corners(scenario: Scenario) -> tuple[float, list[list[float]]]:
    """The wheelbase, and the front and the rear corner's wheels along x from their pin."""
    wheelbase, keys = scenario.crane.wheelbase, scenario.wheels
    if not keys.spacings:
        if wheelbase is None:
            raise InputError("crane.wheelbase: this is missing. Add it, or wheels.spacings.")
        bogie = keys.bogie_wheelbase
        return wheelbase, [[bogie / 2, -bogie / 2] if bogie else [0.0]] * 2
    if wheelbase or keys.bogie_wheelbase:
        other = "crane.wheelbase" if wheelbase else "wheels.bogie_wheelbase"
        raise InputError(f"wheels.spacings: it takes the place of {other}. Remove one.")
    places = [-distance for distance in accumulate(keys.spacings, initial=0.0)]
    count, odd = divmod(len(places), 2)
    if odd or count > _MOST_AT_A_CORNER:
        raise InputError(
            f"wheels.spacings: these make {len(places)} wheels on a rail, but each of its two "
            f"corners takes 1 to {_MOST_AT_A_CORNER}. Give 1, 3, 5, 7, 9 or 11 spacings."
        )
    groups = places[:count], places[count:]
    pins = [sum(group) / count for group in groups]
    levers = [[round(x - pin, 12) for x in group] for group, pin in zip(groups, pins, strict=True)]
    return round(pins[0] - pins[1], 12), levers


def wheelbase_of(scenario: Scenario) -> float:
    return _corners(scenario)[0]


def wheels_of(scenario: Scenario) -> tuple[Wheel, ...]:
    """Their names and places, without their faults."""
    wheelbase, levers = _corners(scenario)
    half, places = wheelbase / 2, [(end, lever) for end in (0, 1) for lever in levers[end]]
    return tuple(
        Wheel(f"{side[0].upper()}{number}", side, (half, -half)[end] + lever, first + end, lever)
        for side, first in (("left", 0), ("right", 2))
        for number, (end, lever) in enumerate(places, start=1)
    )


def wheel_range(scenario: Scenario) -> tuple[float, float]:
    """The stretch of runway that the wheels' centres cover."""
    wheels, ends = wheels_of(scenario), (scenario.travel.start, scenario.travel.end)
    last = wheels[-1].offset
    if (keys := scenario.runway.second_crane) and (second := second_scenario(scenario)):
        theirs = wheels_of(second)
        last -= keys.distance + theirs[0].offset - theirs[-1].offset
    return min(ends) + last, max(ends) + wheels[0].offset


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
    own = [keys for keys in scenario.wheels.faults if keys.wheel.upper() == wheel.name]
    faults = tuple(
        Fault(
            kind=keys.kind,
            position=usual if keys.position is None else keys.position,
            length=keys.length or 0.0,
            amplitude=keys.amplitude or 0.0,
            lobes=keys.lobes,
            height=keys.height or 0.0,
        )
        for keys in own
        if keys.kind not in ("misaligned", "diameter")
    )
    angle, error = sum(keys.angle or 0.0 for keys in own), sum(keys.error or 0.0 for keys in own)
    return replace(wheel, faults=faults, misalignment=angle, diameter_error=error) if own else wheel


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
        capacity=keys.capacity,
        hook_mass=keys.hook_mass,
        rope_stiffness=stiffness,
        rope_length=keys.rope_length,
        damping_ratio=keys.damping_ratio,
        suspension_height=keys.suspension_height or 0.0,
        swing_damping_ratio=keys.swing_damping_ratio,
    )


def _balancer(scenario: Scenario, wheel_mass: float) -> Balancer | None:
    count = len(_corners(scenario)[1][0])
    return Balancer(mass=scenario.wheels.bogie_mass or count * wheel_mass) if count > 1 else None


def girder_lines(scenario: Scenario) -> tuple[float, ...]:
    half = (scenario.crane.girders.spacing or 0) / 2
    return (half, -half) if scenario.crane.girders.count == 2 else (0.0,)


def masses_of(scenario: Scenario) -> tuple[Mass, ...]:
    bridge, masses = scenario.crane, []
    names = [f"G{number + 1}" for number in range(bridge.girders.count)]
    for index, keys in enumerate(bridge.masses):
        place, on = f"crane.masses[{index}]", names
        if keys.position > bridge.span:
            raise InputError(f"{place}.position: it is off the span. Give 0 to {bridge.span:g} m.")
        if keys.girder:
            on = [name for name in names if keys.girder.upper() in (name, name[1:])]
        if not on:
            raise InputError(
                f'{place}.girder: there is no "{keys.girder}". Give {" or ".join(names)}.'
            )
        shares = tuple((name in on) / len(on) for name in names)
        name = keys.name or f"M{index + 1}"
        masses.append(Mass(name=name, mass=keys.mass, position=keys.position, shares=shares))
    return tuple(masses)


def crane_of(scenario: Scenario) -> Crane:
    bridge, wheels = scenario.crane, scenario.wheels
    treads = 1 + bridge.underhung
    box = axle_box_of(scenario)
    return Crane(
        span=bridge.span,
        wheelbase=wheelbase_of(scenario),
        damping_ratio=bridge.damping_ratio,
        cab_position=bridge.cab_position,
        centre_of_mass_height=bridge.centre_of_mass_height or 0.0,
        girders=Girders(
            section=girder_section(scenario),
            lines=girder_lines(scenario),
            detail_category=bridge.girders.detail_category,
        ),
        end_carriage=carriage_section(scenario),
        trolley=_trolley(scenario.trolley),
        hoist=_hoist(scenario.hoist),
        wheelset=Wheelset(
            diameter=wheels.diameter,
            mass=treads * wheels.mass,
            treads=treads,
            tread_width=wheels.tread_width,
            contact=wheels.contact,
            contact_damping=wheels.contact_damping,
            hardness=wheels.hardness,
            hardened_yield_strength=wheels.hardened_yield_strength,
        ),
        wheels=tuple(_with_faults(scenario, wheel) for wheel in wheels_of(scenario)),
        balancer=_balancer(scenario, treads * wheels.mass),
        axle_box=replace(box, bearings_per_wheel=treads * box.bearings_per_wheel),
        masses=masses_of(scenario),
    )
