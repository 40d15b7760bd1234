"""The report's section on every action."""

import math
import re

import pytest
from pytest import approx

import cranesim
from cranesim.display import Display
from cranesim.report.dossier import Dossier
from cranesim.report.hoisting import judge_hoisting
from cranesim.studies.runway_actions import Comparison
from tests.sheets import sheet
from tests.support import ROOT, SHORT, WORKSHOP, G, example, workshop

ACTIONS = "hoisting", "travel", "driving", "skewing", "buffers"
GEAR = {
    "hoist.speed": "8 m/min",
    "hoist.release": 0.3,
    "trolley.approach_left": "2 m",
    "trolley.approach_right": "1 m",
    "buffers.stiffness": "500 kN/m",
}


def reported(subject, folder):
    found = cranesim.write_report(subject, folder / "report.html", jobs=1)
    return found, (folder / "report.html").read_text("utf-8")


@pytest.fixture(scope="module")
def report(tmp_path_factory):
    return reported(workshop(SHORT, GEAR), tmp_path_factory.mktemp("actions"))


def test_each_force_is_that_of_its_own_command_in_the_codes_case(report):
    actions, heavy = report[0]["actions"], workshop(SHORT, GEAR, {"trolley.position": "15.5 m"})
    code, lift = cranesim.actions(heavy), cranesim.hoist(heavy, "fast").summary()

    def pair(action, force):
        own = actions[action]["forces"][force]
        return own["simulated"], own["by_code"]

    blow = cranesim.buffer(heavy).summary()["buffer_force"]["peak"]
    worst = report[0]["governing"]["wheel"]["peak"]
    assert actions["code"]["heavy_rail"] == "right"
    assert pair("hoisting", "wheel") == approx(
        (lift["wheels"]["R1"]["peak"], code["groups"]["1"]["max"])
    )
    assert pair("hoisting", "rope")[1] == approx((1.1 + 0.34 * 8 / 60) * 5050 * G)
    assert pair("travel", "wheel") == approx((worst, code["groups"]["4"]["max"]))
    assert pair("buffers", "force") == approx((blow, code["buffer"]["force"]))
    assert pair("skewing", "guide_force")[1] == approx(code["skewing"]["guide_force"])
    for action in ("driving", "skewing"):
        for way in (0, 1):
            assert pair(action, "transverse_heavy")[way] > pair(action, "transverse_light")[way] > 0
    assert 0 < pair("hoisting", "least_wheel")[0] < code["wheel_loads"]["max_accompanying"]


def test_the_page_has_each_table_and_marks_its_guesses(report):
    found, page = report
    guessed = [name for name in ACTIONS if found["actions"][name]["guessed"]]
    assert guessed == ["driving", "skewing"]
    for words in ("Travel over joints", "Skewing (rests on a guess)", "usual for a workshop crane"):
        assert words in page
    assert "Buffers (rests on a guess)" not in page
    assert "are not modelled" not in page
    assert re.search(r"Section 8 has \d+ on hoisting and the horizontal forces", page)
    assert "pressed into" not in page


def test_a_result_of_the_first_release_is_tabulated_but_not_simulated(tmp_path):
    found, page = reported(ROOT / "tests/fixtures/format-1/run.h5", tmp_path)
    for name in ACTIONS:
        action = found["actions"][name]
        first = next(iter(action["forces"].values()))
        assert first["by_code"] > 0
        assert (first["simulated"] is None) == ("not_assessed" in action) == (name != "travel")
    assert "Nothing is simulated for saved results" in page


def test_a_saved_lift_is_reported_by_the_scenarios_own_code(tmp_path):
    scenario = example("all-actions").replace({"codes.name": "SP 20"})
    found, page = reported(cranesim.hoist(scenario, "fast", output=tmp_path / "a.h5"), tmp_path)
    assert found["actions"]["code"]["code"] == "SP20"
    assert found["actions"]["skewing"]["forces"]["guide_force"]["by_code"] is None
    assert "picked off the floor" in page


def test_what_a_scenario_cannot_support_is_not_assessed(tmp_path):
    empty = re.sub(r"(?m)^(payload|hook_mass) = .*", "", WORKSHOP.read_text("utf-8"))
    (tmp_path / "empty.toml").write_text(empty, "utf-8")
    scenario = cranesim.load(tmp_path / "empty.toml", GEAR | {"buffers.stroke": "20 mm"})
    found = Comparison(scenario, simulating=True).actions([])
    assert "no load to lift" in found.hoisting.not_assessed
    assert found.bottomed and "out of stroke" in found.buffers.not_assessed
    assert (found.buffers.forces["force"].simulated, found.code.buffer.force) == (None, None)
    assert math.isfinite(found.skewing.forces["guide_force"].simulated)


GRABBING = {
    "crane.mass": "7 t",
    "hoist.release": 1,
    "runway.joints": [{"gap": "2 mm", "step": "0.5 mm"}],
    "wheels.diameter": "315 mm",
    "axle_box.bearing": "6312",
    "solver.mode_cutoff": "500 Hz",
    "travel.speed": "120 m/min",
}


def test_hoisting_is_among_the_verdicts(tmp_path):
    scenario = sheet(GRABBING, {"hoist.speed": "24 m/min"})
    found, page = reported(scenario, tmp_path)
    words = {own["check"]: own["verdict"] for own in found["checks"]}
    for check in ("Bearing, static load", "Wheels stay on the rail"):
        assert (words[check], words[f"{check}, in hoisting"]) == ("within", "exceeded")
    middle = cranesim.hoist(scenario.replace({"trolley.position": "11.25 m"}), "fast").summary()
    moment = found["actions"]["hoisting_girder_moment"]
    assert moment >= middle["girder_moment"]["peak"] > found["governing"]["girder_moment"]["peak"]
    assert f"{moment / 1e3:.0f} kN·m in a girder" in page.replace("\xa0", " ")
    assert "None of the" not in page


def test_a_guessed_hoisting_speed_gives_a_warning_and_no_verdict():
    scenario = sheet(GRABBING)
    d = Dossier(scenario, Display(), "", [], [], None, {"runway_actions": 8})
    own = Comparison(scenario, simulating=True)
    d.actions = own.actions([])
    judge_hoisting(d, own)
    assert d.in_hoisting == []
    assert "Wheels stay on the rail, in hoisting: exceeded at a guessed speed" in " ".join(d.notes)
