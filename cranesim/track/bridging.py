"""The path of a rigid wheel on a surveyed rail, whose narrow hollows it bridges.

The wheel can touch the rail only on crests: the parts of its cubics that are less hollow than the
wheel. On each crest alone it would rest at some height, and its path is the highest of these. A
later crest gains on an earlier one all the way, so two change places once, and one sweep finds all.
"""

import math
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.compiling import compiled, inlined
from cranesim.track.path import Path, hermite
from cranesim.track.survey import Survey

_TRUE = 1e-9  # m, to within which the path's cubics follow the wheel's centre
_SHORTEST = 1e-9  # m
_RUN_OUT = 1e-5  # m of height
_ITERATIONS = 100
_RIM = 0.999  # of the radius. Beyond it the wheel's outline runs on as a parabola.


class _Crests(NamedTuple):
    """In their order along the rail."""

    starts: FloatArray
    ends: FloatArray
    cubics: FloatArray  # rising powers of the way from the start
    arrivals: FloatArray  # where the wheel's centre is when it touches the start
    departures: FloatArray  # and the end
    radius: float  # of the wheel


def _run_out(rail: Path, end: float, radius: float) -> tuple[Path, float]:
    """Carried on a little along its tangents, lest a wheel that starts at an end tip over it."""
    first, last = rail.expansion([rail.breaks[0], end]) * [1, 1, 0, 0]
    before, after = (_RUN_OUT / max(abs(own[1]), _RUN_OUT / radius) for own in (first, last))
    first[0] -= first[1] * before
    breaks = np.r_[rail.breaks[0] - before, rail.breaks, end]
    return Path(breaks, np.vstack([first, rail.cubics, last]), rail.corners), end + after


def _crests(rail: Path, end: float, radius: float) -> _Crests:
    starts, ends = rail.breaks, np.append(rail.breaks[1:], end)
    first = 2 * rail.cubics[:, 2] - 1 / radius  # by how much it is more hollow than the wheel
    last = first + 6 * rail.cubics[:, 3] * (ends - starts)
    mixed = (first > 0) != (last > 0)
    change = starts + (ends - starts) * first / np.where(mixed, first - last, np.inf)
    kept = mixed | (first <= 0)
    starts, ends = np.where(first > 0, change, starts)[kept], np.where(last > 0, change, ends)[kept]
    cubics = rail.expansion(starts)
    places = (starts, cubics[:, 1]), (ends, rail.slope(ends))
    arrivals, departures = (s - radius * slope / np.sqrt(1 + slope**2) for s, slope in places)
    return _Crests(starts, ends, cubics, arrivals, departures, radius)


@inlined
def _touching(crests: _Crests, crest: int, x: float) -> float:
    """How far along a crest the wheel touches it, with its centre at x."""
    arrival, departure = crests.arrivals[crest], crests.departures[crest]
    low, high = 0.0, float(crests.ends[crest] - crests.starts[crest])
    if not arrival < x < departure:
        return low if x <= arrival else high
    s, cubic = high * (x - arrival) / (departure - arrival), crests.cubics[crest]
    for _ in range(_ITERATIONS):
        slope = (3 * cubic[3] * s + 2 * cubic[2]) * s + cubic[1]
        cosine = 1 / math.sqrt(1 + slope**2)
        miss = crests.starts[crest] - x + s - crests.radius * slope * cosine
        if abs(miss) < 1e-11:
            break
        low, high = (s, high) if miss < 0 else (low, s)
        s -= miss / (1 - crests.radius * (6 * cubic[3] * s + 2 * cubic[2]) * cosine**3)
        s = s if low < s < high else (low + high) / 2
    return float(s)


@compiled
def _resting(crests: _Crests, crest: int, x: float) -> tuple[float, float]:
    """The height and slope of the path on one crest alone."""
    s, cubic, radius = _touching(crests, crest, x), crests.cubics[crest], crests.radius
    ahead = crests.starts[crest] - x + s
    within = min(max(ahead, -_RIM * radius), _RIM * radius)
    root, past = math.sqrt(radius**2 - within**2), ahead - within
    slope, bend = within / root, past / radius
    rim = within**2 / (radius + root) + past * (slope + bend / 2)
    return ((cubic[3] * s + cubic[2]) * s + cubic[1]) * s + cubic[0] - rim, slope + bend


@inlined
def _take_over(crests: _Crests, earlier: int, later: int, low: float, high: float) -> float:
    """Where the later crest begins to bear the wheel, from `low` to `high`."""
    if later == earlier + 1 and crests.ends[earlier] == crests.starts[later]:
        return float(min(max(crests.arrivals[later], low), high))
    x, upper = low, high
    for _ in range(_ITERATIONS):
        new, new_slope = _resting(crests, later, x)
        old, old_slope = _resting(crests, earlier, x)
        low, upper = (x, upper) if new < old else (low, x)
        if abs(new - old) < 1e-14 or upper - low < 1e-11:
            break
        x += (old - new) / (new_slope - old_slope)
        if x >= high and upper == high:
            x = high
        elif not low < x < upper:
            x = (low + upper) / 2
    return x


@compiled
def _sweep(crests: _Crests, low: float, high: float, bearing: IntArray, since: FloatArray) -> int:
    """Fill in the crests that bear the wheel in turn, and from where. Gives their number."""
    count = 0
    for crest in range(len(bearing)):
        x = low
        while count:
            x = _take_over(crests, bearing[count - 1], crest, since[count - 1], high)
            if x > since[count - 1]:
                break
            count -= 1
        if x < high:
            bearing[count], since[count] = crest, x
            count += 1
    return count


@compiled
def _trace(crests: _Crests, bearing: IntArray, x: FloatArray, out: FloatArray) -> None:
    for index in range(len(x)):
        out[index, 0], out[index, 1] = _resting(crests, bearing[index], x[index])


def _cubics(crests: _Crests, bearing: IntArray, starts: FloatArray, ends: FloatArray) -> Path:
    """The path on each crest from its start to its end, halved until it is a cubic."""

    def at(x: FloatArray) -> FloatArray:
        _trace(crests, bearing, x, found := np.empty((len(x), 2)))
        return found

    first, last = at(starts), at(ends)
    corners = starts[1:][np.abs(first[1:, 1] - last[:-1, 1]) > 1e-9]
    breaks, cubics = [], []
    while len(starts):
        widths, middles = ends - starts, (starts + ends) / 2
        middle = at(middles)
        sag = (first[:, 0] + last[:, 0]) / 2 + widths * (first[:, 1] - last[:, 1]) / 8
        tilt = 1.5 * (last[:, 0] - first[:, 0]) - widths * (first[:, 1] + last[:, 1]) / 4
        miss = np.abs(sag - middle[:, 0]) + np.abs(tilt - widths * middle[:, 1]) / 7
        split = (miss > _TRUE) & (widths > 2 * _SHORTEST)
        breaks.append(starts[~split])
        cubics.append(hermite(widths, first, last)[~split])
        halves = (starts, middles), (middles, ends), (first, middle), (middle, last)
        starts, ends, first, last = (np.concatenate([a[split], b[split]]) for a, b in halves)
        bearing = np.tile(bearing[split], 2)
    order = np.argsort(whole := np.concatenate(breaks), kind="stable")
    return Path(whole[order], np.concatenate(cubics).take(order, axis=0), corners)


@lru_cache(maxsize=4)
def survey_path(survey: Survey, low: float, high: float, radius: float) -> Path:
    """The centre of a wheel that rolls from `low` to `high`.

    Beyond the survey's ends the rail is level.
    """
    positions, levels = survey.positions, survey.levels
    if low < positions[0]:
        positions, levels = np.append(low - 1, positions), np.append(levels[0], levels)
    if high > positions[-1]:
        positions, levels = np.append(positions, high + 1), np.append(levels, levels[-1])
    survey = survey if len(positions) == len(survey.positions) else Survey(positions, levels)
    # An elastic wheel feels a corner before it is there.
    low, high = max(low - radius / 4, positions[0]), min(high + radius / 4, positions[-1])
    first, last = np.searchsorted(positions, [low - radius, high + radius])
    first, last = max(first - 1, 0), min(last, len(positions) - 1)
    rail = Path(positions[first:last], survey.curve.c[::-1, first:last].T.copy(), positions[:0])
    crests = _crests(*_run_out(rail, positions[last], radius), radius)
    bearing, since = np.empty(len(crests.starts), dtype=np.int64), np.empty(len(crests.starts))
    count = _sweep(crests, low, high, bearing, since)
    real = np.flatnonzero(np.diff(since[:count], append=high) > _SHORTEST)
    return _cubics(crests, bearing[real], since[real], np.append(since[real[1:]], high))
