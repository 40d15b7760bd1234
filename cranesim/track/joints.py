"""The outline of a rail's top at each kind of joint."""

import math
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Any, Literal, TypeAlias

import numpy as np
from scipy.optimize import brentq

JointKind: TypeAlias = Literal["plain", "dipped", "welded", "mitred", "ramp"]
Shape: TypeAlias = Callable[[float], tuple[float, float, float]]
"""Height, slope and second derivative at a position."""


@dataclass(frozen=True, kw_only=True)
class Joint:
    """One joint in one rail. The rail on its +x side is higher by `step`. SI."""

    name: str = ""
    side: str = "left"
    position: float
    gap: float = 0.0
    step: float = 0.0
    kind: JointKind = "plain"
    length: float = 0.0  # of the whole dip or weld, or of the ramp
    depth: float = 0.0  # of a dip
    height: float = 0.0  # of a weld; negative for a hollow
    angle: float = 0.0  # of a mitre, from square
    levelled: bool = False  # the rails beside it tilt so that its step does not pile up

    @property
    def sharp_step(self) -> float:
        """The size of the step that a wheel strikes. A ramp or a weld has none."""
        return 0.0 if self.kind in ("ramp", "welded") else abs(self.step)

    def figures(self) -> dict[str, Any]:
        """What a summary says of a joint."""
        names = "name", "side", "position", "kind", "gap", "step"
        return {name: getattr(self, name) for name in names}

    def extent(self, head_width: float) -> tuple[float, float]:
        """Where the rail's top differs from a plain straight rail."""
        before = after = self.gap / 2
        if self.kind in ("dipped", "welded"):
            before = after = max(self.length, self.gap) / 2
        elif self.kind == "mitred":
            before = after = (self.gap + head_width * math.tan(self.angle)) / 2
        elif self.kind == "ramp":
            before = before + self.length * (self.step < 0)
            after = after + self.length * (self.step > 0)
        return self.position - before, self.position + after

    def reach(self, radius: float, head_width: float, give: float = 0.0) -> tuple[float, float]:
        """Positions of a wheel's centre between which it feels the joint, if that may `give`."""
        low, high = self.extent(head_width)
        climb = math.sqrt(2 * radius * (abs(self.step) + abs(self.height) + give))
        if give or self.kind in ("ramp", "welded"):
            return low - climb, high + climb
        return (min(low, high - climb), high) if self.step > 0 else (low, max(high, low + climb))


@dataclass(frozen=True)
class Stretch:
    """A smooth part of the outline."""

    start: float
    end: float
    shape: Shape
    straight: bool = False


def _line(start: float, end: float, height: float, rise: float = 0.0) -> Stretch:
    slope = rise / (end - start) if rise else 0.0
    return Stretch(start, end, lambda s: (height + slope * (s - start), slope, 0.0), straight=True)


def _sag(start: float, end: float, vertex: float, height: float, curvature: float) -> Stretch:
    """A parabola that falls away from its `vertex`."""
    return Stretch(
        start,
        end,
        lambda s: (
            height - curvature * (s - vertex) ** 2 / 2,
            -curvature * (s - vertex),
            -curvature,
        ),
        straight=not curvature,
    )


def _weld(joint: Joint, base: float) -> Stretch:
    """One wave of a cosine, on half a wave that takes up any step."""
    start, wave = joint.position - joint.length / 2, math.pi / joint.length
    half_step, half_height = joint.step / 2, joint.height / 2

    def shape(s: float) -> tuple[float, float, float]:
        phase = wave * (s - start)
        return (
            base + half_step * (1 - math.cos(phase)) + half_height * (1 - math.cos(2 * phase)),
            wave * (half_step * math.sin(phase) + 2 * half_height * math.sin(2 * phase)),
            wave**2 * (half_step * math.cos(phase) + 4 * half_height * math.cos(2 * phase)),
        )

    return Stretch(start, start + joint.length, shape)


def _mitre(joint: Joint, base: float, head_width: float, crown: float | None) -> list[Stretch]:
    """Each rail's tip runs on beside the other's, and lower, as it lies off the crown."""
    tip = head_width / 2 * math.tan(joint.angle)
    curvature = 1 / (crown * math.tan(joint.angle) ** 2) if crown else 0.0
    near, far = joint.position - joint.gap / 2, joint.position + joint.gap / 2
    first = _sag(near, near + tip, near, base, curvature)
    second = _sag(far - tip, far, far, base + joint.step, curvature)
    if first.end <= second.start:
        return [first, second]

    def lead(s: float) -> float:
        return first.shape(max(s, near))[0] - second.shape(min(s, far))[0]

    low, high = second.start, first.end
    handover = low if lead(low) <= 0 else high if lead(high) >= 0 else brentq(lead, low, high)
    return [
        _line(low, min(near, handover), base),
        replace(first, end=handover),
        replace(second, start=handover),
        _line(max(far, handover), high, base + joint.step),
    ]


def _stretches(joint: Joint, base: float, head_width: float, crown: float | None) -> list[Stretch]:
    near, far = joint.position - joint.gap / 2, joint.position + joint.gap / 2
    low, high = joint.extent(head_width)
    if joint.kind == "welded":
        return [_weld(joint, base)]
    if joint.kind == "mitred":
        return _mitre(joint, base, head_width, crown)
    if joint.kind == "dipped":
        curvature = 2 * joint.depth / (near - low) ** 2
        return [
            _sag(low, near, low, base, curvature),
            _sag(far, high, high, base + joint.step, curvature),
        ]
    if joint.kind == "ramp" and joint.step:
        ends = (far, high) if joint.step > 0 else (low, near)
        return [_line(*ends, base, joint.step)]
    return []


def outline(
    joints: Sequence[Joint], low: float, high: float, head_width: float, crown: float | None
) -> list[Stretch]:
    """One rail's top from `low` to `high`, given its joints in order. It starts at height zero."""
    stretches, at, base = [], low, 0.0
    for joint in joints:
        own = [part for part in _stretches(joint, base, head_width, crown) if part.end > part.start]
        start = min([joint.position - joint.gap / 2] + [part.start for part in own])
        stretches += [_line(min(at, start), start, base), *own]
        at = max([joint.position + joint.gap / 2] + [part.end for part in own])
        base += joint.step
    return clip([*stretches, _line(at, max(at, high), base)], low, high)


def clip(stretches: Sequence[Stretch], low: float, high: float) -> list[Stretch]:
    return [
        replace(part, start=max(part.start, low), end=min(part.end, high))
        for part in stretches
        if min(part.end, high) > max(part.start, low)
    ]


def levelling(joints: Sequence[Joint]) -> tuple[list[float], list[float]]:
    """Points of a tilt that brings the middle of every levelled joint's step back to zero."""
    steps = np.array([joint.step for joint in joints if joint.levelled])
    positions = [joint.position for joint in joints if joint.levelled]
    return positions, (steps / 2 - np.cumsum(steps)).tolist()
