"""Two square rail ends."""

from cranesim.track.joints.kind import Kind, Sizes
from cranesim.track.joints.stretches import Stretch


class Plain(Kind):
    name = "plain"

    def extent(self, joint: Sizes, head_width: float) -> tuple[float, float]:
        return joint.ends

    def outline(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> list[Stretch]:
        return []
