"""Duty covers the whole girder, the whole period and any layout of wheels."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cranesim
from cranesim.checks import iso_4301
from cranesim.display import Display
from cranesim.results.result import summary_of
from cranesim.results.summaries.duty import DutySummary
from cranesim.wording.duty import duty_findings
from tests.studies.test_duty import crane, duty, step
from tests.support import GIRDERS, ROOT, G, example

YEAR = 365.25 * 86400
SMOOTH = {"runway.joints": None}


def stations(first, second):
    return {
        "duty.stations": [
            {"name": "a", "position": "0 m", "across": f"{first} m"},
            {"name": "b", "position": "20 m", "across": f"{second} m"},
        ]
    }


def findings(result):
    return " ".join(duty_findings(summary_of(result, DutySummary), Display()))


def test_the_girder_is_assessed_under_a_trolley_that_works_to_one_side():
    heavy = {"duty.jobs[*].payload": "40 t", "duty.stations[*].across": "3.5 m"}
    result = cranesim.duty(example("steelworks-duty").replace(SMOOTH | heavy), jobs=1)
    girder = result.summary()["parts"]["girder"]
    # Seats at 2.75 and 4.25 m, each with a quarter of the payload.
    swing = 10e3 * G * (2.75 + 4.25) * (1 - 4.25 / 17.5) / 6.6e-3
    assert girder["largest_range"] == approx(swing) == approx(78.75e6, rel=1e-3)
    assert girder["position"] == 4.25
    assert (girder["life"], girder["mid_span_life"]) == approx((18.7 * YEAR, 65.8 * YEAR), rel=0.01)
    assert "tires first 4.25 m from the left rail" in findings(result)


def test_no_section_has_a_greater_range_than_that_found():
    rng = np.random.default_rng(2)
    for first, second in rng.uniform(0.75, 16.75, (5, 2)).round(2):
        girder = duty(SMOOTH, stations(first, second))["parts"]["girder"]
        x, y = np.linspace(0, 17.5, 701)[:, None], np.linspace(first, second, 401)
        lever = sum(np.minimum(x, s) * (1 - np.maximum(x, s) / 17.5) for s in (y - 0.75, y + 0.75))
        ranges = (10e3 * lever.max(axis=1) - 6e3 * lever.min(axis=1)) * G / 4 / 6.6e-3
        assert girder["largest_range"] == approx(ranges.max(), rel=0.01)


def test_the_ringing_under_the_trolley_is_that_of_a_direct_run():
    scenario = crane(step(2), stations(3.5, 3.5), {"trolley.position": "3.5 m"})
    girder = cranesim.duty(scenario, jobs=1).summary()["parts"]["girder"]

    def under_the_inner_seat(payload, start, end):
        trip = {"hoist.payload": payload, "travel.start": start, "travel.end": end}
        run = cranesim.simulate(scenario.replace(trip), "fast")
        return run["girder_stress_under_trolley"][:, 1::2]

    loaded = under_the_inner_seat("4 t", "7 m", "15 m").max(axis=0)
    empty = under_the_inner_seat("0 t", "13 m", "5 m").min(axis=0)
    assert girder["largest_range"] == approx((loaded - empty).max(), rel=0.04)


@pytest.mark.parametrize(
    "layout",
    [
        {"crane.masses": [{"name": "cab", "mass": "5 t", "position": "2 m", "girder": 2}]},
        {"crane.wheelbase": None, "wheels.spacings": ["0.6 m", "3 m", "1.2 m"]},
    ],
)
def test_a_crane_that_differs_fore_and_aft_has_each_wheels_own_blow(layout):
    scenario = crane(step(2), layout, {"travel.start": "4 m", "travel.end": "16 m"})
    found = cranesim.duty(scenario, jobs=1).summary()["parts"]["bearings"]["by_wheel"]
    direct = cranesim.simulate(scenario, "fast").summary()["wheels"]
    for name in (name for name in direct if name.startswith("L")):
        assert found[name]["static_safety"] == approx(direct[name]["static_safety"], rel=0.04)


def test_static_safety_counts_the_load_where_it_is_set_down():
    found = duty(SMOOTH, stations(8.75, 1))["parts"]["bearings"]["static_safety"]
    there = crane(SMOOTH, {"trolley.position": "1 m", "travel.end": "5.01 m"})
    direct = cranesim.simulate(there, "fast").summary()["wheels"]["L1"]
    assert found == approx(direct["static_safety"], rel=1e-4)


@pytest.mark.parametrize(
    ("days", "hours", "period", "words"),
    [
        (3, (6, 12), "30 day", "27 days have no lift"),
        (3, (6, 12), "3 day", None),
        (5, (6, 12), "1 week", None),
        (2, (6, 12), "1 week", "5 days have no lift"),
        (1, (10, 11), None, "covers only 1 h"),
    ],
)
def test_a_period_that_a_log_does_not_fill(days, hours, period, words):
    rows = [f"2026-03-0{2 + day} {hour:02}:00,a,b,4" for day in range(days) for hour in hours]
    Path("log.csv").write_text("\n".join(["time,from,to,payload [t]", *rows]))
    log = {"duty.jobs": None, "duty.log": str(Path("log.csv").absolute()), "duty.period": period}
    warnings = " ".join(duty(SMOOTH, log)["warnings"])
    assert words in warnings if words else "The log covers" not in warnings


def test_a_rare_job_that_never_came_up_gets_a_warning():
    usual = {"from": "a", "to": "b", "rate": "6 /h", "payload": "1 t"}
    jobs = [usual, usual | {"rate": "0.0001 /h", "payload": "4 t"}]
    assert "No lift of duty.jobs[1]" in " ".join(duty(SMOOTH, {"duty.jobs": jobs})["warnings"])


@pytest.mark.parametrize(
    ("lifts", "spectrum", "expected"),
    [
        (16e3, 0.125, ("U0", "Q1", "A1")),
        (250e3, 0.25, ("U4", "Q2", "A4")),
        (251e3, 0.26, ("U5", "Q3", "A6")),
        (5e6, 1, ("U9", "Q4", "A8")),
        (1e5, 1.2, ("U3", "above Q4", None)),
    ],
)
def test_the_classes_of_iso_4301(lifts, spectrum, expected):
    assert iso_4301.classes(lifts, spectrum) == expected


def test_the_cranes_class_is_from_its_lifts_in_the_design_life():
    found = duty(SMOOTH, {"duty.jobs[0].payload": "3 t"})["crane_class"]
    assert found["lifts"] == approx(6 * 24 * 365.25 * 20)
    assert found["spectrum_factor"] == approx(27 / 64)
    assert (found["utilisation"], found["loading"], found["group"]) == ("U7", "Q3", "A8")


def test_a_stored_duty_of_the_first_release_says_what_it_covered():
    (path,) = (ROOT / "tests/fixtures").rglob("*duty*.h5")
    assert "mid-span alone" in findings(cranesim.open_result(path))


def test_a_second_crane_is_left_out_and_the_class_is_for_the_capacity():
    alone = duty(SMOOTH)
    found = duty(SMOOTH, GIRDERS, {"runway.second_crane.distance": "2 m", "hoist.capacity": "8 t"})
    assert "runway.second_crane is left out" in " ".join(found["warnings"])
    assert found["parts"]["wheels"]["life"] == approx(alone["parts"]["wheels"]["life"])
    assert (found["crane_class"]["loading"], alone["crane_class"]["loading"]) == ("Q1", "Q4")
