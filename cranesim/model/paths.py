"""Each wheel's path over the scenario's runway, and when it meets each joint."""

import math
from dataclasses import dataclass

import numpy as np

from cranesim.base import FloatArray
from cranesim.scenario import Scenario
from cranesim.scenario.crane import Wheel, wheel_range, wheels_of
from cranesim.scenario.profile import surveys_of
from cranesim.scenario.runway import SIDES, columns_of, joints_of, rail_of
from cranesim.scenario.schema_crane import Fault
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


def _fault_position(scenario: Scenario, wheel: Wheel, fault: Fault) -> float:
    travel = scenario.travel
    quarter_turn = math.copysign(math.pi * scenario.wheels.diameter / 4, travel.end - travel.start)
    return travel.start + wheel.offset + quarter_turn if fault.position is None else fault.position


def _fault_path(scenario: Scenario, wheel: Wheel, fault: Fault, low: float, high: float) -> Path:
    radius, position = scenario.wheels.diameter / 2, _fault_position(scenario, wheel, fault)
    if fault.kind == "flat":
        return tread.flat(radius, fault.length or 0.0, position, low, high)
    if fault.kind == "out_of_round":
        return tread.out_of_round(radius, fault.amplitude or 0.0, fault.lobes, position, low, high)
    return level(-(fault.height or 0.0))


def _faults(scenario: Scenario, wheel: Wheel) -> list[Fault]:
    return [fault for fault in scenario.wheels.faults if fault.wheel.upper() == wheel.name]


def _rail_paths(scenario: Scenario, side: str, columns: FloatArray) -> list[Path]:
    """The path on the rail as if it were rigid, and then those that the solver is to use."""
    radius, rail = scenario.wheels.diameter / 2, rail_of(scenario)
    low, high = wheel_range(scenario)
    joints = [joint for joint in joints_of(scenario) if joint.side == side]
    stretches = outline(
        joints, low - 3 * radius, high + 3 * radius, rail.head_width, rail.crown_radius
    )
    paths = [roll(stretches, radius)]
    if len(columns):
        paths += _alternate_spans(stretches, columns, radius)
    if any(joint.levelled for joint in joints):
        tilt = polyline(*levelling(joints))
        paths = [path + tilt for path in paths]
    if survey := surveys_of(scenario).rails.get(side):
        surveyed = survey_path(survey, low, high, radius)
        paths = [path + surveyed for path in paths]
    return paths


def rolling_contacts(scenario: Scenario) -> list[RollingContact]:
    columns, travel = columns_of(scenario), scenario.travel
    rails = {side: _rail_paths(scenario, side, columns) for side in SIDES}
    contacts = []
    for wheel in wheels_of(scenario):
        low, high = sorted((travel.start + wheel.offset, travel.end + wheel.offset))
        paths = [path.between(low - 1e-6, high + 1e-6) for path in rails[wheel.side]]
        for fault in _faults(scenario, wheel):
            own = _fault_path(scenario, wheel, fault, low, high).between(low - 1e-6, high + 1e-6)
            paths = [path + own for path in paths]
        stops = np.append(paths[0].stops(low, high), columns)
        contacts.append(
            RollingContact(wheel.offset, SIDES.index(wheel.side), tuple(paths[1:] or paths), stops)
        )
    return contacts


def crossings(scenario: Scenario, motion: Motion) -> list[Crossing]:
    """In the order in which they begin."""
    radius, width = scenario.wheels.diameter / 2, rail_of(scenario).head_width
    joints, columns, found = joints_of(scenario), columns_of(scenario), []

    def give(joint: Joint) -> float:
        return _SEAT_GIVE if np.any(np.abs(columns - joint.position) < radius) else 0.0

    for number, wheel in enumerate(wheels_of(scenario)):
        low, high = sorted((scenario.travel.start + wheel.offset, motion.end + wheel.offset))
        met: list[tuple[str, Joint | None, tuple[float, float]]] = [
            (joint.name, joint, joint.reach(radius, width, give(joint)))
            for joint in joints
            if joint.side == wheel.side
        ]
        for fault in _faults(scenario, wheel):
            if fault.kind == "flat" and fault.length:
                position, half = _fault_position(scenario, wheel, fault), fault.length / 2
                middles = tread.flat_positions(radius, position, low - half, high + half)
                met += [(f"flat on {wheel.name}", None, (x - half, x + half)) for x in middles]
        for cause, joint, (first, last) in met:
            if first < high and last > low:
                times = np.sort(motion.time_at(np.array([first, last]) - wheel.offset))
                found.append(Crossing(number, cause, joint, *times.tolist()))
    return sorted(found, key=lambda crossing: crossing.start)
