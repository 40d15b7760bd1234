"""Expected values are those in the shipped scenarios, the key reference and the catalogues."""

import pytest
from pytest import approx

from cranesim.plant import Origin
from cranesim.plant.loading import plant_of
from tests.support import BOGIES, HEIGHTS, example, workshop

NAMED = {"axle_box": {"bearing": "1318"}, "runway.rail": "A65"}


@pytest.mark.parametrize(
    ("change", "key", "value", "origin", "note"),
    [
        ({}, "crane.span", 16.5, Origin.GIVEN, ""),
        ({}, "crane.damping_ratio", 0.02, Origin.GIVEN, ""),  # though it equals the default
        ({"crane.damping_ratio": None}, "crane.damping_ratio", 0.02, Origin.DEFAULT, "default"),
        ({}, "runway.joints[0].kind", "plain", Origin.DEFAULT, "default"),
        ({}, "trolley.approach_left", 0.6, Origin.DEFAULT, "assumed"),
        ({"wheels.bogie_wheelbase": "1 m"}, "wheels.bogie_mass", 260, Origin.DEFAULT, "assumed"),
        (BOGIES, "wheels.bogie_mass", 200, Origin.GIVEN, ""),
        (NAMED, "axle_box.law", "chernyshenko", Origin.DEFAULT, "default"),
        (NAMED, "runway.rail.head_width", 0.065, Origin.CATALOGUED, "table"),
        (NAMED, "runway.rail.crown_radius", 0.4, Origin.CATALOGUED, "unconfirmed"),
        ({"estimates": ["Trolley"]}, "trolley.mass", 2000, Origin.ESTIMATED, "estimate"),
        ({"estimates": ["runway.joints"]}, "runway.joints[0].gap", 5e-3, "estimated", "estimate"),
        ({"estimates": ["crane.girders"]}, "crane.span", 16.5, Origin.GIVEN, ""),
    ],
)
def test_a_value_knows_its_origin(change, key, value, origin, note):
    found = plant_of(workshop(change)).input(key)
    assert (found.value, found.origin, found.note) == (approx(value), origin, note)


def test_a_catalogued_bearing_has_an_estimated_geometry_and_its_class_of_clearance():
    plant = plant_of(workshop(NAMED))
    parts = "elements_per_row", "element_diameter", "pitch_diameter", "contact_angle"
    assert [own.key for own in plant.estimates] == [f"axle_box.bearing.{part}" for part in parts]
    assert all(own.basis for own in plant.estimates)
    assert plant.input("axle_box.clearance").origin is Origin.CATALOGUED
    assert plant_of(workshop()).estimates == ()


def test_what_the_user_gives_is_never_called_an_estimate_or_a_tables_value():
    given = {"axle_box.bearing.elements_per_row": 14, "runway.rail.head_width": "60 mm"}
    plant = plant_of(workshop(NAMED, given))
    assert {own.origin for own in plant.inputs if own.key in given} == {Origin.GIVEN}
    assert (plant.crane.axle_box.bearing.elements_per_row, plant.runway.rail.head_width) == (
        14,
        0.06,
    )


def test_what_follows_from_other_values_is_derived():
    plant = plant_of(example("ladle-crane"))
    for key in ("crane.girders.second_moment", "hoist.rope_stiffness", "runway.pad.stiffness"):
        assert plant.input(key).origin is Origin.DERIVED
    assert plant.input("crane.girders.mass_per_length").origin is Origin.GIVEN
    assert plant.input("crane.end_carriages.mass_per_length").origin is Origin.DERIVED


def test_a_default_that_plays_no_part_is_marked_so():
    starting = HEIGHTS | {"travel.acceleration": "0.2 m/s^2"}
    assert not plant_of(workshop()).input("hoist.swing_damping_ratio").used
    assert plant_of(workshop(starting)).input("hoist.swing_damping_ratio").used
    assert plant_of(workshop()).input("title") is None
