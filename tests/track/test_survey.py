"""Which surveys count as rough. The expected scatter is that which was put in."""

import numpy as np
import pytest
from pytest import approx

from cranesim.track.survey import Survey, roughness


def rail(spacing, noise=0.0, waves=1.0):
    x = np.arange(0, 30, spacing)
    z = waves * 1e-3 * (np.sin(x / 1.3) + 0.3 * np.sin(x / 0.4))
    return x, z + noise * np.random.default_rng(0).normal(size=len(x))


@pytest.mark.parametrize("spacing", [0.001, 0.01, 0.025, 0.1, 1, 6, 20])
def test_long_waves_are_smooth_at_any_spacing(spacing):
    x, z = rail(spacing, waves=3)
    assert roughness(Survey(x, np.round(z, 6)), 0, 30) is None


@pytest.mark.parametrize(("spacing", "noise"), [(0.001, 5e-6), (0.005, 5e-5), (0.05, 1e-4)])
def test_white_noise_is_given_by_its_standard_deviation(spacing, noise):
    found = roughness(Survey(*rail(spacing, noise)), 0, 30)
    assert found.scatter == approx(noise, rel=0.2)
    assert found.share > 0.8


@pytest.mark.parametrize("waves", [1, 0.1])
@pytest.mark.parametrize("noise", [0, 1e-5, 3e-5])
@pytest.mark.parametrize("spacing", [0.001, 0.005, 0.01])
def test_rounded_levels_are_rough_though_most_neighbours_are_equal(spacing, noise, waves):
    x, z = rail(spacing, noise, waves)
    assert roughness(Survey(x, np.round(z, 4)), 0, 30)


def test_a_noisy_stretch_counts_where_the_wheels_meet_it():
    x, z = rail(0.005)
    survey = Survey(x, np.where((x > 10) & (x < 12), rail(0.005, 5e-5)[1], z))
    assert roughness(survey, 0, 30).share == approx(2 / 30, abs=0.01)
    assert roughness(survey, 0, 30).scatter == approx(5e-5, rel=0.2)
    assert roughness(survey, 13, 30) is None
    assert roughness(survey, 40, 50) is None


def test_one_step_is_no_roughness():
    x, z = rail(0.005)
    assert roughness(Survey(x, z + 1e-3 * (x > 2)), 0, 30) is None
