"""A roller as a stack of discs (Nakhatakyan 2024): its crown, and the load along it."""

import math
from dataclasses import dataclass

import numpy as np

from cranesim.base import STEEL_MODULUS, FloatArray
from cranesim.bearings.geometry import Bearing
from cranesim.errors import InputError
from cranesim.hertz import line_pressure
from cranesim.roots import root_between

DISCS = 200


def disc_constant(bearing: Bearing, load: float) -> float:
    """K in one contact's approach K q / E. The paper gives none; this is Gaidamaka's C_p l E."""
    radii = bearing.pitch_diameter / 2  # the roller's and the inner raceway's, summed
    return 0.579 * (math.log(1.727 * bearing.roller_length * STEEL_MODULUS * radii / load) + 0.814)


@dataclass(frozen=True)
class Crown:
    """The rounding of a roller's ends with which the last disc just touches."""

    radius: float
    end_load: float  # on each rounded end
    middle_load: float
    approach: float  # of one contact
    stress_ratio: float  # peak stress over a straight roller's Hertz stress


def crown(*, load: float, length: float, crown_length: float, constant: float) -> Crown:
    """The crown for a roller under `load`, with `crown_length` rounded at each end (eq. 12)."""
    middle = length - 2 * crown_length
    if load <= 0 or crown_length <= 0 or middle < 0:
        raise InputError("a crown needs a load, and ends of at most half the roller. Check both.")
    disc_stiffness = STEEL_MODULUS / constant
    radius = 2 * disc_stiffness * crown_length**3 / (3 * load) * (1 + 0.75 * middle / crown_length)
    end_load = disc_stiffness * crown_length**3 / (3 * radius)
    approach = crown_length**2 / (2 * radius)
    stress_ratio = math.sqrt(disc_stiffness * approach * length / load)
    return Crown(radius, end_load, load - 2 * end_load, approach, stress_ratio)


def disc_positions(length: float, count: int = DISCS) -> FloatArray:
    return ((np.arange(count, dtype=float) + 0.5) / count - 0.5) * length


def profile_drop(bearing: Bearing, positions: FloatArray) -> FloatArray:
    """How far the roller's surface lies below a straight one, at `positions` from its middle."""
    half = bearing.roller_length / 2
    if bearing.roller_profile == "logarithmic":  # the reference profile of ISO/TS 16281
        return np.asarray(
            -0.00035 * bearing.element_diameter * np.log1p(-((positions / half) ** 2))
        )
    if bearing.crown_radius is None:
        return np.zeros_like(positions)
    into_crown = np.maximum(np.abs(positions) - half + (bearing.crown_length or half), 0)
    return np.asarray(into_crown**2 / (2 * bearing.crown_radius))


@dataclass(frozen=True)
class RollerLoad:
    """The load along one roller's contact with the inner raceway."""

    positions: FloatArray
    load_per_length: FloatArray
    pressure: FloatArray
    approach: float

    @property
    def edge_loaded(self) -> bool:
        """Whether an end bears hard. Discs then miss a stress peak of two to three times Hertz."""
        return bool(self.load_per_length[[0, -1]].max() > 0.25 * self.load_per_length.max())


def roller_load(
    bearing: Bearing,
    load: float,
    *,
    tilt: float = 0.0,
    drop: FloatArray | None = None,
    constant: float | None = None,
) -> RollerLoad:
    """Share `load` among the discs of a roller that is tilted by `tilt` against the raceway.

    `drop` gives any other profile than the bearing's own, at the middles of equal discs.
    """
    if bearing.type != "cylindrical_roller" or not 0 < load < math.inf:
        raise InputError("the load along a roller needs a cylindrical roller and a load above 0.")
    positions = disc_positions(bearing.roller_length, DISCS if drop is None else len(drop))
    gaps = (profile_drop(bearing, positions) if drop is None else drop) - tilt * positions
    disc_stiffness = STEEL_MODULUS / (constant or disc_constant(bearing, load))
    mean = load / bearing.roller_length / disc_stiffness
    approach = root_between(
        lambda trial: np.maximum(trial - gaps, 0).mean() - mean,
        gaps.min(),
        gaps.max() + 2 * mean,
        tolerance=1e-12 * mean,
    )
    line_load = disc_stiffness * np.maximum(approach - gaps, 0)
    curvature = 2 / bearing.element_diameter + 1 / bearing.inner_radius
    pressure = np.array([line_pressure(value, curvature) for value in line_load])
    return RollerLoad(positions, line_load, pressure, approach)
