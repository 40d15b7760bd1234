"""A surveyed rail: levels joined smoothly, and the path of a wheel on them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.track.path import Path, through

_TURN = 0.003  # rad of slope between samples of the path
_CORNER = 5e-5  # m, to within which the ends of a bridged hollow are found
_DEEPEST = 32  # samples on each side of a gap that are tried at once
_ROUNDS = 30
_SEARCH = 16  # more samples each round, in a hollow that hides a crest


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


def roughness(survey: Survey, spacing: float) -> float:
    """How far a point typically lies off its neighbours, where they are within `spacing`."""
    x, z = survey.positions, survey.levels
    between = z[:-2] + (z[2:] - z[:-2]) * (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    off = np.abs(z[1:-1] - between)[x[2:] - x[:-2] < 2 * spacing]
    return float(np.median(off)) if len(off) else 0.0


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
    """Which of the samples that are `open_yet` the wheel can touch without cutting into another.

    Those at which it cuts into a neighbour drop out, and the rest close up. As with a convex hull,
    once each is clear of its neighbours it is clear of all.
    """
    x, z = np.ascontiguousarray(centres[:, :2].T)

    def cuts(own: IntArray, other: IntArray) -> Any:
        rim = z[own] + radius - np.sqrt(np.maximum(radius**2 - (s[other] - x[own]) ** 2, 0))
        return levels[other] > rim + 1e-12

    left = np.flatnonzero(open_yet)
    doubtful, depth = np.arange(len(left)), 1  # places in `left`
    while len(doubtful):
        own, out = left[doubtful], np.zeros(len(doubtful), dtype=bool)
        for way in {-depth, -1, 1, depth}:
            out |= cuts(own, left[np.clip(doubtful + way, 0, len(left) - 1)])
        gone = doubtful[out]
        left, depth = np.delete(left, gone), min(2 * depth, _DEEPEST)
        # Next to each new gap a whole flank may have to go, so several are tried at once.
        gaps, near = np.unique(gone - np.arange(len(gone))), np.zeros(len(left), dtype=bool)
        if len(left):
            near[np.clip(gaps[:, None] + np.arange(-depth, depth), 0, len(left) - 1)] = True
        doubtful = np.flatnonzero(near)
    touched = np.zeros(len(s), dtype=bool)
    touched[left] = True
    return touched


def _overlooked(touched: Any, coarse: Any, centres: FloatArray) -> IntArray:
    """The intervals in hollows whose two sides do not meet, so that a crest must lie between."""
    own = np.flatnonzero(touched)
    leaves, lands = own[:-1], own[1:]
    apart = (lands > leaves + 2) & (np.diff(centres[own, 0]) > 3 * _CORNER)
    apart &= ~coarse[leaves] & ~coarse[lands - 1]
    within = (np.arange(a + 1, b - 1) for a, b in zip(leaves[apart], lands[apart], strict=True))
    return np.concatenate([own[:0], *within])


def _met(centres: FloatArray, firsts: IntArray) -> list[FloatArray]:
    """The runs that begin at `firsts`, each carried on along its tangent to meet the next."""
    (x0, z0, slope0), (x1, z1, slope1) = centres[firsts - 1].T, centres[firsts].T
    turn = np.where(slope1 != slope0, slope1 - slope0, np.inf)
    x = np.clip(x0 + (z0 - z1 + slope1 * (x1 - x0)) / turn, x0, x1)
    corners = np.column_stack(
        [x, z0 + slope0 * (x - x0), slope0, x, z1 + slope1 * (x - x1), slope1]
    )
    whole = np.insert(centres, np.repeat(firsts, 2), corners.reshape(-1, 3), axis=0)
    return np.split(whole, firsts + 2 * np.arange(len(firsts)) + 1)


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
    for remaining in reversed(range(_ROUNDS)):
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
        counts = np.where(coarse, 8, 1)
        counts[_overlooked(touched, coarse, centres)] = _SEARCH * (_ROUNDS - remaining) + 1
        if not (counts.max() > 1 and remaining):
            break
        s, known = _divided(s, counts), np.append(0, np.cumsum(counts))
        touched, earlier = np.ones(len(s), dtype=bool), touched
        touched[known] = earlier
        # What lies deep in a bridged hollow plays no further part.
        needed = np.convolve(touched, np.ones(3), "same") > 0
        s, touched = s[needed], touched[needed]
    kept = np.flatnonzero(touched) if touched.sum() > 1 else np.array([0, len(touched) - 1])
    kept = kept[centres[kept, 0] >= np.maximum.accumulate(centres[kept, 0])]
    return through(_met(centres[kept], np.flatnonzero(np.diff(kept) > 1) + 1))
