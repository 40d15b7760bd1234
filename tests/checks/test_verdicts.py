"""The checks, and how the worst of several results is chosen."""

import cranesim
from cranesim.checks.verdict import Verdict, worst
from cranesim.checks.verdicts import CHECKS, verdicts
from cranesim.plant.loading import plant_of
from cranesim.results.result import summary_of
from cranesim.results.summaries.duty import DutySummary
from cranesim.simulation.running import run_summary
from tests.support import ROOT, workshop


def test_a_check_without_its_input_never_passes():
    change = {
        "axle_box": {"law": "rigid"},
        "runway.joints[0].step": "-4 mm",
        "travel.speed": "2 m/s",
    }
    found = verdicts([(plant_of(workshop(change)), run_summary(workshop(change), "fast"))])
    assert [verdict.word for verdict in found] == [
        "not assessed",
        "not assessed",
        "EXCEEDED",
        "EXCEEDED",
        "within",
    ]
    assert [verdict.advice for verdict in found[:2]] == [
        "Add axle_box.bearing.",
        "Add wheels.hardness.",
    ]


def test_every_file_of_a_check_is_in_the_list():
    files = (ROOT / "cranesim/checks/verdicts").glob("[!_]*.py")
    listed = [check.assess.__module__.rpartition(".")[2] for check in CHECKS]
    assert sorted(listed) == sorted(path.stem for path in files)


def test_a_case_that_is_not_assessed_outweighs_all_but_one_that_exceeds():
    within, unknown, exceeded = (Verdict("a", "", demand, 2.0) for demand in (2.0, None, 2.1))
    assert worst([within, unknown]) is unknown
    assert worst([within, unknown, exceeded]) is exceeded


def test_a_duty_gets_its_own_checks_and_no_others():
    stored = cranesim.open_result(ROOT / "tests/fixtures/format-1/duty.h5")
    found = verdicts([(plant_of(stored.scenario), summary_of(stored, DutySummary))])
    parts = stored.summary()["parts"]
    assert [own.share for own in found] == [
        parts[name]["damage"] for name in ("girder", "bearings", "wheels")
    ]
    assert found[0].word != "within"  # that release assessed mid-span alone
