"""The smooth pieces of which a rail's outline is made."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import TypeAlias

Shape: TypeAlias = Callable[[float], tuple[float, float, float]]
"""Height, slope and second derivative at a position."""


@dataclass(frozen=True)
class Stretch:
    """A smooth part of the outline."""

    start: float
    end: float
    shape: Shape
    straight: bool = False


def line(start: float, end: float, height: float, rise: float = 0.0) -> Stretch:
    slope = rise / (end - start) if rise else 0.0
    return Stretch(start, end, lambda s: (height + slope * (s - start), slope, 0.0), straight=True)


def sag(start: float, end: float, vertex: float, height: float, curvature: float) -> Stretch:
    """A parabola that falls away from its `vertex`."""
    away = start - vertex
    return parabola(start, end, height - curvature * away**2 / 2, -curvature * away, -curvature)


def clip(stretches: Sequence[Stretch], low: float, high: float) -> list[Stretch]:
    return [
        replace(part, start=max(part.start, low), end=min(part.end, high))
        for part in stretches
        if min(part.end, high) > max(part.start, low)
    ]


def parabola(start: float, end: float, height: float, slope: float, curvature: float) -> Stretch:
    """From its height and slope at `start`."""

    def shape(s: float) -> tuple[float, float, float]:
        turn = curvature * (s - start)
        return height + (slope + turn / 2) * (s - start), slope + turn, curvature

    return Stretch(start, end, shape, straight=not curvature)
