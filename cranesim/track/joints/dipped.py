"""Rail ends that are battered down."""

from collections.abc import Iterator, Mapping
from typing import ClassVar

from cranesim.track.joints.kind import Kind, Sizes, too_short
from cranesim.track.joints.stretches import Stretch, sag


class Dipped(Kind):
    name = "dipped"
    keys: ClassVar[Mapping[str, float | None]] = {"length": None, "depth": None}

    def extent(self, joint: Sizes, head_width: float) -> tuple[float, float]:
        return joint.around(max(joint.length, joint.gap) / 2)

    def outline(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> list[Stretch]:
        """A parabola on each side, level where it leaves the rail."""
        (near, far), (low, high) = joint.ends, self.extent(joint, head_width)
        curvature = 2 * joint.depth / (near - low) ** 2
        return [
            sag(low, near, low, base, curvature),
            sag(far, high, high, base + joint.step, curvature),
        ]

    def problems(self, joint: Sizes) -> Iterator[str]:
        yield from too_short(joint, joint.depth, joint.gap)
