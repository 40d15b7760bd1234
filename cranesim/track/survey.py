"""A surveyed rail: levels joined smoothly, and the path of a wheel on them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.track.path import Path, through

_TURN = 0.003  # rad of slope between samples of the path
_CORNER = 5e-5  # m, to within which the ends of a bridged hollow are found


@dataclass(frozen=True, eq=False)
class Survey:
    """One rail's levels at rising positions, in m."""

    positions: FloatArray
    levels: FloatArray

    @cached_property
    def curve(self) -> Any:
        """Continuous in slope, and never higher or lower than the points on either side."""
        from scipy.interpolate import PchipInterpolator  # slow to import, and most runs need none

        with np.errstate(over="ignore"):  # where two levels all but agree, and the slope is nil
            return PchipInterpolator(self.positions, self.levels)


def _divided(points: FloatArray, counts: IntArray) -> FloatArray:
    within = np.arange(counts.sum()) - np.repeat(np.cumsum(counts) - counts, counts)
    steps = np.repeat(np.diff(points) / counts, counts)
    return np.append(np.repeat(points[:-1], counts) + within * steps, points[-1])


def _first_samples(survey: Survey, low: float, high: float, radius: float) -> FloatArray:
    first, last = np.searchsorted(survey.positions, [low - radius, high + radius])
    knots = survey.positions[max(first - 1, 0) : last + 1]
    widths = np.diff(knots)
    bends = [np.abs(survey.curve(knots[:-1] + share * widths, 2)) for share in (1e-6, 0.999)]
    counts = np.ceil(np.maximum(*bends) * widths / _TURN)
    return _divided(knots, np.clip(counts, 1, 64).astype(np.int64))


def _touched(
    s: FloatArray, levels: FloatArray, centres: FloatArray, radius: float, open_yet: Any
) -> Any:
    """Which of the samples that are `open_yet` the wheel can touch without cutting into another."""
    touched = open_yet.copy()
    if np.all(np.diff(centres[:, 0]) > 0):  # no hollow is sharper than the wheel
        return touched
    reach = min(2 * radius, 2 * np.sqrt(2 * radius * np.ptp(levels)))
    for direction in (-1, 1):
        own = np.flatnonzero(touched)
        other = own + direction
        highest = np.maximum.accumulate(levels[::-direction])[::-direction]  # of all further on
        while len(own):
            inside = (other >= 0) & (other < len(s))
            own, other = own[inside], other[inside]
            across = np.minimum(np.abs(s[other] - centres[own, 0]), radius)
            rim = centres[own, 1] + radius - np.sqrt(radius**2 - across**2)
            touched[own[levels[other] > rim + 1e-12]] = False
            clear = (direction * (s[other] - centres[own, 0]) > 0) & (rim > highest[other])
            still = touched[own] & ~clear & (across < reach / 2 + np.abs(s[own] - centres[own, 0]))
            own = own[still & (across < radius)]
            other = other[still & (across < radius)] + direction
    return touched


def _meet(before: FloatArray, after: FloatArray) -> list[FloatArray]:
    """Carry two runs on along their tangents to the corner where the wheel touches both."""
    (x0, z0, slope0), (x1, z1, slope1) = before[-1].tolist(), after[0].tolist()
    x = x0 + (z0 - z1 + slope1 * (x1 - x0)) / (slope1 - slope0) if slope1 != slope0 else x0
    x = min(max(x, x0), x1)
    return [
        np.vstack([before, [x, z0 + slope0 * (x - x0), slope0]]),
        np.vstack([[x, z1 + slope1 * (x - x1), slope1], after]),
    ]


@lru_cache(maxsize=4)
def survey_path(survey: Survey, low: float, high: float, radius: float) -> Path:
    """The centre of a wheel that rolls from `low` to `high`. It bridges narrow hollows.

    Beyond the survey's ends the rail is level.
    """
    positions, levels = survey.positions, survey.levels
    if low < positions[0]:
        positions, levels = np.append(low - 1, positions), np.append(levels[0], levels)
    if high > positions[-1]:
        positions, levels = np.append(positions, high + 1), np.append(levels, levels[-1])
    survey = survey if len(positions) == len(survey.positions) else Survey(positions, levels)
    s = _first_samples(survey, low, high, radius)
    touched = np.ones(len(s), dtype=bool)
    for remaining in reversed(range(30)):
        levels, slopes = survey.curve(s), survey.curve(s, 1)
        angles = np.arctan(slopes)
        centres = np.column_stack(
            [s - radius * np.sin(angles), levels - radius * (1 - np.cos(angles)), slopes]
        )
        touched = _touched(s, levels, centres, radius, touched)
        # Look closer where the wheel turns fast, and where it leaves the rail to bridge a hollow.
        turning = (touched[1:] & touched[:-1]) & (np.abs(np.diff(angles)) > 2 * _TURN)
        apart = np.maximum(np.diff(s), np.abs(np.diff(centres[:, 0])))
        coarse = (turning | (touched[1:] != touched[:-1]) & (apart > _CORNER)) & (
            np.diff(s) > 1e-11
        )
        if not (coarse.any() and remaining):
            break
        counts = np.where(coarse, 8, 1)
        s, known = _divided(s, counts), np.append(0, np.cumsum(counts))
        touched, earlier = np.ones(len(s), dtype=bool), touched
        touched[known] = earlier
        # What lies deep in a bridged hollow plays no further part.
        needed = np.convolve(touched, np.ones(3), "same") > 0
        s, touched = s[needed], touched[needed]
    kept = np.flatnonzero(touched) if touched.sum() > 1 else np.array([0, len(touched) - 1])
    kept = kept[centres[kept, 0] >= np.maximum.accumulate(centres[kept, 0])]
    runs = np.split(centres[kept], np.flatnonzero(np.diff(kept) > 1) + 1)
    for index in range(len(runs) - 1):
        runs[index : index + 2] = _meet(runs[index], runs[index + 1])
    return through(runs)
