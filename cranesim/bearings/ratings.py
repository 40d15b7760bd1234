"""Load ratings and life by the formulas of ISO 76 and ISO 281, as read at second hand."""

import math
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from cranesim.base import STEEL_MODULUS
from cranesim.bearings.element import contact_stress
from cranesim.bearings.geometry import Bearing, BearingType
from cranesim.errors import InputError

REFERENCE_STRESS: dict[BearingType, float] = {
    "self_aligning_ball": 4600e6,
    "deep_groove_ball": 4200e6,
    "spherical_roller": 4000e6,
    "cylindrical_roller": 4000e6,
    "tapered_roller": 4000e6,
}
_RATIOS = (0.05, 0.10, 0.12, 0.14, 0.16, 0.18, 0.20, 0.25, 0.30)
_ROLLER_FC = (74.1, 84.2, 86.3, 87.7, 88.5, 88.8, 88.7, 86.9, 83.7)
_BM_AND_FC: dict[BearingType, tuple[float, tuple[float, ...]]] = {
    "self_aligning_ball": (1.3, (17.3, 23.4, 25.6, 27.7, 29.7, 31.7, 33.5, 37.5, 40.3)),
    "deep_groove_ball": (1.3, (46.7, 55.5, 57.5, 58.8, 59.6, 59.9, 59.9, 58.6, 56.0)),
    "spherical_roller": (1.15, _ROLLER_FC),
    "cylindrical_roller": (1.1, _ROLLER_FC),
    "tapered_roller": (1.1, _ROLLER_FC),
}
_RELIABILITY = {0.90: 1.0, 0.95: 0.64, 0.96: 0.55, 0.97: 0.47, 0.98: 0.37, 0.99: 0.25}


def static_rating(bearing: Bearing) -> float:
    """C₀ in N: the catalogue's if the bearing has one, else from its geometry."""
    if bearing.static_rating is not None:
        return bearing.static_rating
    count = bearing.rows * bearing.elements_per_row * bearing.cos_contact_angle
    if not bearing.has_balls:
        area = bearing.roller_length * bearing.element_diameter
        return 44e6 * (1 - bearing.diameter_ratio) * count * area
    if bearing.type == "deep_groove_ball":  # the standard's grooves
        bearing = replace(bearing, groove_conformity=0.52, outer_groove_conformity=0.53)
    ball_load = (REFERENCE_STRESS[bearing.type] / contact_stress(bearing, 1.0)) ** 3
    ball_load *= (STEEL_MODULUS / 207e9) ** 2  # the tabulated f₀ come out with E = 207 GPa
    return ball_load * count / 5  # Stribeck's constant, rounded up for clearance


def dynamic_rating(bearing: Bearing) -> float:
    """C in N: the catalogue's if the bearing has one, else from its geometry."""
    if bearing.dynamic_rating is not None:
        return bearing.dynamic_rating
    material, table = _BM_AND_FC[bearing.type]
    factor = material * float(np.interp(bearing.diameter_ratio, _RATIOS, table))
    rows, count = bearing.rows * bearing.cos_contact_angle, bearing.elements_per_row
    diameter, length = 1e3 * bearing.element_diameter, 1e3 * bearing.roller_length
    if bearing.has_balls:
        size = diameter**1.8 if diameter <= 25.4 else 3.647 * diameter**1.4
        return float(factor * rows**0.7 * count ** (2 / 3) * size)
    return float(factor * (rows * length) ** (7 / 9) * count**0.75 * diameter ** (29 / 27))


def life_exponent(bearing_type: BearingType) -> float:
    return 3.0 if bearing_type.endswith("ball") else 10 / 3


def rating_life(
    bearing: Bearing, loads: ArrayLike, *, turns: ArrayLike = 1.0, reliability: float = 0.9
) -> float:
    """Life in revolutions under one equivalent load, or several that each last `turns`."""
    if reliability not in _RELIABILITY:
        raise InputError(f"reliability must be one of {', '.join(map(str, _RELIABILITY))}.")
    sizes, weights = np.broadcast_arrays(np.abs(loads), turns)
    ratios = (sizes / dynamic_rating(bearing)) ** life_exponent(bearing.type)
    wear = float(np.average(ratios, weights=weights))
    return _RELIABILITY[reliability] * 1e6 / wear if wear else math.inf
