"""A joint of any kind, and the outline of a rail with several."""

import math
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cranesim.track.joints.dipped import Dipped
from cranesim.track.joints.kind import Kind, Sizes
from cranesim.track.joints.mitred import Mitred
from cranesim.track.joints.plain import Plain
from cranesim.track.joints.ramp import Ramp
from cranesim.track.joints.stretches import Stretch, clip, line
from cranesim.track.joints.welded import Welded

KINDS: dict[str, Kind] = {
    kind.name: kind
    for kind in (
        Plain(),
        Dipped(),
        Welded(),
        Mitred(),
        Ramp(),
    )
}


@dataclass(frozen=True, kw_only=True)
class Joint(Sizes):
    """One joint in one rail."""

    name: str = ""
    side: str = "left"
    kind: str = Plain.name
    offset: float = 0.0  # by which the rail on its +x side lies further towards +y
    levelled: bool = False  # the rails beside it tilt so that its step does not pile up

    def extent(self, head_width: float) -> tuple[float, float]:
        """Where the rail's top differs from a plain straight rail."""
        return KINDS[self.kind].extent(self, head_width)

    def reach(self, radius: float, head_width: float, give: float = 0.0) -> tuple[float, float]:
        """Positions of a wheel's centre between which it feels the joint, if that may `give`."""
        low, high = self.extent(head_width)
        climb = math.sqrt(2 * radius * (abs(self.step) + abs(self.height) + give))
        if give or not KINDS[self.kind].sharp:
            return low - climb, high + climb
        return (min(low, high - climb), high) if self.step > 0 else (low, max(high, low + climb))


def outline(
    joints: Sequence[Joint], low: float, high: float, head_width: float, crown: float | None
) -> list[Stretch]:
    """One rail's top from `low` to `high`, given its joints in order. It starts at height zero."""
    stretches, at, base = [], low, 0.0
    for joint in joints:
        shape = KINDS[joint.kind].outline(joint, base, head_width, crown)
        own = [part for part in shape if part.end > part.start]
        start = min([joint.position - joint.gap / 2] + [part.start for part in own])
        stretches += [line(min(at, start), start, base), *own]
        at = max([joint.position + joint.gap / 2] + [part.end for part in own])
        base += joint.step
    return clip([*stretches, line(at, max(at, high), base)], low, high)


@dataclass(frozen=True)
class RailEnds:
    """The two rails that meet at a joint: the near one on its −x side, and the far one."""

    level: float  # of the near one, before the joint
    near_face: float
    far_face: float
    near: Sequence[Stretch] = ()  # where their tops are not plain
    far: Sequence[Stretch] = ()


def rail_ends(
    joints: Sequence[Joint], low: float, high: float, head_width: float, crown: float | None
) -> list[RailEnds]:
    """At those of a rail's joints that lie from `low` to `high`, and at a cut beyond each end."""
    found, base, first, last = [], 0.0, low, high
    for joint in joints:
        start, end = joint.extent(head_width)
        if start >= high:
            break
        if end > low:
            near, far = KINDS[joint.kind].tips(joint, base, head_width, crown)
            near_face = near[-1].end if near else joint.ends[0]
            found.append(
                RailEnds(base, near_face, far[0].start if far else joint.ends[1], near, far)
            )
            first, last = min(first, start), max(last, end)
        base += joint.step
    return [RailEnds(0.0, first - 1, first - 1), *found, RailEnds(base, last + 1, last + 1)]


def levelling(joints: Sequence[Joint]) -> tuple[list[float], list[float]]:
    """Points of a tilt that brings the middle of every levelled joint's step back to zero."""
    steps = np.array([joint.step for joint in joints if joint.levelled])
    positions = [joint.position for joint in joints if joint.levelled]
    return positions, (steps / 2 - np.cumsum(steps)).tolist()
