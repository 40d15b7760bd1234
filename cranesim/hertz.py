"""Hertz's contact of two elastic bodies, exact for any ellipse."""

import math
from dataclasses import dataclass
from functools import lru_cache

from cranesim.base import STEEL_MODULUS, STEEL_POISSON
from cranesim.roots import root_between


def contact_modulus(modulus: float = STEEL_MODULUS, poisson: float = STEEL_POISSON) -> float:
    """E* of two bodies of one material."""
    return modulus / (2 * (1 - poisson**2))


STEEL_CONTACT_MODULUS = contact_modulus()


@dataclass(frozen=True)
class PointContact:
    """A point contact under 1 N. Axes and pressure grow as load^(1/3), approach as load^(2/3)."""

    major_axis: float
    minor_axis: float
    approach: float

    @property
    def stiffness(self) -> float:
        """k in N = k δ^(3/2)."""
        return float(self.approach**-1.5)

    def pressure(self, load: float) -> float:
        """Peak pressure, in Pa."""
        return 1.5 * math.cbrt(load) / (math.pi * self.major_axis * self.minor_axis)


def _carlson(y: float, z: float) -> tuple[float, float]:
    """The complete integrals R_F(0, y, z) and R_D(0, y, z), by Gauss's mean (DLMF 19.8).

    They stay exact at the circle, where K(e) − E(e) cancels. `scipy.special` is slow to import.
    """
    mean, geometric = (math.sqrt(y) + math.sqrt(z)) / 2, (y * z) ** 0.25
    term, series = 1 / (4 * mean), 0.0
    for step in range(10):  # enough for any ratio up to 1e60
        series += 2**step * term**2
        if mean - geometric < 1e-16 * mean:
            break
        mean, geometric = (mean + geometric) / 2, math.sqrt(mean * geometric)
        term = (z - y) * term**2 / (4 * mean)
    first = math.pi / (2 * mean)
    return first, 3 * first / z * (0.5 + (z - y) * series)


@lru_cache(maxsize=256)
def point_contact(
    curvature_x: float, curvature_y: float, modulus: float = STEEL_CONTACT_MODULUS
) -> PointContact:
    """The contact of bodies whose curvatures, summed in each principal plane, are as given."""
    flat, sharp = sorted((curvature_x, curvature_y))

    def mismatch(log_square: float) -> float:
        square = math.exp(log_square)
        return math.log(_carlson(1, square)[1] / _carlson(square, 1)[1] * flat / sharp)

    # (minor axis / major axis)² lies between the powers 4/3 and 1 of the curvatures' ratio.
    ratio = math.log(flat / sharp)
    square = math.exp(root_between(mismatch, 1.34 * ratio - 1e-3, ratio + 1e-3, tolerance=1e-14))
    first, second = _carlson(square, 1)
    major = math.cbrt(second / (math.pi * modulus * flat))
    approach = 1.5 * first / (math.pi * modulus * major)
    return PointContact(major, major * math.sqrt(square), approach)


def line_pressure(
    load_per_length: float, curvature: float, modulus: float = STEEL_CONTACT_MODULUS
) -> float:
    """Peak pressure between parallel cylinders whose curvatures sum to `curvature`."""
    return math.sqrt(load_per_length * curvature * modulus / math.pi)


LINE_EXPONENT = 10 / 9


def line_stiffness(length: float, modulus: float = STEEL_CONTACT_MODULUS) -> float:
    """k in N = k δ^(10/9) for one line contact, from Palmgren's δ = 3.84e-5 N^0.9 / l^0.8 (N, mm).

    The constant is steel's; other materials scale with their contact modulus.
    """
    approach = 1e-3 * 3.84e-5 / (1e3 * length) ** 0.8
    return float(approach**-LINE_EXPONENT) * modulus / STEEL_CONTACT_MODULUS
