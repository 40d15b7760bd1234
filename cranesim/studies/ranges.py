"""The ranges of a report's governing loads, each tried in the load case that governs it."""

import json
from collections.abc import Sequence
from functools import partial

from cranesim.simulation.ranges import FIGURES, Ranges, ranges_of, trials_of
from cranesim.studies.load_cases import LoadCase
from cranesim.studies.runner import outcome_of, portable
from cranesim.studies.workers import Workers


def _governing(cases: Sequence[LoadCase], name: str) -> int:
    """The girder's factor is that of its greatest moment, as the report gives it."""
    summaries = [case.summary for case in cases]
    if name == "girder_factor":
        sizes = [own.girder_moment.peak for own in summaries]
    else:
        sizes = [FIGURES[name](own) or 0.0 for own in summaries]
    return sizes.index(max(sizes))


def ranges_of_cases(cases: Sequence[LoadCase], workers: Workers) -> Ranges | None:
    if not any(case.plant.own_estimates for case in cases):
        return None
    governing, runs = {name: _governing(cases, name) for name in FIGURES}, {}
    for at in set(governing.values()):
        scenario = cases[at].scenario
        trials, run = trials_of(scenario), partial(outcome_of, portable(scenario))
        done = workers.map(run, (trial.values for trial in trials), len(trials))
        found = {json.dumps(values): outcome.summary for values, outcome in done}
        runs[at] = [(trial, found[json.dumps(trial.values)]) for trial in trials]
    return ranges_of({name: (cases[at].summary, runs[at]) for name, at in governing.items()})
