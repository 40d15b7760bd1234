"""A surveyed rail: its levels, joined smoothly."""

from dataclasses import dataclass
from functools import cached_property
from typing import Any, NamedTuple

import numpy as np

from cranesim.base import FloatArray

# Noise well below this adds little to a wheel's load. It may grow with the spacing squared.
_SMOOTH, _CLOSE = 1e-6, 0.01  # m, between stations so far apart
_STRETCH = 0.1  # m
_FEWEST = 3  # rough stretches, which is more than one step makes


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


class Roughness(NamedTuple):
    share: float  # of the stretches
    scatter: float  # there, as the standard deviation of a white noise


def roughness(survey: Survey, low: float, high: float) -> Roughness | None:
    """Where stations lie further off their neighbours than a rail's long waves would put them.

    It goes by short stretches, since noise may be local, and rounding leaves most levels equal.
    """
    x, z = survey.positions, survey.levels
    behind, ahead = np.diff(x)[:-1], np.diff(x)[1:]
    weight = behind / (behind + ahead)
    off = z[1:-1] - z[:-2] - weight * (z[2:] - z[:-2])
    variance = off**2 / (1 + weight**2 + (1 - weight) ** 2)
    smooth = _SMOOTH * np.maximum(behind * ahead / _CLOSE**2, 1)
    met = (x[2:] > low) & (x[:-2] < high)
    stretch = np.unique(x[1:-1][met] // _STRETCH, return_inverse=True)[1]
    counts = np.bincount(stretch)
    rough = np.bincount(stretch, (variance / smooth**2)[met]) > counts
    if np.count_nonzero(rough) < _FEWEST:
        return None
    typical = np.median((np.bincount(stretch, variance[met]) / counts)[rough])
    return Roughness(float(rough.mean()), float(np.sqrt(typical)))
