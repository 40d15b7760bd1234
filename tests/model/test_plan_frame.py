"""The bridge in plan, against beam theory."""

import math

import numpy as np
import pytest
from pytest import approx

from cranesim.model.plan.frame import RIGID, plan_frame
from cranesim.plant.loading import plant_of
from tests.plan_support import CENTRED, MASS, SPAN, WHEELBASE, askew
from tests.support import E

INERTIA, LINE_MASS = 2e-4, 190
BARE = {
    "trolley.mass": "0 kg",
    "trolley.wheelbase": "0 m",
    "crane.girders.lateral_second_moment": f"{INERTIA} m^4",
    **CENTRED,
}
SINGLE = {"crane.girders.count": 1, "crane.girders.spacing": None}


def frame_of(*changes):
    return plan_frame(plant_of(askew(*changes)).crane, E)


def give(frame, load):
    """Twice the strain energy under a load that is in balance."""
    assert load[:RIGID] == approx(0, abs=1e-9)
    return np.sum(load[RIGID:] ** 2 / frame.stiffness[RIGID:])


def test_mass_and_moment_of_inertia_are_those_of_the_parts():
    frame = frame_of(CENTRED)
    girders = 2 * LINE_MASS * SPAN * (SPAN**2 / 12 + 0.7**2)
    carriages = 2 * 140 * WHEELBASE * (WHEELBASE**2 / 12 + SPAN**2 / 4)
    rest = 4 * 130 * (WHEELBASE**2 + SPAN**2) / 4 + 2000 * (0.7**2 + 0.6**2)
    assert frame.mass == approx([MASS, MASS, girders + carriages + rest])
    assert frame.first_frequency is None


def test_a_mass_on_one_girder_moves_the_centre_of_mass():
    cab = {"crane.masses": [{"mass": "1 t", "position": "2 m", "girder": "G1"}]}
    middle = frame_of(CENTRED, cab).on_carriage("left", 0.0)
    assert -middle.across[2] == approx(1000 * 0.7 / (MASS + 1000))
    assert middle.along[2] == approx((MASS * SPAN / 2 + 1000 * 2) / (MASS + 1000))


@pytest.mark.parametrize(
    ("changes", "girders", "divisor"),
    [(SINGLE, 1, 48), ({"crane.end_carriages.lateral_second_moment": "10 m^4"}, 2, 192)],
    ids=["one girder turns its carriages", "stiff carriages clamp two"],
)
def test_deflection_under_the_trolley(changes, girders, divisor):
    frame = frame_of(BARE, changes)
    ends = [frame.on_carriage(side, 0.0).along for side in ("left", "right")]
    load = frame.suspension.along - np.mean(ends, axis=0)
    assert give(frame, load) == approx(SPAN**3 / (divisor * E * INERTIA * girders), rel=2e-3)


def test_a_wheel_s_force_across_bends_the_carriage_and_the_girder():
    """Opposite couples on both carriages: four cantilevers, and an even moment in the girder."""
    frame = frame_of(BARE, SINGLE, {"crane.end_carriages.lateral_second_moment": "1e-5 m^4"})
    half = WHEELBASE / 2
    rows = [frame.on_carriage(side, x).across for side in ("left", "right") for x in (half, -half)]
    expected = 4 * half**3 / (3 * E * 1e-5) + WHEELBASE**2 * SPAN / (E * INERTIA)
    assert give(frame, np.array([1, -1, -1, 1]) @ rows) == approx(expected, rel=2e-3)


def test_the_first_frequency_of_a_lone_girder_is_a_free_beam_s():
    light = {"crane.end_carriages.mass_per_length": "0.1 kg/m", "wheels.mass": "0.01 kg"}
    expected = 4.73004**2 / (2 * math.pi * SPAN**2) * math.sqrt(E * INERTIA / LINE_MASS)
    assert frame_of(BARE, SINGLE, light).first_frequency == approx(expected, rel=2e-3)
