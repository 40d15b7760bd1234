"""The codes' actions, against published worked examples and against statics."""

import math

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.checks.actions import CODES
from tests.support import SCENARIOS, G, answer, command, example, settings, workshop

KIP, FOOT = 4448.2216152605, 0.3048
FOUR = "max", "max_accompanying", "min", "min_accompanying"


def crane(span, wheelbase, approach, bridge, trolley, load, *changes, wheels=4, g=G):
    """From weights in kN. Wheels and end carriages weigh next to nothing."""
    others = wheels * 2 + 2 * wheelbase * 10 + (4 if wheels > 4 else 0)
    keys = {
        "crane.span": f"{span} m",
        "crane.wheelbase": f"{wheelbase} m",
        "crane.girders.mass_per_length": f"{(bridge * 1e3 / g - others) / (2 * span)} kg/m",
        "crane.end_carriages.mass_per_length": "10 kg/m",
        "wheels.mass": "2 kg",
        "trolley.mass": f"{trolley * 1e3 / g} kg",
        "trolley.position": f"{span / 2} m",
        "trolley.approach_left": f"{approach} m",
        "trolley.approach_right": f"{approach} m",
        "hoist.payload": f"{load * 1e3 / g} kg",
        "hoist.hook_mass": "0 kg",
    }
    return workshop(keys, *changes)


def en(*changes):
    usual = {"hoist.speed": "0.2 m/s", "codes.hoisting_class": "HC2"}
    return cranesim.actions(crane(20, 4, 1, 100, 20, 200, usual, *changes), "EN1991-3")


def kn(loads, *names):
    return [loads[name] / 1e3 for name in names]


def total(group):
    return 2 * (group["max"] + group["max_accompanying"]) / 1e3


@pytest.mark.parametrize(
    ("name", "phi2"), [("HC1", 1.084), ("HC2", 1.168), ("hc 3", 1.252), ("HC4", 1.336)]
)
def test_phi2_of_each_hoisting_class(name, phi2):
    factors = en({"codes.hoisting_class": name})["factors"]
    assert (factors["phi2"], factors["phi6"]) == approx((phi2, (1 + phi2) / 2))


def test_group_one_of_the_worked_example():
    found = en()
    static, group = found["wheel_loads"], found["groups"]["1"]
    assert kn(static, *FOUR) == approx([129.5, 30.5, 25.5, 34.5])
    assert total(group) == approx(365.6)
    assert kn(group, "min", "min_accompanying") == approx([0.9 * 25.5, 0.9 * 34.5])
    # The example has φ1 = 0.9 on the loaded crane, so take 0.2 of the crane's weight off.
    near = (group["max"] - 0.2 * static["min_accompanying"]) / 1e3
    far = (group["max_accompanying"] - 0.2 * static["min"]) / 1e3
    assert (near, far, 2 * (near + far)) == approx((142.01, 28.79, 341.6))


def test_a_magnet_that_drops_all_lifts_the_near_wheel():
    found = en({"codes.service": "magnet"})
    assert found["factors"]["phi3"] == approx(-1)
    assert found["groups"]["2"]["least"] == approx(-63.95e3)
    assert any("holding down" in text for text in found["warnings"])
    assert "hoist.release" in [own["key"] for own in found["estimates"]]
    assert en({"codes.service": "grab", "hoist.release": 0.4})["factors"]["phi3"] == approx(0.4)


def test_the_other_groups_of_the_worked_example():
    found = en({"hoist.payload": f"{180e3 / G} kg", "hoist.hook_mass": f"{20e3 / G} kg"})
    totals = {number: total(group) for number, group in found["groups"].items()}
    assert found["factors"]["eta"] == approx(0.1)
    assert [totals[str(n)] for n in (3, 7, 4, 5, 6, 9, 10)] == approx([120, 140, *[320] * 5])
    # The static test governs, with 358 kN at φ1 = 0.9. The dynamic one has 346.48.
    assert totals["8"] - 0.2 * 120 == approx(358)
    assert 0.9 * 120 + found["factors"]["phi6"] * 220 == approx(346.48)


def test_the_dynamic_test_governs_a_fast_hoist():
    found = en({"hoist.speed": "1 m/s"})  # φ2 = 1.44
    assert total(found["groups"]["8"]) == approx(1.1 * 120 + 1.22 * 220)


def test_the_drive_and_the_trolley():
    found = en()
    force, heavy = 0.2 * 2 * 25.5, 259 / 320
    couple = 1.5 * force * (heavy - 0.5) * 20 / 4
    names = "force", "longitudinal", "transverse_heavy", "transverse_light"
    expected = [force, 0.75 * force, heavy * couple, (1 - heavy) * couple]
    assert kn(found["drive"], *names) == approx(expected)
    assert found["trolley"]["force"] == approx(22e3)
    four = en({"drives.wheels": ["L1", "L2", "R1", "R2"], "codes.drive_factor": 2})
    assert kn(four["drive"], "force", "longitudinal") == approx([2 * force, 2 * force])


@pytest.mark.parametrize(
    ("keys", "angle"),
    [
        ({"guides.clearance": "20 mm"}, (15 + 7) / 4000 + 0.001),
        ({"guides.clearance": "8 mm"}, (10 + 7) / 4000 + 0.001),
        ({"guides.clearance": "4 mm", "guides.spacing": "5 m"}, (5 + 2.1) / 5000 + 0.001),
        ({"guides.clearance": "90 mm"}, 0.015),
        ({"codes.skew_angle": "3 mrad"}, 0.003),
    ],
)
def test_the_skew_angle(keys, angle):
    assert en(keys)["skewing"]["angle"] == approx(angle)


def test_skewing_on_four_separate_wheels_loads_the_leading_pair_alone():
    skewing = en({"codes.skew_angle": "4 mrad"})["skewing"]
    grip = 0.3 * (1 - math.exp(-1))
    names = "guide_force", "transverse_heavy", "transverse_light", "longitudinal"
    assert kn(skewing, *names) == approx([160 * grip, 129.5 * grip, 30.5 * grip, 0])


def eight_wheels(*changes):
    keys = {
        "crane.wheelbase": None,
        "wheels.spacings": ["1.6 m", "1.8 m", "1.6 m"],
        "wheels.bogie_mass": "1 kg",
        "drives.wheels": [f"{side}{number}" for side in "LR" for number in range(1, 5)],
        "drives.coupled": True,
        "codes.skew_angle": "6.4 mrad",
    }
    return crane(31, 3.4, 1.5, 58, 12, 75, keys, *changes, wheels=8, g=1.0)


def test_the_worked_example_of_four_coupled_pairs():
    skewing, scale = cranesim.actions(eight_wheels())["skewing"], 9.81 / G / 1e3
    across = [scale * own["transverse"] for own in skewing["wheels"].values()]
    assert skewing["pole_distance"] == approx(71.79, abs=0.005)
    assert scale * skewing["guide_force"] == approx(328.7, abs=0.05)
    assert across == approx([65.64, 64.18, 62.53, 61.07, 19.50, 19.07, 18.58, 18.14], abs=0.006)
    assert scale * skewing["longitudinal"] == approx(6.49, abs=0.005)


@pytest.mark.parametrize("side", ["left", "right"])
def test_skewing_forces_balance_and_pull_on_coupled_wheels_alone(side):
    keys = {"drives.wheels": ["L4", "R4"], f"trolley.approach_{side}": "1 m"}
    found = cranesim.actions(eight_wheels(keys, {"guides.spacing": "6 m"}))
    skewing = found["skewing"]
    across, along = np.transpose(
        [(own["transverse"], own["longitudinal"]) for own in skewing["wheels"].values()]
    )
    x, y = np.tile([2.5, 0.9, -0.9, -2.5], 2), np.repeat([0, 31], 4)
    guide = 3 * skewing["direction"]
    assert found["heavy_rail"] == side
    assert across.sum() == approx(skewing["guide_force"])
    assert x @ across - y @ along == approx(guide * skewing["guide_force"])
    assert np.flatnonzero(along).tolist() == [3, 7]
    assert skewing["transverse_heavy"] > 3 * skewing["transverse_light"]


def test_a_linear_buffer():
    found = en({"buffers.stiffness": "1 kN/mm"})
    assert found["buffer"]["force"] == approx(1.25 * 0.7 * 1.25 * math.sqrt(320e3 / G * 1e6))
    assert not any("guess" in text for text in found["warnings"])
    assert any("guess alone" in text for text in en()["warnings"])


def test_a_hydraulic_buffer_and_a_measured_one(tmp_path):
    found = en({"buffers.force": "60 kN", "buffers.stroke": "300 mm"})
    assert (found["factors"]["phi7"], found["buffer"]["force"]) == approx((1.6, 96e3))
    (tmp_path / "b.csv").write_text("deflection [mm],force [kN]\n0,0\n100,100\n300,300\n")
    energy = 259e3 / G * 0.875**2 / 2  # of the heavy rail
    found = en({"buffers.table": str(tmp_path / "b.csv")})
    assert found["buffer"]["force"] == approx(1.25 * math.sqrt(2 * energy * 1e6))


@pytest.mark.parametrize("keys", [{"buffers.force": "60 kN"}, {"buffers.stiffness": "1 kN/mm"}])
def test_a_buffer_that_runs_out_of_stroke_gives_no_force(keys):
    found = en(keys, {"buffers.stroke": "100 mm"})
    assert found["buffer"]["force"] is None
    assert any("out of stroke" in text for text in found["warnings"])


def american(*changes):
    """Its span and approach give the example's wheels of 38.1 kip."""
    weights = (kips * KIP / 1e3 for kips in (57.2, 10.6, 40))
    return crane(20, 12 * FOOT, 20 * (1 - 47.6 / 50.6), *weights, *changes)


def test_the_american_example_across_and_along():
    asce, aist = (cranesim.actions(american(), code) for code in ("ASCE 7", "aist-13"))
    assert asce["wheel_loads"]["max"] == approx(38.1 * KIP)
    assert asce["trolley"]["transverse_heavy"] == approx(2.53 * KIP)
    assert asce["drive"]["longitudinal"] == approx(7.62 * KIP)
    assert aist["trolley"]["force"] == approx(16 * KIP)
    assert aist["drive"]["longitudinal"] == approx(0.2 * 38.1 * KIP)


def test_the_american_example_of_a_runway_girder():
    girders = {
        "runway.girders.span": "30 ft",
        "runway.girders.first_column": "0 m",
        "runway.girders.second_moment": "4020 in^4",
        "runway.girders.mass_per_length": "181 lb/ft",
    }
    moments = cranesim.actions(american(girders), "ASCE7")["runway"]
    found = [moments[name] / KIP / FOOT for name in ("static", "with_own_weight", "with_impact")]
    assert found[0] == approx(365.8, abs=0.05)
    assert found[1:] == approx([386, 478], abs=0.5)


@pytest.mark.parametrize(
    ("code", "keys", "impact", "across"),
    [
        ("ASCE7", {"control": "remote"}, 1.25, 10.12),
        ("ASCE7", {"control": "pendant"}, 1.10, 10.12),
        ("AIST13", {"service": "maintenance"}, 1.20, 12),
        ("AIST13", {"service": "magnet", "control": "pendant"}, 1.10, 40),
        ("AIST13", {"service": "stacker"}, 1.25, 80),
        ("GB50009", {"duty_class": "A5"}, 1.05, 5.06),
        ("GB50009", {"duty_class": "A6", "rigid_hook": True}, 1.10, 10.12),
        ("SP20", {}, None, 2.53),
        ("SP20", {"rigid_hook": True}, None, 5.06),
    ],
)
def test_impact_and_the_force_across(code, keys, impact, across):
    found = cranesim.actions(american({f"codes.{k}": v for k, v in keys.items()}), code)
    assert found["factors"].get("impact") == impact
    assert found["trolley"]["force"] == approx(across * KIP)
    on_a_wheel = across / (2 if code == "SP20" else 4)
    assert found["trolley"]["transverse_heavy"] == approx(on_a_wheel * KIP)


def test_aist_takes_the_greatest_of_its_three_shares():
    def across(bridge, trolley):
        return cranesim.actions(crane(20, 4, 1, bridge, trolley, 50), "AIST13")["trolley"]["force"]

    assert [across(100, 80), across(400, 10)] == approx([26e3, 46e3])


@pytest.mark.parametrize(
    ("tonnes", "share"), [(10, 0.12), (12, 0.12), (16, 0.1), (50, 0.1), (63, 0.1), (75, 0.08)]
)
def test_the_chinese_share_falls_with_the_capacity(tonnes, share):
    found = cranesim.actions(crane(20, 4, 1, 20, 5, tonnes, g=1.0), "GB50009")
    assert found["trolley"]["force"] == approx(share * (tonnes + 5) * 1e3 * G)
    assert found["drive"]["longitudinal"] == approx(0.1 * found["wheel_loads"]["max"])
    assert ("Unconfirmed" in found["notes"]["trolley"]) == (tonnes in (12, 63))


def test_the_indian_example():
    found = cranesim.actions(crane(16, 3.5, 1, 200, 50, 250), "IS875")
    loads = found["wheel_loads"]["max"], found["with_impact"]["max"]
    loads += found["trolley"]["transverse_heavy"], found["drive"]["longitudinal"]
    assert loads == approx((190.63e3, 238.29e3, 7.5e3, 19.06e3), abs=10)


def test_twelve_wheels_and_a_cab_meet_statics():
    keys = {
        "crane.wheelbase": None,
        "wheels.spacings": ["1 m", "1 m", "2 m", "1 m", "1 m"],
        "wheels.bogie_mass": "1 kg",
        "crane.masses": [{"name": "cab", "mass": f"{12e3 / G} kg", "position": "15 m"}],
    }
    found = cranesim.actions(crane(20, 4, 1, 100, 20, 200, keys, wheels=12), "ASCE7")
    assert found["heavy_rail"] == "right"
    assert kn(found["wheel_loads"], *FOUR) == approx([268 / 6, 64 / 6, 54 / 6, 78 / 6])
    assert found["trolley"]["transverse_light"] == approx(44e3 / 12)


@pytest.mark.parametrize(
    ("code", "keys"),
    [
        ("IS875", set()),
        ("ASCE7", {"codes.control"}),
        ("GB50009", {"codes.duty_class", "drives.wheels"}),
        (
            "EN1991-3",
            {"hoist.speed", "codes.hoisting_class", "drives.wheels", "drives.coupled"}
            | {"guides.kind", "guides.clearance", "buffers.stiffness"},
        ),
    ],
)
def test_only_the_estimates_that_bear_on_a_code_are_listed(code, keys):
    estimates = cranesim.actions(crane(20, 4, 1, 100, 20, 200), code)["estimates"]
    assert {own["key"] for own in estimates} == keys
    assert all(own["basis"] for own in estimates)


@pytest.mark.parametrize("code", CODES)
def test_every_table_says_what_it_includes_and_whence_it_comes(code):
    scenario = SCENARIOS / "ladle-crane.toml"
    found = answer("actions", scenario, "--code", code)
    printed = " ".join(command("actions", scenario, "--code", code, "--units", "us").stdout.split())
    assert found == cranesim.actions(example("ladle-crane").replace({"codes.name": code}))
    assert "[kip]" in printed
    for name, note in found["notes"].items():
        assert "included" in note and "second hand" in note.lower().replace("-", " "), name
        assert note in printed or name == "factors"


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--code", "ASCE8"], 'code: "ASCE8" is not a choice'),
        (settings({"codes.hoisting_class": "HC5"}), "codes.hoisting_class"),
        (settings({"hoist.creep_speed": "9 m/min"}), "hoist.creep_speed: it is above"),
    ],
)
def test_bad_input_is_refused(words, said):
    done = command("actions", SCENARIOS / "all-actions.toml", *words)
    assert (done.exit_code, said in done.stderr) == (2, True)
