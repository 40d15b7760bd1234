"""The four-wheel crane against statics, beam theory, symmetry and a one-mass model."""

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
    SHORT,
    UNDAMPED,
    E,
    G,
    fast,
    wheel_figures,
    workshop,
)

BARE = {"trolley.mass": "0 kg", "hoist.payload": "0 kg", "hoist.hook_mass": "0 kg"}


@pytest.mark.parametrize("solver", ["DOP853", "BDF", "fast"])
def test_a_smooth_rail_leaves_the_loads_static(solver):
    found = peaks(workshop(SHORT, {"runway.joints": None, "axle_box.clearance": "35 um"}), solver)
    for name in ("peak", "minimum"):
        assert wheel_figures(found, name) == approx(wheel_figures(found, "static"), rel=1e-6)
    assert "meets no joint" in found["warnings"][0]


@pytest.mark.parametrize(
    "change",
    [
        {},
        BOGIES,
        {"axle_box.law": "rigid"},
        {"axle_box.clearance": "0.2 mm"},
        {"travel.start": "1 m"},
    ],
)
def test_static_loads_balance_the_weight(change):
    statics = wheel_figures(fast({"trolley.position": "4 m"}, change), "static")
    wheels = len(statics)
    even = 2 * 16.5 * 190 + 2 * 3.5 * 140 + 130 * wheels + 800 * (wheels == 8)
    assert statics.sum() == approx(G * (even + 7050), rel=1e-8)
    assert statics[wheels // 2 :].sum() == approx(G * (even / 2 + 7050 * 4 / 16.5), rel=1e-8)


def test_a_step_twists_the_frame_by_its_torsion():
    # With rigid supports and no bending, only the two girders' St Venant torsion resists.
    stiff = {
        "crane.girders.second_moment": "10 m^4",
        "crane.end_carriages.second_moment": "10 m^4",
        "crane.end_carriages.torsion_constant": "0 m^4",
    }
    found = fast(
        stiff,
        {
            "axle_box.law": "rigid",
            "crane.girders.torsion_constant": "1e-4 m^4",
            "travel.start": "1 m",
            "travel.end": "1.1 m",
        },
    )
    shift = 2 * E / 2.6 * 1e-4 / 16.5 * 1e-3 / 3.5**2
    statics = wheel_figures(found, "static")
    assert statics - statics.mean() == approx(shift * np.array([1, -1, -1, 1]), rel=2e-3)


def test_mirrored_cranes_give_mirrored_answers():
    base = {"trolley.position": "5 m"}
    original = fast(base)
    across = fast({"trolley.position": "11.5 m", "runway.joints[0].side": "right"})
    along = fast(
        base,
        {
            "runway.joints[0].position": "-2 m",
            "runway.joints[0].step": "-1 mm",
            "travel.end": "-6.25 m",
        },
    )
    for name in ("static", "peak", "minimum", "axle_box_peak"):
        assert wheel_figures(across, name)[[2, 3, 0, 1]] == approx(
            wheel_figures(original, name), rel=2e-4
        )
        assert wheel_figures(along, name)[[1, 0, 3, 2]] == approx(
            wheel_figures(original, name), rel=2e-4
        )
    assert along["wheels"]["L2"]["longitudinal_maximum"] == approx(
        -original["wheels"]["L1"]["longitudinal_minimum"], rel=1e-3
    )


# A soft girder on everything else stiff is a simply supported beam.
BEAM = {
    "crane.girders.count": 1,
    "crane.girders.second_moment": "1e-4 m^4",
    "crane.end_carriages.second_moment": "1 m^4",
    "axle_box.law": "rigid",
    "solver.mode_cutoff": "300 Hz",
}


@pytest.mark.parametrize("shear_area", [None, 1e-4])
def test_a_girders_frequencies_meet_beam_theory(shear_area):
    found = fast(
        SHORT, BEAM, BARE, {"crane.girders.shear_area": shear_area and f"{shear_area} m^2"}
    )
    waves = np.array([1, 2]) * math.pi / 16.5
    softening = 1 + E * 1e-4 * waves**2 / (E / 2.6 * (shear_area or math.inf))
    assert found["natural_frequencies"][:2] == approx(
        waves**2 * np.sqrt(E * 1e-4 / 190 / softening) / (2 * math.pi), rel=3e-3
    )


@pytest.mark.parametrize("cutoff", ["2.5 kHz", "5 Hz"])
def test_a_girders_moments_and_sag_meet_statics_however_few_the_modes(cutoff):
    found = fast(
        SHORT,
        {"trolley.position": "5.1 m", "trolley.wheelbase": "0 m", "solver.mode_cutoff": cutoff},
    )
    load, line = 7050 * G / 2, 190 * G
    assert found["girder_moment"]["static"] == approx(line * 16.5**2 / 8 + load * 5.1 / 2, rel=1e-6)
    assert found["girder_stress"]["static"] == approx(found["girder_moment"]["static"] / 5.2e-3)
    under = (line / 2 + load / 16.5) * 5.1 * 11.4
    assert found["girder_stress_under_trolley"]["static"] == approx(under / 5.2e-3, rel=1e-6)
    sag = (5 * line * 16.5**4 / 384 + load * 5.1 * (3 * 16.5**2 - 4 * 5.1**2) / 48) / (E * 2.2e-3)
    assert found["girder_deflection"]["static"] == approx(sag, rel=1e-5)


def test_a_rope_by_its_diameter():
    rope = {
        "hoist.rope_stiffness": None,
        "hoist.rope_diameter": "10 mm",
        "hoist.falls": 2,
        "hoist.rope_length": "30 m",
    }
    stiffness = 100e9 * 2 * 0.58 * math.pi * 0.005**2 / 30
    assert fast(SHORT, RIGID_FRAME, rope)["natural_frequencies"][0] == approx(
        math.sqrt(stiffness / 5050) / (2 * math.pi), rel=1e-3
    )


def test_a_cab_at_mid_span_moves_as_the_girder_does():
    result = cranesim.simulate(workshop(SHORT, {"crane.cab_position": "8.25 m"}), "fast")
    assert result["cab_acceleration"] == approx(result["girder_acceleration"][:, 0], abs=1e-5)


def test_the_accelerations_of_a_rigid_crane_follow_from_its_axle_box_forces():
    result = cranesim.simulate(workshop(SHORT, RIGID_FRAME, BARE), "fast")
    mass = 2 * 16.5 * 190 + 2 * 3.5 * 140
    assert result["girder_acceleration"].mean(axis=1) == approx(
        result["axle_box_force"].sum(axis=1) / mass - G, abs=1e-4
    )


@pytest.mark.parametrize(
    ("shape", "alpha", "xi"),
    [
        ("step", 0.25, 0.1229),
        ("step", 0.5, 0.4667),
        ("step", 1, 1.5094),
        ("gap", 0.25, 0.0635),
        ("gap", 0.5, 0.4627),
        ("gap", 1, 2.5465),
    ],
)
def test_a_crane_that_acts_as_one_mass_meets_the_true_path_factor(shape, alpha, xi):
    """ξ was found by integrating one mass on the path of a rolling wheel, apart from this code."""
    frequency, radius, mass = 2.0, 0.25, 2 * 16.5 * 190 + 2 * 3.5 * 140
    size = 1e-3 if shape == "step" else 0.02
    speed = (
        2 * frequency * math.sqrt(2 * radius * size) / alpha
        if shape == "step"
        else frequency * size / alpha
    )
    joints = [
        {"side": "both", "position": f"{0.05 + x} m", shape: f"{size} m"} for x in (1.75, -1.75)
    ]
    boxes = {
        "law": "linear",
        "stiffness": f"{mass * (2 * math.pi * frequency) ** 2 / 8} N/m",
        "damping": "0 N*s/m",
    }
    travel = {"speed": f"{speed} m/s", "end": f"{0.07 + speed * 1.2 / frequency} m"}
    found = fast(
        RIGID_FRAME,
        BARE,
        UNDAMPED,
        POINT,
        {"wheels.mass": "0.1 kg", "runway.joints": joints, "axle_box": boxes, "travel": travel},
    )
    factor = found["wheels"]["L1"]["axle_box_peak"] / (mass * G / 4)
    assert (factor - 1) * G * radius / (math.pi / 2 * speed) ** 2 == approx(xi, rel=0.03)


def test_a_rigid_box_takes_its_force_from_the_wheels_balance():
    rigid = fast(SHORT, {"axle_box.law": "rigid"})
    stiff = fast(SHORT, {"axle_box.stiffness_factor": 3e3})
    assert rigid["wheels"]["L1"]["axle_box_static"] == approx(
        rigid["wheels"]["L1"]["static"] - 130 * G
    )
    assert wheel_figures(rigid, "axle_box_peak") == approx(
        wheel_figures(stiff, "axle_box_peak"), rel=5e-3
    )


def test_each_peak_is_put_down_to_its_joint():
    second = {"name": "splice", "side": "right", "position": "3 m", "step": "2 mm"}
    found = fast({"runway.joints[1]": second})
    assert (found["worst"]["joint"], found["wheels"]["L1"]["joint"]) == ("splice", "J1")
    assert found["worst"]["position"] == approx(
        3 - math.sqrt(2 * 0.25 * 2e-3), abs=5e-3
    )  # the edge is 2 mm on
    assert [joint["peak"] for joint in found["joints"]] == approx(
        wheel_figures(found, "peak").reshape(2, 2).max(axis=1)
    )


@pytest.mark.parametrize(
    ("change", "words"),
    [
        ({"runway.joints[0].step": "-8 mm", "travel.speed": "3 m/s"}, "Lift-off"),
        (
            {"hoist.payload": "0 t", "runway.joints[0].step": "-3 mm", "trolley.position": "2 m"},
            "rope goes slack",
        ),
        ({"travel.end": "0.1 m"}, "meets no joint"),
        ({"travel.start": "0.24 m"}, "starts on J1"),
        ({"travel.end": "0.26 m"}, "ends so soon"),
        ({"axle_box.bearing": "1210"}, "past their static rating"),
        ({"axle_box.law": "chernyshenko-printed"}, "misprints"),
        ({"wheels.hardness": 150}, "beyond the elastic model"),
        ({"wheels.mass": "0.13 kg"}, "wheels.mass: 0.13 kg is unusual"),
        ({"hoist.payload": "12.500 kg"}, "unusual beside a trolley"),
        ({"crane.girders.section_modulus": "800 cm^3"}, "would yield mild steel"),
        (HEIGHTS | {"travel.acceleration": "0.5 m/s^2", "travel.end": "3.5 m"}, "J1 at full speed"),
        (
            {
                "crane.end_carriages": {
                    "mass_per_length": "20 kg/m",
                    "plates": {"shape": "I", "height": "0.5 m", "flange_width": "0.2 m"}
                    | {"flange_thickness": "20 mm", "web_thickness": "10 mm"},
                }
            },
            "the plates alone weigh 99 kg/m",  # 7850 × (2 × 0.2 × 0.02 + 0.46 × 0.01)
        ),
        ({"axle_box.stiffness": "500 kN/mm"}, 'only the law "linear"'),
    ],
)
def test_doubtful_answers_warn(change, words):
    assert words not in " ".join(fast()["warnings"])
    assert words in " ".join(fast(change)["warnings"])
