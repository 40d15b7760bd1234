"""Code formulas against figures worked out apart from this code."""

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from cranesim.checks.codes import CODES, code_factors
from cranesim.checks.codes.en_13001 import one_mass_factor, phi4
from cranesim.checks.codes.factor import Passage
from tests.support import ROOT


@pytest.mark.parametrize(
    ("speed", "joint", "expected"),
    [
        (1, {"step": 1e-3}, 1.3876),
        (1, {"gap": 5e-3}, 1.0010),
        (0.5, {"step": 1e-3}, 1.3454),
        (0.5, {"gap": 0.02}, 1.1139),
    ],
)
def test_phi4(speed, joint, expected):
    value, in_range = phi4(speed=speed, radius=0.2, frequency=10, **joint)
    # These figures were worked out with g = 9.81 m/s².
    assert (1 + (value - 1) * 9.80665 / 9.81, in_range) == (approx(expected, abs=5e-5), True)


def test_the_closed_forms_at_resonance():
    assert (one_mass_factor(1, "step"), one_mass_factor(1, "gap")) == approx((np.pi / 2, np.pi))


@pytest.mark.parametrize(
    ("shape", "alpha"), [("step", 1.31), ("step", 3), ("step", 7.5), ("gap", 1.5), ("gap", 2)]
)
def test_beyond_their_range_the_one_mass_model_is_integrated(shape, alpha):
    end = np.pi if shape == "step" else 2 * np.pi

    def base(t):
        return 1 - np.cos(np.minimum(t, end))

    times = np.linspace(0, end + 7, 9000)
    height = solve_ivp(
        lambda t, y: [y[1], alpha**2 * (base(t) - y[0])],
        (0, times[-1]),
        [0, 0],
        t_eval=times,
        rtol=1e-9,
        atol=1e-11,
    ).y[0]
    assert one_mass_factor(alpha, shape) == approx(
        np.abs(alpha**2 * (base(times) - height)).max(), rel=2e-3
    )


def test_the_other_codes_by_hand():
    found = {
        code.code: code
        for code in code_factors(Passage(speed=1.6, radius=0.2, frequency=40, step=4e-3, gap=0))
    }
    assert [found[name].value for name in ("GB/T 3811", "CMAA 70", "Russian practice")] == approx(
        [1.1 + 0.058 * 1.6 * 2, 1.2, 1.2]
    )
    assert "outside its range" in found["EN 13001-2 φ4"].note


def test_every_file_of_a_code_is_in_the_list():
    files = {path.stem for path in (ROOT / "cranesim/checks/codes").glob("[!_]*.py")} - {"factor"}
    assert {code.__module__.rpartition(".")[2] for code in CODES} == files
