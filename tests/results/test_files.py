import csv
import gc
import json
from pathlib import Path

import h5py
import numpy as np
import pytest
import xarray
from pytest import approx

import cranesim
from cranesim import InputError
from cranesim.scenario import keys
from cranesim.simulation import running
from tests.support import POINT, ROOT, SHORT, command, example, workshop

FIXTURES = ROOT / "tests/fixtures"


@pytest.fixture(scope="module")
def result():
    return cranesim.simulate(workshop(SHORT), "fast")


def test_xarray_opens_a_run(result):
    with xarray.open_dataset(result.save("run.h5")) as data:
        assert data.wheel_force.dims == data.axle_box_force.dims == ("time", "wheel")
        assert float(data.wheel_force.sel(wheel="L1")[0]) == approx(36334, abs=1)
        assert data.position.values == approx(0.18 + 1.25 * data.time.values)
        assert all(
            data[name].attrs["units"] and data[name].attrs["long_name"]
            for name in data
            if "time" in data[name].dims
        )
        assert (
            data.attrs["format"],
            data.attrs["format_version"],
            data.attrs["cranesim_version"],
        ) == ("cranesim", 1, cranesim.__version__)
        assert json.loads(data.scenario.item())["solver"]["mode_cutoff"] == "2500.0 Hz"


def test_a_streamed_run_a_spilled_run_and_a_saved_one_are_the_same(result, monkeypatch):
    streamed = cranesim.simulate(workshop(SHORT), "fast", output="a.h5")
    saved = cranesim.open_result(result.save("b.h5"))
    monkeypatch.setattr(running, "_IN_MEMORY", 0)
    spilled = cranesim.simulate(workshop(SHORT), "fast")
    for other in (streamed, saved, spilled):
        assert other.summary() == result.summary()
        assert all(np.array_equal(other[name], result[name]) for name in result.variables)
    folder = spilled.path.parent
    del spilled, other
    gc.collect()
    assert not folder.exists()


def test_a_result_holds_its_survey_and_can_be_run_again():
    first = cranesim.simulate(
        example("surveyed-runway").replace({"travel.end": "17 m"}), "fast", output="a.h5"
    )
    assert cranesim.open_result("a.h5").scenario.source.folder is None
    assert cranesim.simulate(first.scenario, "fast").summary() == first.summary()


def test_a_result_can_be_saved_over_itself_but_notices_being_replaced(result):
    opened, stale = (cranesim.open_result(result.save("a.h5")) for _ in range(2))
    stale.save("a.h5")
    assert np.array_equal(stale["rope_force"], result["rope_force"])
    with pytest.raises(InputError, match="replaced"):
        opened["rope_force"]


def test_csv_holds_every_sample(result):
    with cranesim.export(result, "run.csv").open(newline="") as stream:
        rows = list(csv.DictReader(stream))
    assert (
        np.array([row["wheel_force R2 [N]"] for row in rows], dtype=np.float32).tolist()
        == result["wheel_force"][:, 3].tolist()
    )
    assert [float(row["time [s]"]) for row in rows] == approx(result["time"])


def test_unsound_files_get_a_clear_message(result):
    whole = result.save("whole.h5").read_bytes()
    Path("cut.h5").write_bytes(whole[: len(whole) // 2])
    Path("text.h5").write_text("hello")
    h5py.File("foreign.h5", "w").close()
    with h5py.File(result.save("newer.h5"), "r+") as file:
        file.attrs["format_version"] = 99
    for name, words in {
        "cut": "truncated",
        "text": "not an HDF5",
        "foreign": "did not write",
        "newer": "Upgrade",
        "none": "no such file",
    }.items():
        with pytest.raises(InputError, match=f"{name}.h5: .*{words}"):
            cranesim.open_result(f"{name}.h5")


@pytest.mark.parametrize(
    "name",
    [f"format-1/{own}" for own in ("run", "sweep", "sensitivity", "indices", "limit", "duty")]
    + [f"release-0.2/{own}" for own in ("run", "hoist", "skew", "buffer")],
)
def test_stored_files_open_whole(name):
    path = FIXTURES / f"{name}.h5"
    opened, kind = cranesim.open_result(path), path.stem
    with h5py.File(path) as file:
        assert json.loads(file["summary"][()]).items() <= opened.summary().items()
        assert all(opened[name].shape == file[name].shape for name in opened.variables)
        assert (
            json.loads(file["scenario"][()])["crane"].items()
            <= keys.resolved(opened.scenario)["crane"].items()
        )
    assert opened.kind == kind
    assert cranesim.plot(path, "a.png").stat().st_size > 10_000
    assert cranesim.export(path, "a.csv").read_text().count("\n") > 1
    assert cranesim.open_result(opened.save("again.h5")).summary() == opened.summary()


def test_a_stored_data_sheet_keeps_its_estimates_and_reports():
    stored = cranesim.open_result(FIXTURES / "release-0.2/run.h5")
    estimates = {own["key"]: own["value"] for own in stored.summary()["estimates"]}
    assert stored.scenario.wheels.mass == approx(estimates["wheels.mass"])
    assert stored.summary()["ranges"]["wheel_peak"][0] < stored.summary()["worst"]["peak"]
    found = cranesim.write_report(stored, "report.html")
    assert found["governing"]["wheel"]["peak"] == stored.summary()["worst"]["peak"]


@pytest.mark.parametrize("name", ["data-sheet", "all-actions"])
def test_the_scenarios_of_release_0_2_still_load(name):
    assert cranesim.load(FIXTURES / f"release-0.2/{name}.toml").hoist.payload == 10_000


@pytest.mark.parametrize(
    "name", sorted(path.stem for path in FIXTURES.glob("scenarios-0.1/*.toml"))
)
def test_the_scenarios_of_release_0_1_still_give_their_answers(name):
    """Pinned from our own output: this guards against change, and proves nothing right."""
    pinned = json.loads((FIXTURES / "scenarios-0.1/peaks.json").read_text())[name]
    found = running.peaks(cranesim.load(FIXTURES / f"scenarios-0.1/{name}.toml", POINT), "fast")
    assert found["worst"]["peak"] == approx(pinned, rel=5e-3)


@pytest.mark.parametrize("kind", ["run", "sweep", "sensitivity", "indices", "limit", "duty"])
def test_what_release_0_1_stored_is_point_contact(kind):
    path = FIXTURES / f"format-1/{kind}.h5"
    for own in (path, cranesim.open_result(path).save("again.h5")):
        assert cranesim.open_result(own).scenario.wheels.contact == "point"
    assert "point contact" in command("show", path).stdout
    cranesim.write_report(path, "report.html")
    page = Path("report.html").read_text("utf-8")
    assert "point contact" in page
    assert "elastic contact" not in page


def test_a_new_result_stays_elastic(result):
    opened = cranesim.open_result(result.save("run.h5"))
    assert opened.scenario.wheels.contact == opened.summary()["contact"] == "elastic"


def test_histories_that_are_packed_in_threads_read_back_as_those_in_memory():
    scenario = cranesim.load(FIXTURES / "scenarios-0.1/workshop-step.toml")
    held, saved = (cranesim.simulate(scenario, "fast", output=own) for own in (None, "run.h5"))
    with h5py.File(saved.path) as file:
        assert len(file["wheel_force"]) % file["wheel_force"].chunks[0]  # the last is part of one
        for name in ("wheel_force", "rope_force", "girder_stress_under_trolley"):
            assert (file[name][:] == held[name]).all()
