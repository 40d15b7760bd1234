"""The first value at which any of several responses passes a limit, from few trials."""

import math
from collections.abc import Generator, Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from typing import TypeAlias

import numpy as np

SCAN = 24  # steps
_PRECISION = 2e-3
_LEAST_BELOW = 4  # values at which every response is tried before a crossing is believed
_BATCH = 8  # trials at a time, to keep workers busy

Trial: TypeAlias = tuple[int, float]  # the number of a response, and a value
Curve: TypeAlias = dict[float, float]  # a response's excess over the limit, at each value tried


@dataclass(frozen=True)
class Boundary:
    allowable: float | None  # every response was tried here; None if one is too high from the start
    exceeded_at: float | None  # None if none ever is
    governing: int  # the response that exceeds there, or else comes closest


def spaced(low: float, high: float, steps: int) -> list[float]:
    """Rounded, so that a value is the same after it has been written as a key's."""
    return [float(f"{value:.7g}") for value in np.linspace(low, high, steps + 1)]


def _humps(curve: Curve, top: float) -> Iterator[tuple[float, float]]:
    """The stretches beside each summit below `top` that could hide a crossing."""
    x = sorted(curve)
    for before, here, after in zip(x, x[1:], x[2:], strict=False):
        lower, higher = sorted((curve[before], curve[after]))
        if here < top and curve[here] >= higher and 2 * curve[here] - lower > 0:
            yield from ((before, here), (here, after))


def _last_below(curve: Curve, top: float) -> float | None:
    return max((x for x in curve if x < top), default=None)


def _leader(curves: Sequence[Curve], top: float) -> int:
    """Of those that exceed at `top`, the one that a straight line says does so first."""

    def crossing(number: int) -> tuple[float, float]:
        curve = curves[number]
        if (last := _last_below(curve, top)) is None:
            return top, -curve[top]
        return top - (top - last) * curve[top] / (curve[top] - curve[last]), -curve[top]

    return min((n for n, curve in enumerate(curves) if curve.get(top, 0) > 0), key=crossing)


def first_crossing(
    low: float, high: float, suspects: Sequence[Sequence[float]]
) -> Generator[list[Trial], list[float], Boundary]:
    """Yields trials and is sent their excesses. `suspects` has further values for each response.

    All responses are scanned upwards until one exceeds. Only that one is followed to its crossing,
    and then all are tried just below it; if another exceeds there, it is followed in turn. Every
    hump that could reach the limit between two trials is looked at more closely.
    """
    scan, curves = spaced(low, high, SCAN), [Curve() for _ in suspects]

    def untried(values: Sequence[float]) -> list[Trial]:
        return [(n, x) for x in values for n, curve in enumerate(curves) if x not in curve]

    def closer(number: int, start: float, end: float) -> list[Trial]:
        wide = end - start > _PRECISION * max(end, high / 100)
        return [(number, x) for x in spaced(start, end, 3)[1:-1]] if wide else []

    def further(top: float) -> list[Trial]:
        ahead = untried([x for x in scan if x < top])
        ahead = ahead[: len(curves) * max(_BATCH // len(curves), 1)]
        ahead += [
            (n, x)
            for n, own in enumerate(suspects)
            for x in own
            if low < x < min(top, high) and x not in curves[n]
        ]
        if ahead:
            return ahead
        wanted = [
            trial
            for number, curve in enumerate(curves)
            for stretch in _humps(curve, top)
            for trial in closer(number, *stretch)
        ]
        if top == math.inf or (last := _last_below(curves[_leader(curves, top)], top)) is None:
            return wanted
        if wanted := wanted + closer(_leader(curves, top), last, top):
            return wanted
        common = [x for x in sorted(set.intersection(*map(set, curves))) if x < top]
        sparse = [
            (a + b) / 2
            for a, b in pairwise(common)
            if b - a > max(1.01 * (last - low) / _LEAST_BELOW, _PRECISION * high)
        ]
        return untried([last]) or untried([float(f"{x:.7g}") for x in sparse])

    top = math.inf
    while wanted := list(dict.fromkeys(further(top))):
        for (number, x), excess in zip(wanted, (yield wanted), strict=True):
            curves[number][x] = excess
            top = min(top, x) if excess > 0 else top
    if top == math.inf:
        closest = max(range(len(curves)), key=lambda number: max(curves[number].values()))
        return Boundary(scan[-1], None, closest)
    leader = _leader(curves, top)
    return Boundary(_last_below(curves[leader], top), top, leader)
