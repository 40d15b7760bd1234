import pytest
from pytest import approx

from cranesim import InputError
from cranesim.plant.loading import plant_of
from cranesim.plant.rolled import find_section
from tests.support import workshop

INCH = 0.0254


@pytest.mark.parametrize(
    "name", ["HEB 300", "HE300B", "he 300 b", "HE-B 300", "HEB300", "IPB 300", "HE 300-B"]
)
def test_heb_300_is_that_of_the_makers_tables(name):
    section = find_section(name)
    assert section.mass_per_length == approx(117, rel=2e-3)
    assert section.second_moment == approx(25170e-8, rel=2e-3)
    assert section.lateral_second_moment == approx(8563e-8, rel=2e-3)
    assert section.section_modulus == approx(1678e-6, rel=2e-3)
    assert section.torsion_constant == approx(185e-8, rel=0.05)


@pytest.mark.parametrize(
    ("name", "second_moment"),
    [
        ("W21x62", 1330 * INCH**4),
        ("W 21 × 62", 1330 * INCH**4),
        ("S12X31.8", 217 * INCH**4),
        ("IPE 400", 23130e-8),
        ("457x191x89 UB", 41020e-8),
    ],
)
def test_other_families(name, second_moment):
    assert find_section(name).second_moment == approx(second_moment, rel=5e-3)


@pytest.mark.parametrize(
    ("name", "nearest"),
    [("HEB 310", "HEB320, HEB300"), ("W21x63", "W21x62"), ("IEP 400", "IPE400")],
)
def test_an_unknown_name_gets_the_nearest(name, nearest):
    with pytest.raises(InputError, match=rf"runway.girders.section: .* nearest are {nearest}"):
        workshop({"runway.girders": {"span": "6 m", "section": name}})


def test_any_beam_takes_a_name_and_may_carry_more():
    plant = plant_of(
        workshop(
            {
                "runway.girders": {"span": "6 m", "section": "HEA 400"},
                "crane.girders": {"count": 1, "section": "HEB 800", "mass_per_length": "280 kg/m"},
                "crane.end_carriages": {"section": "HEB 300"},
            }
        )
    )
    assert plant.runway.girders.section.second_moment == approx(45070e-8, rel=2e-3)
    assert plant.crane.girders.section.mass_per_length == 280
    assert plant.crane.end_carriage.shear_area == approx(0.011 * 0.281)
    assert plant.input("crane.end_carriages.second_moment").basis == "section HEB 300"


def test_a_name_beside_constants_is_refused():
    with pytest.raises(InputError, match="second_moment: the section gives it too"):
        workshop({"crane.girders.section": "HEB 800"})
