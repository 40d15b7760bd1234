"""Wheel and rail contact by the formulas of EN 13001-3-3, as read at second hand.

They take a line contact across the rail's head. All their modifying factors are taken as 1.
"""

import math
from dataclasses import dataclass

from cranesim.plant import Plant

EXPONENT = 10 / 3
_REFERENCE_CONTACTS = 6.4e6
_RESISTANCE = 1.1


@dataclass(frozen=True)
class ContactLimits:
    static: float
    fatigue_reference: float  # F_u

    def damage(self, load_power_sum: float) -> float:
        """Share of the fatigue life used by contacts whose loads to the power 10/3 sum to this."""
        limit = self.fatigue_reference / _RESISTANCE
        return float(load_power_sum / (_REFERENCE_CONTACTS * limit**EXPONENT))


def contact_limits(plant: Plant) -> ContactLimits | None:
    """None if the wheels have neither a hardness nor a hardened tread's strength."""
    wheels, material = plant.crane.wheelset, plant.material
    if strength := wheels.hardened_yield_strength:
        static, fatigue = 4.2 * strength, 1.8 * strength
    elif wheels.hardness:
        static, fatigue = 7e6 * wheels.hardness, 3e6 * wheels.hardness
    else:
        return None
    area = math.pi * wheels.diameter * plant.runway.rail.head_width
    factor = area * (1 - material.poisson_ratio**2) / material.youngs_modulus
    return ContactLimits(static**2 * factor / _RESISTANCE, fatigue**2 * factor)
