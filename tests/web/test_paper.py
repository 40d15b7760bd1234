"""A scenario that is opened, changed and saved keeps its keys, its comments and its files."""

import re
import tomllib
from pathlib import Path

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import cranesim
from cranesim.scenario import Scenario, keys
from cranesim.scenario.examples import examples
from cranesim.web.paper import Paper

WORKSHOP = examples()["workshop-step"]
ODD = """# Spelt as people do.
Title = 'No. #5'  # a sign in a string is no comment
crane.Span = "20 m"  # dotted
[Runway]
rail = "A65"  # a shorthand
joints = [  # inline
    { gap = "5 mm", step = "1 mm" },  # the first
]
[travel]
speed = "1 m/s"
# about the pad
[runway.pad]
modulus = "100 MPa"
"""
EDITS = [
    ("crane.span", "21 m"),
    ("crane.span", ""),
    ("crane.girders.count", "1"),
    ("crane.underhung", "true"),
    ("title", '"A" <b>\\ # é'),
    ("runway.rail.name", "A75"),
    ("runway.rail.name", ""),
    ("runway.rail.head_width", "60 mm"),
    ("runway.joints[0].step", "2 mm"),
    ("runway.joints[0]", ""),
    ("runway.pad.modulus", ""),
    ("runway.girders.plates.height", "1 m"),
    ("crane.masses[0]", "{}"),
    ("wheels.spacings", "1 m; 3 m; 1 m"),
    ("axle_box.bearing.designation", "1318"),
    ("travel.speed", ""),
]


def edited(text, *edits):
    paper = Paper.uploaded("crane.toml", text.encode())
    for key, value in edits:
        paper = paper.with_value(key, value)
    return paper


@pytest.mark.parametrize("path", examples().values(), ids=examples())
def test_an_example_is_saved_as_it_was_opened_and_is_the_same_crane(path):
    paper = Paper.from_disk(path)
    assert paper.text() == path.read_text("utf-8")
    assert keys.resolved(paper.scenario()) == keys.resolved(cranesim.load(path))


def test_a_changed_value_changes_nothing_else_even_if_it_was_emptied_first():
    text = WORKSHOP.read_text("utf-8")
    paper = edited(text, ("crane.span", ""), ("crane.span", "18.5 m"))
    assert paper.text() == text.replace('"16.5 m"', '"18.5 m"')


def test_spelling_and_shorthands_stay():
    paper = edited(ODD, ("crane.span", "21 m"), ("runway.rail.name", "A75"))
    assert paper.text() == ODD.replace("20 m", "21 m").replace("A65", "A75")


@settings(max_examples=80)
@given(st.sampled_from([ODD, WORKSHOP.read_text("utf-8")]), st.lists(st.sampled_from(EDITS)))
def test_whatever_is_changed_the_text_reads_back_and_no_comment_is_lost(text, edits):
    paper = edited(text, *edits)
    saved = paper.text()
    doubled = []
    assert (keys.normalised(tomllib.loads(saved), Scenario, doubled), doubled) == (paper.data, [])
    assert [own for own in re.findall("# .*", text) if own not in saved] == []


def test_an_emptied_table_goes_and_an_unknown_key_stays():
    paper = edited(ODD + "[mine]\nnote = 1\n", ("runway.pad.modulus", ""))
    saved = tomllib.loads(paper.text())
    assert "pad" not in saved.get("runway", {}) and saved["mine"] == {"note": 1}


def test_two_files_of_one_name_are_not_taken_for_each_other():
    names = ("runway.profile.left_file", "a/rail.csv"), ("runway.profile.right_file", "b/rail.csv")
    paper = edited(WORKSHOP.read_text("utf-8"), *names).with_file("rail.csv", b"x,z\n")
    with pytest.raises(cranesim.InputError, match=r'two files are called "rail\.csv"'):
        paper.scenario()


def test_a_second_crane_reads_no_table_from_the_disk():
    Path("spring.csv").write_text("deflection [mm],force [kN]\n0,0\n0.1,100\n0.2,300\n")
    table = ("axle_box.law", "table"), ("axle_box.table.file", str(Path("spring.csv").absolute()))
    text = WORKSHOP.read_text("utf-8")
    second = ("runway.second_crane.distance", "3 m"), ("runway.second_crane.file", "other.toml")
    paper = edited(text, *second).with_file("other.toml", edited(text, *table).text().encode())
    with pytest.raises(cranesim.InputError, match=r'spring\.csv" was not opened'):
        paper.scenario()
    assert paper.with_file("spring.csv", Path("spring.csv").read_bytes()).scenario()
