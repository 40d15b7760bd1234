"""From a law's name, a function or a measured table to a spring."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import cache
from importlib.metadata import EntryPoint, entry_points
from typing import Any, TypeAlias

import numpy as np
from numpy.typing import ArrayLike

from cranesim.base import FloatArray
from cranesim.bearings import chernyshenko
from cranesim.bearings.element import element_approach
from cranesim.bearings.equilibrium import check_loading, hertz_force, load_distribution
from cranesim.bearings.geometry import TYPES, Bearing
from cranesim.bearings.spring import Spring, check_monotone
from cranesim.cubics import hermite, rising_slopes
from cranesim.errors import InputError, suggestion

Law: TypeAlias = Callable[[Any, FloatArray], ArrayLike]
"""law(bearing, loads in N) gives elastic deflections in m. `bearing` is None if none is given."""

_LOADS = np.geomspace(1e-3, 1e8, 551)
_FORMULAS: dict[str, Law] = {
    "chernyshenko": chernyshenko.deflection,
    "chernyshenko-printed": chernyshenko.printed_deflection,
    "handbook": chernyshenko.handbook_deflection,
}
_ELEMENT_LOADS = {
    "chernyshenko": chernyshenko.ball_loads,
    "chernyshenko-printed": chernyshenko.printed_ball_loads,
    "handbook": chernyshenko.handbook_loads,
}
COVERS: dict[str, tuple[str, ...]] = {
    "chernyshenko": ("self_aligning_ball",),
    "chernyshenko-printed": ("self_aligning_ball",),
    "handbook": ("self_aligning_ball", "spherical_roller"),
    "hertz": TYPES,
}
PRINTED_WARNING = (
    'The law "chernyshenko-printed" keeps the paper\'s misprints and is some 20 to 50 times too '
    "stiff. Use it only to reproduce the paper."
)


@cache
def _plugins() -> dict[str, EntryPoint]:
    return {point.name.lower(): point for point in entry_points(group="cranesim.bearing_laws")}


def default_law(bearing: Bearing) -> str:
    return "chernyshenko" if bearing.type == "self_aligning_ball" else "hertz"


def check_law(name: str, bearing: Bearing | None, others: tuple[str, ...] = ()) -> None:
    """Refuse a name that is neither a law nor among `others`, or a law that does not apply."""
    if name in COVERS:
        if bearing is None:
            raise InputError(f'the law "{name}" needs a bearing. Give one, such as "1318".')
        if bearing.type not in COVERS[name]:
            raise InputError(f'the law "{name}" does not cover a {bearing.type}. Use "hertz".')
    elif name not in ("linear", *others) and name not in _plugins():
        known = [*COVERS, "linear", *others, *_plugins()]
        raise InputError(f'"{name}" is not a known law. {suggestion(name, known)}')


def _sample(name: str, law: Law | None, bearing: Bearing | None) -> FloatArray:
    try:
        with np.errstate(all="ignore"):
            function = law or _plugins()[name].load()
            return np.array(function(bearing, _LOADS.copy()), dtype=float).reshape(_LOADS.shape)
    except Exception as error:  # a third party's code may raise anything
        raise InputError(
            f'the law "{name}" failed ({type(error).__name__}: {error}). It must take a bearing '
            "and an array of loads in N, and return as many deflections in m."
        ) from error


def make_spring(
    bearing: Bearing | None = None,
    law: str | Law | None = None,
    *,
    clearance: float | None = None,
    stiffness: float | None = None,
    stiffness_factor: float = 1.0,
    pad_stiffness: float | None = None,
) -> Spring:
    """The radial spring of one bearing, in SI.

    `law` is a name, a function or, by default, the usual law for the bearing's type. `clearance`
    is diametral; by default it is the bearing's own, or zero. `stiffness` is for the linear law.
    """
    if clearance is None:
        clearance = (bearing.clearance if bearing else None) or 0.0
    check_loading(1.0, clearance)
    if law is None:
        law = "linear" if bearing is None or stiffness is not None else default_law(bearing)
    name = law.lower() if isinstance(law, str) else getattr(law, "__name__", "given in Python")
    forces = _LOADS
    if isinstance(law, str):
        check_law(name, bearing)
    if not isinstance(law, str):
        deflections = _sample(name, law, bearing)
    elif name == "hertz" and bearing:
        ends = element_approach(bearing, _LOADS[0]), element_approach(bearing, _LOADS[-1])
        deflections = np.geomspace(*ends, 2 * len(_LOADS))
        forces = hertz_force(bearing, clearance, deflections)
    elif name == "linear":
        if stiffness is None or not 0 < stiffness < math.inf:
            raise InputError('the law "linear" needs a stiffness above zero. Give one.')
        deflections = _LOADS / stiffness
    else:
        deflections = _sample(name, _FORMULAS.get(name), bearing)
    warnings = (PRINTED_WARNING,) if name == "chernyshenko-printed" else ()
    spring = Spring(name, deflections, forces, clearance / 2, warnings=warnings)
    return mounted(spring, stiffness_factor, pad_stiffness)


def mounted(spring: Spring, stiffness_factor: float, pad_stiffness: float | None) -> Spring:
    """`spring` made `stiffness_factor` times as stiff, and then set on a linear pad."""
    pad = math.inf if pad_stiffness is None else pad_stiffness
    if not (0 < stiffness_factor < math.inf and pad > 0):
        raise InputError("stiffness_factor and pad_stiffness must be above zero. Check both.")
    return replace(spring, deflections=spring.deflections / stiffness_factor + spring.forces / pad)


def measured_spring(
    deflections: ArrayLike, forces: ArrayLike, *, clearance: float = 0.0, name: str = "table"
) -> Spring:
    """A spring through measured points, in SI. Leading points without force are free play."""
    travel, load = np.array(deflections, dtype=float), np.array(forces, dtype=float)
    if travel.ndim != 1 or travel.shape != load.shape or np.count_nonzero(load) < 2:
        raise InputError(f'the law "{name}" needs two or more pairs of deflection and force.')
    first = int(np.argmax(load != 0))
    play = float(travel[:first].max(initial=0.0))
    travel, load = travel[first:] - play, load[first:]
    check_monotone(name, travel, load)
    # Between points that are far apart, a power law is the likeliest shape for a contact.
    logs = np.log(travel)
    curve = hermite(logs, np.log(load), rising_slopes(logs, np.log(load)))
    inside = np.union1d(logs, np.linspace(logs[0], logs[-1], 400)[1:-1])
    inside = inside[np.diff(inside, prepend=-np.inf) > 1e-9]
    exponent = np.clip(np.log(load[1] / load[0]) / np.log(travel[1] / travel[0]), 1.0, 1.5)
    below = np.geomspace(1e-4, 1, 100)[:-1]
    return Spring(
        name,
        np.append(travel[0] * below, np.exp(inside)),
        np.append(load[0] * below**exponent, np.exp(curve(inside))),
        free_play=play + clearance / 2,
        measured_to=float(load[-1]),
    )


def element_loads(bearing: Bearing, law: str, load: float, clearance: float) -> FloatArray:
    """Loads from the most loaded element outwards: the law's own if it has any, else Hertz's."""
    if law in _ELEMENT_LOADS:
        return _ELEMENT_LOADS[law](bearing, np.array(load))
    return load_distribution(bearing, load, clearance=clearance).outward_loads
