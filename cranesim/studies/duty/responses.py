"""The crane's response to one encounter: a wheel on a joint, or several whose impacts overlap."""

import math
from collections.abc import Sequence
from dataclasses import dataclass, replace
from typing import Any, NamedTuple

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.bearings.ratings import life_exponent
from cranesim.checks import wheel as tread
from cranesim.model.crane import model_of
from cranesim.model.motion import travel_motion
from cranesim.model.paths import joint_lanes, reach_of
from cranesim.plant import SIDES, Plant
from cranesim.plant.loading import build, plant_of
from cranesim.scenario import Scenario
from cranesim.scenario.overrides import changed
from cranesim.scenario.source import Source
from cranesim.simulation.solving import integrate, one_thread
from cranesim.solvers.statics import equilibrium, natural_modes
from cranesim.solvers.system import RollingContact
from cranesim.track.joints import Joint

RATE = 500.0  # Hz, of the girder's ringing
_OVERLAP = 0.05  # s within which one impact still changes the next by more than adding to it
_SHRILL = 0.1  # s after a blow, in which modes too fast for that rate have faded
_FADED = 0.02
_LONGEST_RINGING = 20.0  # s
LEFT_OUT = (
    "runway.joints",
    "runway.pattern",
    "runway.profile",
    "runway.girders",
    "runway.second_crane",
    "wheels.faults",
    "duty",
    "cases",
    "travel.acceleration",
    "travel.deceleration",
)

Shape = tuple[tuple[int, Joint], ...]
"""Wheels, each with a joint that is placed from where that wheel is at the encounter's middle."""


@dataclass(frozen=True)
class Encounter:
    position: float  # of the crane's centre
    shape: Shape
    joints: frozenset[str]
    mirrored: bool  # the shape is that of the wheels at the other end of the crane


def twins(count: int) -> IntArray:
    """For each of so many wheels, the one in its place on that rail from the other end."""
    return np.arange(count).reshape(2, -1)[:, ::-1].ravel()


def encounters(plant: Plant, joints: Sequence[Joint]) -> list[Encounter]:
    """All crossings of the joints, with those that overlap at full speed grouped."""
    wheels, margin = plant.crane.wheels, _OVERLAP * plant.travel.speed
    reaches = [reach_of(plant, joint, 0.0) for joint in joints]
    crossings = sorted(
        (reaches[index][0] - wheel.offset, reaches[index][1] - wheel.offset, number, index)
        for number, wheel in enumerate(wheels)
        for index, joint in enumerate(joints)
        if joint.side == wheel.side
    )
    groups: list[list[tuple[float, float, int, int]]] = []
    for crossing in crossings:
        if not groups or crossing[0] > max(each[1] for each in groups[-1]) + margin:
            groups.append([])
        groups[-1].append(crossing)
    found = []
    for group in groups:
        middle = (group[0][0] + max(each[1] for each in group)) / 2
        # Where front and rear are alike, the rear wheels can use the front wheels' responses.
        mirrored = plant.crane.symmetric and wheels[group[0][2]].offset < 0
        shape = []
        for *_, number, index in group:
            wheel, joint = wheels[number], joints[index]
            ahead = round(joint.position - wheel.offset - middle, 7)
            shape.append(
                (
                    int(twins(len(wheels))[number]) if mirrored else number,
                    replace(joint, name="", position=ahead, levelled=False),
                )
            )
        names = frozenset(joints[index].name for *_, index in group)
        found.append(Encounter(middle, tuple(shape), names, mirrored))
    return found


class Point(NamedTuple):
    """One entry of the table."""

    shape: Shape
    direction: int
    speed: float
    payload: float
    across: float


class Response(NamedTuple):
    lead: int  # samples of `ringing` before the encounter's middle
    ringing: Any  # girder × section × sample, over `swing`; float16
    swing: float  # the greatest range of those moments
    peaks: FloatArray  # rows for axle box and wheel: peak over static
    wear: FloatArray  # likewise: the distance at static load that does as much extra harm
    lift_off: bool


def plain_crane(scenario: Scenario) -> Source:
    """The crane at constant speed on a level, rigid runway, to which encounters are then added."""
    return replace(changed(scenario.source, dict.fromkeys(LEFT_OUT)), folder=None)


def loaded(source: Source, payload: float, across: float) -> Plant:
    values = {"hoist.payload": f"{payload!r} kg", "trolley.position": f"{across!r} m"}
    return plant_of(build(changed(source, values), check=False))


def wear_exponents(plant: Plant) -> FloatArray:
    bearing = plant.crane.axle_box.bearing
    return np.array([[life_exponent(bearing.type) if bearing else 3.0], [tread.EXPONENT]])


def _contacts(plant: Plant, shape: Shape, reach: float) -> list[RollingContact]:
    contacts = []
    for number, wheel in enumerate(plant.crane.wheels):
        own = sorted((joint for other, joint in shape if other == number), key=lambda j: j.position)
        lanes = joint_lanes(plant, own, -reach, reach)
        contacts.append(RollingContact(0.0, SIDES.index(wheel.side), lanes))
    return contacts


def _sampled(times: FloatArray, values: FloatArray, blow: int) -> FloatArray:
    """At `RATE`. Each of the first `blow` samples is the extreme about it, so no spike is lost."""
    grid = np.arange(int(times[-1] * RATE)) / RATE
    samples = np.interp(grid, times, values)
    near = np.interp(grid[:blow, None] + np.linspace(-0.5, 0.5, 9) / RATE, times, values)
    samples[:blow] = near[np.arange(len(near)), np.abs(near).argmax(axis=1)]
    return np.asarray(samples)


def respond(source: Source, sections: tuple[float, ...], point: Point) -> Response:
    plant = loaded(source, point.payload, point.across)
    girders = replace(plant.crane.girders, watched=sections)
    plant = replace(plant, crane=replace(plant.crane, girders=girders))
    half = max(abs(x) for _, joint in point.shape for x in reach_of(plant, joint, 0.0))
    lead = math.ceil(half / point.speed * RATE) + 2
    start, way = -lead / RATE * point.speed, point.direction
    with one_thread():
        contacts = _contacts(plant, point.shape, point.speed * _LONGEST_RINGING - 2 * start)
        model = model_of(
            plant, plant.crane.axle_box.spring, contacts, travel_motion(way * start, 0, point.speed)
        )
        rest = equilibrium(model.system)
        lowest = 2 * math.pi * natural_modes(model.system, rest, 1, None)[0][0]
        decay = lowest * min(plant.crane.damping_ratio, plant.crane.hoist.damping_ratio)
        end = point.speed * min(-math.log(_FADED) / max(decay, 1e-9), _LONGEST_RINGING) - start
        system = replace(model.system, motion=travel_motion(way * start, way * end, point.speed))
        moments = model.girders.watched_moment
        assert moments is not None
        wanted = [own.columns for own in (model.axle_boxes.force, model.wheels.force, moments)]
        columns, blocks = np.concatenate(wanted), []
        integrate(
            system,
            rest,
            "fast",
            plant.solver.tolerance,
            lambda t, rows: blocks.append(np.column_stack([t, rows[:, columns]])),
        )
    samples, count = np.vstack(blocks), 2 * len(contacts)
    times, static = samples[:, 0], rest.outputs[columns]
    blow = 2 * lead + int(_SHRILL * RATE)
    ringing = np.array([_sampled(times, m, blow) for m in (samples[:, 1:] - static)[:, count:].T])
    swing = max(float(np.ptp(ringing, axis=1).max()), 1e-9)
    audible = np.flatnonzero(np.abs(ringing).max(axis=0) > _FADED / 4 * swing).max(initial=lead)
    loads = samples[:, 1 : count + 1].reshape(len(times), 2, -1)
    static = np.maximum(static[:count].reshape(2, -1), 1e-9)
    # A step leaves the frame twisted until the next wheel crosses. That is no part of the impact,
    # and neither is the part that is linear in the load, which averages out.
    settled = np.where(
        times[:, None, None] > lead / RATE, np.maximum(loads[-1], 0.1 * static), static
    )
    ratios, power = np.abs(loads) / settled, wear_exponents(plant)
    wear = point.speed * np.trapezoid(ratios**power - 1 - power * (ratios - 1), times, axis=0)
    return Response(
        lead,
        (ringing[:, : audible + 1] / swing)
        .astype(np.float16)
        .reshape(girders.count, len(sections), -1),
        swing,
        loads.max(axis=0) / static,
        wear,
        bool(loads[:, 1].min() <= 0),
    )
