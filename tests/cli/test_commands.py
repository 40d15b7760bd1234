import json
import os
import select
import subprocess
import sys
from pathlib import Path

import pytest
from pytest import approx

import cranesim
from tests.support import SCENARIOS, SHORT, WORKSHOP, answer, command, settings

QUICK = [WORKSHOP, *settings(SHORT)]


def test_from_init_to_a_plot_and_a_csv():
    assert answer("init") == {"output": "crane.toml"}
    done = command("run", "crane.toml", *settings(SHORT | {"title": "[bold]x[/nonsense] :smile:"}))
    assert "[bold]x[/nonsense] :smile:" in done.stdout
    row = next(line.split() for line in done.stdout.splitlines() if line.startswith("L1"))
    assert list(map(float, row[1:4])) == pytest.approx([36.33, 51.9, 1.43], rel=5e-3)
    assert "caused by joint J1 (left rail, x = 2 m)" in done.stdout
    assert answer("show", "results/crane.h5") == cranesim.open_result("results/crane.h5").summary()
    assert "kip" in command("show", "results/crane.h5", "--units", "US").stdout
    assert Path(answer("plot", "results/crane.h5")["output"]).read_bytes().startswith(b"\x89PNG")
    assert (
        "<svg"
        in Path(answer("plot", "results/crane.h5", "-o", "a b/кран.svg")["output"]).read_text()
    )
    assert (
        Path(answer("export", "results/crane.h5")["output"])
        .read_text()
        .startswith("time [s],position [m],wheel_force L1 [N]")
    )


def test_init_brings_an_examples_survey_and_overwrites_nothing():
    assert "ladle-crane" in answer("init", "--list")["examples"]
    assert cranesim.load(
        answer("init", "surveyed-runway", "-o", "bay/a.toml")["output"]
    ).runway.profile
    Path("mine.toml").write_text("precious")
    assert command("init", "mine").exit_code == 2
    assert Path("mine.toml").read_text() == "precious"


@pytest.mark.parametrize(
    ("words", "message"),
    [
        (["run", "none.toml"], "none.toml: there is no such file"),
        (
            ["run", WORKSHOP, "--set", "runway.joints[0].gap=10"],
            'runway.joints[0].gap: "10" has no unit. Write "10 mm".',
        ),
        (["run", WORKSHOP, "--set", "speed"], 'has no "="'),
        (["run", WORKSHOP, "--solver", "dop835"], '"DOP853"'),
        (["run", WORKSHOP, "-o", WORKSHOP], "overwrite an input"),
        (["run", WORKSHOP, "-o", "."], "folder"),
        (["run", WORKSHOP, "--plot", "a.bmp"], "PNG or SVG"),
        (["show", WORKSHOP], "not an HDF5 file"),
        (["report", WORKSHOP, "-o", "a.docx"], "HTML or PDF"),
        (["duty", WORKSHOP], "duty: this table is missing"),
        (["limit", WORKSHOP, "--figure", "wheel_peek"], '"wheel_peak"'),
        (["sweep", WORKSHOP, "--vary", "trolley.position=30 m,40 m"], "off the span"),
        (["sweep", WORKSHOP, "--vary", "travel.speed=1 m/s", "--jobs", "0"], "jobs"),
        (["sensitivity", WORKSHOP, "--set", "axle_box.law=rigid"], "no stiffness to vary"),
        (["bearing", "stiffness", "1381", "--load", "1 kN"], '"1318"'),
        (["bearing", "stiffness", "1318", "--load", "1,500 N"], '--load: "1,500" is ambiguous'),
        (
            ["bearing", "stiffness", "22216", "--load", "1 kN", "--law", "chernyshenko"],
            "does not cover",
        ),
        (["bearing", "crown", "1318", "--load", "1 kN"], "no cylindrical rollers"),
        (["bearing", "export", "1318", "-o", "a.xyz"], "not a format"),
    ],
)
def test_bad_input_gets_status_2_and_a_message(words, message):
    done = command(*words, "--json")
    assert (done.exit_code, list(json.loads(done.stdout))) == (2, ["error"])
    assert message in done.stderr
    assert not [path for path in Path().rglob("*") if path.is_file()]


def test_bearing_stiffness_from_a_designation_or_a_file():
    from_file = answer("bearing", "stiffness", WORKSHOP, "--load", "20 kN", "--plot", "a.png")
    assert [
        from_file[name] for name in ("deflection", "secant_stiffness", "tangent_stiffness")
    ] == approx([48.649e-6, 411.11e6, 613.19e6], rel=1e-3)
    assert (from_file["clearance_source"], len(from_file["element_loads"])) == ("assumed", 4)
    named = answer(
        "bearing", "stiffness", "1318", "--load", "20 кН", "--law", "Hertz", "--clearance", "35 µm"
    )
    assert (named["deflection"], named["element_loads"][0]) == approx((69.124e-6, 3274.2), rel=2e-3)
    assert "estimated geometry" in command("bearing", "stiffness", "3516", "--load", "50 kN").stdout


def test_bearing_crown_and_a_bending_ring():
    Path("r.toml").write_text(
        'type = "cylindrical_roller"\nelements_per_row = 14\nelement_diameter = "32 '
        'mm"\nroller_length = "52 mm"\npitch_diameter = "190 mm"\n'
    )
    crown = answer(
        "bearing",
        "crown",
        "r.toml",
        "--roller-load",
        "15 kN",
        "--crown-length",
        "10 mm",
        "--disc-constant",
        "7,2",
        "--plot",
        "a.svg",
    )
    assert crown["radius"] == approx(4.407, rel=1e-3)
    ring = answer(
        "bearing",
        "stiffness",
        "r.toml",
        "--load",
        "50 kN",
        "--clearance",
        "10 um",
        "--ring-width",
        "80 mm",
        "--ring-diameter",
        "290 mm",
    )
    assert ring["gaidamaka"]["element_loads"][0] == approx(14407, abs=1)


def test_bearing_select_list_and_export():
    duty = [
        "bearing",
        "select",
        "--type",
        "deep-groove ball",
        "--bore",
        "60 mm",
        "--speed",
        "600 rpm",
        "--life",
        "13000 h",
    ]
    chosen, hopeless = answer(*duty, "--radial", "2972 N"), answer(*duty, "--radial", "50 kN")
    assert (chosen["designation"], chosen["required_rating"]) == ("212", approx(29997, abs=1))
    assert (hopeless["designation"], hopeless["nearest"]) == (None, "412")
    assert "No bearing" in command(*duty, "--radial", "50 kN").stderr
    assert [
        row["designation"]
        for row in answer("bearing", "list", "--type", "spherical_roller", "--bore", "80 mm")[
            "bearings"
        ]
    ] == ["22216", "22316"]
    assert (
        "*SPRING"
        in Path(answer("bearing", "export", "1318", "--format", "abaqus")["output"]).read_text()
    )


def test_a_sweep_prints_its_cases_and_draws_a_heat_map():
    grid = ["--vary", "runway.joints[*].step=0 mm..2 mm:6", "--vary", "travel.speed=1 m/s..2 m/s:6"]
    assert "Wheel peak" in command("sweep", *QUICK, *grid, "-j", "1", "--plot", "map.png").stdout
    cases = answer("show", "results/workshop-step-sweep.h5")["cases"]
    assert (len(cases), cases[-1]["values"]) == (
        36,
        {"runway.joints[*].step": 2e-3, "travel.speed": 2.0},
    )


def test_the_duty_example_says_what_matters():
    text = command(
        "duty", SCENARIOS / "steelworks-duty.toml", "-j", "1", "--plot", "duty.png"
    ).stdout
    assert all(
        words in text
        for words in (
            "hardly matter",
            "Repair J1 first",
            "direct runs at random points",
            "Utilisation",
        )
    )


@pytest.mark.parametrize(
    ("module", "words", "extra"),
    [
        ("typst", ["report", WORKSHOP, "-o", "a.pdf"], "[pdf]"),
        ("distributed", ["sensitivity", WORKSHOP, "--scheduler", "tcp://127.0.0.1:1"], "[dask]"),
    ],
)
def test_a_missing_extra_names_its_install_line(module, words, extra, monkeypatch):
    monkeypatch.setitem(sys.modules, module, None)
    done = command(*words)
    assert done.exit_code == 2 and f'pip install ".{extra}"' in done.stderr


def test_help_and_version_import_nothing_heavy():
    code = "import sys, cranesim.cli; print(*{'numpy', 'pydantic', 'pint'} & set(sys.modules))"
    assert (
        subprocess.run(
            [sys.executable, "-c", code], capture_output=True, text=True, check=True
        ).stdout.strip()
        == ""
    )
    assert command("--version").stdout == f"cranesim {cranesim.__version__}\n"


@pytest.mark.skipif(not hasattr(os, "openpty"), reason="needs a pseudo-terminal")
def test_a_terminal_gets_a_progress_bar_and_a_legacy_console_no_error():
    reader, writer = os.openpty()
    words = [sys.executable, "-m", "cranesim", "run", *map(str, QUICK), "--solver", "fast"]
    run = subprocess.Popen(
        words,
        stdout=subprocess.PIPE,
        stderr=writer,
        env=os.environ | {"TERM": "xterm", "PYTHONIOENCODING": "cp1252"},
    )
    shown = b""
    while run.poll() is None or select.select([reader], [], [], 0)[0]:
        if select.select([reader], [], [], 0.1)[0]:  # a full terminal would stall the run
            shown += os.read(reader, 1 << 16)
    assert b"Worst: L1" in run.communicate()[0]
    assert b"Simulating" in shown
    os.close(reader)
    os.close(writer)
