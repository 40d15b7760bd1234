"""A surveyed rail: its levels, joined smoothly."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any

import numpy as np

from cranesim.base import FloatArray


@dataclass(frozen=True, eq=False)
class Survey:
    """One rail's levels at rising positions, in m."""

    positions: FloatArray
    levels: FloatArray

    @cached_property
    def curve(self) -> Any:
        """Continuous in slope, and never higher or lower than the points on either side."""
        from scipy.interpolate import PchipInterpolator  # slow to import, and most runs need none

        with np.errstate(over="ignore"):  # where two levels all but agree, and the slope is nil
            return PchipInterpolator(self.positions, self.levels)


def roughness(survey: Survey, spacing: float) -> float:
    """How far a point typically lies off its neighbours, where they are within `spacing`."""
    x, z = survey.positions, survey.levels
    between = z[:-2] + (z[2:] - z[:-2]) * (x[1:-1] - x[:-2]) / (x[2:] - x[:-2])
    off = np.abs(z[1:-1] - between)[x[2:] - x[:-2] < 2 * spacing]
    return float(np.median(off)) if len(off) else 0.0
