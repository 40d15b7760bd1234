import math

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.studies import indices
from tests.support import POINT, SHORT, fast, wheel_figures, workshop

RANGES = {
    "travel.speed": "40 m/min..90 m/min",
    "axle_box.stiffness_factor": "0.5..2:log",
    "crane.girders.section_modulus": "4e-3 m^3..6e-3 m^3",
}


def test_the_founding_question():
    found = cranesim.sensitivity(workshop(POINT), jobs=1).summary()
    wheel, box = found["figures"]["wheel_peak"], found["figures"]["axle_box_peak"]
    # From the reference model's table: its rows at 0.01 and 1, and its slopes on either side of 1.
    assert (found["factors"][0], found["factors"][8], found["factors"][-1]) == (0.01, 1, 100)
    assert (wheel[0], wheel[8], box[0], box[8]) == approx((77354, 80032, 39376, 54512), rel=0.015)
    assert found["elasticities"]["wheel_peak"] == approx(
        math.log(82592 / 77938) / math.log(25), abs=0.01
    )
    assert found["not_monotone"] == ["axle_box_peak"]
    assert found["rigid_error"]["wheel_peak"] == approx(wheel[-1] / wheel[8] - 1, abs=1e-3)
    assert abs(found["linear_error"]["axle_box_peak"]) < 0.01
    pad = found["pad"]
    padded = fast(POINT, {"axle_box.pad_stiffness": f"{pad['stiffness']} N/m"})
    assert 0.95e-3 < wheel_figures(padded, "axle_box_deflection_peak").max() <= 1e-3
    assert wheel_figures(padded, "axle_box_peak").max() == approx(pad["axle_box_peak"], rel=1e-4)
    assert pad["axle_box_peak"] < 0.85 * box[8]
    # With the trolley at the end, a wheel carries 1.5 times as much.
    assert pad["greatest_deflection"] > 1.2e-3
    assert pad["greatest_case"].startswith("loaded, trolley left end")


def test_sobol_indices_of_the_ishigami_function():
    points = indices.design("abc", "sobol", 4096, seed=0)
    a, b, c = (2 * points.T - 1) * np.pi
    found = indices.analyse(
        "abc", "sobol", points, np.sin(a) * (1 + 0.1 * c**4) + 7 * np.sin(b) ** 2, seed=0
    )
    assert [own["first_order"] for own in found.values()] == approx([0.3139, 0.4424, 0], abs=0.01)
    assert [own["total"] for own in found.values()] == approx([0.5576, 0.4424, 0.2437], abs=0.01)
    assert all(0 < own["total_confidence"] < 0.06 for own in found.values())


def test_morris_indices_of_a_plane_are_its_slopes():
    points = indices.design("ab", "morris", 8, seed=0)
    assert [
        own["mu_star"]
        for own in indices.analyse("ab", "morris", points, points @ [3, -5], 0).values()
    ] == approx([3, 5])


@pytest.mark.parametrize(
    ("method", "index", "samples"), [("morris", "mu_star", 4), ("sobol", "total", 8)]
)
def test_indices_of_a_crane_are_seeded_and_find_the_key_that_matters(method, index, samples):
    first, again = (
        cranesim.sensitivity(workshop(SHORT), RANGES, method=method, samples=samples, jobs=1)
        for _ in range(2)
    )
    speed, stiffness, modulus = (
        own[index] for own in first.summary()["indices"]["wheel_peak"].values()
    )
    assert speed > 3 * stiffness > 0 == approx(modulus, abs=1e-9)
    assert first.summary() == again.summary()
    assert cranesim.plot(first, "bars.svg").read_text().startswith("<?xml")


def test_no_index_is_computed_from_missing_values():
    with pytest.raises(cranesim.InputError, match="off the span"):
        cranesim.sensitivity(
            workshop(SHORT), RANGES | {"trolley.position": "5 m..20 m"}, samples=4, jobs=1
        )
    with pytest.raises(cranesim.RunError):
        indices.analyse("ab", "sobol", np.zeros((4, 2)), np.array([1, 2, np.nan, 3]), 0)


def test_mu_star_of_a_key_with_two_values_is_the_change_between_them():
    """Release 0.1 gave one and a half times as much."""
    vary = {
        "axle_box.bearings_per_wheel": "1..2",
        "crane.girders.section_modulus": "4e-3 m^3..6e-3 m^3",
    }
    result = cranesim.sensitivity(workshop(SHORT), vary, samples=10, jobs=1)
    one, two = (fast(SHORT, {"axle_box.bearings_per_wheel": n})["worst"]["peak"] for n in (1, 2))
    found = result.summary()["indices"]["wheel_peak"]["axle_box.bearings_per_wheel"]
    assert found["mu_star"] == approx(abs(two - one), rel=1e-6)
    assert len(set(result["crane.girders.section_modulus"])) > 4
