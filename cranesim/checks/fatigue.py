"""Rainflow counting, Miner's sum on the curve of EN 1993-1-9, and duty classes."""

import math

import numpy as np

from cranesim.base import FloatArray

REFERENCE_CYCLES = 2e6


def rainflow(history: FloatArray) -> tuple[FloatArray, FloatArray]:
    """The ranges of the closed cycles, and the residue of turning points that closed none.

    Counting a residue followed by more history gives what counting the whole would.
    """
    from cranesim.checks.rainflow import count_cycles  # the compiler is slow to load

    return count_cycles(history)


def repeated_residue(residue: FloatArray) -> FloatArray:
    """The cycles that a residue closes each time its history is repeated."""
    return rainflow(np.tile(residue, 2))[0]


def cut_off(category: float) -> float:
    """The range at 100 million cycles, below which there is no damage."""
    return float(category * 0.4 ** (1 / 3) * 0.05 ** (1 / 5))


def miner_damage(ranges: FloatArray, category: float) -> float:
    """Of one cycle at each range: slope 3 to 5 million cycles, then slope 5 to the cut-off."""
    ratios = ranges[ranges >= cut_off(category)] / (category * 0.4 ** (1 / 3))
    return float(np.sum(np.where(ratios >= 1, ratios**3, ratios**5)) / 5e6)


def equivalent_range(cube_sum: float) -> float:
    """The range that does as much in 2 million cycles, on slope 3 with no cut-off."""
    return math.cbrt(cube_sum / REFERENCE_CYCLES)


def duty_class(equivalent: float, largest: float) -> str:
    """S0 to S9 of EN 1991-3: the first whose λ = 2^((n − 7)/3) covers equivalent over largest."""
    number = math.ceil(7 + 3 * math.log2(equivalent / largest) - 1e-9) if equivalent else 0
    return f"S{max(number, 0)}" if number <= 9 else "above S9"
