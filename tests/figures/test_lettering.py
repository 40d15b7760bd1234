"""Users' words and users' styles in plots."""

import warnings

import matplotlib.style
import pytest
from matplotlib.figure import Figure

import cranesim
from cranesim.display import Display
from cranesim.errors import Notice
from cranesim.figures import lettering, run, style
from tests.support import ROOT, SHORT, command, workshop

RUN = ROOT / "tests/fixtures/format-1/run.h5"


def test_a_users_dark_style_changes_nothing():
    usual = cranesim.plot(RUN, "a.png").read_bytes()
    with matplotlib.style.context(["dark_background", {"savefig.transparent": True}]):
        assert cranesim.plot(RUN, "b.png").read_bytes() == usual


def test_a_chinese_title_is_drawn_or_warned_of():
    cranesim.simulate(workshop(SHORT, {"title": "桥式起重机"}), "fast", output="a.h5")
    fonts, missing = lettering.fonts_for("桥式起重机")
    assert ("drawn as boxes" in command("plot", "a.h5").stderr) == bool(missing) == (not fonts)


def test_a_sign_is_taken_from_another_font_that_has_it():
    with warnings.catch_warnings(action="error"):
        # Matplotlib's STIX fonts have this script letter, and DejaVu Sans has not.
        picture = style.rendered(lambda figure: None, "svg", (2, 1), "\U0001d49c")
    assert b"LastResort" not in picture and lettering.fonts_for("\U0001d49c")[0]


def test_a_joints_long_name_is_drawn_whole_or_warned_of():
    name = "Expansion joint at column 14"
    result = cranesim.simulate(workshop(SHORT, {"runway.joints[0].name": name}), "fast")
    figure = Figure()
    run.histories(figure, result, Display())
    assert name.split() in [
        text.get_text().split() for text in figure.findobj(matplotlib.text.Text)
    ]
    with pytest.warns(Notice, match="is cut"):
        lettering.label(3 * name)
