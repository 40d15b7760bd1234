"""Warnings for a run whose answer is doubtful."""

import math
from collections.abc import Iterator
from itertools import pairwise

import numpy as np

from cranesim.base import MILD_STEEL
from cranesim.errors import listing
from cranesim.plant import SIDES, Plant
from cranesim.plant.strength import Strength, rail_strength, run_in_pressure, tread_strength
from cranesim.results.summaries.run import RunSummary
from cranesim.simulation.solving import Standing
from cranesim.track.joints import KINDS
from cranesim.track.meeting import step_met
from cranesim.track.stations import greatest_difference
from cranesim.track.survey import roughness
from cranesim.track.tolerances import RUSSIAN

_ASSUMED_HARDNESS = 300.0
_TWISTED = 0.05  # of the heaviest wheel's load
_SHORT_RAIL = 0.1  # m
_CRUSHING_STEP = 5e-3  # m; at such a step the wheel bears on the rail's edge for a long way


def _loads(standing: Standing, summary: RunSummary) -> Iterator[str]:
    wheels = summary.wheels
    if hanging := [name for name, wheel in wheels.items() if wheel.static <= 0]:
        yield f"At rest there is no load on {listing(hanging)}: the crane stands on the others."
    if flying := [name for name, wheel in wheels.items() if wheel.lift_off]:
        yield (
            f"Lift-off: {listing(flying)} left the rail. Landing loads depend strongly on the "
            "contact damping, which is an estimate."
        )
    if summary.rope.static > 0 >= summary.rope.minimum:
        yield "The rope goes slack. Its peak is then a snatch, and is uncertain."
    if summary.swing_angle and (swing := summary.swing_angle.peak) > math.radians(10):
        yield (
            f"The payload swings by {math.degrees(swing):.1f}°, past the 10° of a small-angle "
            "model."
        )
    if summary.girder_deflection.peak > standing.plant.crane.span / 100:
        yield "The girder sags by more than a hundredth of its span. Check its section's units."


def _contact(plant: Plant, summary: RunSummary) -> Iterator[str]:
    """It tells the same story as the contact check, which takes the surfaces as run in."""
    assumed = Strength.of_hardness(_ASSUMED_HARDNESS)
    weaker = min(tread_strength(plant), rail_strength(plant), key=lambda s: (s or assumed).static)
    limit = (weaker or assumed).static
    basis = "" if weaker else f" for an assumed {_ASSUMED_HARDNESS:g} HB"
    against = f"against {limit / 1e6:.0f} MPa{basis}"
    new = max(wheel.tread_stress for wheel in summary.wheels.values())
    run_in = run_in_pressure(plant, summary.worst.peak / plant.crane.wheelset.treads)
    if run_in > limit:
        yield (
            f"Wheel–rail contact stresses are beyond the elastic model: "
            f"{max(new, run_in) / 1e6:.0f} MPa {against}. The surfaces would yield."
        )
    elif new > limit:
        yield (
            f"On a new rail's crown, contact stresses are beyond the elastic model: "
            f"{new / 1e6:.0f} MPa {against}. The crown flattens until it is run in, which is how "
            "the contact check takes it."
        )


def overloads(standing: Standing, summary: RunSummary) -> Iterator[str]:
    plant, wheels = standing.plant, summary.wheels
    yield from _contact(plant, summary)
    met, radius = {joint.name for joint in summary.joints}, plant.crane.wheelset.radius
    joints = (joint for joint in plant.runway.joints if joint.name in met)
    if high := [joint.name for joint in joints if step_met(joint, radius) > _CRUSHING_STEP]:
        yield (
            f"At {listing(high)} the wheel strikes the rail's edge, where contact stresses are "
            "beyond the elastic model. Take the loads as indicative, and repair the step."
        )
    bending = summary.girder_stress_under_trolley, summary.girder_stress
    if (stress := max(own.peak if own else 0 for own in bending)) > MILD_STEEL:
        yield f"The girder's stress of {stress / 1e6:.0f} MPa would yield mild steel. Check it."
    safeties = {name: wheel.static_safety or math.inf for name, wheel in wheels.items()}
    if over := [name for name, safety in safeties.items() if safety < 1]:
        yield (
            f"The bearings of {listing(over)} are loaded past their static rating (static safety "
            f"{min(safeties.values()):.2f}). Their raceways would be dented."
        )
    if spring := standing.model.spring:
        yield from spring.warnings
        reached = spring.force(max(wheel.axle_box_deflection_peak for wheel in wheels.values()))
        if reached > spring.measured_to:
            yield (
                f"A bearing reaches {reached / 1e3:.4g} kN, past the end of its measured table at "
                f"{spring.measured_to / 1e3:.4g} kN. The table was extended in a straight line."
            )


def _close_together(summary: RunSummary) -> tuple[str, str] | None:
    cuts = sorted(
        (j.side, j.position, j.gap, j.name) for j in summary.joints if KINDS[j.kind].has_gap
    )
    for (side, at, gap, name), (other_side, other, other_gap, next_name) in pairwise(cuts):
        if side == other_side and other - at - (gap + other_gap) / 2 < _SHORT_RAIL:
            return name, next_name
    return None


def _travel(standing: Standing, summary: RunSummary) -> Iterator[str]:
    plant, motion, met = standing.plant, standing.model.system.motion, standing.crossings
    runway = plant.runway
    otherwise = (
        runway.surveyed
        or runway.girders
        or plant.crane.has_wheel_faults
        or plant.travel.changes_speed
    )
    if not summary.joints and (plant.runway.joints or not otherwise):
        yield "The travel meets no joint. Check travel.start and travel.end, of the crane's centre."
    if met and met[0].start <= 0:
        yield f"A wheel starts on {met[0].cause}, so part of that impact is missed. Start earlier."
    settling = min(0.75 / max(standing.frequencies[0], 1e-9), 1.0)
    seen = {crossing.cause for crossing in met if crossing.end + settling <= motion.duration}
    if late := [crossing.cause for crossing in met if crossing.cause not in seen]:
        yield f"The travel ends so soon after {late[0]} that its peaks may be missed. End later."
    if (top := np.abs(motion.phases[:, 2]).max()) < 0.999 * plant.travel.speed:
        yield f"The travel is too short to reach its speed, and peaks at {60 * top:.3g} m/min."
    elif slow := [joint.name for joint in summary.joints if joint.speed < 0.95 * top]:
        yield (
            f"No wheel meets {listing(slow)} at full speed, as the crane is starting or stopping. "
            "Loads there would be higher at speed."
        )
    mitres = [joint.name for joint in summary.joints if joint.kind == "mitred"]
    if mitres and not plant.runway.rail.crown_radius:
        yield (
            f"On a flat rail the tips of the mitre at {listing(mitres)} are taken to be as stiff "
            "as the whole head, which understates its loads. Give the rail's crown_radius."
        )
    if plant.crane.wheelset.elastic and (close := _close_together(summary)):
        yield (
            f"The rail between {close[0]} and {close[1]} is so short that a wheel may bear on "
            "three rails at once. Only two are counted, which overstates the blow."
        )


def _missed(standing: Standing, summary: RunSummary) -> Iterator[str]:
    """Of the faults that the scenario names, those whose blows are not in its figures."""
    plant, wheels = standing.plant, standing.plant.crane.wheels
    met = {(wheels[own.wheel].name, own.cause) for own in standing.crossings}
    missed: dict[tuple[str, ...], list[str]] = {}
    for joint in plant.runway.listed_joints:
        own = (wheel.name for wheel in wheels if wheel.side == joint.side)
        if names := tuple(name for name in own if (name, joint.name) not in met):
            missed.setdefault(names, []).append(joint.name)
    for names, joints in missed.items():
        yield (
            f"{listing(names)} never meet{'s' * (len(names) == 1)} {listing(joints)}, so those "
            "blows are left out. Start earlier or end later: the travel is of the crane's centre."
        )
    for wheel in wheels:
        flat = any(fault.kind == "flat" and fault.length for fault in wheel.faults)
        if flat and (wheel.name, f"flat on {wheel.name}") not in met:
            yield f"The flat on {wheel.name} never meets the rail. Travel a whole turn or more."


def _survey(standing: Standing, summary: RunSummary) -> Iterator[str]:
    for side, check in (summary.survey or {}).items():
        if check.best_possible_class is None:
            yield (
                f"The {side} rail is outside the tolerances of every class of ISO 12488-1 (as read "
                f"at second hand): ±{check.overall * 1e3:.1f} mm overall, and at least "
                f"{check.over_two_metres * 1e3:.1f} mm in 2 m from "
                f"{check.worst_position:.1f} m."
            )
    plant = standing.plant
    rails, chosen = plant.runway.surveys.rails, plant.runway.tolerances
    code = chosen if chosen and chosen.rail_to_rail else RUSSIAN
    apart = greatest_difference(*rails.values()) if len(rails) == len(SIDES) else None
    most = code.rail_to_rail.at(plant.crane.span) if code.rail_to_rail else math.inf
    if apart and apart.size > most + 1e-9:
        yield (
            f"Rail to rail, the levels differ by {apart.size * 1e3:.1f} mm at {apart.position:.1f} "
            f"m, and the limit is {most * 1e3:.3g} mm ({code.cited})."
        )


def _girders(standing: Standing, summary: RunSummary) -> Iterator[str]:
    crane, girders, loads = standing.plant.crane, standing.plant.runway.girders, summary.runway
    if not (girders and loads):
        return
    sag = max((span.deflection_peak for span in loads.spans), default=0.0)
    yield from girders.overloads(max(loads.moment_peak, -(loads.moment_least or 0.0)), sag)
    level = max(crane.static_loads(crane.hoist.hanging_mass, crane.trolley.position))
    heaviest = max(wheel.static for wheel in summary.wheels.values())
    if heaviest > (1 + _TWISTED) * level and crane.symmetric and not crane.has_wheel_faults:
        yield (
            f"At the start the runway twists the frame: a wheel carries {heaviest / 1e3:.4g} kN at "
            f"rest, against {level / 1e3:.4g} kN on level rails. Dynamic factors are over the "
            "loads at the start, so go by the peaks."
        )


def _roughness(standing: Standing, summary: RunSummary) -> Iterator[str]:
    for side, survey in standing.plant.runway.surveys.rails.items():
        if found := roughness(survey, *standing.plant.wheel_range):
            yield (
                f"The {side} rail's levels scatter by about {found.scatter * 1e3:.2g} mm between "
                f"close stations, along {math.ceil(100 * found.share)} % of the travel. That is "
                "taken as real roughness. If it is noise or rounding, the loads are too high: "
                "smooth the survey, and list its steps as joints, since smoothing takes their blow "
                "away. If it is real and shorter than the contact patch, they can be a fifth too "
                "low."
            )


def cautions(standing: Standing, summary: RunSummary) -> list[str]:
    checks = _loads, overloads, _travel, _missed, _survey, _girders, _roughness
    found = [text for check in checks for text in check(standing, summary)]
    return [*found, *standing.plant.doubts]
