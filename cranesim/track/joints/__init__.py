"""The outline of a rail's top at its joints, with one file for each kind of joint."""

from cranesim.track.joints.joint import KINDS, Joint, RailEnds, levelling, outline, rail_ends
from cranesim.track.joints.kind import Sizes
from cranesim.track.joints.stretches import Stretch, clip, line, parabola

__all__ = [
    "KINDS",
    "Joint",
    "RailEnds",
    "Sizes",
    "Stretch",
    "clip",
    "levelling",
    "line",
    "outline",
    "parabola",
    "rail_ends",
]
