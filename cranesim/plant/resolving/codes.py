"""What the keys of hoisting and of the codes come to, with estimates for those that are missing."""

import math
from collections.abc import Iterator

from cranesim import units as u
from cranesim.plant import Codes, Crane, Winch
from cranesim.plant.resolving.gear import Estimates
from cranesim.scenario.schema import Scenario

_USUAL_SPEED, _USUAL_LOAD = 8 / 60, 10e3  # m/s, and the kg up to which it is usual
_SHEDDING = ("grab", "magnet")


def winch_of(scenario: Scenario, crane: Crane) -> Winch:
    keys, own = scenario.hoist, Estimates("hoist")
    rated = max(crane.hoist.rated_load, crane.hoist.payload)
    usual = _USUAL_SPEED * math.cbrt(_USUAL_LOAD / max(rated, _USUAL_LOAD))
    basis = "8 m/min up to 10 t, and less with the cube root of a greater load"
    speed = own.take("speed", keys.speed, max(usual, keys.creep_speed or 0.0), u.SPEED, basis)
    release = keys.release
    if scenario.codes.service in _SHEDDING:
        release = own.take("release", release, 1.0, None, "a grab or magnet can drop it all")
    return Winch(
        rated_load=rated,
        speed=speed,
        creep_speed=keys.creep_speed,
        acceleration=keys.acceleration,
        deceleration=keys.deceleration,
        release=release,
        estimates=own.made,
    )


def codes_of(scenario: Scenario) -> Codes:
    keys, own = scenario.codes, Estimates("codes")
    hard = keys.service in (*_SHEDDING, "stacker")
    usual = f"usual for a {keys.service if hard else 'workshop'} crane"

    def word(name: str, given: str | None, guess: str, basis: str) -> str:
        return own.take(name, given, guess, None, basis)

    return Codes(
        name=keys.name or "EN1991-3",
        hoisting_class=word("hoisting_class", keys.hoisting_class, "HC4" if hard else "HC2", usual),
        travel_factor=keys.travel_factor or 1.0,
        drive_factor=keys.drive_factor or 1.5,
        skew_angle=keys.skew_angle,
        duty_class=word("duty_class", keys.duty_class, "A7" if hard else "A5", usual),
        control=word("control", keys.control, "cab", "a pendant would allow less"),
        service=word("service", keys.service, "mill", "an ordinary crane with a hook"),
        rigid_hook=keys.service == "stacker" if keys.rigid_hook is None else keys.rigid_hook,
        estimates=own.made,
    )


def winch_problems(s: Scenario) -> Iterator[str]:
    if s.hoist.speed and s.hoist.creep_speed and s.hoist.creep_speed > s.hoist.speed:
        yield "hoist.creep_speed: it is above hoist.speed. Give a lower one, or remove it."
