"""The line of each rail as the guides meet it: a survey, and the offsets of its joints."""

import math

import numpy as np

from cranesim.base import FloatArray
from cranesim.plant import SIDES, Plant
from cranesim.track.survey import Survey

_PARTS = 8  # straight pieces between two stations
_MOST_POINTS = 200_000


def _surveyed(survey: Survey) -> tuple[FloatArray, FloatArray]:
    count = len(survey.positions)
    parts = min(max(_MOST_POINTS // count, 1), _PARTS)
    places = np.interp(np.arange((count - 1) * parts + 1) / parts, range(count), survey.positions)
    return places, survey.curve(places)


def _shifts(plant: Plant, side: str) -> list[tuple[FloatArray, FloatArray]]:
    """Broken lines, which stay as they are beyond their ends, and add up to the rail's."""
    survey = plant.runway.surveys.lines.get(side)
    shifts = [_surveyed(survey)] if survey else []
    for joint in plant.runway.joints:
        if joint.side == side and joint.offset:
            # A guide is round, about as a wheel is, and so mounts an offset along a chord.
            chord = max(math.sqrt(plant.crane.wheelset.diameter * abs(joint.offset)), joint.gap)
            shifts.append((np.array(joint.around(chord / 2)), np.array([0.0, joint.offset])))
    return shifts


def rail_lines(plant: Plant) -> tuple[FloatArray, FloatArray]:
    """Stations, and for each rail how far it lies towards +y there. Both ends are straight."""
    shifts = [_shifts(plant, side) for side in SIDES]
    stations = np.unique(np.concatenate([[0.0], *(x for own in shifts for x, _ in own)]))
    stations = np.concatenate([stations[:1] - 1, stations, stations[-1:] + 1])
    lines = [sum((np.interp(stations, *shift) for shift in own), 0 * stations) for own in shifts]
    return stations, np.array(lines)
