"""Faults of a wheel's own tread, as additions to the path of its centre."""

import math

import numpy as np

from cranesim.base import FloatArray
from cranesim.track.path import Path, through


def flat_positions(radius: float, position: float, low: float, high: float) -> FloatArray:
    """Where a flat that lies on the rail at `position` does so again, from `low` to `high`."""
    turn = 2 * math.pi * radius
    turns = np.arange(math.ceil((low - position) / turn), math.floor((high - position) / turn) + 1)
    return np.asarray(position + turn * turns)


def flat(radius: float, length: float, position: float, low: float, high: float) -> Path:
    """A fresh flat: the wheel tips over one edge, lands on the chord, and rises over the other."""
    angles = np.linspace(0, math.asin(length / (2 * radius)), 9)
    falling = np.column_stack(
        [radius * (angles - angles[-1]), radius * (np.cos(angles) - 1), -np.sin(angles)]
    )
    rising = falling[::-1] * [-1, 1, -1]
    runs, at = [], low - 16 * radius
    for middle in flat_positions(radius, position, low - 7 * radius, high + 7 * radius):
        shift = np.array([middle, 0, 0])
        runs += [np.array([[at, 0, 0], falling[0] + shift]), falling + shift, rising + shift]
        at = runs[-1][-1, 0]
    return through(runs)


def out_of_round(
    radius: float, amplitude: float, lobes: int, position: float, low: float, high: float
) -> Path:
    """A radius that varies by ±`amplitude`, and is greatest when the wheel is at `position`."""
    wave = lobes / radius
    x = np.linspace(low, high, int((high - low) * wave / 0.15) + 2)
    phase = wave * (x - position)
    return through(
        [np.column_stack([x, amplitude * np.cos(phase), -amplitude * wave * np.sin(phase)])]
    )
