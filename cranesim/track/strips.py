"""A wheel pressed onto a rail of any outline, by boundary elements that are strips across the head.

Wheel and rail are elastic half-spaces without friction. All strips of a contact share one spread of
pressure across the head: even on a flat one, and on a crowned one a parabola of the best width.
Many contacts are solved side by side, one in each row of the arrays.
"""

from collections.abc import Callable
from dataclasses import dataclass
from functools import cache
from typing import Any, NamedTuple, TypeAlias

import numpy as np

from cranesim import hertz
from cranesim.base import FloatArray
from cranesim.cubics import Cubics, spline

Separation: TypeAlias = Callable[[FloatArray], FloatArray]
"""How far the unloaded wheel is above the rail, at rows of positions along it."""

_PASSES = 4
# A rail end is a half-space with its load mirrored in the end face, times Guilbault's correction.
MIRROR = 1.39


@dataclass(frozen=True, kw_only=True)
class WheelOnRail:
    """All that the elastic contact depends on, in SI."""

    radius: float
    head_width: float
    crown_radius: float | None
    modulus: float  # E*
    edge_radius: float

    @property
    def exponent(self) -> float:
        """n in N = k δⁿ, on plain rail."""
        return 1.5 if self.crown_radius else hertz.LINE_EXPONENT

    @property
    def stiffness(self) -> float:
        """k in the same."""
        if not self.crown_radius:
            return hertz.line_stiffness(self.head_width, self.modulus)
        return hertz.point_contact(1 / self.radius, 1 / self.crown_radius, self.modulus).stiffness

    def approach(self, load: Any) -> Any:
        return (load / self.stiffness) ** (1 / self.exponent)

    def half_length(self, load: Any) -> Any:
        """Of the patch on plain rail, along it."""
        if not self.crown_radius:
            return np.sqrt(4 * load * self.radius / (np.pi * self.head_width * self.modulus))
        patch = hertz.point_contact(1 / self.radius, 1 / self.crown_radius, self.modulus)
        along = patch.major_axis if self.radius > self.crown_radius else patch.minor_axis
        return along * np.cbrt(load)


class Patches(NamedTuple):
    energy: FloatArray  # complementary: its derivative by the load is the approach
    centre: FloatArray
    length: FloatArray  # of an even pressure with the same variance
    half_width: FloatArray
    filled: FloatArray  # the share of the strips that press


@cache
def _twice_integrated(crowned: bool) -> Cubics:
    """The logarithm of ∫∫ G dx dx against that of x, for two lines of half-width 1, x apart.

    G is the mean of 1/r between their points, each weighted by its pressure.
    """
    nodes, weights = np.polynomial.legendre.leggauss(96)
    apart, weights = 2 * ((nodes + 1) / 2) ** 4, 4 * weights * ((nodes + 1) / 2) ** 3
    # How much of the two pressures lies so far apart across the head.
    weights *= 3 / 80 * (2 - apart) ** 3 * (apart**2 + 6 * apart + 4) if crowned else 1 - apart / 2
    logs = np.linspace(-16, 10, 400)
    x = np.exp(logs)[:, None]
    twice = x * np.arcsinh(x / apart) - x**2 / (np.hypot(x, apart) + apart)
    return spline(logs, np.log(twice @ weights))


def _potential(pair: WheelOnRail, x: FloatArray, half_width: Any) -> FloatArray:
    """Its second differences along the rail give one body's compliance between two strips."""
    ratio = np.maximum(np.abs(x) / half_width, 1e-9)
    twice = np.exp(_twice_integrated(bool(pair.crown_radius))(np.log(ratio)))
    return np.asarray(twice * half_width / (2 * np.pi * pair.modulus))


def mutual_compliance(
    pair: WheelOnRail, apart: float, lengths: tuple[float, float], half_width: float
) -> float:
    """How far one body gives under one patch, for a unit load on the other."""
    outer, inner = sum(lengths) / 2, (lengths[0] - lengths[1]) / 2
    ends = _potential(pair, apart + np.array([outer, -outer, inner, -inner]), half_width)
    return float(ends @ [1, 1, -1, -1]) / (lengths[0] * lengths[1])


def _compliance(
    pair: WheelOnRail,
    high: FloatArray,
    step: FloatArray,
    half_width: FloatArray,
    mirror: Any,
    count: int,
) -> FloatArray:
    """Between strips of length `step` that end at `high`. The rail's end face is at zero."""

    def strips(x: FloatArray) -> FloatArray:
        return np.asarray(np.diff(_potential(pair, x, half_width), 2) / step**2)

    index = np.arange(count)
    matrix = 2 * strips(step * np.arange(-1, count + 1))[:, abs(index[:, None] - index)]
    if np.any(mirror):
        images = mirror * strips(step * np.arange(2 * count, -1, -1) - 2 * high)
        matrix += images[:, index[:, None] + index]
    return matrix


def _strip_loads(
    compliance: FloatArray, gaps: FloatArray, loads: FloatArray, touching: Any
) -> FloatArray:
    """The loads that close the gaps wherever they press, and nowhere pull."""
    found, open_yet, touching = np.zeros_like(gaps), np.arange(len(gaps)), touching.copy()
    count = gaps.shape[1]
    for _ in range(count):
        own, matrix, gap = touching[open_yet], compliance[open_yet], gaps[open_yet]
        closed = np.where(own[:, :, None] & own[:, None, :], matrix, np.eye(count))
        unit, lift = np.linalg.solve(closed, np.stack([own, own * gap], axis=-1)).transpose(2, 0, 1)
        approach = (loads[open_yet] + lift.sum(1, keepdims=True)) / unit.sum(1, keepdims=True)
        found[open_yet] = pressing = approach * unit - lift
        inside = np.einsum("cij,cj->ci", matrix, pressing) + gap < approach
        touching[open_yet] = np.where(own, pressing > 0, inside)
        if not len(open_yet := open_yet[np.any(touching[open_yet] != own, axis=1)]):
            break
    return found


def _extent(chosen: Any) -> tuple[Any, Any]:
    """The first and the last chosen place in each row, as columns."""
    last = chosen.shape[1] - 1 - chosen[:, ::-1].argmax(axis=1)
    return chosen.argmax(axis=1)[:, None], last[:, None]


def _within(
    separation: Separation, low: FloatArray, high: FloatArray, depth: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """The stretch in which the wheel comes within `depth` of its closest."""
    for _ in range(4):
        step = (high - low) / 32
        gaps = separation(low + step * np.arange(33))
        # Between two samples it may come closer still, by less than their second difference.
        doubt = np.pad(np.abs(np.diff(gaps, 2)), ((0, 0), (1, 1)), "edge") / 2
        first, last = _extent(gaps - doubt <= gaps.min(axis=1, keepdims=True) + depth)
        low, high = low + step * np.maximum(first - 1, 0), low + step * np.minimum(last + 1, 32)
    return low, high


def press(
    pair: WheelOnRail,
    separation: Separation,
    loads: FloatArray,
    low: FloatArray,
    high: FloatArray,
    mirror: FloatArray | float = 0.0,
    count: int = 28,
) -> Patches:
    """The contacts under `loads`, each somewhere from `low` to `high`. All three are columns.

    `mirror` is the factor on the image of the load in an end face at zero, beyond `high`.
    `count` strips cover each contact.
    """
    bounds, approach, crown = (low, high), pair.approach(loads), pair.crown_radius
    low, high = _within(separation, low, high, approach)
    half_width = np.sqrt(crown * approach) if crown else 0 * loads + pair.head_width / 2
    patch = low, high
    for remaining in reversed(range(_PASSES)):
        step = (high - low) / count
        x = low + step * (np.arange(count) + 0.5)
        gaps, compliance = separation(x), _compliance(pair, high, step, half_width, mirror, count)
        found = _strip_loads(compliance, gaps, loads, (x > patch[0]) & (x < patch[1]))
        strain = np.einsum("ci,cij,cj->c", found, compliance, found)[:, None] / 2
        if not remaining:
            break
        if crown:  # A wider patch strains the steel less, but lies further down the crown.
            wider = _compliance(pair, high, step, 1.01 * half_width, mirror, count)
            eased = np.einsum("ci,cij,cj->c", found, wider, found)[:, None] / 2
            power = np.log(strain / eased) / np.log(1.01)
            balance = 5 * crown * power * strain / (loads * half_width**2)
            half_width = half_width * balance ** (1 / (2 + power))
        # Lay the strips anew over the patch, with more room at an end that it has reached.
        first, last = _extent(found > 0)
        patch = low + step * first, low + step * (last + 1)
        low = np.maximum(patch[0] - step * np.where(first == 0, 6, 1), bounds[0])
        high = np.minimum(patch[1] + step * np.where(last == count - 1, 6, 1), bounds[1])
    shares, filled = found / loads, np.mean(found > 0, axis=1, keepdims=True)
    centre = np.sum(shares * x, axis=1, keepdims=True)
    variance = np.sum(shares * (x - centre) ** 2, axis=1, keepdims=True)
    energy = strain + np.sum(found * gaps, axis=1, keepdims=True)
    if crown:
        energy += loads * half_width**2 / (10 * crown)
    return Patches(energy, centre, np.sqrt(12 * variance + step**2), half_width, filled)
