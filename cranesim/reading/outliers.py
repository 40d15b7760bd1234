"""Values so far from all the others that a slip of the finger is likelier than the truth."""

import numpy as np

from cranesim.base import FloatArray


def far_values(values: FloatArray, least: float, spreads: float = 3.0) -> list[int]:
    """The indices of the few values beyond a gap of `least`, and of `spreads` times the others'.

    One value in fifty may stand apart, or two, so that a slip made twice does not hide itself.
    """
    order = np.flatnonzero(np.isfinite(values))
    order = order[np.argsort(values[order], kind="stable")]
    ranked, count = values[order], len(order)
    if count < 4:
        return []
    few = min(max(2, count // 50), (count - 1) // 3)
    gaps = np.diff(ranked)
    wide = gaps > max(least, spreads * (ranked[-1 - few] - ranked[few]))
    below = max((at + 1 for at in range(few) if wide[at]), default=0)
    above = min((at + 1 for at in range(count - 1 - few, count - 1) if wide[at]), default=count)
    return sorted([*order[:below].tolist(), *order[above:].tolist()])


def far_multiples(values: FloatArray, factor: float) -> list[int]:
    """Likewise for those that are `factor` times any other, or as many times less. Not zeros."""
    logarithms = np.log(np.where(values > 0, values, np.nan))
    return far_values(logarithms, float(np.log(factor)), spreads=0.0)
