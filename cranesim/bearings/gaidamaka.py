"""Gaidamaka's load distribution (2013, 2014): contact angles, clearance and a bending ring."""

import math
from dataclasses import dataclass

import numpy as np

from cranesim.base import STEEL_MODULUS, FloatArray
from cranesim.bearings.crowning import disc_constant
from cranesim.bearings.element import element_load
from cranesim.bearings.equilibrium import load_distribution
from cranesim.bearings.geometry import Bearing
from cranesim.errors import InputError, RunError


@dataclass(frozen=True, kw_only=True)
class OuterRing:
    """The rectangular section that bends: the outer ring, with whatever of the housing helps it."""

    width: float
    outside_diameter: float

    def flexibility(self, bearing: Bearing) -> float:
        """R³ / (E I)."""
        bore = bearing.pitch_diameter + bearing.element_diameter
        thickness = (self.outside_diameter - bore) / 2
        if thickness <= 0 or self.width <= 0:
            raise InputError(f"the ring needs a width, and an outside above {bore * 1e3:.4g} mm.")
        return ((bore + thickness) / 2) ** 3 / (STEEL_MODULUS * self.width * thickness**3 / 12)

    def pinched_deflection(self, bearing: Bearing, force: float) -> float:
        """The 2014 paper's "change of diameter": a free ring pinched by two forces."""
        return (1 / math.pi - 1 / 4) * force * self.flexibility(bearing)


@dataclass(frozen=True)
class GaidamakaLoads:
    """The loaded elements of one side, from the load line outwards."""

    angles: FloatArray
    loads: FloatArray
    contact_angles: FloatArray  # between each element's two contact normals
    tangential_forces: FloatArray
    approach: float  # δ₀, beyond the free play
    load_zone: float  # half-angle


def _element_load(bearing: Bearing, approach: FloatArray) -> FloatArray:
    if bearing.has_balls:
        return element_load(bearing, approach)
    loads = np.geomspace(1e-9, 1e8, 1700)
    constants = disc_constant(bearing, loads[0]), disc_constant(bearing, loads[-1])
    # Two contacts, each δ = C_p F (2013, equation 12); C_p is linear in log F.
    compliance = 2 * np.linspace(*constants, len(loads)) / (bearing.roller_length * STEEL_MODULUS)
    logs = np.interp(
        np.log(np.maximum(approach, 1e-300)), np.log(compliance * loads), np.log(loads)
    )
    return np.where(approach > 0, np.exp(logs), 0.0)


def _bending(angles: FloatArray, elements: FloatArray) -> FloatArray:
    """Outward displacement at `angles` per R³/(E I), for a unit load on each of `elements`.

    The housing answers each load's vertical part with a cosine pressure over 180°.
    """
    orders = np.arange(2.0, 400.0)
    weights = np.cos(np.outer(angles, orders)) / (math.pi * (orders**2 - 1) ** 2)
    housing = -4 / math.pi * np.cos(orders * math.pi / 2) / (orders**2 - 1)
    return np.asarray(
        weights @ (np.cos(np.outer(orders, elements)) - np.outer(housing, np.cos(elements)))
    )


def gaidamaka_loads(
    bearing: Bearing, load: float, *, clearance: float = 0.0, ring: OuterRing | None = None
) -> GaidamakaLoads:
    """Radial and tangential element loads in a single-row radial bearing. Rigid without `ring`."""
    if bearing.rows != 1 or bearing.contact_angle:
        raise InputError("Gaidamaka's method is for single-row radial bearings. Use `hertz`.")
    start = load_distribution(bearing, load, clearance=clearance)
    angles, play = bearing.element_angles, clearance / 2
    scale, cosines = start.deflection - play, np.cos(angles)
    flexibility = ring.flexibility(bearing) if ring else 0.0
    bending = _bending(angles, angles)

    def approaches(shift: float, at: FloatArray, bent: FloatArray) -> FloatArray:
        return np.asarray(shift * np.cos(at) + play * (np.cos(at) - 1) - bent)  # 2014, equation 2

    def residual(unknowns: FloatArray, softness: float) -> FloatArray:
        shift, squeeze = unknowns[0] * scale, unknowns[1:] * scale
        loads = _element_load(bearing, squeeze)
        misfit = approaches(shift, angles, softness * bending @ loads) - squeeze
        return np.append(loads @ cosines / load - 1, misfit / scale)

    from scipy.optimize import root  # slow to import, and a run does not need it

    unknowns = np.append(scale, approaches(scale, angles, 0 * angles)) / scale
    # A thin ring is far from the rigid start, so soften it by degrees.
    for softness in flexibility * np.array([0, 0.01, 0.03, 0.1, 0.3, 1]):
        unknowns = root(residual, unknowns, args=(softness,), method="lm").x
    if np.abs(residual(unknowns, flexibility)).max() > 1e-6:
        raise RunError("The ring's equilibrium was not found. It may be too thin for this load.")
    shift, loads = unknowns[0] * scale, _element_load(bearing, unknowns[1:] * scale)
    around = np.linspace(0, math.pi, 1801)
    touching = approaches(shift, around, flexibility * _bending(around, angles) @ loads) > 0
    loaded = (loads > 1e-9 * load) & (angles <= math.pi)
    # The sine rule gives equation 16 without its arccos of nearly 1.
    sines = (shift + play) * np.sin(angles[loaded]) / (bearing.pitch_diameter / 2)
    return GaidamakaLoads(
        angles[loaded],
        loads[loaded],
        np.arcsin(sines),
        loads[loaded] * sines,
        shift,
        float(around[touching].max()),
    )
