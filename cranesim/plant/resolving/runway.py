"""What the runway's keys come to: a rail, its joints, its pad and its columns."""

import math
from dataclasses import replace
from functools import partial
from typing import Any

import numpy as np

from cranesim import limits
from cranesim.base import FloatArray
from cranesim.errors import InputError
from cranesim.plant.resolving.crane import wheel_range
from cranesim.plant.resolving.sections import section_of
from cranesim.plant.resolving.surveys import read_surveys
from cranesim.plant.runway import SIDES, Pad, Pattern, Runway, RunwayGirders, laid_out
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_runway import JointKeys, RailKeys
from cranesim.track.joints import KINDS, Joint
from cranesim.track.rails import Rail, bedded_rail, find_rail
from cranesim.track.tolerances import CODES


def rail_of(scenario: Scenario) -> Rail:
    keys = scenario.runway.rail
    given = {name: getattr(keys, name) for name in RailKeys.model_fields if name != "name"}
    given = {name: value for name, value in given.items() if value is not None}
    if not keys.name:
        if "head_width" not in given:
            raise InputError(
                'runway.rail: this is missing. Name it, as in rail = "A65", or give '
                "runway.rail.head_width."
            )
        return Rail(**given)
    try:
        rail = find_rail(keys.name)
    except InputError as error:
        raise error.at("runway.rail") from None
    if keys.head_width:  # it is the width that bears
        rail = replace(rail, corners=0.0)
    return replace(rail, **given, unconfirmed=tuple(n for n in rail.unconfirmed if n not in given))


def own_sizes(keys: JointKeys) -> dict[str, Any]:
    """The sizes that this kind of joint takes, with its defaults. One that is missing is zero."""
    usual = KINDS[keys.kind].keys
    given = {name: getattr(keys, name) for name in usual}
    return {name: (usual[name] or 0.0) if own is None else own for name, own in given.items()}


def listed_joints(index: int, keys: JointKeys) -> list[Joint]:
    name = keys.name or f"J{index + 1}"
    return [
        Joint(
            name=f"{name}{side[0].upper()}" if keys.side == "both" else name,
            side=side,
            position=keys.position,
            gap=keys.gap,
            step=keys.step,
            kind=keys.kind,
            offset=keys.offset or 0.0,
            **own_sizes(keys),
        )
        for side in SIDES
        if keys.side in (side, "both")
    ]


def _all_listed(scenario: Scenario) -> tuple[Joint, ...]:
    joints = enumerate(scenario.runway.joints)
    return tuple(joint for index, keys in joints for joint in listed_joints(index, keys))


def _pattern(scenario: Scenario) -> Pattern | None:
    keys = scenario.runway.pattern
    if keys is None:
        return None
    return Pattern(
        rail_length=keys.rail_length,
        start=keys.start,
        end=keys.end,
        stagger=keys.stagger,
        gap=keys.gap,
        step=keys.step,
        seed=keys.seed,
    )


def joints_of(scenario: Scenario) -> tuple[Joint, ...]:
    listed, pattern = _all_listed(scenario), _pattern(scenario)
    # Only a pattern needs the travel, which may itself be at fault.
    return laid_out(listed, pattern, wheel_range(scenario)[1] if pattern else 0.0)


def bedding_of(scenario: Scenario) -> tuple[float, float] | None:
    """Stiffness and moving mass of rail and pad under one wheel."""
    pad = scenario.runway.pad
    if pad is None:
        return None
    if (pad.modulus is None) == (pad.stiffness is None):
        raise InputError("runway.pad: it takes either modulus or stiffness. Give exactly one.")
    if pad.stiffness and pad.mass:
        return pad.stiffness, pad.mass
    rail = rail_of(scenario)
    if not (rail.second_moment and rail.mass_per_length):
        raise InputError(
            "runway.pad: it needs the rail's second_moment and mass_per_length. Add them to "
            "runway.rail, name the rail, or give the pad's stiffness and mass."
        )
    bending = scenario.material.youngs_modulus * rail.second_moment
    modulus = pad.modulus or ((pad.stiffness or 0) ** 4 / (64 * bending)) ** (1 / 3)
    stiffness, mass = bedded_rail(modulus, bending, rail.mass_per_length)
    return stiffness, pad.mass or mass


def columns_of(scenario: Scenario) -> FloatArray:
    """The columns of every runway span that a wheel can touch, in order."""
    girders = scenario.runway.girders
    if girders is None:
        return np.empty(0)
    if (girders.span is None) == (not girders.columns):
        raise InputError("runway.girders: it takes either span or columns. Give exactly one.")
    low, high = wheel_range(scenario)
    radius, spans = scenario.wheels.diameter / 2, girders.continuous
    if girders.span:
        first = spans * math.floor((low - radius - girders.first_column) / girders.span / spans)
        last = spans * math.ceil((high + radius - girders.first_column) / girders.span / spans)
        columns = girders.first_column + girders.span * np.arange(first, last + 1.0)
    else:
        columns = np.sort(girders.columns)
        if low < columns[0] or high > columns[-1]:
            raise InputError(
                f"runway.girders.columns: the wheels run from {low:g} to {high:g} m, beyond the "
                "columns. Add columns, or shorten the travel."
            )
        if not np.all((np.diff(columns) >= 1) & (np.diff(columns) <= 100)):
            raise InputError("runway.girders.columns: spans must be 1 to 100 m. Check the list.")
        first, last = np.searchsorted(columns, [low - radius, high + radius])
        columns = columns[max(first - 1, 0) // spans * spans : spans * math.ceil(last / spans) + 1]
    if len(columns) > limits.RUNWAY_SPANS:
        raise InputError(
            f"runway.girders: {len(columns)} spans are above the limit of {limits.RUNWAY_SPANS}. "
            "Shorten the travel."
        )
    return np.asarray(columns, dtype=float)


def _girders(scenario: Scenario) -> RunwayGirders | None:
    keys, travel = scenario.runway.girders, scenario.travel
    if keys is None:
        return None
    return RunwayGirders(
        section=section_of(scenario, keys, "runway.girders"),
        columns=columns_of(scenario),
        continuous=keys.continuous,
        listed_columns=np.sort(keys.columns) if keys.columns else None,
        seat_stiffness=keys.seat_stiffness,
        damping_ratio=keys.damping_ratio,
        watch=(travel.start + travel.end) / 2 if keys.watch is None else keys.watch,
    )


def runway_of(scenario: Scenario) -> Runway:
    keys, bedding = scenario.runway, bedding_of(scenario)
    listed, pattern = _all_listed(scenario), _pattern(scenario)
    return Runway(
        rail=rail_of(scenario),
        edge_radius=keys.edge_radius,
        tolerances=CODES[keys.tolerances] if keys.tolerances else None,
        joints=laid_out(listed, pattern, wheel_range(scenario)[1]),
        listed_joints=listed,
        pattern=pattern,
        pad=Pad(*bedding, keys.pad.damping_ratio) if bedding and keys.pad else None,
        girders=_girders(scenario),
        read_surveys=partial(read_surveys, scenario.source, keys.profile) if keys.profile else None,
    )
