"""Published tolerances for joints and levels. None was read in its standard's own text."""

from dataclasses import dataclass

import numpy as np

from cranesim.track.joints import Joint
from cranesim.track.survey import Survey


@dataclass(frozen=True)
class JointLimit:
    source: str
    standing: str
    step: float | None
    gap: float | None

    def utilisation(self, joint: Joint) -> float:
        """The larger of step and gap, each over its limit."""
        step = joint.sharp_step
        return max(step / self.step if self.step else 0, joint.gap / self.gap if self.gap else 0)


JOINT_LIMITS = (
    JointLimit("Russian in-service limit", "second-hand", 2e-3, 6e-3),
    JointLimit("CMAA 70", "second-hand", None, 0.0254 / 16),
    JointLimit("EN 1090-2 class 1", "unconfirmed", 1e-3, None),
    JointLimit("EN 1090-2 class 2", "unconfirmed", 0.5e-3, None),
)
# ISO 12488-1, second-hand. Class: deviation overall (±), and over a length of 2 m.
LEVEL_LIMITS = {1: (5e-3, 1e-3), 2: (10e-3, 2e-3), 3: (20e-3, 4e-3)}


@dataclass(frozen=True)
class LevelCheck:
    overall: float  # half the range of the levels
    over_two_metres: float  # greatest change of level within 2 m
    worst_position: float
    tolerance_class: int | None  # the best class met


def check_levels(survey: Survey) -> LevelCheck:
    """The survey against ISO 12488-1. Between sparse points it can only judge the joined curve."""
    first, last = survey.positions[[0, -1]]
    grid = np.union1d(survey.positions, np.arange(first, last, 0.05))
    levels = survey.curve(grid)
    ends = np.searchsorted(grid, grid + 2 + 1e-9)
    # Highest and lowest of each window, from windows that double in length.
    change, highs, lows, size = np.zeros(len(grid)), levels, levels, 1
    starts = np.arange(len(grid))
    while len(highs):
        fits = (size <= ends - starts) & (ends - starts < 2 * size)
        left, right = starts[fits], ends[fits] - size
        change[fits] = np.maximum(highs[left], highs[right]) - np.minimum(lows[left], lows[right])
        highs, lows = np.maximum(highs[:-size], highs[size:]), np.minimum(lows[:-size], lows[size:])
        size *= 2
    overall, local = float(np.ptp(levels)) / 2, float(change.max())
    met = [
        number
        for number, (wide, short) in LEVEL_LIMITS.items()
        if overall <= wide + 1e-9 and local <= short + 1e-9
    ]
    return LevelCheck(overall, local, float(grid[change.argmax()]), min(met, default=None))
