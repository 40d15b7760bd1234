"""Hoisting, against a separately written model and the closed forms of one mass."""

import csv
import json
import math

import numpy as np
import pytest
from pytest import approx

import cranesim
from tests.support import BOGIES, GIRDERS, ROOT, UNDAMPED, G, answer, command, workshop

REFERENCE = ROOT / "tests/reference/actions/hoist-workshop.toml"
MASS, ROPE, SPEED = 5000.0, 1e5, 0.2
OMEGA = math.sqrt(ROPE / MASS)
AT_ONCE = SPEED / math.sqrt(G * MASS * G / ROPE)  # v/√(gδ)
# Beside so soft a rope the crane is rigid: it gives a thousandth as much.
ONE_MASS = UNDAMPED | {
    "crane.damping_ratio": 0.02,
    "crane.girders.second_moment": "0.5 m^4",
    "crane.end_carriages.second_moment": "0.1 m^4",
    "hoist.payload": f"{MASS} kg",
    "hoist.hook_mass": "0 kg",
    "hoist.rope_stiffness": f"{ROPE} N/m",
    "hoist.speed": f"{SPEED} m/s",
}


def hoisted(event, *changes, solver="fast"):
    return cranesim.hoist(workshop(*changes), solver, event=event).summary()


def extra(event, *changes):
    return hoisted(event, ONE_MASS, *changes)["rope"]["dynamic_factor"] - 1


@pytest.mark.parametrize("solver", ["fast", "DOP853", "LSODA"])
def test_the_reference_case(solver):
    found = cranesim.hoist(cranesim.load(REFERENCE), solver).summary()
    expected = json.loads(REFERENCE.with_suffix(".json").read_text())
    pairs = [(found[name], expected[name]) for name in ("rope", "girder_moment")]
    pairs += [(found["wheels"][name], own) for name, own in expected["wheels"].items()]
    for ours, theirs in pairs:
        assert ours["static"] == approx(theirs["static"], rel=2e-3)
        assert ours["peak"] == approx(theirs["peak"], rel=0.01)


@pytest.mark.parametrize("event", ["lift", "stop"])
def test_a_sudden_change_of_speed_on_a_rigid_crane(event):
    assert extra(event) == approx(AT_ONCE, rel=3e-3)


def test_a_creep_speed_softens_the_lift_but_not_the_stop():
    creep = {"hoist.creep_speed": f"{SPEED / 4} m/s"}
    assert extra("lift", creep) == approx(AT_ONCE / 4, rel=5e-3)
    assert extra("stop", creep) == approx(AT_ONCE, rel=3e-3)


def test_a_load_that_leaves_the_floor_during_the_ramp():
    """It starts to bounce about a/g at the speed √(2 a δ), and the ramp's end adds no more."""
    drop = G / OMEGA**2
    rate = 0.1
    leaving = math.sqrt(2 * rate * drop)
    # The ramp ends where the bounce passes through the weight downwards, which keeps its size.
    phase = 2 * math.pi * 2 + math.pi / 2 + math.atan2(rate, leaving * OMEGA)
    speed = leaving + rate * phase / OMEGA
    found = extra("lift", {"hoist.speed": f"{speed} m/s", "hoist.acceleration": f"{rate} m/s^2"})
    assert found == approx((rate + math.hypot(rate, leaving * OMEGA)) / G, rel=5e-3)


@pytest.mark.parametrize("periods", [0.25, 1.0])
def test_a_stop_along_a_ramp(periods):
    """The step response of one mass: 2 a/g, or 2 (a/g) sin(ωt/2) if the ramp is short."""
    rate = SPEED / (periods * 2 * math.pi / OMEGA)
    expected = 2 * rate / G * math.sin(math.pi * min(periods, 0.5))
    assert extra("stop", {"hoist.deceleration": f"{rate} m/s^2"}) == approx(expected, rel=3e-3)


@pytest.mark.parametrize("share", [0.1, 0.4])
def test_a_release_takes_the_force_to_one_less_twice_its_share(share):
    rope = hoisted("release", ONE_MASS, {"hoist.release": share})["rope"]
    assert rope["static"] == approx(MASS * G)
    assert rope["minimum"] / rope["static"] == approx(1 - 2 * share, abs=2e-3)


def test_dropping_everything_swings_the_girder_about_its_empty_moment():
    keys = UNDAMPED, {"hoist.hook_mass": "0 kg", "hoist.release": 1, "trolley.wheelbase": "0 m"}
    found = hoisted("release", *keys, {"hoist.payload": "1 t", "trolley.position": "8.25 m"})
    moment, gone = found["girder_moment"], 1000 * G * 16.5 / 8
    assert moment["static"] - moment["minimum"] == approx(2 * gone, rel=0.1)
    assert not any("slack" in text for text in found["warnings"])


def test_a_hook_that_jumps_is_warned_of():
    assert any("slack" in text for text in hoisted("release", {"hoist.release": 0.9})["warnings"])


@pytest.mark.parametrize("way", ["30 m", "-30 m"])
def test_the_rails_carry_all_that_the_floor_does_not(way):
    """Slowly, on balancers and flexible girders, with a start and a stop that play no part."""
    keys = {"hoist.speed": "0.5 m/min", "travel.end": way}
    result = cranesim.hoist(workshop(BOGIES, GIRDERS, keys), "fast")
    held = result["wheel_force"].sum(axis=1) + result["floor_force"]
    weight = sum(wheel["static"] for wheel in result.summary()["wheels"].values())
    assert held == approx(weight, rel=0.01)
    assert result["floor_force"][[0, -1]] == approx([5050 * G, 0], rel=1e-3)
    assert np.ptp(result["position"]) == 0


def test_the_speed_is_listed_as_an_estimate_only_where_it_is_used():
    def guessed(event, keys):
        found = hoisted(event, keys)
        listed = "hoist.speed" in [own["key"] for own in found["estimates"]]
        assert listed == any("guess alone" in text for text in found["warnings"])
        return listed

    assert guessed("lift", {})
    assert not guessed("lift", {"hoist.creep_speed": "2 m/min"})
    assert not guessed("release", {"hoist.release": 0.2})


def test_a_saved_lift_is_shown_drawn_and_exported(tmp_path):
    file = tmp_path / "lift.h5"
    found = answer("hoist", REFERENCE, "--solver", "fast", "-o", file)
    assert answer("show", file) == found
    assert "picked off the floor at 8.00 m/min" in command("show", file).stdout
    assert answer("plot", file)["output"] == str(file.with_suffix(".png"))
    assert answer("export", file)["output"] == str(file.with_suffix(".csv"))
    with file.with_suffix(".csv").open(encoding="utf-8") as table:
        forces = [float(row["rope_force [N]"]) for row in csv.DictReader(table)]
    assert (forces[0], max(forces)) == approx((0, found["rope"]["peak"]), abs=1000)


@pytest.mark.parametrize(
    ("words", "said"),
    [
        (["--event", "relase"], 'Did you mean "release"'),
        (["--event", "release"], "hoist.release: this is missing"),
        (["--set", "hoist.payload=0 t", "--set", "hoist.hook_mass=0 t"], "no load to lift"),
    ],
)
def test_what_cannot_be_hoisted_is_refused(words, said):
    done = command("hoist", REFERENCE, *words)
    assert (done.exit_code, said in done.stderr) == (2, True)
