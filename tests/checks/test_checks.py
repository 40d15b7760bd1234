"""Code formulas against figures worked out apart from this code."""

from collections import Counter

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

from cranesim.checks import fatigue
from cranesim.checks.codes import code_factors
from cranesim.checks.codes.en_13001 import one_mass_factor, phi4
from cranesim.checks.codes.factor import Passage
from cranesim.checks.verdicts import verdicts
from cranesim.checks.wheel import contact_limits
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import run_summary
from tests.support import workshop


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


def test_the_wheels_limits():
    limits = contact_limits(
        plant_of(
            workshop(
                {
                    "wheels.diameter": "400 mm",
                    "runway.rail.head_width": "57 mm",
                    "wheels.hardness": 225,
                }
            )
        )
    )
    assert (limits.static, limits.fatigue_reference) == approx((700.0e3, 141.4e3), abs=50)
    assert limits.damage(6.4e6 * (141.4e3 / 1.1) ** (10 / 3)) == approx(1, rel=1e-3)


def test_a_check_without_its_input_never_passes():
    change = {
        "axle_box": {"law": "rigid"},
        "runway.joints[0].step": "-4 mm",
        "travel.speed": "2 m/s",
    }
    found = verdicts([(plant_of(workshop(change)), run_summary(workshop(change), "fast"))])
    assert [verdict.word for verdict in found] == [
        "not assessed",
        "not assessed",
        "EXCEEDED",
        "EXCEEDED",
        "within",
    ]
    assert [verdict.advice for verdict in found[:2]] == [
        "Add axle_box.bearing.",
        "Add wheels.hardness.",
    ]


ASTM = np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])


def test_the_rainflow_example_of_astm_e1049():
    ranges, residue = fatigue.rainflow(ASTM)
    counts = Counter(dict.fromkeys(ranges.tolist(), 1.0))
    for half in np.abs(np.diff(residue)).tolist():
        counts[half] += 0.5
    assert counts == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
    # The standard's count for the same history when it repeats.
    assert sorted([*ranges, *fatigue.repeated_residue(residue)]) == [3, 4, 7, 9]


def test_counting_in_pieces_is_counting_the_whole():
    history = np.random.default_rng(0).normal(size=500)
    first, residue = fatigue.rainflow(history[:213])
    second, _ = fatigue.rainflow(np.append(residue, history[213:]))
    assert sorted([*first, *second]) == sorted(fatigue.rainflow(history)[0])


def test_constant_amplitude_damage_by_hand():
    knee = 71 * (2 / 5) ** (1 / 3)
    damages = [fatigue.miner_damage(np.full(1000, size), 71) for size in (142, 71, 40, 28.5)]
    assert damages == approx([1000 * 8 / 2e6, 1000 / 2e6, 1000 / 5e6 * (40 / knee) ** 5, 0])


def test_duty_classes():
    assert [fatigue.duty_class(ratio, 1) for ratio in (0.1, 0.198, 0.5, 0.51, 1.0, 1.7)] == [
        "S0",
        "S0",
        "S4",
        "S5",
        "S7",
        "above S9",
    ]
