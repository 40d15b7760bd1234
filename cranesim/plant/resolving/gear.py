"""What the keys of drives and guides come to, with estimates for those that are missing."""

import math
from collections.abc import Iterator
from typing import TypeVar

from cranesim import units as u
from cranesim.base import GRAVITY
from cranesim.errors import suggestion
from cranesim.plant import Crane, Drives, Guides, Input, Origin, Treads
from cranesim.plant.resolving.crane import wheels_of
from cranesim.scenario.schema import Scenario

T = TypeVar("T", float, bool, str, tuple[str, ...])

_ROTATING_SHARE = 0.1  # of the loaded crane's mass
_STARTING, _PULL_OUT = 1.5, 2.5  # times the rated force
_USUAL_BAY = 6.0  # m between columns
_CLEARANCES = {"flanges": 0.015, "rollers": 0.005}
_FLANGE_FRICTION = 0.15


class Estimates:
    """Keeps what was given, and notes what was not."""

    def __init__(self, table: str) -> None:
        self.table = table
        self.made: tuple[Input, ...] = ()

    def take(self, name: str, given: T | None, usual: T, kind: u.Kind | None, basis: str) -> T:
        if given is not None:
            return given
        shown: float | str
        if isinstance(usual, tuple):
            shown = ", ".join(usual)
        else:
            shown = str(usual).lower() if isinstance(usual, bool) else usual
        self.made += (Input(f"{self.table}.{name}", shown, kind, Origin.ESTIMATED, basis),)
        return usual


def rated_mass(crane: Crane) -> float:
    """With the rated load, for which drives and buffers are chosen whatever hangs just now."""
    return crane.loaded_mass + max(crane.hoist.rated_load - crane.hoist.payload, 0.0)


def treads_of(scenario: Scenario) -> Treads:
    keys = scenario.wheels
    return Treads(
        friction=keys.friction or 0.3,
        creep_slope=keys.creep_slope or 250.0,
        rolling_resistance=0.005 if keys.rolling_resistance is None else keys.rolling_resistance,
    )


def _usual_slip(power: float) -> float:
    """Through 4.5 % at 1.5 kW and 1.3 % at 22 kW, which are typical of cage motors."""
    return min(max(0.045 * math.pow(power / 1500, -0.46), 0.01), 0.08)


def drives_of(scenario: Scenario, crane: Crane) -> Drives:
    keys, travel, own = scenario.drives, scenario.travel, Estimates("drives")
    named = tuple(name.upper() for name in keys.wheels) if keys.wheels else None
    front = tuple(wheel.name for wheel in crane.wheels if wheel.corner % 2 == 0)
    wheels = own.take("wheels", named, front, None, "those of one corner on each rail")
    coupled = own.take("coupled", keys.coupled, False, None, "separate drives are usual")
    mass = rated_mass(crane) / len(wheels)
    basis = "a tenth of the loaded crane's mass, shared"
    rotating = own.take("rotating_mass", keys.rotating_mass, _ROTATING_SHARE * mass, u.MASS, basis)
    acceleration = travel.acceleration or 0.25 * math.sqrt(travel.speed)
    drag = treads_of(scenario).rolling_resistance * GRAVITY * mass
    usual = ((mass + rotating) * acceleration + drag) / _STARTING
    basis = f"two thirds of what starts the loaded crane at {acceleration:.2g} m/s²"
    if keys.max_force:
        usual, basis = keys.max_force / _PULL_OUT, f"max_force over {_PULL_OUT:g}"
    rated = own.take("rated_force", keys.rated_force, usual, u.FORCE, basis)
    basis = f"{_PULL_OUT:g} times the rated force"
    most = own.take("max_force", keys.max_force, _PULL_OUT * rated, u.FORCE, basis)
    basis = f"a cage motor of {rated * travel.speed / 1e3:.2g} kW"
    slip = own.take("slip", keys.slip, _usual_slip(rated * travel.speed), None, basis)
    return Drives(
        wheels=wheels,
        named=named is not None,
        coupled=coupled,
        rated_force=rated,
        slip=slip,
        max_force=most,
        rotating_mass=rotating,
        acceleration=acceleration,
        estimates=own.made,
    )


def guides_of(scenario: Scenario, crane: Crane) -> Guides:
    keys, own = scenario.guides, Estimates("guides")
    given = keys.kind or ("rollers" if keys.spacing else None)
    kind: str = own.take("kind", given, "flanges", None, "most cranes have them")
    places = tuple(wheel.offset for wheel in crane.wheels if wheel.side == "left")
    if kind == "rollers":
        usual = places[0] - places[-1] + 2 * crane.wheelset.diameter
        basis = "a wheel's diameter beyond each outer wheel"
        spacing = own.take("spacing", keys.spacing, usual, u.LENGTH, basis)
        middle = (places[0] + places[-1]) / 2
        places = middle + spacing / 2, middle - spacing / 2
    basis = f"usual for {kind}"
    clearance = own.take("clearance", keys.clearance, _CLEARANCES[kind], u.SMALL_LENGTH, basis)
    # A soft runway eases the force, so the least that the codes allow would be no safe guess.
    # That least bends a usual bay by span/400 under a tenth of a wheel's load.
    least = 40 * GRAVITY * rated_mass(crane) / len(crane.wheels) / _USUAL_BAY
    basis = "ten times as stiff as the softest usual runway, sideways"
    stiffness = own.take("stiffness", keys.stiffness, 10 * least, u.STIFFNESS, basis)
    usual_friction = _FLANGE_FRICTION if kind == "flanges" else 0.0
    return Guides(
        kind=kind,
        side=keys.side,
        places=places,
        clearance=clearance,
        stiffness=stiffness,
        friction=usual_friction if keys.friction is None else keys.friction,
        estimates=own.made,
    )


def drive_problems(s: Scenario) -> Iterator[str]:
    keys, names = s.drives, [wheel.name for wheel in wheels_of(s)]
    driven = [name.upper() for name in keys.wheels or ()]
    if keys.wheels == ():
        yield "drives.wheels: no wheel is driven. Name at least one, or remove the key."
    for name in dict.fromkeys(driven):
        opposite = {"L": "R", "R": "L"}.get(name[:1], "") + name[1:]
        if name not in names:
            yield f'drives.wheels: there is no "{name}". {suggestion(name, names)}'
        elif driven.count(name) > 1:
            yield f'drives.wheels: "{name}" is named twice. Remove one.'
        elif keys.coupled and opposite not in driven:
            yield (
                f'drives.coupled: "{name}" would share a shaft with "{opposite}", which is not '
                "driven. Add it to drives.wheels, or set coupled = false."
            )
    if keys.max_force and keys.rated_force and keys.max_force < keys.rated_force:
        yield "drives.max_force: it is below rated_force. Give at least as much."


def guide_problems(s: Scenario) -> Iterator[str]:
    if s.guides.kind == "flanges" and s.guides.spacing:
        yield 'guides.spacing: flanges sit on the wheels. Remove it, or set kind = "rollers".'
