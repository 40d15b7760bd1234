"""A surveyed rail: levels joined smoothly, and the path of a wheel on them."""

from dataclasses import dataclass
from functools import cached_property, lru_cache
from typing import Any

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.track.path import Path, through

_TURN = 0.003  # rad of slope between samples of the path
_CORNER = 5e-5  # m, to within which the ends of a bridged hollow are found
_SEARCH = 500  # samples in a hollow that hides a crest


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


def _highest_near(s: FloatArray, levels: FloatArray, reach: float) -> FloatArray:
    """For each sample, no lower than any within `reach`."""
    bins = ((s - s[0]) / reach).astype(np.int64) + 1
    tops = np.full(bins[-1] + 2, -np.inf)
    np.maximum.at(tops, bins, levels)
    return np.asarray(np.max([tops[bins - 1], tops[bins], tops[bins + 1]], axis=0))


def _clear(
    s: FloatArray, levels: FloatArray, centres: FloatArray, doubtful: Any, radius: float, most: int
) -> Any:
    """Which samples the wheel can touch without cutting into any of so many neighbours."""
    clear, reach = np.ones(len(s), dtype=bool), min(radius, np.sqrt(2 * radius * np.ptp(levels)))
    highest = _highest_near(s, levels, 2 * reach + 1e-6)
    for direction in (-1, 1):
        own = np.flatnonzero(clear & doubtful)
        for distance in range(1, most + 1):
            own = own[(own + direction * distance >= 0) & (own + direction * distance < len(s))]
            if not len(own):
                break
            other = own + direction * distance
            beyond = direction * (s[other] - centres[own, 0])
            rim = centres[own, 1] + radius - np.sqrt(np.maximum(radius**2 - beyond**2, 0))
            clear[own[levels[other] > rim + 1e-12]] = False
            own = own[clear[own] & (beyond < reach) & ((beyond < 0) | (rim <= highest[own]))]
    return clear


def _touched(
    s: FloatArray, levels: FloatArray, centres: FloatArray, radius: float, open_yet: Any
) -> Any:
    """Which of the samples that are `open_yet` the wheel can touch without cutting into another.

    A wheel that cuts into the rail cuts into a part that it can touch, so the others drop out.
    """
    # Only where a hollow is sharper than the wheel do the centres double back over each other.
    x = centres[:, 0]
    folded = np.maximum.accumulate(x)[:-1] >= np.minimum.accumulate(x[::-1])[::-1][1:]
    if not folded.any():
        return open_yet.copy()
    doubtful = open_yet & (np.convolve(folded, np.ones(4))[1:-1] > 0)
    touched = open_yet & _clear(s, levels, centres, doubtful, radius, 2)
    for most in (4, 16, len(s)):
        if len(own := np.flatnonzero(touched)):
            touched[own] = _clear(s[own], levels[own], centres[own], doubtful[own], radius, most)
    return touched


def _overlooked(touched: Any, coarse: Any, centres: FloatArray) -> IntArray:
    """The intervals in hollows whose two sides do not meet, so that a crest must lie between."""
    own = np.flatnonzero(touched)
    leaves, lands = own[:-1], own[1:]
    apart = (lands > leaves + 2) & (np.diff(centres[own, 0]) > 3 * _CORNER)
    apart &= ~coarse[leaves] & ~coarse[lands - 1]
    within = (np.arange(a + 1, b - 1) for a, b in zip(leaves[apart], lands[apart], strict=True))
    return np.concatenate([own[:0], *within])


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
        counts = np.where(coarse, 8, 1)
        counts[_overlooked(touched, coarse, centres)] = _SEARCH + remaining  # new places each time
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
    runs = np.split(centres[kept], np.flatnonzero(np.diff(kept) > 1) + 1)
    for index in range(len(runs) - 1):
        runs[index : index + 2] = _meet(runs[index], runs[index + 1])
    return through(runs)
