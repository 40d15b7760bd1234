import math
import subprocess
import sys
from pathlib import Path

import numpy as np
import pytest
from pytest import approx

from cranesim import InputError
from cranesim import bearings as b


def test_every_row_gives_a_plausible_geometry_and_a_monotone_spring():
    for row in b.catalogue():
        own, section = b.from_row(row), (row.outside_diameter - row.bore) / 2
        assert (
            0.45
            < own.elements_per_row * own.element_diameter / (math.pi * own.pitch_diameter)
            < 0.921
        ), row
        assert 0.3 < own.element_diameter / section < 0.7, row
        # Two rows of balls are staggered, and may stand a little proud of the faces.
        assert own.rows * (own.roller_length or 0.8 * own.element_diameter) < row.width, row
        # C₀ is by definition a load that gives about 4000 MPa.
        assert 3.3e9 < b.load_distribution(own, row.static_rating).contact_stress < 4.7e9, row
        spring = b.make_spring(own)
        assert np.all(np.diff(spring.force(spring.free_play + np.linspace(0, 3e-4, 300))) > 0), row
        assert own.estimated == ("estimated" in own.label) == (row.designation != "2726")


@pytest.mark.parametrize(
    ("name", "designation", "source", "micrometres"),
    [
        ("1318", "1318", "NSK", 35),
        ("1618", "2318", "NSK", 35),
        ("3516", "22216", "NSK", 65),
        ("3620", "22320", "NSK", 80),
        (" 22216 e", "22216", "NSK", 65),
        ("22216CC/W33", "22216", "NSK", 65),
        ("22216 E/C3", "22216", "NSK", 95),
        ("1318-С3", "1318", "NSK", 56),
        ("6212-2RS", "212", "GOST 8338", None),
    ],
)
def test_designations(name, designation, source, micrometres):
    own = b.lookup(name)
    assert (own.designation, own.source, own.clearance) == (
        designation,
        source,
        micrometres and approx(micrometres / 1e6),
    )


@pytest.mark.parametrize(
    ("name", "words"),
    [("22261", "Did you mean"), ("1318 C4", "class C4"), ("", "not in the catalogue")],
)
def test_unknown_designations(name, words):
    with pytest.raises(InputError, match=words):
        b.lookup(name)


def test_the_slips_of_the_papers_table_are_mended():
    rows = {row.designation: row for row in b.catalogue()}
    assert (
        rows["417"].static_rating,
        rows["1000907"].outside_diameter,
        rows["1000912"].outside_diameter,
    ) == (135e3, 0.055, 0.085)


def test_selection_of_the_other_types_by_hand():
    duty = {
        "bore": 0.08,
        "speed": 1.0,
        "life": 1e6,
        "service_factor": 1,
    }  # a million turns, so C = P
    first = b.select_bearing("spherical_roller", radial=1e5, axial=3e4, **duty).candidates[0]
    assert (first.required_rating, first.static_safety) == approx(
        (0.67e5 + 4.6 * 3e4, 275 / (100 + 3 * 30))
    )
    assert (
        b.select_bearing("self_aligning_ball", radial=2e4, **duty).chosen.row.designation == "1316"
    )  # 1216 fails on C₀ alone
    hopeless = b.select_bearing("self_aligning_ball", radial=2e5, **duty)
    assert (hopeless.chosen, hopeless.nearest.row.designation) == (None, "2316")
    assert (
        b.select_bearing(
            "cylindrical_roller", radial=5e4, **duty | {"bore": 0.13}
        ).chosen.row.designation
        == "NU226E"
    )
    with pytest.raises(InputError, match="Try 80 mm or 85 mm"):
        b.select_bearing("spherical_roller", radial=1e5, **duty | {"bore": 0.082})


def test_csv_and_abaqus_hold_the_curve():
    spring = b.make_spring(b.lookup("1318"))
    deflections, forces = np.loadtxt(
        b.export_spring(spring, "a.csv", up_to=5e4), delimiter=",", skiprows=1
    ).T
    assert np.interp(2e4, forces, deflections) == approx(48.65e-6 + 17.5e-6, rel=2e-3)
    lines = b.export_spring(spring, "a.inp", up_to=5e4).read_text().splitlines()
    assert lines[2:4] == ["*SPRING, ELSET=BEARING, NONLINEAR", "3, 3"]
    forces, deflections = np.loadtxt(lines[4:], delimiter=",").T  # Abaqus takes the force first
    assert np.all(np.diff(deflections) > 0)
    assert np.interp(-66.15e-6, deflections, forces) == approx(-2e4, rel=3e-3)


def test_a_name_cannot_break_out_of_its_comment():
    text = b.export_spring(
        b.make_spring(stiffness=1e8), "a.tcl", up_to=1e4, name="x\nexec [evil] \\"
    ).read_text()
    assert [line.split()[0] for line in text.splitlines()] == ["#", "uniaxialMaterial"]


PULL = """
ops.node(1, 0.0); ops.node(2, 0.0); ops.fix(1, 1)
ops.element("zeroLength", 1, 1, 2, "-mat", 1, "-dir", 1)
ops.timeSeries("Linear", 1); ops.pattern("Plain", 1, 1); ops.load(2, 1.0)
ops.system("FullGeneral"); ops.numberer("Plain"); ops.constraints("Plain")
ops.test("NormUnbalance", 1e-6, 50); ops.algorithm("Newton")
ops.integrator("LoadControl", 1000.0); ops.analysis("Static"); ops.analyze(20)
print(ops.nodeDisp(2, 1))
"""


def test_opensees_reads_the_exported_spring():
    start = "import openseespy.opensees as ops\nops.model('basic', '-ndm', 1, '-ndf', 1)\n"
    if subprocess.run([sys.executable, "-c", start], capture_output=True).returncode:
        pytest.skip("OpenSees does not install here")
    spring = b.make_spring(b.lookup("1318"), clearance=0)
    python = Path(b.export_spring(spring, "spring.py", up_to=5e4)).read_text()
    words = b.export_spring(spring, "spring.tcl", up_to=5e4).read_text().splitlines()[1].split()
    numbers = [word if word[1:2] == "s" else float(word) for word in words[3:]]
    for material in (python, f"ops.uniaxialMaterial({words[1]!r}, {words[2]}, *{numbers})"):
        done = subprocess.run(
            [sys.executable, "-c", start + material + PULL], capture_output=True, text=True
        )
        assert float(done.stdout.split()[0]) == approx(48.65e-6, rel=3e-3), done.stderr
