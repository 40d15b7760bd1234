"""The step that a wheel meets at a joint, whatever the joint's shape."""

import math
from dataclasses import replace
from functools import lru_cache
from itertools import pairwise

import numpy as np

from cranesim.errors import InputError
from cranesim.track.joints import KINDS, Joint, outline
from cranesim.track.rolling import roll_runs


def step_met(joint: Joint, radius: float) -> float:
    """The height of the plain step that would turn the wheel as sharply, either way.

    A ramp or a weld that the wheel cannot follow counts in full, and a long one for next to
    nothing. The gap is closed first, as it has a limit of its own.
    """
    if not joint.length:
        return abs(joint.step)
    shape = replace(joint, name="", side="left", position=0.0, gap=0.0, offset=0.0)
    if KINDS[joint.kind].sharp:  # it strikes the step whole, or else the corner of the dip
        dip = replace(shape, step=0.0, length=joint.length - joint.gap)
        return max(abs(joint.step), min(_as_plain_step(dip, radius), joint.depth))
    return min(_as_plain_step(shape, radius), abs(joint.step) + abs(joint.height))


@lru_cache(maxsize=256)
def _as_plain_step(joint: Joint, radius: float) -> float:
    reach = joint.length + 2 * radius
    try:
        runs = roll_runs(outline([joint], -reach, reach, 0.0, None), radius)
    except InputError:  # too high for the wheel to roll over
        return math.inf
    # The first run and the last are the wheel's fall off the ends of this short rail.
    angles = [np.arctan(run[:, 2]) for run in runs[1:-1]]
    corners = [after[0] - before[-1] for before, after in pairwise(angles)]
    turn = max(*corners, *(np.abs(own).max() for own in angles), 0.0)
    return round(2 * radius * math.sin(turn / 2) ** 2, 12)
