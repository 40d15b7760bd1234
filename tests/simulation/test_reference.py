"""Against the separately written model of tests/reference, at default settings."""

import json

import pytest
from pytest import approx

import cranesim
from tests.support import POINT, ROOT, example, fast, wheel_figures

NAMES = sorted(path.name.split(".")[0] for path in ROOT.glob("tests/reference/*.elastic.json"))


@pytest.mark.parametrize("solver", [None, "fast"])
@pytest.mark.parametrize("name", NAMES)
@pytest.mark.parametrize(
    ("keys", "ending", "of_wheel", "of_box"),
    [({}, "elastic.json", 0.03, 0.03), (POINT, "json", 0.015, 0.025)],
    ids=["elastic", "point"],
)
def test_reference_case(name, solver, keys, ending, of_wheel, of_box):
    expected = json.loads((ROOT / f"tests/reference/{name}.{ending}").read_text())
    found = cranesim.simulate(example(name).replace(keys), solver).summary()
    bounces = 2 if name == "workshop-flight" else 1
    assert found["solver"] == (solver or "DOP853")
    assert found["natural_frequencies"][:3] == approx(expected["natural_frequencies"], rel=0.01)
    for part in ("girder_moment", "rope"):
        assert found[part]["static"] == approx(expected[part]["static"], rel=0.002)
        assert found[part]["peak"] == approx(expected[part]["peak"], rel=0.01 * bounces)
    for wheel, theirs in expected["wheels"].items():
        ours = found["wheels"][wheel]
        assert ours["static"] == approx(theirs["static"], rel=0.002)
        assert ours["peak"] == approx(theirs["peak"], rel=of_wheel * bounces)
        assert ours["minimum"] == approx(theirs["minimum"], abs=of_wheel * bounces * theirs["peak"])
        assert ours["axle_box_peak"] == approx(theirs["axle_box_peak"], rel=of_box * bounces)
        assert ours["lift_off"] == (theirs["minimum"] == 0)


@pytest.mark.parametrize(
    ("factor", "wheel", "box", "moment"),
    [
        (0.01, 77354, 39376, 203415),
        (0.05, 77474, 43552, 206473),
        (0.2, 77938, 51838, 208445),
        (1, 80032, 54512, 210332),
        (5, 82592, 51965, 210750),
    ],
)
def test_the_stiffness_table_of_point_contact(factor, wheel, box, moment):
    found = fast(POINT, {"axle_box.stiffness_factor": factor})
    assert wheel_figures(found, "peak").max() == approx(wheel, rel=0.015)
    assert wheel_figures(found, "axle_box_peak").max() == approx(box, rel=0.025)
    assert found["girder_moment"]["peak"] == approx(moment, rel=0.01)


@pytest.mark.parametrize(
    ("factor", "wheel", "box", "moment"),
    [
        (0.01, 47620, 38984, 203128),
        (0.05, 48802, 42508, 205814),
        (0.2, 52725, 46121, 208363),
        (1, 51906, 45922, 209180),
        (5, 52040, 45781, 209239),
    ],
)
def test_the_stiffness_table(factor, wheel, box, moment):
    found = fast({"axle_box.stiffness_factor": factor})
    assert wheel_figures(found, "peak").max() == approx(wheel, rel=0.03)
    assert wheel_figures(found, "axle_box_peak").max() == approx(box, rel=0.03)
    assert found["girder_moment"]["peak"] == approx(moment, rel=0.01)
