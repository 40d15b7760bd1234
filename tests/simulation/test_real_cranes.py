"""Balancers, wheel faults, starts and stops, and the shipped scenarios that use them."""

import math

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.simulation.running import peaks
from tests.support import (
    BOGIES,
    HEIGHTS,
    POINT,
    RIGID_FRAME,
    G,
    example,
    fast,
    stand,
    wheel_figures,
    workshop,
)

SMOOTH = {"runway.joints": None}


def test_a_balancer_shares_its_load_and_its_pin_rises_by_half_the_step():
    limp = {
        "crane.girders.torsion_constant": "0 m^4",
        "crane.end_carriages.torsion_constant": "0 m^4",
    }
    level, stepped = (
        stand(workshop(BOGIES, limp, {"travel.start": start})).rest for start in ("-1 m", "0.25 m")
    )
    assert stepped.forces[0:8:2] == approx(stepped.forces[1:8:2], rel=1e-7)
    assert (stepped.position - level.position)[:4] == approx([0.5e-3, 0, 0, 0], abs=1e-9)


def test_a_wheel_set_high_leaves_the_crane_on_three():
    high = {
        "wheels.faults": [{"wheel": "r2", "kind": "offset", "height": "10 mm"}],
        "trolley.position": "2 m",
    }
    found = fast(SMOOTH, RIGID_FRAME, high)
    even, moving = G * (2 * 16.5 * 190 + 2 * 3.5 * 140 + 4 * 130), G * 7050
    right, half = even / 2 + moving * 2 / 16.5, (even + moving) / 2
    assert wheel_figures(found, "static") == approx([half - right, half, right, 0], abs=0.01)
    assert "no load on R2" in found["warnings"][0]


def test_a_flat_gives_one_impact_a_turn():
    flat = {
        "wheels.faults": [{"wheel": "L1", "kind": "flat", "length": "30 mm", "position": "2 m"}]
    }
    result = cranesim.simulate(workshop(SMOOTH, flat), "fast")
    hits = result["position"][
        result["wheel_force"][:, 0] > 0.85 * result.summary()["worst"]["peak"]
    ]
    firsts = hits[np.diff(hits, prepend=-1) > 0.1]
    assert firsts == approx(0.25 + 0.5 * math.pi * np.arange(4), abs=3e-3)
    assert result.summary()["worst"]["joint"] == "flat on L1"


def test_oval_wheels_shake_a_stiff_crane_by_their_acceleration():
    starts = {"L1": 1.75, "L2": -1.75, "R1": 1.75, "R2": -1.75}
    faults = [
        {
            "wheel": w,
            "kind": "out_of_round",
            "amplitude": "0.5 mm",
            "lobes": 2,
            "position": f"{x + math.pi / 16} m",
        }
        for w, x in starts.items()
    ]
    found = fast(
        SMOOTH,
        RIGID_FRAME,
        {"wheels.faults": faults, "hoist.payload": "0 t", "hoist.hook_mass": "0 kg"},
    )
    assert wheel_figures(found, "dynamic_factor") - 1 == approx(
        0.5e-3 * (2 * 1.25 / 0.25) ** 2 / G, rel=0.04
    )


@pytest.mark.parametrize("periods", [0.3, 0.5, 1.0])
def test_the_swing_after_a_ramp_meets_the_closed_form(periods):
    period = 2 * math.pi * math.sqrt(5 / G)
    ramp, rate = periods * period, 1.25 / (periods * period)
    result = cranesim.simulate(
        workshop(SMOOTH, HEIGHTS, {"travel.acceleration": f"{rate} m/s^2", "travel.end": "16 m"}),
        "fast",
    )
    time, swing = result["time"], result["swing_angle"]
    cruising = (time > ramp) & (time < ramp + period)
    assert np.abs(swing[cruising]).max() == approx(
        2 * rate / G * abs(math.sin(math.pi * periods)), abs=0.004 * rate / G
    )
    starting = time < 0.99 * ramp
    lag = -rate / G * (1 - np.cos(2 * np.pi * time[starting] / period))
    assert swing[starting] == approx(lag, abs=0.01 * rate / G)
    assert result["position"][-1] == approx(16)
    assert ("past the 10°" in " ".join(result.summary()["warnings"])) == (
        np.abs(swing).max() > math.radians(10)
    )


def test_a_start_pulls_along_the_rail_and_shifts_load_to_the_rear():
    result = cranesim.simulate(
        workshop(SMOOTH, HEIGHTS, {"travel.acceleration": "0.2 m/s^2", "travel.end": "20 m"}),
        "fast",
    )
    at = 22440  # half a period in, the payload lags by twice its steady angle
    pull = 2 * 5050 * 0.2
    assert result["traction_force"][at] == approx((7250 + 520 + 2000) * 0.2 + pull, rel=0.01)
    moment = 0.2 * (7250 * 0.6 + 520 * 0.25 + 2000 * 1.4) + pull * 1.5
    forces = result["wheel_force"][at - 500 : at + 500].mean(axis=0)
    assert forces @ [-1.75, 1.75, -1.75, 1.75] == approx(moment, rel=0.02)
    assert result.summary()["natural_frequencies"][0] == approx(3.076, rel=2e-3)


def test_keys_that_are_not_used_change_nothing():
    assert fast(HEIGHTS)["wheels"] == fast()["wheels"]


def test_the_ladle_crane_runs_on_eight_wheels():
    found = peaks(example("ladle-crane"), "fast")
    assert len(found["wheels"]) == 8
    assert found["worst"]["joint"] == "spliceL"
    assert not found["warnings"]


def test_a_mitre_softens_an_expansion_gap():
    square, mitred = (
        peaks(example(name), "fast")["wheels"]["L1"]["dynamic_factor"]
        for name in ("expansion-gap", "expansion-gap-mitred")
    )
    assert 0 < mitred - 1 < (square - 1) / 3


@pytest.mark.parametrize("solver", ["DOP853", "fast"])
@pytest.mark.parametrize("keys", [{}, POINT], ids=["elastic", "point"])
def test_a_girder_mismatch_ends_with_a_warning_and_finite_loads(solver, keys):
    found = peaks(example("girder-mismatch").replace(keys), solver)
    assert wheel_figures(found, "lift_off").any() or not keys
    assert np.isfinite(wheel_figures(found, "peak")).all()
    assert "contact stresses are beyond the elastic model" in " ".join(found["warnings"])
