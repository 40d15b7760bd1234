"""A step whose high side is ground to a ramp."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from cranesim.track.joints.kind import Kind, Sizes, too_short
from cranesim.track.joints.stretches import Stretch, line


class Ramp(Kind):
    name = "ramp"
    keys: ClassVar[Mapping[str, float | None]] = {"length": None}
    sharp = False

    def extent(self, joint: Sizes, head_width: float) -> tuple[float, float]:
        before = joint.gap / 2 + joint.length * (joint.step < 0)
        after = joint.gap / 2 + joint.length * (joint.step > 0)
        return joint.position - before, joint.position + after

    def outline(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> list[Stretch]:
        if not joint.step:
            return []
        (near, far), (low, high) = joint.ends, self.extent(joint, head_width)
        ends = (far, high) if joint.step > 0 else (low, near)
        return [line(*ends, base, joint.step)]

    def problems(self, joint: Sizes) -> Iterator[str]:
        yield from too_short(joint)
