"""The `hertz` law: the inner ring in equilibrium on all its rolling elements."""

import math
from dataclasses import dataclass

import numpy as np

from cranesim.base import FloatArray
from cranesim.bearings.element import contact_stress, element_approach, element_load
from cranesim.bearings.geometry import Bearing
from cranesim.errors import InputError
from cranesim.roots import root_between


@dataclass(frozen=True)
class LoadDistribution:
    """How one row shares a radial load."""

    angles: FloatArray  # of all its elements, from the load line
    loads: FloatArray  # along each element's contact normal
    deflection: float  # of the ring from the centre, free play included
    load_zone: float  # half-angle of the arc in which elements bear
    contact_stress: float

    @property
    def outward_loads(self) -> FloatArray:
        """The loaded elements of one side, from the load line outwards."""
        side = self.loads[: len(self.loads) // 2 + 1]
        return np.asarray(side[side > 1e-9 * side.max()])


def check_loading(load: float, clearance: float) -> None:
    if not 1e-6 <= load <= 1e10:
        raise InputError(f"a radial load of {load:g} N is out of range. Give one such as 20 kN.")
    if not 0 <= clearance <= 0.01:
        raise InputError(f"a clearance of {clearance:g} m is out of range. Give 0 to 10 mm.")


def _loads(
    bearing: Bearing, clearance: float, angles: FloatArray, down: FloatArray | float, side: float
) -> FloatArray:
    """Element loads when the ring has gone `down` beyond its free play, and to one `side`."""
    cosines = np.cos(angles)
    radial = down * cosines - clearance / 2 * (1 - cosines) + side * np.sin(angles)
    return element_load(bearing, radial * bearing.cos_contact_angle)


def _resultant(bearing: Bearing, loads: FloatArray, directions: FloatArray) -> FloatArray:
    return np.asarray(bearing.rows * bearing.cos_contact_angle * (loads @ directions))


def hertz_force(bearing: Bearing, clearance: float, deflection: FloatArray) -> FloatArray:
    """Radial force at deflections beyond the free play, with one element under the load."""
    angles = bearing.element_angles
    loads = _loads(bearing, clearance, angles, deflection[:, None], 0.0)
    return _resultant(bearing, loads, np.cos(angles))


def load_distribution(
    bearing: Bearing, load: float, *, clearance: float = 0.0, cage_angle: float = 0.0
) -> LoadDistribution:
    """Element loads under a radial `load`, with the first element `cage_angle` off its line."""
    check_loading(load, clearance)
    angles = bearing.element_angles + cage_angle
    reach = 8 * (element_approach(bearing, load) + (clearance if cage_angle else 0))

    cosines = np.cos(angles)
    slack, normal = clearance / 2 * (1 - cosines), bearing.cos_contact_angle

    def balanced(down: float) -> FloatArray:
        if not cage_angle:
            return element_load(bearing, (down * cosines - slack) * normal)

        def side_force(side: float) -> float:
            return float(_loads(bearing, clearance, angles, down, side) @ np.sin(angles))

        # Off the symmetric positions the ring also slides sideways.
        wide = 4 * reach
        side = root_between(side_force, -wide, wide, tolerance=1e-14 * reach)
        return _loads(bearing, clearance, angles, down, side)

    straight = 2 / 3 if bearing.has_balls else 0.9  # under this power the root is soon found

    def excess(down: float) -> float:
        force = float(_resultant(bearing, balanced(down), cosines))
        return math.copysign(abs(force / load) ** straight, force) - 1

    down = root_between(excess, 0, reach, tolerance=1e-14 * reach)
    loads, deflection = balanced(down), down + clearance / 2
    zone = math.acos(clearance / 2 / deflection)
    return LoadDistribution(angles, loads, deflection, zone, contact_stress(bearing, loads.max()))


@dataclass(frozen=True)
class Ripple:
    """Deflection and tangent stiffness while the cage turns by one element's pitch."""

    cage_angles: FloatArray
    deflection: FloatArray
    tangent_stiffness: FloatArray

    @property
    def relative(self) -> float:
        """Peak-to-peak change of the stiffness over its mean."""
        return float(np.ptp(self.tangent_stiffness) / self.tangent_stiffness.mean())


def stiffness_ripple(bearing: Bearing, load: float, *, clearance: float = 0.0) -> Ripple:
    cage_angles = np.linspace(0, 2 * math.pi / bearing.elements_per_row, 17)

    def deflections(force: float) -> FloatArray:
        states = (
            load_distribution(bearing, force, clearance=clearance, cage_angle=angle)
            for angle in cage_angles
        )
        return np.array([state.deflection for state in states])

    below, above = deflections(0.999 * load), deflections(1.001 * load)
    return Ripple(cage_angles, (below + above) / 2, 0.002 * load / (above - below))
