"""The load cases of a report, and the governing one run again."""

import json
from dataclasses import dataclass, replace
from functools import partial

from cranesim.base import Json
from cranesim.errors import CranesimError, InputError, RunError
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.schema_runway import USUAL_EDGE_RADIUS
from cranesim.simulation.running import run_summary, simulate
from cranesim.studies.runner import Counter, outcome_of, portable, scipy_method
from cranesim.studies.workers import Workers
from cranesim.track.joints import KINDS

_CONFIRMING = 2  # runs of the governing case


@dataclass(frozen=True)
class LoadCase:
    name: str
    scenario: Scenario
    summary: RunSummary
    result: Result | None = None  # with histories

    @property
    def plant(self) -> Plant:
        return plant_of(self.scenario)


@dataclass(frozen=True)
class Confirmation:
    """The governing case three ways."""

    fast: RunSummary
    scipy: RunSummary
    refined: RunSummary | None  # None if the frame would need too many modes
    refinement: str


@dataclass(frozen=True)
class OtherEnds:
    """All load cases again: on square rail ends, or on rounded ones if the plant's are square."""

    edge_radius: float
    cases: list[LoadCase]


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


def usual_cases(plant: Plant) -> list[tuple[str, Json]]:
    """Loaded and empty, at each trolley position, both ways; then the scenario's own `cases`."""
    travel, payload = plant.travel, plant.crane.hoist.payload
    low, high = sorted((travel.start, travel.end))
    cases = [
        (
            f"{load}, trolley {place}, towards {way}",
            {
                "hoist.payload": f"{mass!r} kg",
                "trolley.position": f"{y!r} m",
                "travel.start": f"{start!r} m",
                "travel.end": f"{end!r} m",
            },
        )
        for load, mass in [("loaded", payload)] * bool(payload) + [("empty", 0.0)]
        for place, y in trolley_positions(plant).items()
        for way, start, end in (("+x", low, high), ("−x", high, low))
    ]
    return cases + [(case.name, case.settings) for case in plant.cases]


def _other_ends(plant: Plant) -> float | None:
    """The edge radius to set beside the plant's own, if that plays any part."""
    ends = any(KINDS[joint.kind].has_gap for joint in plant.runway.joints)
    if not (ends and plant.crane.wheelset.elastic):
        return None
    return 0.0 if plant.runway.edge_radius else USUAL_EDGE_RADIUS


def _run_fast(
    scenario: Scenario, named: list[tuple[str, Json]], jobs: int | None, progress: Counter | None
) -> list[LoadCase]:
    scenarios = []
    for name, values in named:
        try:
            scenarios.append(scenario.replace(values))
        except InputError as error:
            raise error.at(f'case "{name}"') from None
    outcomes = {}
    with Workers(jobs) as workers:
        for values, outcome in workers.map(
            partial(outcome_of, portable(scenario)), (v for _, v in named), len(named)
        ):
            outcomes[json.dumps(values)] = outcome
            if progress:
                progress(len(outcomes), len(named) + _CONFIRMING)
    cases = []
    for (name, values), own in zip(named, scenarios, strict=True):
        outcome = outcomes[json.dumps(values)]
        if not outcome.summary:
            raise RunError(f'The case "{name}" failed, so there is no report: {outcome.error}')
        cases.append(LoadCase(name, own, outcome.summary))
    return cases


def run_cases(
    scenario: Scenario, jobs: int | None, progress: Counter | None
) -> tuple[list[LoadCase], Confirmation, OtherEnds | None]:
    """All on `fast`. The one with the highest wheel load is then replaced by its run on SciPy."""
    plant = plant_of(scenario)
    named, radius = usual_cases(plant), _other_ends(plant)
    count, other = len(named), {"runway.edge_radius": f"{radius} m"}
    named += [] if radius is None else [(name, values | other) for name, values in named]
    every, total = _run_fast(scenario, named, jobs, progress), len(named) + _CONFIRMING
    cases = every[:count]
    index = max(range(len(cases)), key=lambda at: round(cases[at].summary.worst.peak))
    governing, solver = cases[index], plant.solver
    result = simulate(governing.scenario, scipy_method(plant))
    cases[index] = replace(governing, summary=summary_of(result, RunSummary), result=result)
    cutoff, tolerance = 2 * solver.mode_cutoff, max(solver.tolerance / 100, 1e-12)
    try:
        refined = run_summary(
            governing.scenario.replace(
                {"solver.mode_cutoff": f"{cutoff} Hz", "solver.tolerance": tolerance}
            ),
            "fast",
        )
    except CranesimError:
        refined = None
    if progress:
        progress(total, total)
    refinement = f"modes to {cutoff:g} Hz, tolerance {tolerance:g}"
    confirmation = Confirmation(governing.summary, cases[index].summary, refined, refinement)
    return cases, confirmation, None if radius is None else OtherEnds(radius, every[count:])
