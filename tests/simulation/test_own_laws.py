"""A third party's law, a function and a measured table, each inside the crane."""

import json
import os
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

import cranesim
from tests.support import ROOT, SHORT, WORKSHOP, fast, process, settings, wheel_figures, workshop


def test_an_installed_plugin_runs_a_crane(tmp_path):
    install = [
        "install",
        "--quiet",
        "--no-deps",
        "--no-index",
        "--no-build-isolation",
        "--target",
        "site",
    ]
    subprocess.run(
        [sys.executable, "-m", "pip", *install, ROOT / "tests/plugin"],
        check=True,
        capture_output=True,
    )
    words = [
        "run",
        WORKSHOP,
        "--solver",
        "fast",
        "--json",
        *settings(SHORT | {"axle_box.law": "Palmgren"}),
    ]
    out, errors = process(
        *words, env=os.environ | {"PYTHONPATH": str(tmp_path / "site")}
    ).communicate()
    found, handbook = json.loads(out), fast(SHORT, {"axle_box.law": "handbook"})  # the same formula
    assert found["axle_box"]["law"] == "palmgren", errors
    assert wheel_figures(found, "axle_box_deflection_peak") == approx(
        wheel_figures(handbook, "axle_box_deflection_peak"), rel=2e-3
    )
    # Its result opens where the plugin is not installed.
    assert cranesim.open_result("results/workshop-step.h5").scenario.axle_box.law == "Palmgren"


def test_a_function_passed_in_python():
    found = cranesim.simulate(
        workshop(SHORT), "fast", law=lambda bearing, loads: loads / 3e7
    ).summary()
    linear = fast(SHORT, {"axle_box.law": "linear", "axle_box.stiffness": "30 kN/mm"})
    assert wheel_figures(found, "axle_box_peak") == approx(
        wheel_figures(linear, "axle_box_peak"), rel=1e-6
    )


def table(loads):
    spring = cranesim.bearings.make_spring(cranesim.bearings.lookup("1318"), clearance=0)
    rows = "".join(
        f"{1e6 * spring.deflection(1e3 * load):.2f};{load}\n".replace(".", ",") for load in loads
    )
    Path("curve.csv").write_text("Deflection (µm);Force (kN)\n" + rows, encoding="utf-16")
    return {"axle_box.law": None, "axle_box.table": str(Path("curve.csv").absolute())}


def test_a_measured_table_runs_and_warns_past_its_end():
    found = fast(SHORT, table([0, 2, 10, 20, 40]))
    assert wheel_figures(found, "axle_box_peak") == approx(
        wheel_figures(fast(SHORT), "axle_box_peak"), rel=1e-3
    )
    assert "measured table" not in " ".join(found["warnings"])
    assert "past the end of its measured table" in " ".join(
        fast(SHORT, table([0, 2, 10, 20]))["warnings"]
    )


def test_a_table_that_falls_is_refused_by_name():
    Path("bad.csv").write_text("deflection [um],force [kN]\n10,2\n20,5\n30,4\n")
    with pytest.raises(cranesim.InputError, match=r"bad\.csv.* not monotone"):
        workshop({"axle_box.law": "table", "axle_box.table": str(Path("bad.csv").absolute())})


def test_static_safety_and_a_pad_in_series():
    found = fast(SHORT, {"axle_box": {"bearing": "1318", "pad_stiffness": "50 kN/mm"}})
    wheel, box = found["wheels"]["L1"], found["axle_box"]
    assert wheel["static_safety"] == approx(44.5e3 / (wheel["axle_box_peak"] / 2))
    assert wheel["bearing_stress"] == approx(4600e6 / np.cbrt(wheel["static_safety"]), rel=0.03)
    assert wheel["axle_box_deflection_peak"] == approx(
        wheel["axle_box_peak"] / 2 / 5e7 + 70e-6, rel=0.03
    )
    assert (box["clearance"], box["clearance_source"], box["bearing"]["estimated"]) == (
        approx(35e-6),
        "middle of its class",
        True,
    )


def test_a_catalogue_row_of_ones_own():
    row = {
        "type": "self aligning ball",
        "bore": "90 mm",
        "outside_diameter": "190 mm",
        "width": "43 mm",
        "dynamic_rating": "117 kN",
        "static_rating": "44.5 kN",
        "y1": 2.8,
    }
    assert (
        fast(SHORT, {"axle_box": {"bearing": row}})["wheels"]
        == fast(SHORT, {"axle_box": {"bearing": 1318}})["wheels"]
    )
    assert (
        fast(SHORT, {"axle_box": {"bearing": "316"}})["axle_box"]["clearance_source"] == "assumed"
    )
