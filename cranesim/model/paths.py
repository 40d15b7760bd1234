"""Each wheel's path over the runway, and when it meets each joint."""

from dataclasses import dataclass

import numpy as np

from cranesim.base import FloatArray
from cranesim.plant import SIDES, Fault, Plant
from cranesim.solvers.system import Motion, RollingContact
from cranesim.track import tread
from cranesim.track.joints import Joint, Stretch, clip, levelling, outline
from cranesim.track.path import Path, level, polyline
from cranesim.track.rolling import REACH, roll
from cranesim.track.survey import survey_path

_OUT_OF_REACH = -1e3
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


def _alternate_spans(stretches: list[Stretch], columns: FloatArray, radius: float) -> list[Path]:
    """The paths against the even spans alone and the odd spans alone. The rail parts at columns."""
    overhang = min(REACH * radius, 0.49 * np.diff(columns).min())
    paths = []
    for parity in (0, 1):
        parts = [level(_OUT_OF_REACH).between(columns[0] - 1, columns[0])]
        for start, end in zip(columns[parity::2], columns[parity + 1 :: 2], strict=False):
            if own := clip(stretches, start, end):
                low, high = max(own[0].start, start) - overhang, own[-1].end + overhang
                parts += [roll(own, radius).between(low, high), parts[0].between(high, high)]
        breaks = np.concatenate([part.breaks for part in parts])
        paths.append(Path(breaks, np.vstack([part.cubics for part in parts]), breaks[:0]))
    return paths


def _fault_path(fault: Fault, radius: float, low: float, high: float) -> Path:
    if fault.kind == "flat":
        return tread.flat(radius, fault.length, fault.position, low, high)
    if fault.kind == "out_of_round":
        return tread.out_of_round(radius, fault.amplitude, fault.lobes, fault.position, low, high)
    return level(-fault.height)


def _rail_paths(plant: Plant, side: str, columns: FloatArray) -> list[Path]:
    """The path on the rail as if it were rigid, and then those that the solver is to use."""
    radius, rail = plant.crane.wheelset.radius, plant.runway.rail
    low, high = plant.wheel_range
    joints = [joint for joint in plant.runway.joints if joint.side == side]
    stretches = outline(
        joints, low - 3 * radius, high + 3 * radius, rail.head_width, rail.crown_radius
    )
    paths = [roll(stretches, radius)]
    if len(columns):
        paths += _alternate_spans(stretches, columns, radius)
    if any(joint.levelled for joint in joints):
        tilt = polyline(*levelling(joints))
        paths = [path + tilt for path in paths]
    if survey := plant.runway.surveys.rails.get(side):
        surveyed = survey_path(survey, low, high, radius)
        paths = [path + surveyed for path in paths]
    return paths


def rolling_contacts(plant: Plant) -> list[RollingContact]:
    columns, travel, radius = plant.runway.columns, plant.travel, plant.crane.wheelset.radius
    rails = {side: _rail_paths(plant, side, columns) for side in SIDES}
    contacts = []
    for wheel in plant.crane.wheels:
        low, high = sorted((travel.start + wheel.offset, travel.end + wheel.offset))
        paths = [path.between(low - 1e-6, high + 1e-6) for path in rails[wheel.side]]
        for fault in wheel.faults:
            own = _fault_path(fault, radius, low, high).between(low - 1e-6, high + 1e-6)
            paths = [path + own for path in paths]
        stops = np.append(paths[0].stops(low, high), columns)
        contacts.append(
            RollingContact(wheel.offset, SIDES.index(wheel.side), tuple(paths[1:] or paths), stops)
        )
    return contacts


def crossings_of(plant: Plant, motion: Motion) -> list[Crossing]:
    """In the order in which they begin."""
    radius, width = plant.crane.wheelset.radius, plant.runway.rail.head_width
    joints, columns, found = plant.runway.joints, plant.runway.columns, []

    def give(joint: Joint) -> float:
        return _SEAT_GIVE if np.any(np.abs(columns - joint.position) < radius) else 0.0

    for number, wheel in enumerate(plant.crane.wheels):
        low, high = sorted((plant.travel.start + wheel.offset, motion.end + wheel.offset))
        met: list[tuple[str, Joint | None, tuple[float, float]]] = [
            (joint.name, joint, joint.reach(radius, width, give(joint)))
            for joint in joints
            if joint.side == wheel.side
        ]
        for fault in wheel.faults:
            if fault.kind == "flat" and fault.length:
                position, half = fault.position, fault.length / 2
                middles = tread.flat_positions(radius, position, low - half, high + half)
                met += [(f"flat on {wheel.name}", None, (x - half, x + half)) for x in middles]
        for cause, joint, (first, last) in met:
            if first < high and last > low:
                times = np.sort(motion.time_at(np.array([first, last]) - wheel.offset))
                found.append(Crossing(number, cause, joint, *times.tolist()))
    return sorted(found, key=lambda crossing: crossing.start)
