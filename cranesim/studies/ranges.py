"""The ranges of a report's governing loads, tried in the load cases that govern them."""

import json
from collections.abc import Sequence
from dataclasses import replace
from functools import partial

from cranesim.simulation.ranges import FIGURES, Ranges, ranges_of, trials_of
from cranesim.studies.load_cases import LoadCase
from cranesim.studies.runner import outcome_of, portable
from cranesim.studies.workers import Workers

_CLOSE = 0.9


def _highest(cases: Sequence[LoadCase], name: str) -> list[int]:
    """The case that governs, and then the next if an estimate could well put that above it.

    The girder's factor is that of its greatest moment, as the report gives it.
    """
    summaries = [case.summary for case in cases]
    if name == "girder_factor":
        return [max(range(len(cases)), key=lambda at: summaries[at].girder_moment.peak)]
    sizes = [FIGURES[name](own) or 0.0 for own in summaries]
    order = sorted(range(len(cases)), key=lambda at: -sizes[at])
    return [at for at in order[:2] if sizes[at] >= _CLOSE * sizes[order[0]]]


def ranges_of_cases(cases: Sequence[LoadCase], workers: Workers) -> Ranges | None:
    if not any(case.plant.own_estimates for case in cases):
        return None
    highest, runs = {name: _highest(cases, name) for name in FIGURES}, {}
    for at in sorted({at for own in highest.values() for at in own}):
        scenario = cases[at].scenario
        trials, run = trials_of(scenario), partial(outcome_of, portable(scenario))
        done = workers.map(run, (trial.values for trial in trials), len(trials))
        found = {json.dumps(values): outcome.summary for values, outcome in done}
        runs[at] = cases[at].summary, [(trial, found[json.dumps(trial.values)]) for trial in trials]

    def span(name: str, at: int) -> tuple[float, float]:
        return ranges_of({name: runs[at]}).ranges.get(name, (0.0, 0.0))

    widest = {name: max(own, key=lambda at: span(name, at)[1]) for name, own in highest.items()}
    whole = ranges_of({name: runs[at] for name, at in widest.items()})
    ranges = {
        name: (max(span(name, at)[0] for at in highest[name]), most)
        for name, (_, most) in whole.ranges.items()
    }
    return replace(whole, ranges=ranges)
