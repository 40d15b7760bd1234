import math

import pytest
from scipy.special import elliprd, elliprf

from cranesim import hertz


@pytest.mark.parametrize(
    ("curvatures", "load", "expected"),
    [  # by slippy 0.5.2: semi-axes and approach in mm, pressure in MPa
        (
            (1 / 6.35 + 1 / 26.1455, 1 / 6.35 - 1 / 6.604),
            4536,
            (2.53705, 0.27324, 0.026799, 3124.2),
        ),
        ((1 / 250, 1 / 300), 1e5, (5.97499, 5.29125, 0.115495, 1510.2)),
    ],
)
def test_point_contact_meets_another_program(curvatures, load, expected):
    contact = hertz.point_contact(*(1e3 * each for each in curvatures))
    grown = 1e3 * math.cbrt(load)
    found = (
        contact.major_axis * grown,
        contact.minor_axis * grown,
        1e3 * contact.approach * load ** (2 / 3),
    )
    assert (*found, contact.pressure(load) / 1e6) == pytest.approx(expected, rel=1e-4)


@pytest.mark.parametrize("square", [1e-27, 1e-9, 0.01, 0.5, 1 - 1e-12, 1, 1 + 1e-7, math.e])
def test_carlsons_integrals_meet_scipys(square):
    for y, z in ((square, 1), (1, square)):
        expected = elliprf(0, y, z), elliprd(0, y, z)
        assert hertz._carlson(y, z) == pytest.approx(expected, rel=2e-14)


def test_a_sphere_meets_the_closed_form():
    assert hertz.point_contact(4.0, 4.0, 1e11).stiffness == pytest.approx(4 / 3 * 1e11 * 0.25**0.5)
