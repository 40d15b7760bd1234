"""Wheel and rail contact by the formulas of EN 13001-3-3, as read at second hand.

They take a line contact across the width that bears, so a crowned head as run in. All their
modifying factors are taken as 1.
"""

import math
from dataclasses import dataclass

from cranesim.plant import Plant
from cranesim.plant.strength import Strength, bearing_width, rail_strength, tread_strength

EXPONENT = 10 / 3
CODE = "EN 13001-3-3, second-hand"
_REFERENCE_CONTACTS = 6.4e6
_RESISTANCE = 1.1


@dataclass(frozen=True)
class ContactLimits:
    """On the load of one wheel, or of one pair."""

    static: float
    fatigue_reference: float  # F_u

    def damage(self, load_power_sum: float) -> float:
        """Share of the fatigue life used by contacts whose loads to the power 10/3 sum to this."""
        limit = self.fatigue_reference / _RESISTANCE
        return float(load_power_sum / (_REFERENCE_CONTACTS * limit**EXPONENT))


def _limits(plant: Plant, strength: Strength | None) -> ContactLimits | None:
    if not strength:
        return None
    wheels, material = plant.crane.wheelset, plant.material
    area = math.pi * wheels.diameter * bearing_width(plant) * wheels.treads
    factor = area * (1 - material.poisson_ratio**2) / material.youngs_modulus
    return ContactLimits(strength.static**2 * factor / _RESISTANCE, strength.fatigue**2 * factor)


def contact_limits(plant: Plant) -> ContactLimits | None:
    """The tread's. None if it has neither a hardness nor a hardened tread's strength."""
    return _limits(plant, tread_strength(plant))


def rail_limits(plant: Plant) -> ContactLimits | None:
    """None if there is no hardness for the rail."""
    return _limits(plant, rail_strength(plant))
