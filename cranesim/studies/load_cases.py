"""The load cases of a report, and the governing one run again."""

import json
import re
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from cranesim.base import Json
from cranesim.errors import RunError
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.schema_runway import USUAL_EDGE_RADIUS
from cranesim.simulation.running import simulate
from cranesim.studies.case_list import Named, scenario_of, searched_cases, usual_cases
from cranesim.studies.measures import MEASURES
from cranesim.studies.runner import Counter, Outcome, outcome_of, portable, scipy_method
from cranesim.studies.workers import Workers
from cranesim.track.joints import KINDS

_CONFIRMING = 2  # runs of the governing case
_NOTICEABLE = 0.002
_OF_TRAVEL = re.compile(r"\b(travel|meets?|starts on)\b", re.IGNORECASE)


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


def _other_ends(plant: Plant) -> float | None:
    """The edge radius to set beside the plant's own, if that plays any part."""
    ends = any(KINDS[joint.kind].has_gap for joint in plant.runway.joints)
    if not (ends and plant.crane.wheelset.elastic):
        return None
    return 0.0 if plant.runway.edge_radius else USUAL_EDGE_RADIUS


def _severities(summary: RunSummary) -> list[float]:
    """Every measure, so that more is worse."""
    traction = summary.traction_force.peak if summary.traction_force else 0.0
    return [traction, *(own.sense * (own.read(summary) or 0.0) for own in MEASURES.values())]


def _worse(usual: list[LoadCase], searched: list[LoadCase]) -> list[int]:
    """The numbers of those searched cases that are the worst of all in some measure."""
    if not searched:
        return []
    known = np.max([_severities(case.summary) for case in usual], axis=0)
    found = np.array([_severities(case.summary) for case in searched])
    worse = found.max(axis=0) > known + _NOTICEABLE * np.abs(known)
    return sorted(set(found.argmax(axis=0)[worse].tolist()))


def _as_searched(case: LoadCase, usual: list[LoadCase]) -> LoadCase:
    """Without advice on its travel, which is not the user's to change."""
    known = {text for own in usual for text in own.summary.warnings}
    kept = [text for text in case.summary.warnings if text in known or not _OF_TRAVEL.search(text)]
    return replace(case, summary=replace(case.summary, warnings=tuple(kept)))


@dataclass
class Runs:
    """A scenario's load cases on `fast`."""

    scenario: Scenario
    workers: Workers
    progress: Counter | None
    total: int = 0
    outcomes: dict[str, Outcome] = field(default_factory=dict)

    @property
    def function(self) -> Callable[[Json], Outcome]:
        return partial(outcome_of, portable(self.scenario))

    def keep(self, done: Iterable[tuple[Json, Outcome]]) -> None:
        for values, outcome in done:
            self.outcomes[json.dumps(values)] = outcome
            if self.progress:
                self.progress(len(self.outcomes), self.total)

    def case(self, named: Named) -> LoadCase:
        scenario = scenario_of(self.scenario, named)
        outcome = self.outcomes[json.dumps(named.values)]
        if not outcome.summary:
            raise RunError(
                f'The case "{named.name}" failed, so there is no report: {outcome.error}'
            )
        return LoadCase(named.name, scenario, outcome.summary)

    def of(self, named: list[Named]) -> list[LoadCase]:
        for own in named:  # a mistake in one is told at once
            scenario_of(self.scenario, own)
        self.keep(self.workers.map(self.function, (own.values for own in named), len(named)))
        return [self.case(own) for own in named]

    def worst(self, usual: list[Named], searched: list[Named]) -> list[tuple[Named, LoadCase]]:
        """The usual cases, and those searched ones that are worse."""
        run = self.of(usual + searched)
        own, found = run[: len(usual)], run[len(usual) :]
        kept = [(searched[at], _as_searched(found[at], own)) for at in _worse(own, found)]
        return [*zip(usual, own, strict=True), *kept]


def run_cases(
    scenario: Scenario, workers: Workers, progress: Counter | None
) -> tuple[list[LoadCase], Confirmation, OtherEnds | None]:
    """The usual cases on `fast`, with those searched ones that are worse.

    The one with the highest wheel load is then replaced by its run on SciPy.
    """
    plant = plant_of(scenario)
    usual, further, radius = usual_cases(plant), searched_cases(scenario), _other_ends(plant)
    total = len(usual) * (1 + (radius is not None)) + len(further) + _CONFIRMING
    runs = Runs(scenario, workers, progress, total)
    found = runs.worst(usual, further)
    named, cases = [own for own, _ in found], [own for _, own in found]

    index = max(range(len(cases)), key=lambda at: round(cases[at].summary.worst.peak))
    governing, solver = cases[index], plant_of(cases[index].scenario).solver
    cutoff, tolerance = 2 * solver.mode_cutoff, max(solver.tolerance / 100, 1e-12)
    finer = named[index].values | {
        "solver.mode_cutoff": f"{cutoff} Hz",
        "solver.tolerance": tolerance,
    }
    ends = {"runway.edge_radius": f"{radius} m"}
    others = [Named(name, values | ends) for name, values in named if radius is not None]
    runs.total += (len(named) - len(usual)) * bool(others)
    later = workers.meanwhile(runs.function, [finer, *(own.values for own in others)])
    result = simulate(governing.scenario, scipy_method(plant))
    runs.keep(later)
    if progress:
        progress(runs.total, runs.total)

    cases[index] = replace(governing, summary=summary_of(result, RunSummary), result=result)
    if index >= len(usual):
        cases[index] = _as_searched(cases[index], cases[: len(usual)])
    confirmation = Confirmation(
        governing.summary,
        cases[index].summary,
        runs.outcomes[json.dumps(finer)].summary,
        f"modes to {cutoff:g} Hz, tolerance {tolerance:g}",
    )
    other_ends = None if radius is None else OtherEnds(radius, [runs.case(own) for own in others])
    return cases, confirmation, other_ends
