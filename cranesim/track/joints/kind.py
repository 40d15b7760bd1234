"""The one shape of every kind of joint."""

import math
from abc import ABC, abstractmethod
from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from typing import ClassVar

from cranesim.track.joints.stretches import Stretch, clip


@dataclass(frozen=True, kw_only=True)
class Sizes:
    """The rail on a joint's +x side is higher by `step`. SI."""

    position: float
    gap: float = 0.0
    step: float = 0.0
    length: float = 0.0  # of the whole dip or weld, or of the ramp
    depth: float = 0.0  # of a dip
    height: float = 0.0  # of a weld; negative for a hollow
    angle: float = 0.0  # of a mitre, from square

    @property
    def ends(self) -> tuple[float, float]:
        """Where the two rails end."""
        return self.position - self.gap / 2, self.position + self.gap / 2

    def around(self, margin: float) -> tuple[float, float]:
        return self.position - margin, self.position + margin


class Kind(ABC):
    name: ClassVar[str]
    # The sizes that it takes beside gap and step, each with its default, or None if it is needed.
    keys: ClassVar[Mapping[str, float | None]] = {}
    sharp: ClassVar[bool] = True  # a wheel strikes its step
    has_gap: ClassVar[bool] = True  # and so two rail ends, even where they touch

    @abstractmethod
    def extent(self, joint: Sizes, head_width: float) -> tuple[float, float]:
        """Where the rail's top differs from a plain straight rail."""

    @abstractmethod
    def outline(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> list[Stretch]:
        """The rail's top within its extent, in order, from the height `base` on its −x side."""

    def tips(
        self, joint: Sizes, base: float, head_width: float, crown: float | None
    ) -> tuple[list[Stretch], list[Stretch]]:
        """The same for the rail on its −x side and the one on its +x side, each as if alone.

        Every stretch must be a line or a parabola.
        """
        parts = self.outline(joint, base, head_width, crown)
        return clip(parts, -math.inf, joint.position), clip(parts, joint.position, math.inf)

    def problems(self, joint: Sizes) -> Iterator[str]:
        """What cannot be, each as "key: cause. Cure." A size that is missing is zero."""
        yield from ()


def too_short(joint: Sizes, bump: float = 0.0, taken: float = 0.0) -> Iterator[str]:
    """Of a shape that must take up the step and a `bump` in its length, less what is `taken`."""
    if joint.length and joint.length - taken <= 4 * (abs(joint.step) + 2 * abs(bump)):
        yield "length: it is too short for its gap and height. Check the units."
