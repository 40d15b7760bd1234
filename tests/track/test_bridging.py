"""The wheel's path on a survey, against a circle lowered onto it by brute force."""

import numpy as np
import pytest
from pytest import approx

from cranesim.track.bridging import survey_path
from cranesim.track.survey import Survey
from tests.track.support import lowered


def resting(survey, radius, x):
    """On every 10 µm, and on every 0.2 µm about the stations, where the sharpest crests are."""
    heights, stations = [], survey.positions
    for at in x:
        about = stations[np.abs(stations - at) < 0.06, None] + np.arange(-200, 201) * 2e-7
        fine = np.append(at + np.arange(-0.06, 0.06, 1e-5), about)
        heights.extend(lowered(fine, survey.curve(fine), radius, np.array([at])))
    return heights


def test_a_survey_is_smooth_and_stays_within_its_points():
    x = np.arange(0, 30, 3.0)
    levels = np.random.default_rng(1).normal(0, 2e-3, len(x))
    path = survey_path(Survey(x, levels), 0, 27, 0.25)
    assert path.height(x) == approx(levels, abs=1e-6)
    assert path.slope(path.breaks[1:] - 1e-9) == approx(
        path.slope(path.breaks[1:] + 1e-9), abs=1e-9
    )
    assert np.ptp(path.height(np.linspace(0, 27, 999))) <= np.ptp(levels) + 1e-9


def test_the_wheel_bridges_a_rough_survey():
    survey = Survey(np.linspace(-0.5, 0.5, 501), np.random.default_rng(2).normal(0, 5e-5, 501))
    fine, x = np.linspace(-0.5, 0.5, 100001), np.linspace(-0.2, 0.2, 201)
    assert survey_path(survey, -0.2, 0.2, 0.25).height(x) == approx(
        lowered(fine, survey.curve(fine), 0.25, x), abs=5e-7
    )


def test_no_crest_that_the_wheel_only_grazes_is_overlooked():
    places = np.arange(0, 3, 0.01)
    levels = 1e-3 * np.sin(places) + np.random.default_rng(0).normal(0, 3e-4, len(places))
    survey = Survey(places, levels)
    fine, x = np.linspace(1.2, 1.4, 20001), np.linspace(1.28, 1.31, 201)
    assert survey_path(survey, 0.5, 2.5, 0.25).height(x) == approx(
        lowered(fine, survey.curve(fine), 0.25, x), abs=2e-7
    )


@pytest.mark.parametrize("radius", [0.08, 0.4])
@pytest.mark.parametrize("step", [1e-3, -4e-3])
@pytest.mark.parametrize("spacing", [0.001, 0.002, 0.02, None])
def test_the_wheel_climbs_a_surveyed_step(spacing, step, radius):
    places = np.arange(-1, 1, spacing) + 1e-4 if spacing else np.array([-5, -2, -0.005, 0.005, 3])
    survey = Survey(places, step * (places > 0))
    fine = np.union1d(np.linspace(-0.6, 0.6, 24001), np.linspace(-0.021, 0.021, 20001))
    x = np.append(np.linspace(-0.07, 0.07, 141), [-0.15, 0.15])
    expected = lowered(fine, survey.curve(fine), radius, x)
    assert survey_path(survey, -0.5, 0.5, radius).height(x) == approx(expected, abs=1e-7)


@pytest.mark.parametrize("noise", [5e-6, 5e-5, 1e-4, 5e-4])
@pytest.mark.parametrize("spacing", [0.001, 0.002, 0.01])
def test_the_path_over_close_noisy_stations_has_no_jump_and_no_false_crest(spacing, noise):
    """One jump of 0.1 mm would be taken for a blow of meganewtons."""
    places, rng = np.arange(-1, 21, spacing), np.random.default_rng(3)
    survey = Survey(places, 1e-3 * np.sin(places) + rng.normal(0, noise, len(places)))
    path = survey_path(survey, 0, 20, 0.25)
    before, after = (path.expansion(path.breaks[1:], side) for side in ("left", "right"))
    assert np.abs(after[:, 0] - before[:, 0]).max() < 1e-9
    turns = after[:, 1] - before[:, 1]
    assert turns.min() > -1e-6  # a circle's centre can only turn sharply upwards
    x = np.append(rng.uniform(0, 20, 20), path.breaks[1:][np.argsort(turns)[-10:]])
    assert path.height(x) == approx(resting(survey, 0.25, x), abs=1e-8)


@pytest.mark.parametrize("seed", range(20))
def test_uneven_stations_with_cliffs_and_level_stretches(seed):
    rng = np.random.default_rng(seed)
    places, radius = np.cumsum(10 ** rng.uniform(-3.3, -1, 80)), rng.uniform(0.08, 0.4)
    rises = rng.normal(0, 1e-4, 80) * rng.choice([0, 1, 8], 80, p=[0.3, 0.65, 0.05])
    survey = Survey(places, np.cumsum(rises))
    low, high = places[0] + 0.06, places[-1] - 0.06
    x = rng.uniform(low, high, 25)
    assert survey_path(survey, low, high, radius).height(x) == approx(
        resting(survey, radius, x), abs=1e-8
    )


@pytest.mark.parametrize("slope", [2e-3, -2e-3, 0])
def test_a_wheel_rolls_down_an_incline_from_its_first_station_to_its_last(slope):
    path = survey_path(Survey(np.array([0.0, 5.0]), np.array([0, 5 * slope])), 0, 5, 0.25)
    x = np.array([0, 1e-4, 2.5, 5 - 1e-4, 5])
    assert path.height(x) == approx(slope * x + 0.25 * (np.hypot(1, slope) - 1), abs=1e-10)
    assert path.slope(x) == approx(slope, abs=1e-9)


def test_stops_find_a_bump_in_a_long_survey_and_little_else():
    x = np.linspace(0, 100, 100001)
    survey = Survey(x, 2e-4 * np.exp(-(((x - 61.3) / 0.05) ** 2)))
    stops = survey_path(survey, 0, 100, 0.25).stops(0, 100)
    assert len(stops) < 60
    assert np.count_nonzero(np.abs(stops - 61.3) < 0.1) >= 4
