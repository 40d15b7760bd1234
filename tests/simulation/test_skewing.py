"""A travel in plan: against a separately written model, closed forms, and what must be so."""

import json
from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from scipy.integrate import solve_ivp

import cranesim
from cranesim.model.plan.crane import SKEW
from cranesim.plant.loading import plant_of
from cranesim.simulation.plan import model_in_plan
from cranesim.simulation.skewing import driving_forces, skewing_forces
from cranesim.solvers import plan_forces, plan_steps
from tests.plan_support import (
    CENTRED,
    EMPTY,
    FLEXIBLE,
    IDLE,
    MASS,
    REFERENCES,
    SPAN,
    STRAIGHT,
    askew,
    peaks,
    skewed,
    warned,
)
from tests.support import HEIGHTS, G

# Slow and stiff, so that neither inertia nor the guide's own give plays a part.
STEADY = {
    "travel.speed": "12 m/min",
    "travel.end": "5 m",
    "travel.skew": "0.1 mrad",
    "travel.offset": "9.82 mm",
    "guides.stiffness": "5000 kN/mm",
}
UNEVEN = {"crane.wheelbase": None, "wheels.spacings": ["0.6 m", "2.5 m", "1 m"]}
ROLLERS = {"guides.kind": "rollers", "guides.spacing": "5 m", "travel.offset": "9.74 mm"}
COUPLED = {"drives.coupled": True}


def fault(wheel, kind, **size):
    return {"wheels.faults": [{"wheel": wheel, "kind": kind, **size}]}


@pytest.mark.parametrize("name", ["skew-askew", "skew-coupled", "skew-start"])
def test_the_reference_cases(name):
    expected = json.loads((REFERENCES / f"{name}.json").read_text())
    found = cranesim.skew(cranesim.load(REFERENCES / f"{name}.toml")).summary()
    for force in ("guide_force", "lateral_force", "drive_force"):
        assert found[force]["peak"] == approx(expected[force]["peak"], rel=0.03)
    angle = expected["skew_angle"]
    assert found["skew_angle"] == approx(angle, abs=0.03 * angle["peak"])


def pole(result):
    """The wheels' loads and their distances behind the leading guide, W, and h."""
    plant = plant_of(result.scenario)
    loads = np.array([own["static"] for own in result.summary()["wheels"].values()])
    behind = plant.guides.places[0] - np.array([wheel.offset for wheel in plant.crane.wheels])
    left, right = loads[0], loads[len(loads) // 2]
    pair = left * right / (left + right) if plant.drives.coupled else 0.0
    return loads, behind, pair, (loads @ behind**2 + pair * SPAN**2) / (loads @ behind)


@pytest.mark.parametrize(
    "changes",
    [{}, COUPLED, ROLLERS, UNEVEN | COUPLED | {"travel.offset": "9.8 mm"}],
    ids=["separate", "coupled", "rollers", "eight wheels"],
)
def test_the_forces_and_the_decay_on_the_guide_meet_the_closed_forms(changes):
    result = skewed(IDLE, STEADY, changes)
    loads, behind, pair, h = pole(result)
    at, later = np.searchsorted(result["position"], [1.5, 4.5])
    angle = result["skew_angle"]
    f = 0.3 * (1 - np.exp(-250 * angle[at]))
    treads = f * loads * (1 - behind / h)
    assert result["lateral_force"][at] == approx(treads, abs=0.02 * treads.max())
    assert -result["guide_force"][at, 0] == approx(treads.sum(), rel=0.02)
    assert abs(result["drive_force"][at, 0]) == approx(f * SPAN * pair / h, rel=0.02, abs=0.1)
    assert np.log(angle[at] / angle[later]) == approx(3.0 / h, rel=0.02)


def test_coupled_wheels_of_unequal_diameter_settle_at_the_closed_form_s_angle():
    long = {"travel.end": "300 m", "guides.clearance": "2 mm"}
    result = skewed(STRAIGHT, COUPLED, long, fault("L1", "diameter", error="0.05 mm"))
    loads, behind, pair, _ = pole(result)
    expected = pair * SPAN * 1e-4 / (loads @ behind)  # the larger left wheel turns it to the right
    assert result.summary()["skew_angle"]["final"] == approx(expected, rel=0.02)


def test_a_misaligned_wheel_steers_the_way_that_it_points():
    result = skewed(STRAIGHT, fault("R1", "misaligned", angle="1 mrad"), {"travel.end": "3 m"})
    assert result["offset"][-1] > 0 < result["skew_angle"][-1]


@pytest.mark.parametrize("frame", [{}, FLEXIBLE], ids=["rigid", "flexible"])
def test_a_mirrored_crane_gives_mirrored_answers(frame):
    start = HEIGHTS | {"travel.acceleration": "0.3 m/s^2", "guides.friction": 0.15}
    one = skewed(frame, start, fault("R1", "misaligned", angle="1 mrad"))
    across = {"trolley.position": "15 m", "travel.skew": "-4 mrad", "guides.side": "right"}
    other = skewed(frame, start, across, fault("L1", "misaligned", angle="-1 mrad"))
    assert peaks(other) == approx(peaks(one), rel=2e-3)
    assert other["skew_angle"] == approx(-one["skew_angle"], abs=1e-6)
    assert other["lateral_force"][:, [2, 3, 0, 1]] == approx(-one["lateral_force"], abs=50)


def test_a_crane_that_is_turned_end_for_end_gives_the_same_forces_backwards():
    cab = {"mass": "2 t", "position": "3 m"}
    one = skewed(FLEXIBLE, UNEVEN, {"crane.masses": [cab | {"girder": "G1"}]})
    turned = {
        "crane.masses": [cab | {"girder": "G2"}],
        "wheels.spacings": UNEVEN["wheels.spacings"][::-1],
        "drives.wheels": ["L4", "R4"],
        "travel.end": "-15 m",
        "travel.skew": "-4 mrad",
    }
    assert peaks(skewed(FLEXIBLE, UNEVEN, turned)) == approx(peaks(one), rel=2e-3)


@pytest.mark.parametrize("frame", [{}, FLEXIBLE], ids=["rigid", "flexible"])
def test_a_perfect_centred_crane_does_not_skew_and_says_what_that_is_worth(frame):
    start = HEIGHTS | {"travel.acceleration": "0.3 m/s^2", "wheels.rolling_resistance": None}
    result = skewed(STRAIGHT, CENTRED, start, frame)
    assert result.summary()["skew_angle"]["peak"] < 1e-9
    assert result.summary()["guide_force"]["peak"] == 0
    assert warned(result, "No guide touches")


def test_a_very_stiff_frame_gives_the_rigid_answer():
    stiff = skewed(dict.fromkeys(FLEXIBLE, "1 m^4"))
    assert stiff.summary()["first_frequency"] > 100
    assert peaks(stiff) == approx(peaks(skewed()), rel=0.01)


def test_the_drives_pull_what_newton_and_the_drag_ask():
    start = {"travel.acceleration": "0.2 m/s^2", "wheels.rolling_resistance": 0.01}
    result = skewed(STRAIGHT, CENTRED, EMPTY, HEIGHTS, start)
    pull = result["drive_force"][np.searchsorted(result["time"], 5.0)].sum()
    assert pull == approx(MASS * (0.2 + 0.01 * G), rel=2e-3)
    assert result["speed"][-1] == approx(0, abs=1e-3)


def test_a_steady_start_swings_the_payload_to_twice_its_lean():
    start = {"travel.acceleration": "0.2 m/s^2", "drives.slip": 0.002}
    assert -skewed(STRAIGHT, CENTRED, HEIGHTS, start)["swing_angle"][:400].min() == approx(
        2 * 0.2 / G, rel=0.01
    )


def test_weak_drives_are_reported():
    weak = {"drives.rated_force": "100 N", "drives.max_force": "200 N"}
    assert warned(skewed(HEIGHTS, weak, {"travel.acceleration": "0.3 m/s^2"}), "covers only")


def test_the_steps_agree_with_scipy_on_the_same_forces():
    model = model_in_plan(plant_of(askew({"travel.offset": "2.5 mm", "guides.friction": 0.15})))
    plan, (places, velocities) = model.travelling(["left"]), model.start(1.25)
    size, f, times = len(places), plan_steps._blank(plan), np.linspace(0, 1.5, 151)

    def rates(t, state):
        state = np.array(state)
        plan_forces.evaluate(plan, t, state[:size], state[size:], f, False)
        return np.append(state[size:], f.total / plan.body.mass)

    start = np.append(places, velocities)
    exact = solve_ivp(rates, (0, 1.5), start, "LSODA", times, rtol=1e-10, atol=1e-12).y.T.copy()
    expected = [plan_steps.readings_at(plan, row[:size], row[size:]) for row in exact]
    found = plan_steps.integrate(plan, places, velocities, times).samples
    guides = np.array([own.guide_forces for own in expected])
    assert found.guide_forces == approx(guides, abs=0.01 * np.abs(guides).max())
    assert found.places[:, SKEW] == approx([own.places[SKEW] for own in expected], rel=1e-3)


def test_without_a_side_each_rail_is_tried_alone():
    drag = {"guides.friction": 0.15}
    alone = {side: peaks(skewed(drag, {"guides.side": side}))[0] for side in ("left", "right")}
    summary = skewed(drag, {"guides.side": None}).summary()
    assert summary["side"] == max(alone, key=alone.get)
    force = summary["guide_force"]
    assert [force["other_rail"], force["peak"]] == sorted(alone.values())


def test_the_clean_rail_s_force_is_that_of_a_creep_slope_of_500():
    clean = skewed().summary()["guide_force"]["clean_rail"]
    assert clean == peaks(skewed({"wheels.creep_slope": 500}))[0] > 1.2 * peaks(skewed())[0]


def test_a_wheel_that_is_set_too_high_has_less_grip():
    loads = skewed(fault("L1", "offset", height="3 mm")).summary()["wheels"]
    assert loads["L1"]["static"] < loads["L2"]["static"] - 500
    assert sum(own["static"] for own in loads.values()) == approx(G * (MASS + 5050))


def surveyed(tmp_path, left, right, header="position [m],left offset [mm],right offset [mm]"):
    rows = [f"{x},{left(x)},{right(x)}" for x in range(-5, 21)]
    (tmp_path / "line.csv").write_text("\n".join([header, *rows]))
    return {"runway.profile.file": str(tmp_path / "line.csv")}


def test_a_slanting_runway_is_a_skewed_crane(tmp_path):
    survey = surveyed(tmp_path, lambda x: 7 - 4 * x, lambda x: 7 - 4 * x)
    slanting, plain = peaks(skewed(STRAIGHT, survey)), peaks(skewed())
    assert slanting[:2] == approx(plain[:2], rel=0.01)


def test_with_a_survey_both_rails_guide_and_a_narrow_gauge_binds(tmp_path):
    survey = surveyed(tmp_path, lambda x: 0, lambda x: -min(max(x - 3, 0) * 3, 21))
    result = skewed(STRAIGHT, survey, {"guides.side": None})
    assert result.summary()["side"] == "both"
    assert result["guide_force"][-1, [0, 2]] == approx([5000, -5000], rel=0.1)  # 1 mm, shared


def test_a_survey_of_the_line_leaves_a_run_s_levels_alone(tmp_path):
    survey = surveyed(tmp_path, lambda x: x / 10, lambda x: "bent", "x [m],left [mm],left offset")
    scenario = askew(survey)
    assert list(plant_of(scenario).runway.surveys.rails) == ["left"]
    with pytest.raises(cranesim.InputError, match=r"runway\.profile"):
        cranesim.skew(scenario)


def test_a_travel_beyond_the_surveyed_line_is_refused_unless_allowed(tmp_path):
    further = surveyed(tmp_path, lambda x: x / 10, lambda x: 0) | {"travel.end": "25 m"}
    with pytest.raises(cranesim.InputError, match="covers -5 to 20 m"):
        skewed(further)
    assert warned(skewed(further, {"runway.profile.beyond": "level"}), "straight beyond")


def test_a_survey_of_the_line_alone_gives_a_run_no_levels(tmp_path):
    scenario = askew(surveyed(tmp_path, lambda x: x / 10, lambda x: 0), {"travel.end": "0.1 m"})
    assert "survey" not in cranesim.simulate(scenario, "fast").summary()


def test_a_force_that_is_still_rising_at_the_end_says_so():
    unequal = STRAIGHT | COUPLED | fault("L1", "diameter", error="0.5 mm")
    unequal |= {"guides.side": "right", "guides.friction": 0.15}  # whose drag turns it further in
    short, long = (skewed(unequal, {"travel.end": end}) for end in ("60 m", "600 m"))
    assert peaks(long)[0] > 1.05 * peaks(short)[0]
    assert (warned(short, "still rising"), warned(long, "still rising")) == (True, False)


def test_a_joint_s_offset_moves_the_rail_and_strikes_a_guide_that_is_near():
    joint = {"runway.joints": [{"side": "left", "position": "4 m", "offset": "-2 mm"}]}
    result = skewed(STRAIGHT, joint, {"travel.offset": "9.5 mm"})
    assert result["rail_offset"][[0, -1], 0] == approx([0, -2e-3])
    assert result["position"][np.argmax(result["guide_force"][:, 0] < 0)] == approx(2.25, abs=0.03)
    assert 5e3 < peaks(result)[0] < 1e7 * 1.5e-3  # no more than if the crane did not yield


def test_the_report_s_skewing_covers_a_run_at_that_angle():
    plant = plant_of(askew(IDLE))
    found = skewing_forces(plant, 0.004).guide_force.peak
    assert 0.99 * peaks(skewed(IDLE))[0] < found < 1.3 * peaks(skewed(IDLE))[0]
    assert skewing_forces(plant, 0.015).guide_force.peak > found  # more than the clearance allows


def test_the_report_s_driving_is_a_start_at_the_usual_acceleration():
    plant = plant_of(askew(CENTRED, EMPTY))
    plant = replace(plant, drives=replace(plant.drives, acceleration=0.2))
    assert driving_forces(plant).drive_force.peak == approx(MASS * 0.2 / 2, rel=0.01)
