"""Rail ends that are cut aslant, and overlap."""

import math
from collections.abc import Mapping
from dataclasses import replace
from typing import ClassVar

from cranesim.roots import root_between
from cranesim.track.joints.kind import Kind, Sizes
from cranesim.track.joints.stretches import Stretch, line, sag


class Mitred(Kind):
    name = "mitred"
    keys: ClassVar[Mapping[str, float | None]] = {"angle": math.pi / 4}

    def extent(self, joint: Sizes, head_width: float) -> tuple[float, float]:
        return joint.around((joint.gap + head_width * math.tan(joint.angle)) / 2)

    def tips(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> tuple[list[Stretch], list[Stretch]]:
        """Each rail's tip runs on beside the other's, and lower, as it lies off the crown."""
        tip = head_width / 2 * math.tan(joint.angle)
        curvature = 1 / (crown * math.tan(joint.angle) ** 2) if crown else 0.0
        near, far = joint.ends
        first = sag(near, near + tip, near, base, curvature)
        second = sag(far - tip, far, far, base + joint.step, curvature)
        return [first], [second]

    def outline(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> list[Stretch]:
        (near, far), ((first,), (second,)) = joint.ends, self.tips(joint, base, head_width, crown)
        if first.end <= second.start:
            return [first, second]

        def lead(s: float) -> float:
            return first.shape(max(s, near))[0] - second.shape(min(s, far))[0]

        low, high = second.start, first.end
        handover = (
            low if lead(low) <= 0 else high if lead(high) >= 0 else root_between(lead, low, high)
        )
        return [
            line(low, min(near, handover), base),
            replace(first, end=handover),
            replace(second, start=handover),
            line(max(far, handover), high, base + joint.step),
        ]
