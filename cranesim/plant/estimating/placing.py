"""The case that is run unless the user says otherwise: the worst place, over every joint."""

import math

from cranesim.errors import InputError
from cranesim.plant import SIDES
from cranesim.plant.estimating.sheet import Sheet
from cranesim.plant.estimating.weights import Weights, wheel_load
from cranesim.plant.resolving.crane import wheels_of
from cranesim.scenario.filled import Holds
from cranesim.scenario.schema import Scenario

_CLEAR = 0.1  # m between a wheel's rim and a joint, at the start
_RINGING = 1.0  # s of travel after the last wheel has crossed


def _heavier(sheet: Sheet, weights: Weights) -> str:
    left, right = (wheel_load(sheet, weights, side) for side in SIDES)
    return "right" if right > left * (1 + 1e-9) else "left"


def trolley(sheet: Sheet, weights: Weights) -> None:
    s = sheet.scenario
    if s.hoist.capacity:
        sheet.choose("hoist.payload", s.hoist.capacity, "the capacity")
    if not sheet.has("trolley.position"):
        left, right = weights.approaches
        closest = left if _heavier(sheet, weights) == "left" else s.crane.span - right
        sheet.choose("trolley.position", closest, "its closest approach")


def _reach(s: Scenario) -> float:
    """How far the crane's centre is from a joint when every wheel is clear of it."""
    longest = max((joint.length or 0.0 for joint in s.runway.joints), default=0.0)
    return max(abs(own.offset) for own in wheels_of(s)) + s.wheels.diameter / 2 + longest + _CLEAR


def _lone_joint(sheet: Sheet) -> float:
    """Over a column if there are any, as rails are most often cut where girders end."""
    s, girders = sheet.scenario, sheet.scenario.runway.girders
    if sheet.has("travel.end"):
        return (s.travel.start + s.travel.end) / 2
    ahead = s.travel.start + _reach(s)
    if girders and girders.span:
        spans = math.ceil((ahead - girders.first_column) / girders.span)
        return girders.first_column + spans * girders.span
    if girders and girders.columns:
        return sorted(girders.columns)[len(girders.columns) // 2]
    return float(math.ceil(ahead))


def joints(sheet: Sheet, weights: Weights) -> None:
    """A key that is missing from only some of several joints is a slip, and is refused."""
    s = sheet.scenario
    places = [f"runway.joints[{at}]" for at in range(len(s.runway.joints))]
    if all(own.side and own.position is not None for own in s.runway.joints):
        return
    if len(places) == 1:
        basis = "within the travel"
        sheet.choose(f"{places[0]}.position", _lone_joint(sheet), basis, Holds.ALWAYS)
    if not any(sheet.given(f"{place}.side") for place in places):
        at = s.trolley.position
        standing = Weights(weights.bridge, weights.trolley, (at, s.crane.span - at))
        side = s.runway.joints[0].side or _heavier(sheet, standing)
        for place in places:
            sheet.choose(f"{place}.side", side, "the heavier rail", Holds.SIDE)
    keys = (f"{place}.{name}" for place in places for name in ("side", "position"))
    if missing := [key for key in keys if not sheet.has(key)]:
        raise InputError(*(f"{key}: this is missing. Add it." for key in missing))


def _to_cross(s: Scenario) -> list[float]:
    places = [joint.position for joint in s.runway.joints]
    if pattern := s.runway.pattern:
        places += pattern.start, pattern.start + pattern.stagger
    if not places and s.runway.profile:
        raise InputError("travel.end: this is missing. Say how far along the survey to travel.")
    return places or [s.travel.start + _reach(s)]


def travel(sheet: Sheet) -> None:
    if sheet.has("travel.end"):
        return
    s = sheet.scenario
    keys, girders, places = s.travel, s.runway.girders, _to_cross(s)
    start, stop = (
        keys.speed**2 / (2 * rate) if rate else 0.0
        for rate in (keys.acceleration, keys.deceleration or keys.acceleration)
    )
    after = _reach(s) + max(stop, _RINGING * keys.speed)
    low, high = -math.inf, math.inf
    if girders and girders.span:  # every wheel also passes the middle of the next span
        after = max(after, _reach(s) + girders.span / 2)
    elif girders and girders.columns:
        offsets = [wheel.offset for wheel in wheels_of(s)]
        low, high = min(girders.columns) - min(offsets), max(girders.columns) - max(offsets)
    backwards = sheet.has("travel.start") and keys.start > max(places)
    end = min(places) - after if backwards else max(places) + after
    basis = "so that every wheel crosses every joint"
    first = math.floor(10 * (min(places) - _reach(s) - start)) / 10
    sheet.choose("travel.start", max(first, low + 1e-6), basis)
    sheet.choose("travel.end", min(max(math.ceil(10 * end) / 10, low + 1e-6), high - 1e-6), basis)
