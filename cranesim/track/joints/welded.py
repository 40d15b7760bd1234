"""A weld, with a bump or a hollow."""

import math
from collections.abc import Iterator, Mapping
from typing import ClassVar

from cranesim.track.joints.kind import Kind, Sizes, too_short
from cranesim.track.joints.stretches import Stretch


class Welded(Kind):
    name = "welded"
    keys: ClassVar[Mapping[str, float | None]] = {"length": None, "height": None}
    sharp = False
    has_gap = False

    def extent(self, joint: Sizes, head_width: float) -> tuple[float, float]:
        return joint.around(max(joint.length, joint.gap) / 2)

    def outline(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> list[Stretch]:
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

        return [Stretch(start, start + joint.length, shape)]

    def problems(self, joint: Sizes) -> Iterator[str]:
        if joint.gap:
            yield "gap: a weld has none. Remove it."
        yield from too_short(joint, joint.height)
