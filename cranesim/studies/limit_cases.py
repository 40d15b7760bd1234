"""The load cases of a search for a limit, at any value of what is varied, and what they meet."""

import math
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from functools import cache, partial

from cranesim.base import Json
from cranesim.errors import InputError, listing
from cranesim.model.motion import motion_of
from cranesim.model.paths import crossings_of
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.scenario import Scenario
from cranesim.studies import case_list
from cranesim.studies.case_list import Named, scenario_of
from cranesim.studies.worst_travel import STEADY, resonances
from cranesim.track.joints import KINDS, Joint

GIVEN = Named("as given", {})


@dataclass(frozen=True)
class Family:
    """One load case, as its keys at each value."""

    name: str
    at: Callable[[float], Json]
    suspects: Sequence[float] = ()  # values at which it may have a narrow peak


def _speed(value: float) -> Json:
    return {"travel.speed": f"{value!r} m/s"}


def sized(scenario: Scenario, quantity: str, value: float, ends: Sequence[float] = (1, 1)) -> Json:
    """Every joint gets the step or gap. A listed step keeps its direction.

    A pattern's range becomes `ends` times the value.
    """
    if quantity == "speed":
        return _speed(value)
    values: Json = {
        f"runway.joints[{index}].{quantity}": f"{math.copysign(value, getattr(keys, quantity))!r} m"
        for index, keys in enumerate(scenario.runway.joints)
        if quantity != "gap" or KINDS[keys.kind].has_gap
    }
    if scenario.runway.pattern:
        values[f"runway.pattern.{quantity}"] = [f"{value * end:.9g} m" for end in ends]
    return values


def _pattern_ends(scenario: Scenario, quantity: str) -> dict[str, tuple[float, float]]:
    """Draws fall short of their range, so every joint gets the whole value, in each direction.

    Steps that go both ways can twist the crane more than equal ones, so are also tried as drawn.
    """
    if quantity != "step" or not scenario.runway.pattern:
        return {"": (1, 1)}
    low, high = scenario.runway.pattern.step
    if low * high >= 0:
        return {"": (-1, -1) if low < 0 else (1, 1)}
    largest = max(-low, high)
    return {
        ", every step of the pattern up": (1, 1),
        ", every step of the pattern down": (-1, -1),
        ", the pattern's steps as drawn": (low / largest, high / largest),
    }


def listed(scenario: Scenario, cases: str) -> list[Named]:
    """With a start and a stop a joint may be met slowly, so each such case is also run without."""
    named = [GIVEN] if cases == "given" else case_list.usual_cases(plant_of(scenario))
    steady = [
        Named(f"{case.name}, at full speed throughout", case.values | STEADY)
        for case in named
        if plant_of(scenario_of(scenario, case)).travel.changes_speed
    ]
    return steady + named


def of_size(scenario: Scenario, quantity: str, cases: str, speed: float) -> list[Family]:
    """For a step or a gap, on a crane that travels at `speed`."""
    crane = scenario.replace(_speed(speed))

    def at(case: Named, own: Scenario, ends: Sequence[float], value: float) -> Json:
        return _speed(speed) | case.values | sized(own, quantity, value, ends)

    named = listed(crane, cases) + (case_list.searched_cases(crane) if cases == "all" else [])
    return [
        Family(case.name + words, partial(at, case, own, ends))
        for case in named
        for own in [scenario_of(crane, case)]
        for words, ends in _pattern_ends(own, quantity).items()
    ]


def of_speed(scenario: Scenario, cases: str, top: float) -> list[Family]:
    def at(case: Named, most: float, value: float) -> Json:
        return case.values | _speed(min(value, most))

    def stop(moves: Callable[[float], list[Named]], which: int, value: float) -> Json:
        return moves(value)[which].values

    families = [
        Family(
            case.name,
            partial(at, case, top),
            [speed for speed, _ in resonances(plant_of(scenario_of(scenario, case)), top)],
        )
        for case in listed(scenario, cases)
    ]
    if cases == "given":
        return families
    families += [
        Family(case.name, partial(at, case, speed), [speed])
        for case, speed in case_list.resonance_cases(scenario, top)
    ]
    for loading in case_list.swinging_loadings(plant_of(scenario)):
        moves = cache(partial(case_list.stop_cases, scenario, loading))
        if moves(top):
            names = {0: moves(top)[0].name, -1: f"{loading.name}, the worst short move"}
            families += [Family(name, partial(stop, moves, at)) for at, name in names.items()]
    return families


@dataclass(frozen=True)
class Coverage:
    """Which wheels cross which joints from side to side, with every joint at some value."""

    scenario: Scenario
    quantity: str
    cases: str

    def _plants(self, value: float) -> list[Plant]:
        """The usual cases all cover the scenario's own stretch."""
        own = plant_of(self.scenario).cases if self.cases == "all" else ()
        travels = [self.scenario]
        travels += [scenario_of(self.scenario, Named(case.name, case.settings)) for case in own]
        return [plant_of(s.replace(STEADY | sized(s, self.quantity, value))) for s in travels]

    def _varied(self, joint: Joint) -> bool:
        return self.quantity != "gap" or KINDS[joint.kind].has_gap

    def crossed(self, value: float) -> dict[str, set[str]]:
        """The wheels, by the name of the joint."""
        found: dict[str, set[str]] = {}
        for plant in self._plants(value):
            motion, wheels = motion_of(plant.travel), plant.crane.wheels
            for own in crossings_of(plant, motion):
                whole = own.start > 0 and own.end < motion.duration - 1e-9
                if whole and own.joint and self._varied(own.joint):
                    found.setdefault(own.joint.name, set()).add(wheels[own.wheel].name)
        return found

    def furthest(self, high: float) -> float:
        """The greatest value to `high` that the joints can take, and that some wheel crosses."""
        plant = plant_of(self.scenario)
        if self.quantity == "speed":
            rough = plant.crane.has_wheel_faults or plant.runway.surveyed or plant.runway.girders
            if self.crossed(high) or (not plant.runway.joints and rough):
                return high
            if not plant.runway.joints and plant.travel.changes_speed:
                return high
        if not any(map(self._varied, plant.runway.joints)) and not plant.runway.pattern:
            what = "nothing to meet" if self.quantity == "speed" else f"no {self.quantity} to vary"
            raise InputError(f"{plant.name}: runway.joints: there is {what}. Add a joint.")

        def usable(value: float) -> bool:
            try:
                return bool(self.crossed(value))
            except InputError:  # a ramp, a dip or a weld that is too short for it
                return False

        if usable(high):
            return high
        low, least = 0.0, high / 1000
        while high - low > least / 2:
            middle = float(f"{(low + high) / 2:.6g}")
            low, high = (middle, high) if usable(middle) else (low, middle)
        if low < least:
            first, last = plant.wheel_range
            raise InputError(
                f"{plant.name}: travel: no wheel crosses a joint"
                f"{' with a gap' * (self.quantity == 'gap')}, as the wheels run from {first:g} to "
                f"{last:g} m. Move travel.start and travel.end, of the crane's centre."
            )
        return low

    def gaps(self, value: float) -> Iterator[str]:
        """What the limit does not cover."""
        plant, crossed = plant_of(self.scenario), self.crossed(value)
        wheels, cure = plant.crane.wheels, "so the limit does not cover"
        named = [joint for joint in plant.runway.listed_joints if self._varied(joint)]
        if missed := [joint.name for joint in named if joint.name not in crossed]:
            yield f"No wheel crosses {listing(missed)}, {cure} it there. Travel further."
        for joint in named:
            others = {w.name for w in wheels if w.side == joint.side} - crossed.get(
                joint.name, set()
            )
            if others and joint.name in crossed:
                yield (
                    f"{joint.name} is not crossed by {listing(sorted(others))}, {cure} that blow. "
                    "Travel further."
                )
        busy = set[str]().union(*crossed.values())
        if plant.runway.pattern and (idle := [w.name for w in wheels if w.name not in busy]):
            yield f"No joint is crossed by {listing(idle)}, {cure} that blow. Travel further."
