"""The load cases of a report, and the governing one run again."""

import json
import re
from dataclasses import dataclass, field, replace
from functools import partial

import numpy as np

from cranesim.errors import CranesimError, RunError
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.schema_runway import USUAL_EDGE_RADIUS
from cranesim.simulation.running import run_summary, simulate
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
    outcomes: dict[str, Outcome] = field(default_factory=dict)

    def of(self, named: list[Named]) -> list[LoadCase]:
        scenarios = [scenario_of(self.scenario, case) for case in named]
        total = len(self.outcomes) + len(named) + _CONFIRMING
        for values, outcome in self.workers.map(
            partial(outcome_of, portable(self.scenario)), (v for _, v in named), len(named)
        ):
            self.outcomes[json.dumps(values)] = outcome
            if self.progress:
                self.progress(len(self.outcomes), total)
        cases = []
        for (name, values), own in zip(named, scenarios, strict=True):
            outcome = self.outcomes[json.dumps(values)]
            if not outcome.summary:
                raise RunError(f'The case "{name}" failed, so there is no report: {outcome.error}')
            cases.append(LoadCase(name, own, outcome.summary))
        return cases

    def every(self, radius: float | None) -> tuple[list[LoadCase], list[LoadCase]]:
        """The usual cases and the searched ones that are worse; then the same on other ends."""

        def on_other_ends(named: list[Named]) -> list[Named]:
            ends = {"runway.edge_radius": f"{radius} m"}
            return [Named(name, values | ends) for name, values in named if radius is not None]

        named, further = usual_cases(plant_of(self.scenario)), searched_cases(self.scenario)
        first, last = len(named), len(named) + len(further)
        run = self.of(named + further + on_other_ends(named))
        usual, searched, others = run[:first], run[first:last], run[last:]
        kept = _worse(usual, searched)
        others += self.of(on_other_ends([further[number] for number in kept]))
        return usual + [_as_searched(searched[number], usual) for number in kept], others


def run_cases(
    scenario: Scenario, jobs: int | None, progress: Counter | None
) -> tuple[list[LoadCase], Confirmation, OtherEnds | None]:
    """All on `fast`. The one with the highest wheel load is then replaced by its run on SciPy."""
    plant = plant_of(scenario)
    radius = _other_ends(plant)
    with Workers(jobs) as workers:
        runs = Runs(scenario, workers, progress)
        cases, others = runs.every(radius)
    total = len(runs.outcomes) + _CONFIRMING
    index = max(range(len(cases)), key=lambda at: round(cases[at].summary.worst.peak))
    governing, solver = cases[index], plant.solver
    result = simulate(governing.scenario, scipy_method(plant))
    cases[index] = replace(governing, summary=summary_of(result, RunSummary), result=result)
    if index >= (count := len(usual_cases(plant))):
        cases[index] = _as_searched(cases[index], cases[:count])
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
    return cases, confirmation, None if radius is None else OtherEnds(radius, others)
