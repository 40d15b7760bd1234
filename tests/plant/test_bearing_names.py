"""A designation beside a geometry, and whose the ratings are. Figures are the catalogue's."""

import pytest
from pytest import approx

from cranesim.bearings import catalogue, dynamic_rating, lookup, static_rating
from cranesim.bearings.naming import doubts_about
from cranesim.checks.verdicts import bearing_static
from cranesim.plant import Origin
from cranesim.plant.loading import plant_of
from cranesim.simulation.running import run_summary
from tests.support import SHORT, WORKSHOP, answer, command, example, settings, workshop

NAME = "axle_box.bearing.designation"


@pytest.mark.parametrize("name", ["1310", "1317", "1320", "1218", "22218", "6318"])
def test_a_designation_that_is_not_the_geometrys(name):
    plant = plant_of(workshop({NAME: name}))
    assert [text for text in plant.doubts if f"{name} disagrees with the geometry" in text]


def test_no_verdict_rests_on_a_bearing_in_dispute():
    scenario = workshop(SHORT, {NAME: "1310"})
    summary = run_summary(scenario, "fast")
    assert f"C₀ is {lookup('1310').static_rating / 1e3:g} kN" in summary.warnings[-1]
    assert bearing_static.assess(plant_of(scenario), summary).word == "not assessed"


def test_part_of_a_geometry_or_a_row_can_disagree_too():
    row = {"type": "self_aligning_ball", "bore": "90 mm", "outside_diameter": "190 mm", "y1": 2.8}
    row |= {"width": "43 mm", "dynamic_rating": "117 kN", "static_rating": "44.5 kN"}
    for keys in (
        {"designation": "1318", "element_diameter": "12 mm"},
        row | {"designation": "1310"},
    ):
        assert "disagrees" in plant_of(workshop({"axle_box.bearing": keys})).doubts[0]
    assert not plant_of(workshop({"axle_box.bearing": row | {"designation": "1318"}})).doubts


@pytest.mark.parametrize(
    ("crane", "name"), [("workshop-step", "1318"), ("steelworks-step", "22216")]
)
def test_a_designation_that_fits_keeps_its_ratings_and_clearance(crane, name):
    plant = plant_of(example(crane).replace({NAME: f"{name} C3", "axle_box.clearance": None}))
    box, named = plant.crane.axle_box, lookup(f"{name} C3")
    assert (static_rating(box.bearing), dynamic_rating(box.bearing), box.clearance) == (
        named.static_rating,
        named.dynamic_rating,
        named.clearance,
    )
    assert (box.bearing.source, box.bearing.estimated, plant.doubts) == ("NSK", False, ())


def test_no_catalogued_bearing_is_in_doubt_nor_one_with_a_name_of_its_own():
    assert not [row for row in catalogue()[::7] if doubts_about(lookup(row.designation))]
    assert not plant_of(workshop({NAME: "drawing 44-B"})).doubts
    assert "far above" in plant_of(workshop({"axle_box.bearing.static_rating": "445 kN"})).doubts[0]


def test_each_rating_is_credited_to_where_it_came_from():
    own = {"axle_box.bearing": '{designation = "22216", dynamic_rating = "243 kN"}'}
    own["axle_box.law"] = "hertz"
    words = "run", WORKSHOP, "--solver", "fast", *settings(SHORT | own)
    facts = answer(*words)["axle_box"]["bearing"]
    sources = "source", "dynamic_rating_source", "static_rating_source"
    assert [facts[name] for name in sources] == ["user's", "user's", "NSK"]
    assert "C 243.0 kN (user's)" in " ".join(command(*words).stdout.split())
    plant = plant_of(workshop({"axle_box.bearing.dynamic_rating": "100 kN"}))
    assert plant.input("axle_box.bearing.dynamic_rating").value == approx(100e3)
    assert plant.input("axle_box.bearing.static_rating").origin is Origin.DERIVED


def test_a_given_value_is_listed_once_and_as_given():
    plant = plant_of(example("ladle-crane").replace({"runway.rail.crown_radius": "500 mm"}))
    for key in ("crane.girders.mass_per_length", "runway.rail.crown_radius"):
        assert [own.note for own in plant.inputs if own.key == key] == [""]
