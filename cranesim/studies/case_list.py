"""The load cases that a report and a limit cover, each as a name and the keys that it changes."""

import math
from collections.abc import Iterator
from typing import NamedTuple

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.scenario import Scenario
from cranesim.studies.worst_travel import STEADY, build_up, ill_timed_stops, resonances


class Named(NamedTuple):
    name: str
    values: Json


def scenario_of(scenario: Scenario, case: Named) -> Scenario:
    try:
        return scenario.replace(case.values)
    except InputError as error:
        raise error.at(f'case "{case.name}"') from None


def trolley_positions(plant: Plant) -> dict[str, float]:
    """Mid-span and both approaches. Without its approach the trolley goes to the span's end."""
    span, trolley = plant.crane.span, plant.crane.trolley
    positions = {"mid-span": span / 2}
    for side, position in (
        ("left", trolley.approach_left),
        ("right", span - trolley.approach_right),
    ):
        positions[side + " end (assumed)" * (side in trolley.assumed_approaches)] = position
    if all(abs(position - trolley.position) > 1e-6 for position in positions.values()):
        positions["as given"] = trolley.position
    return positions


def _loadings(plant: Plant) -> list[Named]:
    payload = max(plant.crane.hoist.rated_load, plant.crane.hoist.payload)
    return [
        Named(
            f"{load}, trolley {place}",
            {"hoist.payload": f"{mass!r} kg", "trolley.position": f"{y!r} m"},
        )
        for load, mass in [("loaded", payload)] * bool(payload) + [("empty", 0.0)]
        for place, y in trolley_positions(plant).items()
    ]


def _own_cases(plant: Plant) -> list[Named]:
    return [Named(case.name, case.settings) for case in plant.cases]


def _between(start: float, end: float) -> Json:
    return {"travel.start": f"{start!r} m", "travel.end": f"{end!r} m"}


def usual_cases(plant: Plant) -> list[Named]:
    """Loaded and empty, at each trolley position, both ways; then the scenario's own `cases`."""
    low, high = sorted((plant.travel.start, plant.travel.end))
    cases = [
        Named(f"{name}, towards {way}", values | _between(start, end))
        for name, values in _loadings(plant)
        for way, start, end in (("+x", low, high), ("−x", high, low))
    ]
    return cases + _own_cases(plant)


def _moves(scenario: Scenario, values: Json, distance: float) -> Iterator[tuple[Json, Plant]]:
    """Of this length, from the travel's start or else to its end, where the runway allows."""
    travel = plant_of(scenario).travel
    step = math.copysign(distance, travel.end - travel.start)
    for ends in ((travel.start, travel.start + step), (travel.end - step, travel.end)):
        move = values | _between(*(round(end, 4) for end in ends))
        try:
            yield move, plant_of(scenario.replace(move))
        except InputError:  # past the end of the survey or of the columns
            continue


def _within_reach(plant: Plant) -> list[str]:
    low, high = plant.wheel_range
    return [joint.name for joint in plant.runway.listed_joints if low < joint.position < high]


def resonance_cases(scenario: Scenario, top: float | None = None) -> list[tuple[Named, float]]:
    """Each loading at each speed below `top`, or its own, at which a faulty wheel resonates.

    The travel is lengthened for the resonance to build up, unless that would take it off the
    runway or over a further listed joint.
    """
    plant, cases = plant_of(scenario), []
    for loading in _loadings(plant) * plant.crane.has_wheel_faults + _own_cases(plant):
        own = scenario_of(scenario, loading)
        loaded = plant_of(own)
        for speed, frequency in resonances(loaded, top or loaded.travel.speed):
            values = STEADY | {"travel.speed": f"{speed!r} m/s"}
            distance = build_up(loaded, speed, frequency)
            if distance > abs(loaded.travel.end - loaded.travel.start):
                moves = _moves(own, values, distance)
                same = (move for move, p in moves if _within_reach(p) == _within_reach(loaded))
                values = next(same, values)
            share = 100 * speed / plant.travel.speed
            name = f"{loading.name}, resonance at {frequency:.3g} Hz, at {share:.0f} % of the speed"
            cases.append((Named(name, loading.values | values), speed))
    return cases


def swinging_loadings(plant: Plant) -> list[Named]:
    """The heaviest payload at both approaches, where its swing bears most on a wheel."""
    return _loadings(plant)[1:3] * plant.travel.changes_speed + _own_cases(plant)


def stop_cases(scenario: Scenario, loading: Named, speed: float | None = None) -> list[Named]:
    """This loading on the moves whose stop comes at the worst phase of the swing."""
    own, cases = scenario_of(scenario, loading), []
    plant = plant_of(own)
    speed = speed or plant.travel.speed
    for short, distance, wait in ill_timed_stops(plant, speed):
        values: Json = {
            "travel.speed": f"{speed!r} m/s",
            "travel.settling_time": f"{max(wait, plant.travel.settling_time):.4g} s",
        }
        # What the drives pull does not depend on the runway, so that can go if it is too short.
        level = values | dict.fromkeys(("runway.profile", "runway.girders"))
        move = next((move for v in (values, level) for move, _ in _moves(own, v, distance)), None)
        if move:
            name = f"{loading.name}, {'short move, ' * short}stop at the worst phase of the swing"
            cases.append(Named(name, loading.values | move))
    return cases


def searched_cases(scenario: Scenario) -> list[Named]:
    """Those that may be worse than any usual one, as they differ in speed or in where they stop."""
    loadings = swinging_loadings(plant_of(scenario))
    stops = [case for loading in loadings for case in stop_cases(scenario, loading)]
    return [case for case, _ in resonance_cases(scenario)] + stops
