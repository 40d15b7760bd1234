"""What a survey's stations show, and no more: between two of them a rail is taken as straight."""

from dataclasses import dataclass

import numpy as np

from cranesim.base import FloatArray
from cranesim.track.survey import Survey

_PACING = 1.05  # stations are set out by tape, and need not be spaced to the millimetre


@dataclass(frozen=True)
class Finding:
    size: float
    position: float


def spacing_of(survey: Survey) -> float:
    """Of the two neighbouring stations that lie furthest apart."""
    return float(np.diff(survey.positions).max())


def resolves(survey: Survey, length: float) -> bool:
    """Whether its stations are close enough to show all that changes within this length."""
    return spacing_of(survey) <= _PACING * length


def half_range(survey: Survey) -> float:
    """The greatest deviation from the datum that suits the rail best."""
    return float(np.ptp(survey.levels)) / 2


def greatest_change(survey: Survey, length: float) -> Finding:
    """Within any such length, and where that begins. Between wide stations it is their average."""
    stations = survey.positions
    grid = np.concatenate([stations - length, stations, stations + length])
    grid = np.unique(np.clip(grid, stations[0], stations[-1]))
    levels = np.interp(grid, stations, survey.levels)
    starts, ends = np.arange(len(grid)), np.searchsorted(grid, grid + length + 1e-9)
    # Highest and lowest of each window, from windows that double in length.
    change, highs, lows, size = np.zeros(len(grid)), levels, levels, 1
    while len(highs):
        fits = (size <= ends - starts) & (ends - starts < 2 * size)
        left, right = starts[fits], ends[fits] - size
        change[fits] = np.maximum(highs[left], highs[right]) - np.minimum(lows[left], lows[right])
        highs, lows = np.maximum(highs[:-size], highs[size:]), np.minimum(lows[:-size], lows[size:])
        size *= 2
    return _greatest(change, grid)


def greatest_difference(left: Survey, right: Survey) -> Finding | None:
    """Between the rails, at the stations of either. None if they share no stretch."""
    low = max(left.positions[0], right.positions[0])
    high = min(left.positions[-1], right.positions[-1])
    stations = np.union1d(left.positions, right.positions)
    stations = stations[(low <= stations) & (stations <= high)]
    if not len(stations):
        return None
    one, other = (np.interp(stations, own.positions, own.levels) for own in (left, right))
    return _greatest(np.abs(one - other), stations)


def _greatest(sizes: FloatArray, positions: FloatArray) -> Finding:
    at = int(np.round(sizes, 11).argmax())
    return Finding(float(sizes[at]), float(positions[at]))
