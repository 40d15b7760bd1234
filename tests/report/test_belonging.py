"""A saved result gives verdicts on its own crane only."""

from pathlib import Path

import pytest
from pytest import approx

import cranesim
from cranesim.display import Display
from cranesim.report.belonging import _NEVER, _NOT_BEARING, differences
from cranesim.results import Result
from cranesim.scenario.keys import all_keys
from tests.report.test_report import Page
from tests.support import ROOT, SHORT, example, workshop

STORED = ROOT / "tests/fixtures/format-1"


def saved(kind, scenario):
    """A result of that kind with nothing in it but its scenario."""
    return Result(kind, {}, scenario.source, {})


def differ(kind, change, scenario=None):
    scenario = scenario or example("steelworks-duty")
    return differences(scenario, saved(kind, scenario.replace(change)), Display())


def test_a_lighter_duty_passes_nothing():
    smooth = example("steelworks-duty").replace({"runway": {"rail": {"head_width": "50 mm"}}})
    run = cranesim.simulate(smooth.replace(SHORT), "fast")
    light = cranesim.duty(smooth.replace({"duty.jobs[*].rate": "1 /h"}), jobs=1)
    found = cranesim.write_report([run, light], "a.html")
    lives = [own for own in found["checks"] if "fatigue" in own["check"] or "life" in own["check"]]
    assert [(own["verdict"], own["demand"]) for own in lives] == [("not assessed", None)] * 3
    assert "gives no verdict: duty.jobs[0].rate = 1 /h" in found["warnings"][0]
    assert "Nothing in it holds for this crane" in Page("a.html").text


@pytest.mark.parametrize("kind", ["run", "limit", "sensitivity", "duty", "hoist", "yet to come"])
@pytest.mark.parametrize(
    "change",
    [
        {"wheels.contact": "point"},
        {"crane.span": "17.50001 m"},
        {"wheels.tread_width": "30 mm"},
        {"runway.joints[1].step": "0 mm"},
        {"material.youngs_modulus": "200 GPa"},
    ],
)
def test_a_key_bears_on_every_kind(kind, change):
    assert differ(kind, change).startswith(f"{next(iter(change))} = ")


@pytest.mark.parametrize(
    ("kind", "change"),
    [
        ("run", {"hoist.payload": "1 t", "trolley.position": "2 m", "travel.speed": "9 m/min"}),
        ("run", {"solver.mode_cutoff": "3 kHz", "duty": None}),
        ("duty", {"travel.end": "9 m", "title": "B", "estimates": None}),
        ("duty", {"runway.tolerances": "CMAA 70", "buffers.speed_share": 1}),
        ("limit", {"crane.span": "1750 cm", "runway.joints[0].kind": "plain", "duty.seed": 9}),
    ],
)
def test_what_has_no_bearing_or_comes_to_the_same(kind, change):
    assert differ(kind, change) == ""


def test_a_study_is_not_free_in_what_a_run_is():
    assert differ("duty", {"travel.speed": "9 m/min"}) == "travel.speed = 9 m/min"
    assert differ("limit", {"hoist.payload": "1 t"}) == "hoist.payload = 1000 kg"


def test_every_key_that_differs_is_named():
    change = {"duty.jobs[*].rate": "1 /h", "duty.jobs[*].payload": "1 t", "duty.seed": 77}
    text = differ("duty", change | {"crane.span": "18 m", "wheels.mass": "9 kg"})
    assert all(word in text for word in ("span", "wheels.mass", "duty.seed", ".rate", ".payload"))


def test_a_head_width_that_is_given_is_not_the_catalogues():
    named = workshop({"runway.rail": "A65"})
    assert differ("duty", {"runway.rail.head_width": "65 mm"}, named)
    assert not differ("duty", {"runway.rail": "DIN 536 A65"}, named)


def test_a_file_counts_by_what_it_holds():
    def surveyed(name, level):
        Path(name).write_text(f"position [m],left [mm],right [mm]\n-9,0,0\n9,0,{level}\n")
        return workshop({"runway.profile": str(Path(name).resolve())})

    first = saved("run", surveyed("a.csv", 1))
    assert differences(surveyed("b.csv", 1), first, Display()) == ""
    assert "with other contents" in differences(surveyed("a.csv", 30), first, Display())


def test_a_key_that_a_study_varies_may_differ():
    change = {"runway.joints[0].step": "3 mm", "travel.speed": "1 m/min"}
    stored = {"keys": ["runway.joints[*].step"], "count": 1, "failed": 0}
    sweep = Result("sweep", stored, workshop(change).source, {})
    assert differences(workshop(), sweep, Display()) == "travel.speed = 1 m/min"


def test_what_the_first_release_stored_is_of_point_contact():
    stored = cranesim.open_result(STORED / "duty.h5")
    elastic = stored.scenario.replace({"wheels.contact": None})
    assert differences(elastic, stored, Display()) == "wheels.contact = point"
    assert differences(stored.scenario, stored, Display()) == ""


def test_another_cranes_run_is_no_load_case_but_another_payloads_is():
    changes = {}, {"hoist.payload": "6 t"}, {"hoist.payload": "30 t", "crane.span": "18 m"}
    runs = [cranesim.simulate(workshop(SHORT, own), "fast") for own in changes]
    found = cranesim.write_report(runs, "a.html")
    assert [case["name"] for case in found["cases"]] == ["run", "run (hoist.payload = 6000 kg)"]
    assert found["governing"]["wheel"]["peak"] == approx(runs[1].summary()["worst"]["peak"])
    assert found["warnings"][0].endswith("gives no verdict: crane.span = 18 m.")


def test_the_keys_that_are_said_to_have_no_bearing_exist():
    listed = {*_NEVER, *(key for keys in _NOT_BEARING.values() for key in keys)}
    assert listed <= set(all_keys())
