"""Wheels and bearings, from the wheel load."""

import math
from collections.abc import Callable
from functools import lru_cache

from cranesim.base import GRAVITY
from cranesim.bearings.geometry import BearingType
from cranesim.bearings.laws import COVERS
from cranesim.bearings.rows import catalogue
from cranesim.bearings.selection import select_bearing
from cranesim.plant.estimating import rules
from cranesim.plant.estimating.sheet import Sheet
from cranesim.plant.resolving.crane import wheelbase_of

# A usual duty. The scenario's own speed would give a crane other bearings in each run of a sweep.
_SPEED = 1.0  # m/s
_LIFE = 6300 * 3600.0  # s
_MEAN_LOAD = 0.8  # of the greatest
_BORE = 0.2  # of the wheel's diameter, at least
_BORES = 1.6  # how much more than that it may be before another type is taken
_TYPES: tuple[BearingType, ...] = "deep_groove_ball", "spherical_roller", "self_aligning_ball"
_LARGEST_ON_BALLS = 0.25  # m, of the wheel
_TREAD = 0.2  # of an underhung wheel's diameter


def wheels(sheet: Sheet, load: Callable[[], float]) -> None:
    """The diameter, from the load on one tread. The mass waits for that of the bridge."""
    s = sheet.scenario
    if not sheet.has("wheels.diameter"):
        wheelbase, bogie = wheelbase_of(s), s.wheels.bogie_wheelbase
        room = min(*s.wheels.spacings, *((bogie, wheelbase - bogie) if bogie else ()), wheelbase, 3)
        at, sizes = rules.wheel_group(load()), [size for size, _ in rules.WHEEL_GROUPS]
        sizes = [min(size, room) for size in (0.1, *sizes, 1.0, 1.12)]
        basis = "the smallest wheel group that carries its load"
        if load() > GRAVITY * rules.WHEEL_GROUPS[-1][1]:
            basis = "the largest wheel group, though it is too small: are there more wheels?"
        # Makers often fit a larger wheel than they must, and seldom a smaller.
        sheet.estimate("wheels.diameter", sizes[at + 1], basis, ends=(sizes[at], sizes[at + 3]))
    if s.crane.underhung and not (s.runway.rail.name or s.runway.rail.head_width):
        key, width = "runway.rail.head_width", s.wheels.tread_width
        if width:
            sheet.derive(key, width, "the tread's width, on a flat flange")
        usual = _TREAD * sheet.scenario.wheels.diameter
        sheet.estimate(key, usual, "a tread a fifth as wide as the wheel is high", spread=1.6)


def usual_wheel_mass(diameter: float) -> float:
    return rules.UNSPRUNG_SHARE * rules.group_mass(diameter)


@lru_cache(maxsize=64)
def _selected(kind: BearingType, diameter: float, load: float, more: float = 1.0) -> str | None:
    """The least bearing that suffices, on the thinnest shaft that has one."""
    bores = sorted({row.bore for row in catalogue() if row.type == kind})
    least = min(more * _BORE * diameter, bores[-1])
    for bore in (own for own in bores if own >= 0.999 * least):
        found = select_bearing(
            kind,
            bore=bore,
            radial=more * load,
            speed=_SPEED / (math.pi * diameter),
            life=_LIFE,
            duty_factor=_MEAN_LOAD**3,
            static_safety=1.0,
        )
        if found.chosen:
            return found.chosen.row.designation if bore <= _BORES * max(least, bores[0]) else None
    return None


def bearing(sheet: Sheet, load: Callable[[], float]) -> None:
    box, diameter = sheet.scenario.axle_box, sheet.scenario.wheels.diameter
    law = (box.law or "").lower().replace("_", "-")
    if box.bearing or (law not in COVERS if law else box.table or box.stiffness):
        return
    each = load() / box.bearings_per_wheel
    order = _TYPES if diameter <= _LARGEST_ON_BALLS else (*_TYPES[1:], _TYPES[0])
    kinds = [kind for kind in order if kind in COVERS.get(law, _TYPES)]
    fitting = [(kind, name) for kind in kinds if (name := _selected(kind, diameter, each))]
    if not fitting:
        rows = (row for row in catalogue() if row.type in kinds)
        largest = max(rows, key=lambda row: row.static_rating)
        fitting = [(largest.type, largest.designation)]
    kind, name = fitting[0]
    # Balls are softer than rollers, and a maker may allow for a much heavier duty.
    others = [other for _, other in fitting[1:]] + [_selected(kind, diameter, each, 1.5) or name]
    basis = f"the least {kind.replace('_', ' ')} bearing for its load, by cranesim's selection"
    sheet.estimate("axle_box.bearing.designation", name, basis, ends=others)


def rope(sheet: Sheet) -> None:
    hoist = sheet.scenario.hoist
    if hoist.rope_stiffness or not (sheet.rated_load or hoist.hook_mass):
        return
    if hoist.rope_diameter and hoist.falls and hoist.rope_length:
        return
    lifted = hoist.hook_mass + (sheet.capacity("the rope") if sheet.rated_load else 0.0)
    sheet.estimate("hoist.falls", rules.falls_for(lifted), "usual for its capacity")
    diameter = rules.rope_diameter(lifted, sheet.scenario.hoist.falls or 1)
    sheet.estimate("hoist.rope_diameter", diameter, "for a safety of 5 on its load", spread=1.3)
    rope_length(sheet)


def rope_length(sheet: Sheet) -> None:
    sheet.estimate("hoist.rope_length", 6.0, "a usual height of travel", spread=2.5)
