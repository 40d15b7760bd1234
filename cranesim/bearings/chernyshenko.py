"""Chernyshenko, Melnichenko and Pavlova's double-row self-aligning ball bearing.

Equation numbers are the paper's. docs/bearing-methods.md says what was mended, and why.
"""

import numpy as np

from cranesim.base import GRAVITY, STEEL_MODULUS, FloatArray
from cranesim.bearings.element import point_contacts
from cranesim.bearings.geometry import Bearing


def _both_sides(values: FloatArray) -> FloatArray:
    """Sum over the loaded balls, given those of one side: the central one counts once."""
    return np.asarray(2 * values.sum(axis=-1) - values[..., 0])


def ball_loads(bearing: Bearing, load: FloatArray) -> FloatArray:
    """Load on each ball from the load line outwards, in N (equations 20 and 21)."""
    cosines = bearing.loaded_cosines
    # Power 5/2: Hertz's 3/2, and once more to project onto the load line.
    most_loaded = load / (bearing.rows * bearing.cos_contact_angle * _both_sides(cosines**2.5))
    return np.multiply.outer(most_loaded, cosines**1.5)


def deflection(bearing: Bearing, load: FloatArray) -> FloatArray:
    """The load over the secant stiffness of equations 19 and 22."""
    inner, outer = point_contacts(bearing)
    contacts = (inner.approach + outer.approach) / np.cbrt(ball_loads(bearing, load))
    compliance = contacts + 1 / (STEEL_MODULUS * bearing.element_diameter)
    projected = (bearing.cos_contact_angle * bearing.loaded_cosines) ** 2 / compliance
    return load / (bearing.rows * _both_sides(projected))


def printed_ball_loads(bearing: Bearing, load: FloatArray) -> FloatArray:
    """Equations 20 and 21 as printed."""
    cubes = bearing.loaded_cosines**3
    most_loaded = load / (bearing.cos_contact_angle * (1 + 2 * cubes.sum()))
    return np.asarray(np.multiply.outer(2 * most_loaded * bearing.cos_contact_angle, cubes))


def printed_deflection(bearing: Bearing, load: FloatArray) -> FloatArray:
    """Equations 19 and 22 with their printed constants, which are for N and mm."""
    ball, rolling = 1e3 * bearing.element_diameter, 1e3 * bearing.inner_radius
    groove = bearing.groove_conformity * ball
    outer_sum = 4 / ball - 2 / (1e3 * bearing.sphere_radius)
    inner_sum = 4 / ball + 1 / rolling - 1 / groove
    ovality = (1 / rolling + 1 / groove) / inner_sum
    loads = printed_ball_loads(bearing, load)
    compliance = (
        2.223e-6 / np.cbrt(loads / outer_sum)
        + 5.506e-7 / np.cbrt(loads / (inner_sum * (1 - ovality) / 2))
        + 2.499e-6 / (ball / 2)
    )
    stiffness = bearing.cos_contact_angle * np.sum(bearing.loaded_cosines / compliance, axis=-1)
    return np.asarray(1e-3 * load / stiffness)


def handbook_loads(bearing: Bearing, load: FloatArray) -> FloatArray:
    """Equation 2 for the most loaded element; the others follow from the law's own exponent."""
    most_loaded = 5 * load / (bearing.rows * bearing.elements_per_row * bearing.cos_contact_angle)
    exponent = 3 / 2 if bearing.has_balls else 4 / 3
    return np.multiply.outer(most_loaded, bearing.loaded_cosines**exponent)


def handbook_deflection(bearing: Bearing, load: FloatArray) -> FloatArray:
    """Equations 1 and 3, whose constants are for kgf and mm."""
    most_loaded = handbook_loads(bearing, load)[..., 0] / GRAVITY
    if bearing.has_balls:
        approach = 3.2e-3 * np.cbrt(most_loaded**2 / (1e3 * bearing.element_diameter))
    else:
        approach = 1.2e-3 * most_loaded**0.75 / np.sqrt(1e3 * bearing.roller_length)
    return np.asarray(1e-3 * approach / bearing.cos_contact_angle)
