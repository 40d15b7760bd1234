"""Typed summaries and their JSON. The expected values are what release 0.1 stored."""

import json
import shutil
from dataclasses import FrozenInstanceError, replace

import h5py
import pytest

import cranesim
from cranesim.results.codec import from_json, to_json
from cranesim.results.result import summary_of
from cranesim.results.summaries import record
from cranesim.results.summaries.duty import DutySummary, GirderLife
from cranesim.results.summaries.indices import IndicesSummary
from cranesim.results.summaries.limit import LimitSummary
from cranesim.results.summaries.run import RunSummary
from cranesim.results.summaries.sensitivity import SensitivitySummary
from cranesim.results.summaries.sweep import SweepSummary
from cranesim.studies.sweep import cases_of
from tests.support import GIRDERS, HEIGHTS, ROOT, SHORT, workshop

STORED = ROOT / "tests/fixtures/format-1"
KINDS = RunSummary, SweepSummary, SensitivitySummary, IndicesSummary, LimitSummary, DutySummary


def holds(ours, stored):
    """Whether all that was stored is there. Later releases may add keys."""
    if isinstance(stored, dict):
        return all(key in ours and holds(ours[key], value) for key, value in stored.items())
    if isinstance(stored, list):
        return len(ours) == len(stored) and all(map(holds, ours, stored))
    return ours == stored


def edited(change):
    shutil.copyfile(STORED / "run.h5", "run.h5")
    with h5py.File("run.h5", "r+") as file:
        summary = json.loads(file["summary"][()])
        change(summary)
        del file["summary"]
        file["summary"] = json.dumps(summary)
    return cranesim.open_result("run.h5")


@pytest.mark.parametrize("kind", KINDS, ids=lambda kind: kind.kind)
def test_a_stored_summary_is_read_into_its_type_whole(kind):
    path = STORED / f"{kind.kind}.h5"
    with h5py.File(path) as file:
        stored = json.loads(file["summary"][()])
    opened = cranesim.open_result(path)
    assert holds(to_json(summary_of(opened, kind)), stored)
    assert opened.summary(cases=False) == stored


def test_the_stored_cases_of_a_sweep_are_read_whole():
    opened = cranesim.open_result(STORED / "sweep.h5")
    assert holds([to_json(case) for case in cases_of(opened)], opened.summary()["cases"])


def test_a_run_is_the_same_once_it_has_been_stored():
    scenario = workshop(
        SHORT, GIRDERS, HEIGHTS, {"travel.acceleration": "2 m/s^2", "travel.settling_time": "0 s"}
    )
    result = cranesim.simulate(scenario, "fast")
    summary = summary_of(result, RunSummary)
    assert summary.runway.spans and summary.swing_angle.period
    assert summary_of(cranesim.open_result(result.save("a.h5")), RunSummary) == summary
    assert not {"survey", "cab_acceleration"} & set(result.summary())
    with pytest.raises(FrozenInstanceError):
        summary.worst.peak = 0.0


def test_a_later_field_takes_its_default():
    @record
    class Later(RunSummary):
        novelty: str = "as before"

    assert summary_of(cranesim.open_result(STORED / "run.h5"), Later).novelty == "as before"


def test_a_key_of_a_later_release_is_passed_over_but_not_lost():
    opened = edited(lambda summary: summary["rope"].update(novelty=1))
    assert summary_of(opened, RunSummary).rope.peak == opened.summary()["rope"]["peak"]
    assert cranesim.open_result(opened.save("again.h5")).summary()["rope"]["novelty"] == 1


@pytest.mark.parametrize("damage", [lambda s: s.pop("rope"), lambda s: s.update(wheels=3)])
def test_a_damaged_summary_gets_a_clear_message(damage):
    with pytest.raises(cranesim.InputError, match=r"run\.h5: its summary is damaged"):
        cranesim.plot(edited(damage), "a.png")


def test_no_damage_is_a_null_life_and_not_assessed_is_no_life_at_all():
    unknown = GirderLife(assessed=False, advice="Add it.", uncertainty=None)
    assert to_json(unknown) == {"assessed": False, "advice": "Add it.", "uncertainty": None}
    unharmed = replace(unknown, assessed=True, advice=None, damage=0.0)
    nulls = dict.fromkeys(("life", "life_on_perfect_runway", "joints_share", "uncertainty"))
    assert to_json(unharmed) == {"assessed": True, "damage": 0.0} | nulls
    assert from_json(GirderLife, to_json(unharmed)) == unharmed
