"""A crane designer's rules of thumb, in SI. docs/data-sheet.md says how far each one misses.

They are fitted to the 48 public cranes and 11 wheel groups in tests/plant/data. A spread is the
factor, either way, within which about nine cranes in ten should lie; where few are known, it is
a judgement.
"""

import math
from dataclasses import dataclass

from cranesim.base import GRAVITY, STEEL_MODULUS


@dataclass(frozen=True)
class PowerLaw:
    """A least-squares fit in logarithms, about a crane of 10 t and 20 m."""

    usual: float
    of_capacity: float
    of_span: float
    spread: float

    def __call__(self, capacity: float, span: float) -> float:
        scale = math.pow(capacity / 1e4, self.of_capacity) * math.pow(span / 20, self.of_span)
        return self.usual * scale


BRIDGE_MASS = PowerLaw(14.7e3, 0.457, 0.845, spread=1.6)
TROLLEY_MASS = PowerLaw(2.74e3, 0.897, 0.0, spread=1.75)
WHEELBASE = PowerLaw(4.40, 0.096, 0.146, spread=1.45)
ONE_GIRDER = 0.55  # of BRIDGE_MASS; the two lightest 10 t bridges have 0.44 and 0.63
APPROACH = 1.0  # m, the median of the four that are known

# Makers' wheel groups: the diameter, and the greatest wheel load as a mass.
WHEEL_GROUPS = (
    *((0.12, 1.8e3), (0.16, 4e3), (0.2, 7e3), (0.25, 9e3), (0.315, 11e3), (0.4, 16e3)),
    *((0.5, 24e3), (0.63, 34e3), (0.71, 45e3), (0.8, 56e3), (0.9, 70e3)),
)
# Of a wheel group's mass, the housings ride with the frame. The one bare wheel that is known is
# 0.42 of its group, so wheel and axle lie between that and the whole.
UNSPRUNG_SHARE = 0.65
WHEEL_MASS_SPREAD = 1.6

# Span over the deflection under trolley and load. Codes ask for 750 to 1000. The three known pairs
# of box girders have 940 to 2440, since plates cannot be as thin as deflection would allow.
STIFFNESS_RATIOS = {1: 1000.0, 2: 1700.0}  # by the number of girders
GIRDER_SPREAD = 2.3
CARRIAGE_RATIO = 800.0  # as the one known carriage with a known load has it
CARRIAGE_SPREAD = 2.5
RUNWAY_RATIO = 600.0
RUNWAY_SPREAD = 2.0

# A welded box, as the five known ones are.
_BOX_SECOND_MOMENT = 3.5e-3  # over its depth cubed, m
_BOX_MASS = 203.0  # over its depth, kg/m²
_BOX_WEBS = 0.016  # m, both together
_DEEPEST_KNOWN = 1.25  # m; a deeper box is taken to have thicker plates in proportion
TORSION_SHARE = 0.36  # of the second moment
LATERAL_SHARE = 0.2

_ROPE_SAFETY = 5.0
_ROPE_STRENGTH = 0.36 * 1770e6  # Pa: breaking force over the diameter squared, of a usual rope
_FALLS = (2e3, 2), (20e3, 4), (63e3, 8), (160e3, 12), (math.inf, 16)  # by the greatest capacity


def wheel_group(wheel_load: float) -> int:
    """The smallest group that carries this force, or else the largest."""
    carrying = (at for at, (_, most) in enumerate(WHEEL_GROUPS) if GRAVITY * most >= wheel_load)
    return next(carrying, len(WHEEL_GROUPS) - 1)


def group_mass(diameter: float) -> float:
    """Of a wheel with its shaft and housings."""
    return 197.0 * math.pow(diameter / 0.4, 2.17)


def second_moment_for(load: float, span: float, ratio: float) -> float:
    """Of a simply supported beam that sags by span/ratio under this force at its middle."""
    return load * span**2 * ratio / (48 * STEEL_MODULUS)


@dataclass(frozen=True)
class Box:
    depth: float
    mass_per_length: float  # of its plates
    shear_area: float


def box_of(second_moment: float) -> Box:
    depth, plates = math.cbrt(second_moment / _BOX_SECOND_MOMENT), 1.0
    if depth > _DEEPEST_KNOWN:
        plates = math.pow(depth / _DEEPEST_KNOWN, 0.75)
        depth = _DEEPEST_KNOWN * plates
    return Box(depth, _BOX_MASS * depth * plates, _BOX_WEBS * depth * plates)


def falls_for(capacity: float) -> int:
    return next(falls for most, falls in _FALLS if capacity <= most)


def rope_diameter(mass: float, falls: int) -> float:
    return math.sqrt(_ROPE_SAFETY * GRAVITY * mass / (falls * _ROPE_STRENGTH))
