"""The path of a wheel's centre, as a piecewise cubic height against position."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal

import numpy as np
from numpy.typing import ArrayLike, NDArray

from cranesim.base import FloatArray
from cranesim.compiling import compiled, inlined

# Between two stops the path is one cubic to within this, so no feature can hide from a solver.
_FAITHFUL = 2e-7


@inlined
def _piece_at(breaks: FloatArray, x: float, left: bool, guess: int) -> int:
    """Sought in growing strides from the guess, since most callers go along the rail."""
    low, stride = guess if breaks[guess] < x else 0, 2
    while low + stride < len(breaks) and breaks[low + stride] <= x:
        stride *= 4
    high = min(low + stride, len(breaks))
    while high - low > 1:
        middle = (low + high) // 2
        if breaks[middle] < x or (breaks[middle] == x and not left):
            low = middle
        else:
            high = middle
    return low


@compiled
def _expand(
    breaks: FloatArray, cubics: FloatArray, x: FloatArray, left: bool, out: FloatArray
) -> None:
    piece = 0
    for index in range(len(x)):
        piece = _piece_at(breaks, x[index], left, piece)
        s, own, terms = x[index] - breaks[piece], cubics[piece], out[index]
        a, b, c, d = own[0], own[1], own[2], own[3]
        terms[0] = a + ((d * s + c) * s + b) * s
        terms[1] = b + (3 * d * s + 2 * c) * s
        terms[2], terms[3] = c + 3 * d * s, d


@compiled
def _halve(x: FloatArray, after: FloatArray, before: FloatArray, kept: NDArray[np.bool_]) -> None:
    """Keep more of the places, until the cubic between two that are kept meets all the others."""
    first = 0
    while first < len(x) - 1:
        last = first + 1
        while not kept[last]:
            last += 1
        width, height, leave = x[last] - x[first], after[first, 0], after[first, 1]
        chord, arrive = (before[last, 0] - height) / width, before[last, 1]
        square, cube = (
            (3 * chord - 2 * leave - arrive) / width,
            (leave + arrive - 2 * chord) / width**2,
        )
        for index in range(first + 1, last):
            s = x[index] - x[first]
            if abs(((cube * s + square) * s + leave) * s + height - after[index, 0]) > _FAITHFUL:
                kept[(first + last + 1) // 2] = True
                break
        else:
            first = last


@dataclass(frozen=True, eq=False)
class Path:
    """Piece i starts at `breaks[i]`; its row of `cubics` holds rising powers of the way from there.

    The first and last pieces also serve beyond the ends. At `corners` the slope may jump.
    """

    breaks: FloatArray
    cubics: FloatArray
    corners: FloatArray

    def expansion(self, x: ArrayLike, side: Literal["left", "right"] = "right") -> FloatArray:
        """Taylor coefficients at `x`, along the last axis."""
        at = np.array(x, dtype=float, order="C")
        terms = np.empty((at.size, 4))
        _expand(self.breaks, self.cubics, at.reshape(-1), side == "left", terms)
        return terms.reshape(*at.shape, 4)

    def height(self, x: ArrayLike) -> FloatArray:
        return self.expansion(x)[..., 0]

    def slope(self, x: ArrayLike) -> FloatArray:
        return self.expansion(x)[..., 1]

    def between(self, low: float, high: float) -> "Path":
        inside = slice(self.breaks.searchsorted(low, "right"), self.breaks.searchsorted(high))
        cubics = np.concatenate([self.expansion([low]), self.cubics[inside]])
        corners = self.corners[(self.corners >= low) & (self.corners < high)]
        return Path(np.append(low, self.breaks[inside]), cubics, corners)

    def eased(self, approach: float, half_length: float) -> "Path":
        """With each corner rounded, as for a patch of this approach and half-length.

        In a shallow corner the patch averages the rail under it. In a sharp one there are two
        patches, which share the load for as long as their heights differ by less than the approach.
        """
        corners = self.corners[self.corners > self.breaks[0]]
        turns = self.slope(corners) - self.expansion(corners, "left")[:, 1]
        corners, turns = corners[np.abs(turns) > 1e-9], turns[np.abs(turns) > 1e-9]
        if not len(corners):
            return self
        widths = 1 / np.hypot(1 / half_length, turns / (1.5 * approach))
        before, after = corners - widths, corners + widths
        breaks = np.unique(np.concatenate([self.breaks, before, after, [before.min() - 1]]))
        cubics = self.expansion(breaks)
        # Each half of a fillet is a parabola from its outer end, on all the pieces that it covers.
        for starts, ends, outer in ((before, corners, before), (corners, after, after)):
            first, last = np.searchsorted(breaks, starts), np.searchsorted(breaks, ends)
            own = np.repeat(np.arange(len(corners)), last - first)
            pieces = np.arange(len(own)) + (last - np.cumsum(last - first))[own]
            s, bend = breaks[pieces] - outer[own], (turns / (4 * widths))[own]
            np.add.at(cubics, pieces, np.column_stack([bend * s**2, 2 * bend * s, bend, 0 * s]))
        return Path(breaks, cubics, self.corners)

    def stops(self, low: float, high: float) -> FloatArray:
        """Where a solver must restart between `low` and `high`, lest it step over something."""
        corners = self.corners[(self.corners > low) & (self.corners < high)]
        knots = self.breaks[(self.breaks > low) & (self.breaks < high)]
        x = np.union1d(knots, np.concatenate([[low], corners, [high]]))
        kept = np.zeros(len(x), dtype=bool)
        kept[x.searchsorted(corners)] = kept[-1] = True
        _halve(x, self.expansion(x), self.expansion(x, "left"), kept)
        return x[kept][:-1]


def hermite(widths: FloatArray, start: FloatArray, end: FloatArray) -> FloatArray:
    """Cubics from rows of (height, slope) at both ends."""
    chord = (end[:, 0] - start[:, 0]) / widths
    square = (3 * chord - 2 * start[:, 1] - end[:, 1]) / widths
    cube = (start[:, 1] + end[:, 1] - 2 * chord) / widths**2
    return np.column_stack([start[:, 0], start[:, 1], square, cube])


def through(runs: Sequence[FloatArray]) -> Path:
    """The path through consecutive smooth runs, each given as rows of (x, height, slope)."""
    starts = np.concatenate([run[:-1] for run in runs])
    ends = np.concatenate([run[1:] for run in runs])
    widths = ends[:, 0] - starts[:, 0]
    real = widths > 1e-9
    cubics = hermite(widths[real], starts[real, 1:], ends[real, 1:])
    return Path(starts[real, 0], cubics, np.unique([run[0, 0] for run in runs[1:]]))


def polyline(x: ArrayLike, heights: ArrayLike) -> Path:
    """Straight lines through the points, and level beyond them."""
    points = np.asarray(x, dtype=float)
    levels = np.asarray(heights, dtype=float)
    cubics = np.zeros((len(points) + 1, 4))
    cubics[:, 0] = np.append(levels[0], levels)
    cubics[1:-1, 1] = np.diff(levels) / np.diff(points)
    return Path(np.append(points[0] - 1, points), cubics, points if len(points) > 1 else points[:0])


def stitched(parts: Sequence[tuple[Path, float, float]], elsewhere: float) -> Path:
    """Each path from its start to its end, in order, and a level between and beyond them."""
    breaks, cubics = [[parts[0][1] - 1 if parts else 0.0]], [[[elsewhere, 0, 0, 0]]]
    for path, start, end in parts:
        own = path.between(start, end)
        breaks += [own.breaks.tolist(), [end]]
        cubics += [own.cubics.tolist(), cubics[0]]
    return Path(np.concatenate(breaks), np.concatenate(cubics, dtype=float), np.empty(0))


def level(height: float) -> Path:
    return polyline([0.0], [height])
