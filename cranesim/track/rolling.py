"""The centre of a rigid circle that rolls on an outline.

Each stretch of the outline, taken alone, holds the circle at some height. The path is the highest
of these. Two stretches trade places only once, so one pass with a stack finds it.
"""

import math
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise

import numpy as np

from cranesim.base import FloatArray
from cranesim.errors import InputError
from cranesim.roots import root_between
from cranesim.track.joints import Stretch
from cranesim.track.path import Path, through

_ARC_PIECE = 0.02  # rad; a cubic then meets the arc to about 1e-9 of the radius
_CURVE_PIECES = 64
REACH = 0.95  # of the radius: how far from a corner a wheel can still rest on it


def _touchable(stretch: Stretch, radius: float) -> Iterator[Stretch]:
    """The parts of a stretch that are not hollowed more sharply than the wheel is round."""
    if stretch.straight:
        yield stretch
        return

    def room(s: float) -> float:
        _, slope, second = stretch.shape(s)
        return float(1 - radius * second / (1 + slope**2) ** 1.5)

    grid = np.linspace(stretch.start, stretch.end, _CURVE_PIECES + 1)
    turns = [root_between(room, a, b) for a, b in pairwise(grid) if room(a) * room(b) < 0]
    for start, end in pairwise([stretch.start, *turns, stretch.end]):
        if room((start + end) / 2) > 0:
            yield replace(stretch, start=start, end=end)


def _centre(stretch: Stretch, s: float, radius: float) -> tuple[float, float, float]:
    """Position, height and slope of the path when the wheel touches the stretch at `s`."""
    height, slope, _ = stretch.shape(s)
    cosine = 1 / math.hypot(1, slope)
    return s - radius * slope * cosine, height - radius * (1 - cosine), slope


def _contact(stretch: Stretch, x: float, radius: float) -> float:
    """The point of the stretch on which a wheel centred at `x` would rest."""
    first = _centre(stretch, stretch.start, radius)[0]
    if x <= first:
        return stretch.start
    if x >= _centre(stretch, stretch.end, radius)[0]:
        return stretch.end
    if stretch.straight:
        return stretch.start + x - first
    return float(
        root_between(
            lambda s: _centre(stretch, s, radius)[0] - x,
            stretch.start,
            stretch.end,
            tolerance=1e-14,
        )
    )


def _height(stretch: Stretch, x: float, radius: float) -> float:
    s = _contact(stretch, x, radius)
    return stretch.shape(s)[0] + math.sqrt(max(radius**2 - (x - s) ** 2, 0)) - radius


def _handover(first: Stretch, second: Stretch, radius: float) -> float:
    """The position of the centre at which the wheel leaves `first` for `second`, if ever."""
    if first.end == second.start:
        (end, before, _), (start, after, _) = first.shape(first.end), second.shape(second.start)
        if abs(end - start) < 1e-12 and after <= before + 1e-12:  # both hold the same corner
            return _centre(second, second.start, radius)[0]

    def lead(x: float) -> float:
        return _height(first, x, radius) - _height(second, x, radius)

    low, high = second.start - REACH * radius, first.end + REACH * radius
    if low < high and lead(high) >= 0:
        return math.inf
    if low >= high or lead(low) <= 0:
        raise InputError(
            f"a wheel cannot roll over the rail near {first.end:.6g} m. Check the joints there."
        )
    return root_between(lead, low, high, tolerance=1e-14)


def _arc(corner: float, height: float, low: float, high: float, radius: float) -> FloatArray:
    ends = np.arcsin(np.clip([(low - corner) / radius, (high - corner) / radius], -1, 1))
    angles = np.linspace(ends[0], ends[1], int((ends[1] - ends[0]) / _ARC_PIECE) + 2)
    drop = 2 * radius * np.sin(angles / 2) ** 2
    return np.column_stack([corner + radius * np.sin(angles), height - drop, -np.tan(angles)])


def _runs(stretch: Stretch, low: float, high: float, radius: float) -> Iterator[FloatArray]:
    """The path from `low` to `high`: about the first corner, along the stretch, about the last."""
    onto, off = _centre(stretch, stretch.start, radius)[0], _centre(stretch, stretch.end, radius)[0]
    if low < onto - 1e-12:
        yield _arc(stretch.start, stretch.shape(stretch.start)[0], low, min(onto, high), radius)
    if max(low, onto) < min(high, off):
        ends = _contact(stretch, low, radius), _contact(stretch, high, radius)
        points = np.linspace(*ends, 2 if stretch.straight else _CURVE_PIECES + 1)
        yield np.array([_centre(stretch, s, radius) for s in points])
    if high > off + 1e-12:
        yield _arc(stretch.end, stretch.shape(stretch.end)[0], max(off, low), high, radius)


def roll_runs(outline: Sequence[Stretch], radius: float) -> list[FloatArray]:
    """Smooth runs of (x, height, slope), from falling onto the outline to falling off it."""
    stack: list[tuple[Stretch, float]] = []
    for stretch in (part for whole in outline for part in _touchable(whole, radius)):
        start = stretch.start - REACH * radius
        while stack:
            first, since = stack[-1]
            # A short stretch may lie wholly in the shadow of the next.
            shadowed = since > start and _height(stretch, since, radius) > _height(
                first, since, radius
            )
            handover = since if shadowed else _handover(first, stretch, radius)
            if handover > since:
                start = handover
                break
            stack.pop()
        if start < math.inf:
            stack.append((stretch, start))
    ends = [start for _, start in stack[1:]] + [stack[-1][0].end + REACH * radius]
    return [
        run
        for (stretch, start), end in zip(stack, ends, strict=True)
        for run in _runs(stretch, start, end, radius)
    ]


def roll(outline: Sequence[Stretch], radius: float) -> Path:
    """The path of the wheel's centre, at height zero on a rail of height zero."""
    return through(roll_runs(outline, radius))
