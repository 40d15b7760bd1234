"""One rolling element between its two raceways: load against approach, and contact stress."""

import math
from functools import lru_cache

import numpy as np

from cranesim.base import FloatArray
from cranesim.bearings.crowning import disc_positions, profile_drop
from cranesim.bearings.geometry import Bearing, has_line_contact
from cranesim.hertz import LINE_EXPONENT, PointContact, line_pressure, line_stiffness, point_contact


def point_contacts(bearing: Bearing) -> tuple[PointContact, PointContact]:
    """The inner and outer contacts of a ball or a spherical roller."""
    diameter = bearing.element_diameter
    inner_rolling = 2 / diameter + 1 / bearing.inner_radius
    outer_rolling = 2 / diameter - 1 / bearing.sphere_radius
    if bearing.type == "spherical_roller":
        inner_across = outer_across = 1 / bearing.contour_radius - 1 / bearing.sphere_radius
    else:
        inner_across = (2 - 1 / bearing.groove_conformity) / diameter
        outer_across = (2 - 1 / bearing.outer_groove_conformity) / diameter
        if bearing.type == "self_aligning_ball":
            outer_across = outer_rolling
    return point_contact(inner_rolling, inner_across), point_contact(outer_rolling, outer_across)


def _filling_load(bearing: Bearing, contact: PointContact) -> float:
    """The load at which the contact ellipse is as long as the roller."""
    return math.inf if bearing.has_balls else (bearing.roller_length / 2 / contact.major_axis) ** 3


def _point_approach(bearing: Bearing, contact: PointContact, load: FloatArray) -> FloatArray:
    """Hertz's approach; whatever load the ellipse cannot hold adds as in a line contact."""
    point_load = np.minimum(load, _filling_load(bearing, contact))
    approach = contact.approach * point_load ** (2 / 3)
    if not bearing.has_balls:
        stiffness = line_stiffness(bearing.roller_length)
        approach += (load / stiffness) ** 0.9 - (point_load / stiffness) ** 0.9
    return np.asarray(approach)


def _slice_loads(bearing: Bearing, approach: FloatArray) -> FloatArray:
    """Load per length along a cylindrical roller: Q = 35948 l^(8/9) δ^(10/9) of ISO/TS 16281."""
    drop = profile_drop(bearing, disc_positions(bearing.roller_length))
    squeeze = np.maximum(approach[..., None] - 2 * (drop - drop.min()), 0)
    load = 35948 * (1e3 * bearing.roller_length) ** (8 / 9) * (1e3 * squeeze) ** LINE_EXPONENT
    return np.asarray(load / bearing.roller_length)


@lru_cache(maxsize=64)
def _log_curve(bearing: Bearing) -> tuple[FloatArray, FloatArray]:
    """Logarithms of approach and load. Power laws are straight here, so interpolate exactly."""
    if has_line_contact(bearing.type):
        approach = np.geomspace(1e-17, 1e2, 1200)
        load = _slice_loads(bearing, approach).mean(axis=-1) * bearing.roller_length
    else:
        load = np.geomspace(1e-12, 1e13, 2500)
        inner, outer = point_contacts(bearing)
        approach = _point_approach(bearing, inner, load) + _point_approach(bearing, outer, load)
    return np.log(approach), np.log(load)


def element_load(bearing: Bearing, approach: FloatArray) -> FloatArray:
    """Load on an element whose raceways have come together by `approach`."""
    logs = np.log(np.maximum(approach, 1e-300))
    return np.where(approach > 0, np.exp(np.interp(logs, *_log_curve(bearing))), 0.0)


def element_approach(bearing: Bearing, load: float) -> float:
    log_approach, log_load = _log_curve(bearing)
    return math.exp(np.interp(math.log(load), log_load, log_approach))


def contact_stress(bearing: Bearing, load: float) -> float:
    """Peak pressure at the worse contact of an element under `load`, without edge effects."""
    if load <= 0:
        return 0.0
    if has_line_contact(bearing.type):
        line_load = _slice_loads(bearing, np.array(element_approach(bearing, load))).max()
        return line_pressure(line_load, 2 / bearing.element_diameter + 1 / bearing.inner_radius)
    stresses = []
    for contact in point_contacts(bearing):
        point_load = min(load, _filling_load(bearing, contact))
        # A full ellipse bears 3/2 of its mean at the middle; further load spreads evenly.
        growth = 1 + (load - point_load) / (1.5 * point_load)
        stresses.append(contact.pressure(point_load) * math.sqrt(growth))
    return max(stresses)
