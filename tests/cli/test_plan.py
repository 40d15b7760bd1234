"""`skew` and `buffer` as a user meets them."""

import csv
import json

import h5py
import pytest

import cranesim
from cranesim.plant.loading import plant_of
from tests.plan_support import REFERENCES
from tests.support import WORKSHOP, answer, command, settings

ASKEW = REFERENCES / "skew-askew.toml"
DATA_SHEET = """
[crane]
span = "16 m"
wheelbase = "3.5 m"
mass = "200 kN"
[trolley]
mass = "50 kN"
approach_left = "1 m"
approach_right = "1 m"
[hoist]
capacity = "250 kN"
[runway]
rail = "A65"
[[runway.joints]]
gap = "5 mm"
step = "1 mm"
[travel]
speed = "40 m/min"
"""


@pytest.fixture(autouse=True)
def _in_a_folder_of_its_own(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("name", "column", "words"),
    [("skew", "guide_force L1 [N]", "clean rail"), ("buffer", "buffer_force left [N]", "Energy")],
)
def test_a_saved_result_is_shown_drawn_exported_and_reported(name, column, words, tmp_path):
    summary = answer(name, ASKEW, "--plot", "first.svg")
    saved = f"results/skew-askew-{name}.h5"
    assert summary == getattr(cranesim, name)(cranesim.load(ASKEW)).summary()
    assert answer("show", saved) == summary
    assert words in command("show", saved, "--units", "us").stdout
    answer("plot", saved, "-o", "again.svg")
    assert (tmp_path / "again.svg").read_bytes() == (tmp_path / "first.svg").read_bytes()
    answer("export", saved, "-o", "table.csv")
    with (tmp_path / "table.csv").open(encoding="utf-8-sig") as file:
        greatest = max(abs(float(row[column])) for row in csv.DictReader(file))
    assert greatest == pytest.approx(summary[column.split()[0]]["peak"], rel=0.02)
    answer("export", saved, "-o", "book.xlsx")
    answer("report", saved, "-o", "report.html")
    assert words in (tmp_path / "report.html").read_text("utf-8")
    with h5py.File(saved) as file:  # which release 0.1 refuses as newer
        assert (file.attrs["kind"], file.attrs["format_version"]) == (name, 2)


def test_a_buffer_out_of_stroke_shows_no_force():
    short = settings({"buffers.stiffness": "1 kN/mm", "buffers.stroke": "20 mm"})
    done = command("buffer", ASKEW, *short, "--plot", "short.png")
    assert done.exit_code == 0
    assert done.stdout.count("not known") == 2
    assert "runs out of stroke" in done.stderr


def test_a_data_sheet_is_enough(tmp_path):
    (tmp_path / "sheet.toml").write_text(DATA_SHEET)
    skew = answer("skew", "sheet.toml", "--set", "travel.skew=3 mrad")
    weight = 500e3
    assert 0.02 * weight < skew["guide_force"]["peak"] < 0.3 * weight
    assert {"drives.rated_force", "guides.stiffness"} <= {own["key"] for own in skew["estimates"]}
    assert sum("rests on a guess" in warning for warning in skew["warnings"]) == 2
    assert answer("buffer", "sheet.toml")["guessed"]
    empty = answer("skew", "sheet.toml", "--set", "hoist.payload=0 t")
    drives = [[e for e in own["estimates"] if "drives" in e["key"]] for own in (skew, empty)]
    assert drives[0] == drives[1]  # they are chosen for the rated load


def test_what_is_given_is_kept_and_only_the_rest_is_listed():
    given = {"drives.max_force": "10 kN", "guides.spacing": "4.5 m", "guides.clearance": "8 mm"}
    listed = {own["key"]: own for own in answer("skew", WORKSHOP, *settings(given))["estimates"]}
    assert not listed.keys() & {*given, "guides.kind", "buffers.stiffness"}
    assert listed["drives.rated_force"]["value"] == 4000
    assert all(own["basis"] for own in listed.values())


def test_a_run_over_joints_rests_on_none_of_it():
    plant = plant_of(cranesim.load(WORKSHOP))
    assert not [own for own in plant.inputs if own.key.startswith(("drives", "guides", "buffers"))]
    faulty = {"wheels.faults": [{"wheel": "L1", "kind": "misaligned", "angle": "1 mrad"}]}
    assert not plant_of(cranesim.load(WORKSHOP, faulty)).crane.has_wheel_faults


@pytest.mark.parametrize(
    ("values", "key", "cure"),
    [
        ({"drives.wheels": '["L1", "R7"]'}, "drives.wheels", "R1"),
        ({"drives.wheels": '["L1", "l1"]'}, "drives.wheels", "Remove one"),
        ({"drives.wheels": "[]"}, "drives.wheels", "at least one"),
        ({"drives.wheels": '["L1", "R2"]', "drives.coupled": "true"}, "drives.coupled", "Add it"),
        ({"drives.max_force": "1 kN"}, "drives.max_force", "at least as much"),
        ({"drives.slip": "4"}, "drives.slip", "Give"),
        ({"guides.spacing": "4 m"}, "guides.spacing", "rollers"),
        ({"guides.kind": "roller"}, "guides.kind", "rollers"),
        ({"travel.skew": "4"}, "travel.skew", "4 mrad"),
        ({"travel.skew": "1 deg"}, "travel.skew", "guides.clearance"),
        ({"travel.skew": "0 mrad", "travel.offset": "30 mm"}, "travel.offset", "Lessen"),
        ({"wheels.faults": '[{wheel="L1", kind="misaligned"}]'}, "faults[0].angle", "needs it"),
        ({"wheels.faults": '[{wheel="L1", kind="diameter", error="9 cm"}]'}, "error", "Give only"),
        ({"buffers.force": "9 kN", "buffers.stiffness": "1 kN/mm"}, "buffers.force", "Remove one"),
        ({"buffers.table": "absent.csv"}, "buffers.table", "absent.csv"),
    ],
)
@pytest.mark.parametrize("name", ["skew", "buffer"])
def test_bad_input_gets_status_2_with_its_key_and_a_cure(name, values, key, cure, tmp_path):
    done = command(name, ASKEW, *settings(values), "--json")
    message = json.loads(done.stdout)["error"]
    assert (done.exit_code, key in message, cure in message) == (2, True, True), message
    assert not list(tmp_path.rglob("*.h5"))


@pytest.mark.parametrize(
    ("rows", "words"),
    [("0,0\n5,6\n5,4", "two forces"), ("0,0\n5,-6", "negative"), ("0,0\n5,0", "above zero")],
)
def test_a_bad_buffer_table_is_refused(rows, words, tmp_path):
    (tmp_path / "curve.csv").write_text(f"deflection [mm],force [kN]\n{rows}\n")
    done = command("buffer", ASKEW, "--set", f"buffers.table={tmp_path / 'curve.csv'}")
    assert done.exit_code == 2
    assert words in done.stderr
