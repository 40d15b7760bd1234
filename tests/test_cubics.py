"""Expected curves are those of `scipy.interpolate`."""

import numpy as np
import pytest
from scipy.interpolate import CubicSpline, PchipInterpolator

from cranesim.cubics import hermite, rising_slopes, spline


def rising(count, seed):
    return np.cumsum(np.random.default_rng(seed).lognormal(size=count))


@pytest.mark.parametrize("seed", range(5))
@pytest.mark.parametrize("count", [2, 3, 4, 40])
def test_a_rising_curve_is_scipys_pchip(count, seed):
    x, y = rising(count, seed), rising(count, seed + 9)
    if seed == 0:
        y[1] = y[0]
    ours, theirs = hermite(x, y, rising_slopes(x, y)), PchipInterpolator(x, y)
    at = np.append(x, np.linspace(x[0] - 1, x[-1] + 1, 200)).reshape(1, -1)
    assert ours(at) == pytest.approx(theirs(at), rel=1e-11, abs=1e-12)
    assert ours.slope(at) == pytest.approx(theirs(at, 1), rel=1e-11, abs=1e-12)
    assert ours(x[1]) == pytest.approx(y[1]) and np.isnan(ours(np.nan))


@pytest.mark.parametrize("shape", [(4,), (40,), (5, 5), (30, 3)])
@pytest.mark.parametrize("ends", ["clamped", "not-a-knot"])
def test_a_spline_is_scipys(shape, ends):
    x, y = rising(shape[0], 1), np.random.default_rng(2).normal(size=shape)
    found = spline(x, y, level_ends=ends == "clamped").coefficients
    assert found == pytest.approx(CubicSpline(x, y, bc_type=ends).c, rel=1e-11, abs=1e-12)
