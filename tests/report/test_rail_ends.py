"""The report's loads on rail ends in their other state."""

from pathlib import Path

from pytest import approx

import cranesim
from tests.support import POINT, SHORT, fast, workshop

QUICK = SHORT | {"solver.mode_cutoff": "500 Hz", "hoist.payload": "0 t"}
WIDE_GAP = {"runway.joints[0].step": "0 mm", "runway.joints[0].gap": "20 mm"}
SQUARE = {"runway.edge_radius": "0 mm"}


def test_square_and_rounded_ends_stand_beside_each_other():
    rounded = cranesim.write_report(workshop(QUICK, WIDE_GAP), "rounded.html")
    square = cranesim.write_report(workshop(QUICK, WIDE_GAP, SQUARE), "square.html")
    for ours, theirs in ((rounded, square), (square, rounded)):
        for name, load in theirs["governing"].items():
            assert ours["other_ends"]["governing"][name]["peak"] == approx(load["peak"], rel=2e-3)
    # Rounding widens the gap, so the wheel drops further.
    assert rounded["governing"]["wheel"]["peak"] > 1.03 * square["governing"]["wheel"]["peak"]
    assert "On square ends" in Path("rounded.html").read_text("utf-8")
    assert "On rounded ends" in Path("square.html").read_text("utf-8")


def test_point_contact_has_no_other_ends():
    assert "other_ends" not in cranesim.write_report(workshop(QUICK, POINT), "point.html")


def test_a_check_that_only_the_other_ends_exceed_gets_a_warning():
    found = cranesim.write_report(workshop(QUICK, WIDE_GAP, SQUARE), "a.html")
    peaks = [own["governing"]["axle_box"]["peak"] for own in (found, found["other_ends"])]
    between = {"axle_box.bearing.static_rating": f"{sum(peaks) / 4} N"}  # of one of two bearings
    warnings = cranesim.write_report(workshop(QUICK, WIDE_GAP, SQUARE, between), "a.html")[
        "warnings"
    ]
    assert "Bearing, static load: this check is exceeded on rounded rail ends." in warnings


def test_point_contact_is_no_upper_bound():
    narrow = {"runway.joints[0].step": "0 mm", "runway.joints[0].gap": "2 mm"}
    assert fast(narrow)["worst"]["peak"] > fast(narrow, POINT)["worst"]["peak"]
