"""No command replaces an input or a file of another kind, here or as on Windows."""

import csv
import ntpath
import os
import shutil
import subprocess
import sys
from pathlib import Path

import h5py
import pytest

import cranesim
from cranesim import InputError, plaintext
from tests.reading.habits import SAMPLES, xlsx
from tests.support import ROOT, SHORT, WORKSHOP, answer, command, process, settings

FIXTURES = ROOT / "tests/fixtures/format-1"
RUN = ["run", WORKSHOP, *settings(SHORT), "--solver", "fast"]
SURVEYED = ["--solver", "fast", *settings({"travel.start": "16 m", "travel.end": "16.3 m"})]
WRITERS = {
    "run": [*RUN, "-o"],
    "plot beside a run": [*RUN, "--plot"],
    "sweep": ["sweep", WORKSHOP, "--vary", "travel.speed=1 m/s", "-o"],
    "sensitivity": ["sensitivity", WORKSHOP, "-o"],
    "limit": ["limit", WORKSHOP, "-o"],
    "hoist": ["hoist", WORKSHOP, "-o"],
    "skew": ["skew", WORKSHOP, "-o"],
    "buffer": ["buffer", WORKSHOP, "-o"],
    "duty": ["duty", SAMPLES / "logged.toml", "-o"],
    "export": ["export", FIXTURES / "run.h5", "-o"],
    "plot": ["plot", FIXTURES / "run.h5", "-o"],
    "report": ["report", FIXTURES / "run.h5", "-o"],
    "schema": ["schema", "-o"],
    "spring": ["bearing", "export", "1318", "-o"],
    "spring as csv": ["bearing", "export", "1318", "--format", "csv", "-o"],
    "bearing's plot": ["bearing", "stiffness", "1318", "--load", "10 kN", "--plot"],
}
THEIRS = {
    "crane.toml": WORKSHOP.read_bytes(),
    "survey.csv": (SAMPLES / "survey-us.csv").read_bytes(),
    "log.csv": (SAMPLES / "log-clean.csv").read_bytes(),
    "survey.xlsx": xlsx([["position [m]", "left [mm]"], [0, 1]]),
    "notes.txt": b"Ring the surveyor\n",
    "frame.inp": b"*HEADING\nMy own model\n",
    "model.py": b"import numpy\n",
    "scenario.h5": WORKSHOP.read_bytes(),
    "scenario.png": WORKSHOP.read_bytes(),
    "scenario.html": WORKSHOP.read_bytes(),
    "data.json": b'{"span": 16}',
}


def refused(*words):
    done = command(*words)
    assert done.exit_code == 2, done.output
    return done.stderr


@pytest.mark.parametrize("writer", WRITERS)
def test_no_file_of_another_kind_is_replaced(writer):
    for name, content in THEIRS.items():
        Path(name).write_bytes(content)
        refused(*WRITERS[writer], name)
        assert Path(name).read_bytes() == content


@pytest.mark.parametrize(
    ("writer", "name"),
    [
        ("run", "a.h5"),
        ("run", "a.dat"),
        ("export", "a.txt"),
        ("export", "a.xlsx"),
        ("plot", "a.svg"),
        ("schema", "a.txt"),
        ("spring", "a.csv"),
        ("spring", "a.inp"),
        ("spring", "a.xlsx"),
    ],
)
def test_an_earlier_output_is_replaced(writer, name):
    answer(*WRITERS[writer], name)
    os.utime(name, (0, 0))
    answer(*WRITERS[writer], name)
    assert Path(name).stat().st_mtime > 0


def test_any_export_replaces_any_other():
    for result in [*sorted(FIXTURES.iterdir()), FIXTURES / "run.h5"]:
        cranesim.export(result, "table.csv")
    assert Path("table.csv").read_text().startswith("time [s]")


def test_an_export_does_not_replace_the_survey_that_it_came_from():
    cranesim.init("surveyed-runway")
    survey = Path("surveyed-runway.csv").read_bytes()
    answer("run", "surveyed-runway.toml", *SURVEYED, "-o", "surveyed-runway.h5")
    assert "an input" in refused("export", "surveyed-runway.h5")
    Path("link.csv").symlink_to("surveyed-runway.csv")
    assert "an input" in refused("export", "surveyed-runway.h5", "-o", "link.csv")
    Path("surveyed-runway.toml").unlink()
    with pytest.raises(InputError, match="an input"):
        cranesim.export("surveyed-runway.h5", "surveyed-runway.csv")
    assert Path("surveyed-runway.csv").read_bytes() == survey


def test_our_own_file_is_kept_once_a_scenario_refers_to_it():
    answer(*WRITERS["spring"], "rig/spring.csv")
    Path("other.toml").write_text("[axle_box]\ntable = 'rig\\spring.csv'\n")
    assert "an input of other.toml" in refused(*WRITERS["spring"], "rig/spring.csv")


def test_python_calls_are_guarded_too():
    shutil.copy(WORKSHOP, "crane.toml")
    with h5py.File("theirs.h5", "w") as file:
        file["strain"] = [1, 2]
    crane = cranesim.load("crane.toml", SHORT)
    for name in ("crane.toml", "theirs.h5"):
        with pytest.raises(InputError, match="overwrite"):
            cranesim.simulate(crane, "fast", output=name)
        with pytest.raises(InputError, match="overwrite"):
            cranesim.open_result(FIXTURES / "run.h5").save(name)
    assert "its own name" in refused(*RUN, "-o", "a.png", "--plot", "a.png")


def test_two_reports_with_one_stem_keep_their_own_wheel_loads():
    answer(*RUN, "-o", "other.h5")
    for _ in range(2):
        first = answer("report", FIXTURES / "run.h5", "-o", "bay.html")["wheel_loads"]
        loads = Path(first).read_bytes()
        second = answer("report", "other.h5", "-o", "bay.xlsx")["wheel_loads"]
        assert (first, second) == ("bay-wheel-loads.csv", "bay.xlsx-wheel-loads.csv")
        assert Path(first).read_bytes() == loads != Path(second).read_bytes()
    Path("hall-wheel-loads.csv").write_bytes(THEIRS["survey.csv"])
    refused("report", "other.h5", "-o", "hall.html")


def test_a_result_that_another_program_holds_opens():
    shutil.copy(FIXTURES / "run.h5", "held.h5")
    hold = "import h5py; file = h5py.File('held.h5', 'r+'); print(flush=True); input()"
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([sys.executable, "-c", hold], **pipes) as holder:
        holder.stdout.readline()
        held = cranesim.open_result("held.h5")["wheel_force"]
        holder.communicate(b"\n")
    assert (held == cranesim.open_result(FIXTURES / "run.h5")["wheel_force"]).all()


@pytest.fixture
def open_in_excel(monkeypatch):
    """Windows refuses to replace any CSV file that is there."""
    usual = os.replace

    def replace(source, target):
        if str(target).endswith(".csv") and Path(target).exists():
            raise PermissionError(13, "Access is denied")
        usual(source, target)

    monkeypatch.setattr(os, "replace", replace)


@pytest.mark.usefixtures("open_in_excel")
def test_a_finished_file_is_kept_under_another_name_if_its_own_is_locked():
    Path("bay-wheel-loads.csv").write_text("earlier")
    found = answer("report", FIXTURES / "run.h5", "-o", "bay.html")
    assert found["wheel_loads"] == "bay-wheel-loads-2.csv" and "open" in found["warnings"][-1]
    assert Path("bay.html").exists() and Path("bay-wheel-loads.csv").read_text() == "earlier"
    assert Path("bay-wheel-loads-2.csv").read_text().startswith("case,name,wheel")
    Path("a.csv").write_text("earlier")
    done = command(*WRITERS["export"], "a.csv")
    assert done.exit_code == 1 and "kept as a-2.csv" in done.stderr and Path("a-2.csv").exists()


def test_a_command_is_quoted_for_cmd_exe(monkeypatch):
    words = [
        "cranesim",
        ntpath.join("my bay", "a.toml"),
        'gap=1/4"',
        "joints[*].step=1 mm",
        "a b\\",
    ]
    monkeypatch.setattr(plaintext.sys, "platform", "win32")
    monkeypatch.delenv("MSYSTEM", raising=False)
    assert plaintext.shell_command(words) == (
        r'cranesim "my bay\a.toml" "gap=1/4\"" "joints[*].step=1 mm" "a b\\"'
    )
    assert plaintext.shell_command(['1/4"', "R&D"]) == '"1/4""" "R&D"'


def test_output_in_a_dos_code_page_loses_no_sign():
    environment = os.environ | {"PYTHONIOENCODING": "cp866", "PYTHONPATH": str(ROOT)}
    words = ["bearing", "stiffness", "1318", "--load", "10 kN"]
    printed = process(*words, env=environment, encoding="cp866").communicate()[0]
    assert "um" in printed and "?" not in printed


def test_the_csv_beside_a_report_is_plain_ascii():
    found = cranesim.write_report(cranesim.load(WORKSHOP, SHORT), "bay.xlsx", jobs=1)
    with Path(found["wheel_loads"]).open(encoding="ascii", newline="") as stream:
        assert any("-x" in row["name"] for row in csv.DictReader(stream))
