"""The root of a function of one variable.

Importing `scipy.optimize` for this alone would add a quarter to the time of a short run.
"""

import math
import sys
from collections.abc import Callable


def root_between(
    function: Callable[[float], float], low: float, high: float, tolerance: float = 2e-12
) -> float:
    """Where `function` is zero, to within `tolerance`. Its signs at the two ends must differ.

    Brent's method (Algorithms for Minimization without Derivatives, 1973, chapter 4).
    """
    last, best = float(low), float(high)
    at_last, at_best = float(function(last)), float(function(best))
    if not (at_last <= 0 <= at_best or at_best <= 0 <= at_last):
        raise ValueError(f"the function does not change sign between {low} and {high}")
    far, at_far = last, at_last  # the root stays between `best` and `far`
    step = earlier = best - last
    while True:
        if abs(at_far) < abs(at_best):
            last, best, far = best, far, best
            at_last, at_best, at_far = at_best, at_far, at_best
        least, half = tolerance / 2 + 2 * sys.float_info.epsilon * abs(best), (far - best) / 2
        if at_best == 0 or abs(half) <= least:
            return best
        guess = math.nan
        if abs(earlier) > least and abs(at_best) < abs(at_last):
            # Newton's form of the inverse line or parabola through the points so far.
            slope = (best - last) / (at_best - at_last)
            if at_far != at_last:
                bend = ((far - best) / (at_far - at_best) - slope) / (at_far - at_last)
                slope -= bend * at_last
            guess = -at_best * slope
        if guess * half >= 0 and 2 * abs(guess) < min(abs(earlier), 3 * abs(half) - least):
            earlier, step = step, guess
        else:
            earlier = step = half
        last, at_last = best, at_best
        best += step if abs(step) > least else math.copysign(least, half)
        if math.isnan(at_best := float(function(best))):
            raise ValueError(f"the function is not a number at {best}")
        if (at_best > 0) == (at_far > 0):
            far, at_far = last, at_last
            step = earlier = best - last
