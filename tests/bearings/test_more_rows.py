"""Cylindrical and tapered rollers, and designations that must keep their meaning."""

import math

import pytest
from pytest import approx

from cranesim import InputError
from cranesim import bearings as b
from cranesim.plant.loading import plant_of
from cranesim.track.rails import find_rail
from tests.support import workshop


@pytest.mark.parametrize("name", ["NU205E", "NU 205 ECP", "SKF NJ 205 ECP", "nu205-e-tvp2"])
def test_the_printed_raceways_give_the_roller(name):
    own = b.lookup(name)
    assert (own.element_diameter, own.pitch_diameter) == approx((7.5e-3, 39e-3))
    assert abs(own.elements_per_row - 13) <= 1  # the maker's count
    assert own.clearance == approx(32.5e-6)


def test_one_raceway_places_the_pitch_circle():
    own = b.lookup("NU224E")
    assert own.pitch_diameter - own.element_diameter == approx(143.5e-3)


def test_the_stronger_design_is_not_taken_for_the_plain_one():
    assert b.lookup("NU312").dynamic_rating < b.lookup("NU312E").dynamic_rating
    with pytest.raises(InputError, match="NU216E"):
        b.lookup("NU216")


@pytest.mark.parametrize(
    ("name", "row", "clearance"),
    [("6310", "310", None), ("23122RS", "2312", 26e-6), ("6222", "6222", 28e-6)],
)
def test_old_designations_keep_their_row_and_clearance(name, row, clearance):
    own = b.lookup(name)
    assert (own.designation, own.clearance) == (row, clearance and approx(clearance))


def test_a_tapered_roller_is_a_row_of_line_contacts_at_its_angle():
    own = b.lookup("32214")
    angle, count, length = math.atan(0.4 / 1.4), own.elements_per_row, 1e3 * own.roller_length
    assert (own.contact_angle, own.clearance, own.rows) == (approx(angle), None, 1)
    # Stribeck's 4.08, and ISO/TS 16281's Q = 35948 l^(8/9) δ^(10/9) in N and mm.
    most = 4.08 * 50e3 / (count * math.cos(angle))
    approach = (most / (35948 * length ** (8 / 9))) ** 0.9 / 1e3
    found = b.load_distribution(own, 50e3)
    assert (found.loads.max(), found.deflection) == approx((most, approach / math.cos(angle)), 0.01)


def test_tapered_rollers_come_in_pairs():
    keys = {"axle_box": {"bearing": "32214"}}
    assert "axial force" in " ".join(plant_of(workshop(keys)).doubts)
    with pytest.raises(InputError, match=r"bearings_per_wheel: .* opposed pairs"):
        workshop(keys, {"axle_box.bearings_per_wheel": 3})


def test_a_tapered_rollers_equivalent_load_by_hand():
    duty = {"bore": 0.07, "radial": 10e3, "axial": 8e3, "speed": 1, "life": 3.6e7}
    found = b.select_bearing("tapered_roller", **duty, service_factor=1).nearest
    assert found.equivalent_load == approx(0.4 * 10e3 + 1.4 * 8e3)


@pytest.mark.parametrize(
    ("name", "head"), [("P43", 0.07), ("Р65", 0.075), ("ISCR 100", 0.1), ("60 E1", 0.072)]
)
def test_more_rails(name, head):
    rail = find_rail(name)
    assert (rail.head_width, "crown_radius" in rail.unconfirmed) == (approx(head), True)
