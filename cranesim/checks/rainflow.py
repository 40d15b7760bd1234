"""The four-point rule of rainflow counting (ISO 12110-2), compiled.

The libraries that count as quickly either bring pandas and lack wheels for macOS, or sort the
stresses into classes first.
"""

import numpy as np

from cranesim.base import FloatArray
from cranesim.compiling import compiled


@compiled
def _count(history: FloatArray, ranges: FloatArray, stack: FloatArray) -> tuple[int, int]:
    """Fill `ranges` with the closed cycles, leave the residue in `stack`, and say how many."""
    closed, depth = 0, 0
    for stress in history:
        if depth and stress == stack[depth - 1]:
            continue
        if depth > 1 and (stress > stack[depth - 1]) == (stack[depth - 1] > stack[depth - 2]):
            depth -= 1  # still on its way, so the last point was no turning point
        while depth > 2:
            inner = abs(stack[depth - 1] - stack[depth - 2])
            before, after = stack[depth - 2] - stack[depth - 3], stress - stack[depth - 1]
            if inner > abs(before) or inner > abs(after):
                break
            ranges[closed] = inner
            closed, depth = closed + 1, depth - 2
        stack[depth] = stress
        depth += 1
    return closed, depth


def count_cycles(history: FloatArray) -> tuple[FloatArray, FloatArray]:
    stresses = np.array(history, dtype=float)
    ranges, stack = np.empty(len(stresses) // 2), np.empty(len(stresses))
    closed, depth = _count(stresses, ranges, stack)
    return ranges[:closed].copy(), stack[:depth].copy()
