"""Pads, flexible girders, patterns and surveys."""

import math
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.model.builder import Builder
from cranesim.model.motion import travel_motion
from cranesim.model.paths import rolling_contacts
from cranesim.model.spans import runway_spans
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import peaks
from cranesim.solvers.statics import equilibrium
from cranesim.solvers.system import CONTACT, Connector, RollingContact
from cranesim.track.lanes import Lanes
from cranesim.track.path import level
from tests.support import (
    GIRDERS,
    POINT,
    SHORT,
    E,
    G,
    example,
    fast,
    samples,
    stand,
    wheel_figures,
    workshop,
)

LENGTH, BENDING, LINE_MASS = 25.0, 2.87e9 * 2.90, 2303.0


def mid_span_peak(mass, stiffness, weight, speed, method, modes=16):
    """One mass on one spring, crossing Yang and Yau's beam."""
    builder = Builder(1)
    body = builder.coordinates(1)[0]
    builder.add_mass(body, mass, weighs=False)
    builder.load -= weight * body
    builder.connect(-body, Connector(CONTACT, stiffness, 1.0, 0.0, weight, stiffness))
    first = math.pi / 2 / LENGTH**2 * math.sqrt(BENDING / LINE_MASS)
    spans = runway_spans(
        np.array([0, LENGTH]), mass_per_length=LINE_MASS, bending=BENDING, seat_stiffness=None,
        damping_ratio=0, cutoff=first * (modes + 0.5) ** 2, contact_stiffness=1.0, watch=12.0,
    )  # fmt: skip
    contact = RollingContact(
        0.0, 0, Lanes((level(0.0),) * 2, np.empty(0), (), tuple(map(level, (1, 0, 1))))
    )
    system = builder.system([contact], travel_motion(0, LENGTH, speed), spans)
    return samples(system, equilibrium(system), method)[1][:, system.outputs["watched"][1]].max()


@pytest.mark.parametrize("method", ["DOP853", "fast"])
@pytest.mark.parametrize(("ratio", "factor"), [(0.125, 1.1211), (0.25, 1.2576), (0.5, 1.7054)])
def test_a_moving_force(ratio, factor, method):
    speed = ratio * math.pi / LENGTH * math.sqrt(BENDING / LINE_MASS)
    # A spring this soft keeps its force whatever the beam does.
    peak = mid_span_peak(1e3, 1e3, 1e4, speed, method)
    assert peak / (1e4 * LENGTH**3 / (48 * BENDING)) == approx(factor, rel=0.002)


@pytest.mark.parametrize("method", ["DOP853", "fast"])
@pytest.mark.parametrize(("modes", "millimetres"), [(1, 2.384), (10, 2.408)])
def test_yang_and_yaus_sprung_mass(modes, millimetres, method):
    assert 1e3 * mid_span_peak(5750, 1595e3, 5750 * 9.81, 100 / 3.6, method, modes) == approx(
        millimetres, rel=0.002
    )


@pytest.mark.parametrize("travel", [("-4 m", "14 m"), ("14 m", "-4 m")])
@pytest.mark.parametrize(
    "layout",
    [
        {},
        {
            "runway.girders.span": None,
            "runway.girders.columns": ["-7 m", "-4 m", "2 m", "8 m", "10.5 m", "17 m"],
        },
    ],
)
def test_at_creep_speed_a_girder_meets_its_influence_lines(travel, layout):
    creep = {
        "runway.joints": None,
        "travel.speed": "0.1 m/s",
        "travel.start": travel[0],
        "travel.end": travel[1],
        "solver.sample_rate": "10 Hz",
    }
    result = cranesim.simulate(
        workshop(
            GIRDERS, layout, creep, {"runway.girders.watch": "3 m", "solver.mode_cutoff": "1.5 kHz"}
        ),
        "fast",
    )
    load = result.summary()["wheels"]["L1"]["static"]
    x = result["position"][:, None] + [1.75, -1.75] - 2
    near = np.clip(np.minimum(x, 6 - x), 0, None)
    expected = {
        "runway_moment": near / 2,
        "runway_deflection": near * (3 * 36 - 4 * near**2) / (48 * E * 8e-4),
        "column_reaction": np.clip(1 - np.abs(x) / 6, 0, None),
    }
    for name, influence in expected.items():
        line = load * influence.sum(axis=1)
        assert result[name][:, 0] == approx(line, abs=0.01 * line.max()), name
    runway = result.summary()["runway"]
    span = next(own for own in runway["spans"] if own["start"] == 2)
    column = next(own for own in runway["columns"] if own["position"] == 2)
    assert span["moment_peak"] == approx(load * (6 - 3.5 / 2) ** 2 / 12, rel=0.01)
    assert column["reaction_peak"] == approx(load * (2 - 3.5 / 6), rel=0.01)


@pytest.mark.parametrize(
    "stiff",
    [
        {"runway.pad": {"stiffness": "1e13 N/m", "mass": "30 kg"}},
        GIRDERS | {"runway.girders.second_moment": "10 m^4"},
        GIRDERS | {"runway.girders.second_moment": "1000 m^4"},
    ],
)
def test_a_very_stiff_runway_gives_the_rigid_answer(stiff):
    for name in ("static", "peak", "minimum", "axle_box_peak"):
        assert wheel_figures(fast(stiff), name) == approx(wheel_figures(fast(), name), rel=2e-3)


def test_a_pad_sinks_by_its_point_stiffness_and_softens_the_blow():
    pad = {"runway.rail": "A65", "runway.pad.modulus": "300 N/mm^2"}
    rigid, padded = (stand(workshop(change)).rest for change in ({"runway.rail": "A65"}, pad))
    beta = (3e8 / (4 * E * 319e-8)) ** 0.25
    assert (rigid.position[:4] - padded.position[:4]) == approx(
        rigid.forces[0] * beta / 6e8, rel=1e-6
    )
    assert fast(pad, POINT)["worst"]["peak"] < 0.9 * fast(POINT)["worst"]["peak"]


def test_a_seat_that_gives_acts_as_a_step_of_its_own_deflection():
    beams = GIRDERS | {
        "runway.girders.second_moment": "10 m^4",
        "runway.girders.mass_per_length": "5 kg/m",
        "runway.joints[0].step": "0 mm",
    }
    result = cranesim.simulate(
        workshop(
            beams,
            POINT,
            SHORT,
            {
                "runway.girders.seat_stiffness": "100 kN/mm",
                "travel.speed": "0.02 m/s",
                "solver.sample_rate": "100 Hz",
                "travel.end": "0.3 m",
            },
        ),
        "fast",
    )
    # The wheel comes within reach of the unloaded end, which is higher by the seat's deflection.
    step = result.summary()["wheels"]["L1"]["static"] * (2 - 3.5 / 6) / 1e8
    first = result["position"][np.argmax(result["longitudinal_force"][:, 0] < -30)] + 1.75
    assert 2.0025 - first == approx(math.sqrt(2 * 0.25 * step), rel=0.08)


def test_a_pattern_keeps_its_steps_but_does_not_pile_them_up():
    pattern = {
        "runway.joints": None,
        "runway.pattern": {"rail_length": "10 m", "start": "5 m", "stagger": "2 m", "step": "1 mm"},
        "travel.end": "200 m",
    }
    path = rolling_contacts(plant_of(workshop(pattern, POINT)))[0].lanes.paths[0]
    joints = np.arange(5.0, 200, 10)
    assert path.height(joints + 0.001) - path.height(joints - 0.03) == approx(1e-3, rel=0.01)
    assert np.abs(path.height(np.linspace(2, 200, 5000))).max() < 0.51e-3


def test_a_random_pattern_is_seeded_and_independent_of_the_travel():
    def steps(**changes):
        runway = plant_of(example("surveyed-runway").replace(changes)).runway
        return [joint.step for joint in runway.joints]

    assert steps() == steps(**{"travel.end": "55 m"})[: len(steps())]
    assert steps() != steps(**{"runway.pattern.seed": 2})
    assert 0.4e-3 < np.abs(steps()).max() <= 0.8e-3


def write_survey(x, left, right):
    np.savetxt(
        "survey.csv",
        np.column_stack([x, left, right]),
        delimiter=",",
        header="position [m],left [m],right [m]",
        comments="",
        fmt="%.10f",
    )
    return {"runway.profile": str(Path("survey.csv").absolute()), "runway.joints": None}


def test_a_dense_survey_of_a_dipped_joint_gives_its_answer():
    x = np.arange(-2, 8.1, 0.001)
    surveyed = fast(
        POINT, write_survey(x, -2e-3 * np.maximum(1 - np.abs(x - 2) / 0.2, 0) ** 2, 0 * x)
    )
    dipped = fast(
        POINT,
        {
            "runway.joints[0]": {
                "side": "left",
                "position": "2 m",
                "kind": "dipped",
                "length": "400 mm",
                "depth": "2 mm",
            }
        },
    )
    assert dipped["wheels"]["L1"]["dynamic_factor"] > 1.4
    for name in ("peak", "minimum", "axle_box_peak"):
        assert wheel_figures(surveyed, name) == approx(wheel_figures(dipped, name), rel=2e-3)


@pytest.mark.parametrize("solver", ["Radau", "fast"])
def test_a_sparse_survey_gives_no_false_impact(solver):
    x = np.arange(-6, 13, 3.0)
    sloping = peaks(workshop(write_survey(x, 100 + 1e-3 * x, 100 + 1e-3 * x)), solver)
    assert wheel_figures(sloping, "dynamic_factor") == approx(1, abs=1e-4)
    wave = 2e-3 * np.cos(np.pi * x / 3)
    # Joined by straight lines, the points would each give a blow of some 3 %.
    assert wheel_figures(fast(write_survey(x, wave, wave)), "dynamic_factor") == approx(1, abs=3e-3)


def test_joints_add_to_a_survey_which_is_checked_against_the_tolerances():
    x = np.arange(-6, 13, 3.0)
    both = fast({"runway.profile": write_survey(x, 2.5e-3 * x, 2.5e-3 * x)["runway.profile"]})
    assert both["worst"]["peak"] == approx(fast()["worst"]["peak"], rel=1e-3)
    assert "outside the tolerances of every class" in " ".join(both["warnings"])
    assert peaks(example("surveyed-runway"), "fast")["survey"]["right"]["tolerance_class"] in (1, 2)
    assert both["wheels"]["L1"]["static"] == approx(G * 14820 / 4, rel=1e-6)


@pytest.mark.parametrize("start", ["0.2 m", "0.25 m", "0.251 m"])
def test_a_wheel_can_rest_on_two_girder_ends_at_once(start):
    slow = {
        "runway.joints": None,
        "travel.start": start,
        "travel.end": "0.27 m",
        "travel.speed": "0.3 m/s",
    }
    crane = workshop(GIRDERS, slow, {"runway.girders.seat_stiffness": "500 kN/mm"})
    ours, theirs = peaks(crane, "fast"), peaks(crane, "DOP853")
    assert wheel_figures(ours, "static").sum() == approx(G * 14820)
    assert wheel_figures(ours, "peak") == approx(wheel_figures(theirs, "peak"), rel=3e-3)


def test_a_small_wheel_climbs_a_high_step_at_a_column_as_on_rigid_ground():
    climb = SHORT | {
        "wheels.diameter": "6 in",
        "travel.speed": "0.2 m/s",
        "runway.joints[0].step": "12 mm",
    }
    stiff = GIRDERS | {
        "runway.girders.second_moment": "100 m^4",
        "runway.girders.mass_per_length": "5 t/m",
    }
    assert fast(climb, stiff)["worst"]["peak"] == approx(fast(climb)["worst"]["peak"], rel=2e-3)


@pytest.mark.parametrize(
    "change",
    [
        {
            "runway.joints[0].kind": "ramp",
            "runway.joints[0].length": "100 mm",
            "runway.joints[0].step": "3 mm",
        },
        {
            "runway.joints[0]": {
                "side": "left",
                "position": "2 m",
                "kind": "welded",
                "length": "30 mm",
                "height": "1 mm",
            }
        },
        GIRDERS | {"runway.girders.seat_stiffness": "200 kN/mm"},
        {"runway.joints[1]": {"side": "right", "position": "1.98 m", "gap": "0.5 mm"}},
        {
            "runway.joints[0]": {
                "side": "left",
                "position": "2.5 m",
                "kind": "dipped",
                "length": "1 m",
                "depth": "3 mm",
            },
            "wheels.faults": [{"wheel": "L1", "kind": "flat", "length": "5 mm"}],
        },
    ],
    ids=["ramp", "weld", "seats", "harmless neighbour", "flat within a dip"],
)
def test_a_joint_answers_for_the_whole_of_its_blow(change):
    found = fast({"travel.end": "2.5 m"}, change)
    assert (found["worst"]["joint"], found["girder_moment"]["joint"]) == ("J1", "J1")
    assert max(joint["peak"] for joint in found["joints"]) == found["worst"]["peak"]


@pytest.mark.parametrize("contact", [{}, POINT], ids=["elastic", "point"])
def test_girders_too_stiff_to_have_a_mode_carry_their_own_rails_wheels_only(contact):
    stiff = {"runway.girders.span": "1.5 m", "runway.girders.second_moment": "0.3 m^4"}
    found = fast(GIRDERS, stiff, contact, {"runway.joints": None, "travel.end": "9 m"})["runway"]
    load = G * 14820 / 4  # the wheels are more than two spans apart
    assert found["reaction_peak"] == approx(load, rel=2e-3)
    assert found["moment_peak"] == approx(load * 1.5 / 4, rel=2e-3)


@pytest.mark.parametrize("solver", ["DOP853", "fast"])
def test_a_girder_takes_the_force_of_the_pad_and_not_of_the_contact(solver):
    """60.0 kN is from a separately written model. The contact's force would give 69.3."""
    padded = {"runway.rail": "A65", "runway.pad.modulus": "30 N/mm^2"}
    travel = {"travel.start": "0.1 m", "travel.end": "0.6 m"}
    crane = workshop(GIRDERS, POINT, padded, travel, {"runway.girders.second_moment": "5 m^4"})
    assert peaks(crane, solver)["runway"]["reaction_peak"] == approx(60.0e3, rel=5e-3)


def test_an_unbroken_rail_passes_its_load_over_a_column_without_a_blow():
    seats = GIRDERS | {"runway.girders.seat_stiffness": "100 kN/mm", "runway.joints": None}
    assert wheel_figures(fast(seats), "dynamic_factor").max() < 1.02
    assert wheel_figures(fast(seats, POINT), "dynamic_factor").max() > 1.2


def test_a_very_short_rail_gets_a_warning():
    found = fast({"runway.joints[1]": {"side": "left", "position": "2.03 m", "gap": "4 mm"}})
    assert "between J1 and J2 is so short" in " ".join(found["warnings"])
    assert not fast()["warnings"]


def test_a_surveyed_hollow_is_met_nearly_as_a_weld_of_its_shape():
    """The survey only rounds the corner of the wheel's path, where the weld has a table."""
    x = np.arange(-2, 8.1, 0.0005)
    hollow = -3e-4 * np.cos(np.pi * np.clip((x - 2) / 0.03, -0.5, 0.5)) ** 2
    weld = {
        "side": "left",
        "position": "2 m",
        "kind": "welded",
        "length": "30 mm",
        "height": "-0.3 mm",
    }
    surveyed, welded = fast(write_survey(x, hollow, 0 * x)), fast({"runway.joints[0]": weld})
    assert welded["wheels"]["L1"]["dynamic_factor"] > 1.3
    assert surveyed["worst"]["peak"] == approx(welded["worst"]["peak"], rel=0.05)


def test_a_noisy_survey_is_taken_as_rough_by_every_solver_and_says_so():
    x, rng = np.arange(-2, 3, 0.01), np.random.default_rng(0)
    smooth, brief = 1e-3 * np.sin(x / 1.3), {"travel.end": "0.3 m", "solver.mode_cutoff": "500 Hz"}
    assert "scatter" not in " ".join(fast(write_survey(x, smooth, smooth), brief)["warnings"])
    crane = workshop(write_survey(x, smooth + 3e-5 * rng.normal(size=len(x)), smooth), brief)
    ours = peaks(crane, "fast")
    assert "left rail's levels scatter by about 0.02" in " ".join(ours["warnings"])
    assert ours["wheels"]["L1"]["dynamic_factor"] > 1.1
    for solver in ("DOP853", "LSODA"):
        assert wheel_figures(peaks(crane, solver), "peak") == approx(
            wheel_figures(ours, "peak"), rel=2e-3
        )


def test_fast_loses_no_impulse_where_the_forces_never_run_straight():
    """By its chords alone it would end 2e-5 from DOP853."""
    x, rng = np.arange(-2, 4, 0.01), np.random.default_rng(0)
    survey = write_survey(x, *rng.normal(0, 5e-5, (2, len(x))))
    standing = stand(workshop(survey, {"travel.end": "0.5 m", "solver.mode_cutoff": "500 Hz"}))
    system, rest = standing.model.system, standing.rest
    exact = samples(system, rest, "DOP853", 1e-10)[2][: system.size]
    assert samples(system, rest)[2][: system.size] == approx(exact, abs=5e-6 * np.abs(exact).max())
