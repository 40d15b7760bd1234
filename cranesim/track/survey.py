"""A surveyed rail: levels joined smoothly, and the path of a wheel on them."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np
from scipy.interpolate import PchipInterpolator

from cranesim.base import FloatArray
from cranesim.track.path import Path, through

_TURN = 0.004  # rad of slope between samples of the path


@dataclass(frozen=True, eq=False)
class Survey:
    """One rail's levels at rising positions, in m."""

    positions: FloatArray
    levels: FloatArray

    @cached_property
    def curve(self) -> Any:
        """Continuous in slope, and never higher or lower than the points on either side."""
        return PchipInterpolator(self.positions, self.levels)

    def _samples(self, low: float, high: float, radius: float) -> FloatArray:
        first, last = np.searchsorted(self.positions, [low - radius, high + radius])
        knots = self.positions[max(first - 1, 0) : last + 1]
        widths = np.diff(knots)
        bend = np.maximum(*(np.abs(self.curve(knots[:-1] + s * widths, 2)) for s in (1e-6, 0.999)))
        counts = np.clip(np.ceil(bend * widths / _TURN), 1, 64).astype(int)
        steps = np.repeat(widths / counts, counts)
        within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
        return np.append(np.repeat(knots[:-1], counts) + within * steps, knots[-1])

    def path(self, low: float, high: float, radius: float) -> Path:
        """The centre of a wheel that rolls from `low` to `high`. It bridges narrow hollows."""
        s = self._samples(low, high, radius)
        levels, slopes = self.curve(s), self.curve(s, 1)
        cosines = 1 / np.hypot(1, slopes)
        points = np.column_stack(
            [s - radius * slopes * cosines, levels - radius * (1 - cosines), slopes]
        )
        touched = np.ones(len(s), dtype=bool)
        if np.any(np.diff(points[:, 0]) <= 0):
            touched = _touched(s, levels, points, radius)
        touched[[0, -1]] |= touched.sum() < 2
        kept = np.flatnonzero(touched)
        kept = kept[points[kept, 0] >= np.maximum.accumulate(points[kept, 0])]
        runs = np.split(points[kept], np.flatnonzero(np.diff(kept) > 1) + 1)
        for index in range(len(runs) - 1):
            runs[index], runs[index + 1] = _meet(runs[index], runs[index + 1])
        return through(runs)


def _touched(s: FloatArray, levels: FloatArray, centres: FloatArray, radius: float) -> Any:
    """Whether the wheel can touch each sample without cutting into another."""
    touched = np.ones(len(s), dtype=bool)
    steepest = np.abs(centres[:, 2]).max()
    reach = min(2 * radius, 4 * radius * steepest, 2 * np.sqrt(2 * radius * np.ptp(levels)))
    for direction in (-1, 1):
        own = np.arange(len(s))
        other = own + direction
        while len(own):
            inside = (other >= 0) & (other < len(s))
            own, other = own[inside], other[inside]
            across = np.minimum(np.abs(s[other] - centres[own, 0]), radius)
            rim = centres[own, 1] + radius - np.sqrt(radius**2 - across**2)
            touched[own[levels[other] > rim + 1e-12]] = False
            open_yet = touched[own] & (np.abs(s[other] - s[own]) < reach)
            own, other = own[open_yet], other[open_yet] + direction
    return touched


def _meet(before: FloatArray, after: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Carry two runs on along their tangents to the corner where the wheel touches both."""
    (x0, z0, slope0), (x1, z1, slope1) = before[-1], after[0]
    if slope1 > slope0:
        x = x0 + (z0 - z1 + slope1 * (x1 - x0)) / (slope1 - slope0)
        if x0 < x < x1:
            z = z0 + slope0 * (x - x0)
            return np.vstack([before, [x, z, slope0]]), np.vstack([[x, z, slope1], after])
    return np.vstack([before, after[0]]), after
