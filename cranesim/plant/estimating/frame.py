"""Girders and end carriages from deflection limits, and the sharing out of the bridge's mass."""

from collections.abc import Callable
from dataclasses import dataclass

from cranesim.base import GRAVITY
from cranesim.errors import InputError
from cranesim.plant.crane import CORNERS
from cranesim.plant.estimating import rules
from cranesim.plant.estimating.running_gear import usual_wheel_mass
from cranesim.plant.estimating.sheet import Sheet
from cranesim.plant.estimating.weights import ROUNDING
from cranesim.plant.resolving.crane import wheelbase_of, wheels_of
from cranesim.plant.resolving.sections import bare_section
from cranesim.scenario.schema_crane import FrameBeam

GIRDERS, CARRIAGES = "crane.girders", "crane.end_carriages"
_MOST_ON_ONE_GIRDER = 12.5e3  # kg of capacity
_LIGHT = 0.65  # of the usual mass, below which such a bridge is taken to have one girder
_LEAST_SHARE = 0.1  # of their usual mass, to which estimated parts can shrink


def layout(sheet: Sheet) -> None:
    """The wheelbase, and the number and spacing of the girders."""
    crane = sheet.scenario.crane
    if sheet.is_data_sheet and not (crane.wheelbase or sheet.scenario.wheels.spacings):
        usual = rules.WHEELBASE(sheet.capacity("crane.wheelbase"), crane.span)
        usual = max(usual, crane.girders.spacing or 0.0)
        basis = "usual for its capacity and span"
        sheet.estimate("crane.wheelbase", usual, basis, spread=rules.WHEELBASE.spread)
    if not (crane.girders.spacing or sheet.has("crane.girders.count")):
        capacity, mass = sheet.capacity("crane.girders.count"), crane.mass or crane.total_mass
        either = capacity <= _MOST_ON_ONE_GIRDER and not any(own.girder for own in crane.masses)
        light = mass and mass < _LIGHT * rules.BRIDGE_MASS(capacity, crane.span)
        count = 1 if either and (light or crane.underhung) else 2
        basis = "usual for so light a bridge" if count == 1 else "usual for such a bridge"
        sheet.estimate("crane.girders.count", count, basis, ends=[3 - count] * either)
    if sheet.scenario.crane.girders.count == 2:
        wheelbase = wheelbase_of(sheet.scenario)
        ends = 0.3 * wheelbase, 0.8 * wheelbase
        sheet.estimate("crane.girders.spacing", wheelbase / 2, "half the wheelbase", ends=ends)


def _beam(sheet: Sheet, place: str) -> FrameBeam:
    crane = sheet.scenario.crane
    return crane.girders if place == GIRDERS else crane.end_carriages


def _as_a_box(sheet: Sheet, place: str, second: Callable[[], float], why: str, by: float) -> None:
    beam = _beam(sheet, place)
    if beam.plates or beam.section or (beam.second_moment and beam.torsion_constant is not None):
        return
    if not beam.second_moment:
        sheet.estimate(f"{place}.second_moment", second(), why, spread=by)
    own = _beam(sheet, place).second_moment or 0.0
    basis = "as a welded box of that stiffness"
    sheet.estimate(f"{place}.torsion_constant", rules.TORSION_SHARE * own, basis)
    sheet.estimate(f"{place}.lateral_second_moment", rules.LATERAL_SHARE * own, basis)
    if sheet.scenario.crane.shear_deformation:
        sheet.estimate(f"{place}.shear_area", rules.box_of(own).shear_area, basis)


def girders(sheet: Sheet) -> None:
    s = sheet.scenario
    count = s.crane.girders.count
    ratio = rules.STIFFNESS_RATIOS[count]

    def second() -> float:
        mass = sheet.capacity(GIRDERS) + s.hoist.hook_mass + s.trolley.mass
        return rules.second_moment_for(GRAVITY * mass / count, s.crane.span, ratio)

    basis = f"for a sag of span/{ratio:g} under trolley and load"
    _as_a_box(sheet, GIRDERS, second, basis, rules.GIRDER_SPREAD)


def carriages(sheet: Sheet, wheel_load: Callable[[], float]) -> None:
    s, ratio = sheet.scenario, rules.CARRIAGE_RATIO

    def second() -> float:
        return rules.second_moment_for(wheel_load() * len(wheels_of(s)) / 2, wheelbase_of(s), ratio)

    basis = f"for a sag of wheelbase/{ratio:g} under its rail's load"
    _as_a_box(sheet, CARRIAGES, second, basis, rules.CARRIAGE_SPREAD)


@dataclass(frozen=True)
class _Part:
    key: str
    value: float  # as given, of its bare steel, or as usual
    count: float  # pieces, or metres
    given: bool
    steel: bool = False  # its plates or its name are given, so it can be no lighter

    @property
    def mass(self) -> float:
        return self.value * self.count


def _beam_part(sheet: Sheet, place: str) -> _Part:
    s, beam, key = sheet.scenario, _beam(sheet, place), f"{place}.mass_per_length"
    length = s.crane.girders.count * s.crane.span if place == GIRDERS else 2 * wheelbase_of(s)
    if beam.mass_per_length:
        return _Part(key, beam.mass_per_length, length, given=True)
    if bare := bare_section(beam, s.material.density, place):
        return _Part(key, bare.mass_per_length, length, given=False, steel=True)
    return _Part(key, rules.box_of(beam.second_moment or 0).mass_per_length, length, given=False)


def _parts(sheet: Sheet) -> list[_Part]:
    s, given = sheet.scenario, sheet.has("wheels.mass")
    count = len(wheels_of(s)) * (1 + s.crane.underhung)
    each = s.wheels.mass if given else usual_wheel_mass(s.wheels.diameter)
    if len(wheels_of(s)) > CORNERS and not s.wheels.bogie_mass:
        count *= 2  # balancers weigh as much as their wheels
    return [
        _beam_part(sheet, GIRDERS),
        _beam_part(sheet, CARRIAGES),
        _Part("wheels.mass", each, count, given),
        _Part("wheels.bogie_mass", s.wheels.bogie_mass or 0.0, CORNERS, given=True),
        _Part("crane.masses", sum(own.mass for own in s.crane.masses), 1, given=True),
    ]


def girders_mass(sheet: Sheet) -> float | None:
    """Of the girders with what is fixed to them, if their own keys give it."""
    part = _beam_part(sheet, GIRDERS)
    fixed = sum(own.mass for own in sheet.scenario.crane.masses)
    return part.mass + fixed if part.given or part.steel else None


def parts_mass(sheet: Sheet) -> float:
    return sum(part.mass for part in _parts(sheet))


def _weigh(sheet: Sheet, part: _Part, value: float, basis: str) -> None:
    spreads = {"wheels.mass": rules.WHEEL_MASS_SPREAD, f"{CARRIAGES}.mass_per_length": 2.0}
    spread = None if part.steel else spreads.get(part.key)
    sheet.estimate(part.key, value, basis, spread=spread, exact=True)


def _usual_basis(part: _Part) -> str:
    wheel = part.key == "wheels.mass"
    return "from makers' wheel groups" if wheel else "as a welded box of that stiffness"


def _at_the_ends(sheet: Sheet, rest: float) -> None:
    """Where every beam's mass is given, what is left over must be drives and the like."""
    crane = sheet.scenario.crane
    for at, position in enumerate((0.0, crane.span), start=len(crane.masses)):
        basis = "half of what the given parts leave of the bridge's mass"
        sheet.estimate(f"crane.masses[{at}].mass", rest / 2, basis, exact=True)
        sheet.derive(f"crane.masses[{at}].position", position, "over the end carriage")


def share_out(sheet: Sheet) -> None:
    """Give every part a mass, such that together they meet the bridge's, if that is known."""
    parts, whole = _parts(sheet), sheet.scenario.crane.mass
    usual = sum(part.mass for part in parts)
    guessed = [part for part in parts if not (part.given or part.steel)]
    beams = [part for part in parts[:2] if not part.given]
    rest = whole - usual if whole else 0.0
    # More than the bare steel is walkways, rails and drives, which the beams carry.
    taking = beams if rest > 0 else guessed
    share = 1 + rest / sum(part.mass for part in taking) if taking else 1.0
    if whole and (share < _LEAST_SHARE or (not taking and rest < -ROUNDING * whole)):
        key = "crane.total_mass" if sheet.given("crane.total_mass") else "crane.mass"
        raise InputError(
            f"{key}: a bridge of {whole:.0f} kg is too light for its parts, which come to "
            f"{'about ' * bool(guessed)}{usual:.0f} kg. Check its unit, and theirs."
        )
    for part in parts:
        if part in taking and abs(share - 1) > 1e-9:
            _weigh(sheet, part, share * part.value, "its share of the bridge's mass")
        elif part in guessed:
            _weigh(sheet, part, part.value, _usual_basis(part))
    if whole and not taking and rest > 1e-9 * whole:
        _at_the_ends(sheet, rest)
