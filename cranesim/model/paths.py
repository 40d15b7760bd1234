"""Each wheel's path over the runway, and when it meets each joint."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

import numpy as np

from cranesim.plant import SIDES, Fault, Plant
from cranesim.plant.strength import touching_width
from cranesim.solvers.system import Motion, RollingContact
from cranesim.track import tread
from cranesim.track.bridging import survey_path
from cranesim.track.joints import Joint, levelling
from cranesim.track.lanes import Lanes, elastic_lanes, point_lanes, with_flat
from cranesim.track.path import level, polyline
from cranesim.track.strips import WheelOnRail

# A girder end's deflection adds to a joint's step, so the wheel meets it sooner.
_SEAT_GIVE = 2e-3  # m


@dataclass(frozen=True)
class Crossing:
    """One wheel on one joint, or on its own flat."""

    wheel: int
    cause: str
    joint: Joint | None
    start: float  # s
    end: float


def wheel_on_rail(plant: Plant) -> WheelOnRail:
    return WheelOnRail(
        radius=plant.crane.wheelset.radius,
        head_width=touching_width(plant),
        crown_radius=plant.runway.rail.crown_radius,
        modulus=plant.material.contact_modulus,
        edge_radius=plant.runway.edge_radius,
    )


def _tread_load(plant: Plant) -> float:
    return plant.crane.mean_wheel_load / plant.crane.wheelset.treads


def joint_lanes(plant: Plant, joints: Sequence[Joint], low: float, high: float) -> Lanes:
    """Over these joints of one rail, for a wheel that runs from `low` to `high`."""
    pair, columns = wheel_on_rail(plant), plant.runway.splices
    if plant.crane.wheelset.elastic:
        return elastic_lanes(pair, joints, low, high, columns, _tread_load(plant))
    return point_lanes(pair, joints, low, high, columns)


def _rail_lanes(plant: Plant, side: str) -> Lanes:
    pair, (low, high) = wheel_on_rail(plant), plant.wheel_range
    joints = [joint for joint in plant.runway.joints if joint.side == side]
    lanes, levels = joint_lanes(plant, joints, low, high), []
    if any(joint.levelled for joint in joints):
        levels.append(polyline(*levelling(joints)))
    if survey := plant.runway.surveys.rails.get(side):
        levels.append(survey_path(survey, low, high, pair.radius))
    load = _tread_load(plant)
    for path in levels:
        if plant.crane.wheelset.elastic:
            path = path.eased(pair.approach(load), pair.half_length(load))
        lanes = lanes.undulating(path, low, high)
    return lanes


def _with_fault(plant: Plant, lanes: Lanes, fault: Fault, low: float, high: float) -> Lanes:
    radius = plant.crane.wheelset.radius
    if fault.kind == "flat" and plant.crane.wheelset.elastic:
        return with_flat(lanes, wheel_on_rail(plant), fault.length, fault.position, low, high)
    if fault.kind == "flat":
        path = tread.flat(radius, fault.length, fault.position, low, high)
    elif fault.kind == "out_of_round":
        path = tread.out_of_round(radius, fault.amplitude, fault.lobes, fault.position, low, high)
    else:
        path = level(-fault.height)
    return lanes.raised(path, low, high)


def rolling_contacts(plant: Plant) -> list[RollingContact]:
    rails, travel = {side: _rail_lanes(plant, side) for side in SIDES}, plant.travel
    contacts = []
    for wheel in plant.crane.wheels:
        low, high = sorted((travel.start + wheel.offset, travel.end + wheel.offset))
        lanes = rails[wheel.side]
        for fault in wheel.faults:
            lanes = _with_fault(plant, lanes, fault, low, high)
        contacts.append(
            RollingContact(wheel.offset, SIDES.index(wheel.side), lanes.between(low, high))
        )
    if second := plant.second_crane:
        behind = rolling_contacts(plant.of_second_crane())
        contacts += [replace(own, offset=own.offset + second.offset) for own in behind]
    return contacts


def _spread(plant: Plant) -> float:
    """How far before and after a rigid wheel an elastic one feels a corner."""
    if not plant.crane.wheelset.elastic:
        return 0.0
    return 2 * float(wheel_on_rail(plant).half_length(_tread_load(plant)))


def reach_of(plant: Plant, joint: Joint, give: float) -> tuple[float, float]:
    """Positions of a wheel's centre between which it takes the blow of a joint that may `give`."""
    wheelset, runway = plant.crane.wheelset, plant.runway
    low, high = joint.reach(wheelset.radius, runway.rail.head_width, give)
    margin = _spread(plant) + runway.edge_radius * wheelset.elastic
    return low - margin, high + margin


def crossings_of(plant: Plant, motion: Motion) -> list[Crossing]:
    """In the order in which they begin."""
    radius, found = plant.crane.wheelset.radius, []

    def give(joint: Joint) -> float:
        return _SEAT_GIVE if np.any(np.abs(plant.runway.splices - joint.position) < radius) else 0.0

    reaches = [(joint, reach_of(plant, joint, give(joint))) for joint in plant.runway.joints]
    for number, wheel in enumerate(plant.crane.wheels):
        low, high = sorted((plant.travel.start + wheel.offset, motion.end + wheel.offset))
        met: list[tuple[str, Joint | None, tuple[float, float]]] = [
            (joint.name, joint, reach) for joint, reach in reaches if joint.side == wheel.side
        ]
        for fault in wheel.faults:
            if fault.kind == "flat" and fault.length:
                position, half = fault.position, fault.length / 2 + _spread(plant)
                middles = tread.flat_positions(radius, position, low - half, high + half)
                met += [(f"flat on {wheel.name}", None, (x - half, x + half)) for x in middles]
        for cause, joint, (first, last) in met:
            if first < high and last > low:
                times = np.sort(motion.time_at(np.array([first, last]) - wheel.offset))
                found.append(Crossing(number, cause, joint, *times.tolist()))
    return sorted(found, key=lambda crossing: crossing.start)
