"""The outline of a rail's top at its joints, with one file for each kind of joint."""

from cranesim.track.joints.joint import KINDS, Joint, levelling, outline
from cranesim.track.joints.kind import Sizes
from cranesim.track.joints.stretches import Stretch, clip

__all__ = ["KINDS", "Joint", "Sizes", "Stretch", "clip", "levelling", "outline"]
