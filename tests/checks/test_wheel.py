"""The contact limits against figures worked out apart from this code."""

from pytest import approx

from cranesim.checks.wheel import contact_limits
from cranesim.plant.loading import plant_of
from tests.support import workshop


def test_the_wheels_limits():
    limits = contact_limits(
        plant_of(
            workshop(
                {
                    "wheels.diameter": "400 mm",
                    "runway.rail.head_width": "57 mm",
                    "wheels.hardness": 225,
                }
            )
        )
    )
    assert (limits.static, limits.fatigue_reference) == approx((700.0e3, 141.4e3), abs=50)
    assert limits.damage(6.4e6 * (141.4e3 / 1.1) ** (10 / 3)) == approx(1, rel=1e-3)
