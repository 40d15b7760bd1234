"""Piecewise cubics through points.

Importing `scipy.interpolate` for these few would add a third to the time of a short run.
"""

from dataclasses import dataclass
from typing import Any

import numpy as np
from scipy.linalg import solve_banded

from cranesim.base import FloatArray


@dataclass(frozen=True, eq=False)
class Cubics:
    """Each piece is in the distance from its first knot. The outermost ones run on for ever."""

    knots: FloatArray
    coefficients: FloatArray  # falling power, piece

    def _pieces(self, x: Any) -> tuple[Any, Any]:
        piece = self.knots[1:-1].searchsorted(x, side="right")
        return self.coefficients.take(piece, axis=1), x - self.knots[piece]

    def __call__(self, x: Any) -> Any:
        (cubic, square, slope, value), along = self._pieces(x)
        return ((cubic * along + square) * along + slope) * along + value

    def slope(self, x: Any) -> Any:
        (cubic, square, slope, _), along = self._pieces(x)
        return (3 * cubic * along + 2 * square) * along + slope


def hermite(x: FloatArray, y: FloatArray, slopes: FloatArray) -> Cubics:
    """With these values and slopes at `x`. Each may be a row, for curves side by side."""
    widths = np.diff(x).reshape(-1, *[1] * (y.ndim - 1))
    chords = np.diff(y, axis=0) / widths
    excess = (slopes[:-1] + slopes[1:] - 2 * chords) / widths
    squares = (chords - slopes[:-1]) / widths - excess
    return Cubics(x, np.stack([excess / widths, squares, slopes[:-1], y[:-1]]))


def rising_slopes(x: FloatArray, y: FloatArray) -> FloatArray:
    """At `x`, of a curve through rising points that never falls (PCHIP, by Fritsch and Butland)."""
    widths = np.diff(x)
    chords = np.diff(y) / widths
    if len(chords) == 1:
        return np.repeat(chords, 2)
    before, after = 2 * widths[1:] + widths[:-1], widths[1:] + 2 * widths[:-1]
    with np.errstate(divide="ignore"):  # beside a level chord the slope is nil
        inner = (before + after) / (before / chords[:-1] + after / chords[1:])
    end, beside = [0, -1], [1, -2]
    ends = chords[end] + (chords[end] - chords[beside]) / (1 + widths[beside] / widths[end])
    return np.asarray(np.maximum(np.concatenate([ends[:1], inner, ends[1:]]), 0.0))


def spline(x: FloatArray, y: FloatArray, *, level_ends: bool = False) -> Cubics:
    """Continuous in curvature. Each of `y` may be a row, for curves side by side.

    Unless its ends are level, the two pieces at each end are one cubic ("not a knot").
    """
    widths = np.diff(x)
    chords = np.diff(y, axis=0).T / widths
    bands, known = np.zeros((3, len(x))), np.zeros_like(y)
    bands[0, 2:], bands[2, :-2] = widths[:-1], widths[1:]
    bands[1] = np.pad(2 * (widths[:-1] + widths[1:]), 1, constant_values=1.0)
    known[1:-1] = 3 * (widths[1:] * chords[..., :-1] + widths[:-1] * chords[..., 1:]).T
    for end, beside, band in () if level_ends else ((0, 1, 0), (-1, -2, 2)):
        outer, inner = widths[end], widths[beside]
        bands[1, end], bands[band, beside] = inner, outer + inner
        known[end] = (
            (3 * outer + 2 * inner) * inner * chords[..., end] + outer**2 * chords[..., beside]
        ) / (outer + inner)
    return hermite(x, y, solve_banded((1, 1), bands, known))
