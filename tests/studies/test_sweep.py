import csv
import json
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import pytest
import xarray
from pytest import approx

import cranesim
from cranesim import InputError
from cranesim.model.frame import reduced_frame
from cranesim.studies import runner
from cranesim.studies.axes import grid_axes
from tests.support import SHORT, example, fast, workshop

GRID = {"axle_box.law": "hertz,handbook", "travel.speed": "40 m/min..80 m/min:3"}


@pytest.mark.parametrize(
    ("key", "text", "values"),
    [
        ("axle_box.stiffness_factor", "0.2,1,5", [0.2, 1, 5]),
        ("axle_box.stiffness_factor", "0,2; 1,5;", [0.2, 1.5]),
        ("axle_box.stiffness_factor", "0,01..100:5:log", [0.01, 0.1, 1, 10, 100]),
        ("runway.joints[0].step", "-1 mm..1 mm:3", [-1e-3, 0, 1e-3]),
        ("runway.joints.0.step", "1 mm,2 mm, 1/8 in", [1e-3, 2e-3, 3.175e-3]),
        ("axle_box.bearing", "1318,22216 E", ["1318", "22216 E"]),
        ("axle_box.bearings_per_wheel", "1..2:9", [1, 2]),
    ],
)
def test_lists_and_ranges(key, text, values):
    assert list(grid_axes({key: text}).values()) == [values]


@pytest.mark.parametrize(
    ("vary", "words"),
    [
        ({"runway.joints[0].step": "1,5 mm,2,5 mm"}, "ambiguous"),
        ({"axle_box.stiffness_factor": "0,5,1,5"}, "ambiguous"),
        ({"axle_box.stiffness_factor": "1,5, 2,5"}, "ambiguous"),
        ({"travel.speed": "1;2"}, "no unit"),
        ({"travel.sped": "1 m/s"}, '"speed"'),
        ({"runway.joints[0].step": "0 mm..1 mm:4:log"}, "one sign"),
        (
            {"trolley.mass": "1 t..2 t:100000", "wheels.mass": "1 kg..2 kg:100000"},
            "10,000,000,000 cases",
        ),
        ({}, "nothing to vary"),
    ],
)
def test_bad_lists_are_refused(vary, words):
    with pytest.raises(InputError, match=words):
        cranesim.sweep(workshop(), vary)


def test_a_grid_in_order_with_its_keys_as_dimensions():
    found = cranesim.sweep(workshop(SHORT), GRID, output="grid.h5", jobs=1).summary()
    assert [tuple(case["values"].values()) for case in found["cases"]] == [
        (law, approx(v / 60)) for law in ("hertz", "handbook") for v in (40, 60, 80)
    ]
    assert found["cases"][4]["summary"] == fast(
        SHORT, {"axle_box.law": "handbook", "travel.speed": "1 m/s"}
    )
    assert (found["check"]["solver"], found["check"]["values"]["axle_box.law"]) == (
        "DOP853",
        max(found["cases"], key=lambda case: case["summary"]["worst"]["peak"])["values"][
            "axle_box.law"
        ],
    )
    assert found["check"]["difference"] < 1e-3
    with xarray.open_dataset("grid.h5") as data:
        assert (
            float(data.wheel_peak.sel({"axle_box.law": "handbook", "travel.speed": 1.0}))
            == found["cases"][4]["summary"]["worst"]["peak"]
        )
    assert [path.name for path in Path().iterdir()] == ["grid.h5"]
    assert cranesim.sweep(workshop(SHORT), GRID, jobs=2).summary() == found


def test_a_frame_is_reduced_once_for_the_cases_that_share_it():
    reduced_frame.cache_clear()
    cranesim.sweep(
        workshop(SHORT),
        {"hoist.payload": ["1 t", "2 t", "3 t"], "trolley.position": "3 m,5 m"},
        jobs=1,
    )
    assert reduced_frame.cache_info().misses == 2


def test_a_failed_case_is_recorded_and_text_stays_text_in_the_csv():
    found = cranesim.sweep(
        workshop(SHORT), {"trolley.position": "30 m,5 m", "title": ["=1+1"]}, jobs=1
    )
    first, second = found.summary()["cases"]
    assert first["summary"] is None and "off the span" in first["error"] and second["summary"]
    assert found["failed"].ravel().tolist() == [1, 0]
    with cranesim.export(found, "a.csv").open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert (rows[0]["title"], rows[0]["wheel_peak [N]"], float(rows[1]["wheel_peak [N]"])) == (
        "'=1+1",
        "",
        second["summary"]["worst"]["peak"],
    )


def test_an_interrupted_study_resumes_but_not_onto_other_inputs(monkeypatch):
    def interrupt(done, total):
        if done == 4:
            raise KeyboardInterrupt

    with pytest.raises(KeyboardInterrupt):
        cranesim.sweep(workshop(SHORT), GRID, output="a.h5", jobs=1, progress=interrupt)
    journal = Path("a.h5.journal")
    journal.write_bytes(journal.read_bytes()[:-20])  # as a kill in mid-write would leave it
    with pytest.raises(InputError, match="other inputs"):
        cranesim.sweep(workshop(SHORT, {"wheels.mass": "131 kg"}), GRID, output="a.h5")
    ran, run = [], runner.outcome_of
    monkeypatch.setattr(runner, "outcome_of", lambda *given: ran.append(given) or run(*given))
    resumed = cranesim.sweep(workshop(SHORT), GRID, output="a.h5", jobs=1).summary()
    assert (resumed["resumed"], len(ran)) == (3, 3 + 1)
    assert resumed["cases"] == cranesim.sweep(workshop(SHORT), GRID, jobs=1).summary()["cases"]


def test_a_dask_cluster_that_loses_a_worker_gives_the_same_answers(tmp_path):
    distributed = pytest.importorskip("distributed")
    crane = example("surveyed-runway").replace({"travel.start": "16 m", "travel.end": "16.6 m"})
    vary = {"travel.speed": "40 m/min..80 m/min:30"}
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as processes:

        def start(*words):
            own = subprocess.Popen(
                [sys.executable, "-m", "dask", *words, *loopback], stderr=subprocess.DEVNULL
            )
            processes.callback(own.wait)
            processes.callback(own.kill)
            return own

        start("scheduler", "--port", "0", "--scheduler-file", "scheduler.json")
        workers = [
            start("worker", "--scheduler-file", "scheduler.json", "--nthreads", "1", "--no-nanny")
            for _ in range(2)
        ]
        for _ in range(600):
            if Path("scheduler.json").exists() and Path("scheduler.json").read_text().endswith("}"):
                break
            time.sleep(0.1)
        address = json.loads(Path("scheduler.json").read_text())["address"]
        with distributed.Client(address) as client:
            client.wait_for_workers(2, timeout=60)
        found = cranesim.sweep(
            crane,
            vary,
            scheduler=address,
            progress=lambda done, _: done == 10 and workers[0].kill(),
        )
        assert workers[0].poll() is not None
    assert found.summary()["cases"] == cranesim.sweep(crane, vary, jobs=1).summary()["cases"]
