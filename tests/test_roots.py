"""Expected roots and counts of calls are those of SciPy's `brentq`."""

import math

import pytest
from scipy.optimize import brentq

from cranesim.roots import root_between


@pytest.mark.parametrize("tolerance", [1e-6, 1e-14])
@pytest.mark.parametrize(
    ("function", "low", "high"),
    [
        (lambda x: math.cos(x) - x, 0, 1),
        (lambda x: math.cos(x) - x, 30, -1),
        (lambda x: math.exp(x) - 1e-9, -60, 50),
        (lambda x: max(x, 0) ** 1.5 - 1e-6, -1, 1),
        (lambda x: (x - 0.3) ** 9, -1, 4),
        (lambda x: math.copysign(1, x - 0.1), 0, 1),
        (lambda x: math.inf if x > 2 else x - 1, 0, 9),
        (lambda x: 1e-200 * (x**3 - 2), 0, 2),
        (lambda x: x - 1e9 - 0.1, 0, 1e12),
        (lambda x: x, 0, 1),
        (lambda x: x, -1, 0),
    ],
)
def test_roots_are_found_as_closely_and_as_soon_as_by_scipy(function, low, high, tolerance):
    expected, record = brentq(function, low, high, xtol=tolerance, maxiter=999, full_output=True)
    tried = []
    found = root_between(lambda x: tried.append(x) or function(x), low, high, tolerance)
    assert found == pytest.approx(expected, rel=2e-15, abs=2 * tolerance)
    assert len(tried) <= 1.1 * record.function_calls + 2
    assert min(low, high) <= min(tried) and max(tried) <= max(low, high)


@pytest.mark.parametrize(
    "function", [lambda x: 1 + x * x, lambda x: math.nan, lambda x: x if abs(x) == 1 else math.nan]
)
def test_a_function_without_a_root_is_refused(function):
    with pytest.raises(ValueError, match="the function"):
        root_between(function, -1, 1)
