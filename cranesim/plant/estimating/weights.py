"""The masses of bridge and trolley and the trolley's approaches, held to the maker's wheel load."""

from collections.abc import Callable
from dataclasses import dataclass, replace

from cranesim.base import GRAVITY, Json
from cranesim.errors import InputError
from cranesim.plant import SIDES
from cranesim.plant.crane import lever_rule
from cranesim.plant.estimating import rules
from cranesim.plant.estimating.sheet import Sheet, written
from cranesim.plant.resolving.crane import girder_lines, masses_of, wheelbase_of, wheels_of

ROUNDING = 0.005  # by which the figures of one data sheet may differ
_POSSIBLE = 4.0  # times its rule, either way, that a mass found from a wheel load can be
_USUAL = 0.4, 2.0  # times its rule, between which the known bridges lie
_MOST_TROLLEY = 0.5  # of the total mass


@dataclass(frozen=True)
class Weights:
    bridge: float
    trolley: float
    approaches: tuple[float, float]  # left and right


def wheel_load(sheet: Sheet, weights: Weights, side: str) -> float:
    """The greatest on that rail at rest, with the rated load at its closest approach."""
    s, approach = sheet.scenario, weights.approaches[SIDES.index(side)]
    span, lifted = s.crane.span, sheet.rated_load + s.hoist.hook_mass
    moving = weights.trolley + lifted, approach if side == "left" else span - approach
    corners = lever_rule(
        span, wheelbase_of(s), girder_lines(s), weights.bridge, masses_of(s), moving
    )
    return max(corners[:2] if side == "left" else corners[2:]) * 4 / len(wheels_of(s))


def heaviest(sheet: Sheet, weights: Weights) -> float:
    return max(wheel_load(sheet, weights, side) for side in SIDES)


def given_masses(sheet: Sheet) -> None:
    """Any two of the bridge's mass, the trolley's and their total give the third."""
    crane, trolley = sheet.scenario.crane, sheet.scenario.trolley
    if not (total := crane.total_mass):
        return
    if crane.mass and sheet.has("trolley.mass"):
        if abs(crane.mass + trolley.mass - total) > ROUNDING * total:
            raise InputError(
                f"crane.total_mass: crane.mass and trolley.mass come to "
                f"{crane.mass + trolley.mass:.0f} kg, not {total:.0f} kg. Check all three, or "
                "remove one."
            )
    elif crane.mass or sheet.has("trolley.mass"):
        part, rest = ("crane.mass", "trolley.mass")[:: 1 if crane.mass else -1]
        if (left := total - (crane.mass or trolley.mass)) <= 0:
            raise InputError(f"crane.total_mass: it includes {part}, so must be more. Check both.")
        sheet.derive(rest, left, f"crane.total_mass less {part}")


def _usual_bridge(sheet: Sheet) -> float:
    crane = sheet.scenario.crane
    share = rules.ONE_GIRDER if crane.girders.count == 1 else 1.0
    usual = share * rules.BRIDGE_MASS(sheet.capacity("crane.mass"), crane.span)
    return usual + sum(own.mass for own in crane.masses)


def first_guess(sheet: Sheet, bridge: float | None) -> Weights:
    """By the rules alone, with `bridge` if its parts give it. Unknown approaches are the worst."""
    s = sheet.scenario
    total, trolley = s.crane.total_mass, s.trolley.mass
    if not sheet.has("trolley.mass"):
        trolley = rules.TROLLEY_MASS(sheet.capacity("trolley.mass"), s.crane.span)
        if total:  # shared as the two rules would have it
            trolley = total * trolley / (trolley + _usual_bridge(sheet))
            trolley = total - bridge if bridge and bridge < total else trolley
    bridge = s.crane.mass or (total - trolley if total else bridge or _usual_bridge(sheet))
    left, right = s.trolley.approach_left, s.trolley.approach_right
    known = [own for own in (left, right) if own is not None] or [s.trolley.wheelbase / 2]
    return Weights(bridge, trolley, (known[0], known[-1]))


def _nearest(load: Callable[[float], float], wanted: float, low: float, high: float) -> float:
    """Where a load that runs one way from `low` to `high` comes nearest to what is wanted."""
    rising = load(high) > load(low)
    for _ in range(50):
        middle = (low + high) / 2
        low, high = (middle, high) if (load(middle) < wanted) == rising else (low, middle)
    return round(low, 9)


def _by_masses(sheet: Sheet, weights: Weights, wanted: float, free: tuple[bool, bool]) -> Weights:
    """The missing ones of bridge and trolley, scaled alike."""
    s = sheet.scenario
    total, fixed = s.crane.total_mass, sum(own.mass for own in s.crane.masses)

    def scaled(factor: float) -> Weights:
        trolley = weights.trolley * (factor if free[1] else 1)
        bridge = fixed + (weights.bridge - fixed) * (factor if free[0] else 1)
        return replace(weights, trolley=trolley, bridge=total - trolley if total else bridge)

    most = min(_POSSIBLE, _MOST_TROLLEY * total / weights.trolley) if total else _POSSIBLE
    return scaled(_nearest(lambda f: heaviest(sheet, scaled(f)), wanted, 1 / _POSSIBLE, most))


def _by_approach(sheet: Sheet, weights: Weights, wanted: float, sides: list[str]) -> Weights:
    s = sheet.scenario

    def at(approach: float) -> Weights:
        left, right = weights.approaches
        pair = approach if "left" in sides else left, approach if "right" in sides else right
        return replace(weights, approaches=pair)

    def load(approach: float) -> float:
        return max(wheel_load(sheet, at(approach), side) for side in sides)

    return at(_nearest(load, wanted, s.trolley.wheelbase / 2, s.crane.span / 2))


def _both(approach: float) -> Json:
    return {
        f"trolley.approach_{side}": written("trolley.approach_left", approach) for side in SIDES
    }


def _to_wheel_load(
    sheet: Sheet, weights: Weights, wanted: float, free: tuple[bool, bool], sides: list[str]
) -> Weights:
    """A mass is less certain than an approach, so it gives way first."""
    s, trials = sheet.scenario, []
    basis = "from wheels.max_load"
    if any(free):
        nearest, middle = s.trolley.wheelbase / 2, s.crane.span / 2
        usual = min(max(rules.APPROACH, nearest), middle)
        if len(sides) == 2:
            weights = replace(weights, approaches=(usual, usual))
        weights = _by_masses(sheet, weights, wanted, free)
    off = heaviest(sheet, weights) / wanted - 1
    if len(sides) == 2 and any(free) and abs(off) < 1e-6:
        basis = "usual, since wheels.max_load goes to find a mass"
        trials = [_both(max(usual / 2, nearest)), _both(min(2 * usual, middle))]
    elif len(sides) == 2 or (sides and off < -ROUNDING):
        weights = _by_approach(sheet, weights, wanted, sides)
    else:
        return weights
    for side in sides:
        approach = weights.approaches[SIDES.index(side)]
        sheet.estimate(f"trolley.approach_{side}", approach, basis, trials=trials, exact=True)
        trials = []
    return weights


def settle(sheet: Sheet, of_parts: float | None) -> None:
    """Fill in the trolley's mass and approaches, and the bridge's mass unless its parts give it."""
    s, weights = sheet.scenario, first_guess(sheet, of_parts)
    total, wanted = s.crane.total_mass, s.wheels.max_load
    free = not (s.crane.mass or of_parts), not (sheet.has("trolley.mass") or (total and of_parts))
    sides = [side for side in SIDES if not sheet.has(f"trolley.approach_{side}")]
    if wanted and (sides or any(free)):
        sheet.capacity("what wheels.max_load stands in for")
        weights = _to_wheel_load(sheet, weights, wanted, free, sides)
    # The wheel load fixes one figure. Of two missing masses, the trolley's still has its spread.
    fitted = "from wheels.max_load" if wanted else "usual for its capacity"
    loose = free[1] and (not wanted or (free[0] and not total))
    sheet.estimate(
        "trolley.mass",
        weights.trolley,
        fitted if free[1] else "crane.total_mass less the bridge's parts",
        spread=rules.TROLLEY_MASS.spread if loose else None,
        exact=bool(wanted or of_parts),
    )
    if total:
        rest = total - sheet.scenario.trolley.mass
        sheet.estimate("crane.mass", rest, "crane.total_mass less the trolley", exact=True)
    elif free[0]:
        times = weights.bridge / _usual_bridge(sheet)
        doubt = (
            f"the maker's wheel load makes it {times:.2g} times the usual for this crane. Check "
            "that this load is for the right number of wheels, and without factors."
        )
        sheet.estimate(
            "crane.mass",
            weights.bridge,
            fitted + " and span" * (not wanted),
            spread=None if wanted else rules.BRIDGE_MASS.spread,
            exact=bool(wanted),
            doubt="" if _USUAL[0] < times < _USUAL[1] else doubt,
        )
    for side in sides if len(sides) == 1 and sheet.is_data_sheet else ():
        sheet.estimate(
            f"trolley.approach_{side}", weights.approaches[0], "as on the other side", exact=True
        )


def sizing_load(sheet: Sheet, bridge: float | None) -> float:
    """The wheel load that a designer would start from."""
    weights = first_guess(sheet, bridge)
    most = heaviest(sheet, weights)
    lifted = weights.trolley + sheet.rated_load
    least = GRAVITY * lifted / len(wheels_of(sheet.scenario))
    return max(sheet.scenario.wheels.max_load or most, least)


def settled(sheet: Sheet, bridge: float) -> Weights:
    keys = sheet.scenario.trolley
    given = keys.approach_left, keys.approach_right
    left, right = (keys.wheelbase / 2 if approach is None else approach for approach in given)
    return Weights(bridge, keys.mass, (left, right))
