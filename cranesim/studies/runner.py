"""What every study does: run cases on `fast`, keep them, check the governing one, and save."""

import hashlib
import json
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import replace
from functools import partial
from pathlib import Path

from cranesim.base import Json
from cranesim.errors import CranesimError, InputError, RunError
from cranesim.files import PathLike, write_failure
from cranesim.plant import Plant
from cranesim.plant.loading import build, plant_of
from cranesim.results import Result, open_result
from cranesim.results.codec import from_json, to_json
from cranesim.results.hdf5 import Variable
from cranesim.results.result import output_for, result_of
from cranesim.results.summaries import record
from cranesim.results.summaries.run import RunSummary
from cranesim.results.summaries.study import BothSolvers, SolverCheck, StudySummary
from cranesim.scenario import Scenario
from cranesim.scenario.keys import resolved
from cranesim.scenario.overrides import changed
from cranesim.scenario.source import Source
from cranesim.simulation.running import run_summary
from cranesim.studies.journal import Journal, digest
from cranesim.studies.measures import MAIN, MEASURES
from cranesim.studies.workers import Workers
from cranesim.version import __version__

Counter = Callable[[int, int], None]
"""Told how many cases are done, and how many are known to be needed."""

_AGREEMENT = 0.01


@record
class Outcome:
    """Of one case: its summary, or why it has none."""

    summary: RunSummary | None
    error: str | None = None
    bad_input: bool | None = None


def outcome_of(source: Source, values: Json, solver: str = "fast") -> Outcome:
    try:
        return Outcome(summary=run_summary(build(changed(source, values)), solver))
    except CranesimError as error:
        return Outcome(summary=None, error=str(error), bad_input=isinstance(error, InputError))


def run_case(source: Source, values: Json) -> str:
    """The outcome as JSON, for the journal."""
    return json.dumps(to_json(outcome_of(source, values)))


def _is_refusal(text: str) -> bool:
    return text.startswith('{"summary": null') and bool(
        from_json(Outcome, json.loads(text)).bad_input
    )


def portable(scenario: Scenario) -> Source:
    """The scenario for a worker, which may not see this machine's disk."""
    return replace(scenario.source, folder=None)


def scipy_method(plant: Plant) -> str:
    return "DOP853" if plant.solver.method == "fast" else plant.solver.method


def scipy_check(
    scenario: Scenario, values: Json, fast: RunSummary
) -> tuple[SolverCheck, list[str]]:
    """A case that ran on `fast`, again on SciPy."""
    method = scipy_method(plant_of(scenario))
    outcome = outcome_of(scenario.source, values, method)
    if not (scipy := outcome.summary):
        return SolverCheck(values=values, solver=method, difference=None), [
            f"The governing case could not be checked on SciPy: {outcome.error}"
        ]
    figures = {
        name: BothSolvers(
            fast=MEASURES[name].read(fast) or 0.0, scipy=MEASURES[name].read(scipy) or 0.0
        )
        for name in MAIN
    }
    difference = max(abs(own.fast / own.scipy - 1) for own in figures.values() if own.scipy)
    doubt = (
        f"On the governing case `fast` and SciPy differ by {difference:.1%}. Tighten "
        "solver.tolerance."
    )
    check = SolverCheck(values=values, solver=method, difference=difference, figures=figures)
    return check, [doubt] * (difference > _AGREEMENT)


class Study:
    """Cases of one scenario. A case is a mapping of keys to values, as `Scenario.replace` takes."""

    def __init__(
        self,
        scenario: Scenario,
        journal: Journal,
        workers: Workers,
        output: Path | None,
        progress: Counter | None,
    ) -> None:
        self.scenario, self.plant, self.output = scenario, plant_of(scenario), output
        self._journal, self._workers, self._progress = journal, workers, progress
        self.resumed = len(journal)

    def run(self, cases: Callable[[], Iterable[Json]]) -> None:
        """Run those not yet done. `cases` makes them afresh, so that they need not all be held."""
        journal = self._journal
        count = sum(case not in journal for case in cases())
        total = len(journal) + count
        missing = (case for case in cases() if case not in journal)
        for case, text in self._workers.map(
            partial(run_case, portable(self.scenario)), missing, count, _is_refusal
        ):
            journal.add(case, text)
            if self._progress:
                self._progress(len(journal), total)

    def outcome(self, case: Json) -> Outcome:
        return from_json(Outcome, self._journal.record(case))

    def summary(self, case: Json) -> RunSummary:
        """For an answer that needs this case: a failure of the case is the study's."""
        outcome = self.outcome(case)
        if not outcome.summary:
            message = (
                f"The case {json.dumps(case)} has no result, and the answer needs "
                f"it:\n{outcome.error}"
            )
            raise (InputError if outcome.bad_input else RunError)(message)
        return outcome.summary

    def finish(
        self, summary: StudySummary, variables: Mapping[str, Variable], governing: Json
    ) -> Result:
        fast = self.summary(governing)
        check, doubts = scipy_check(self.scenario, governing, fast)
        doubts += [f"In the governing case: {warning}" for warning in fast.warnings]
        summary = replace(
            summary,
            title=self.plant.title,
            warnings=(*summary.warnings, *doubts),
            check=check,
            resumed=self.resumed,
        )
        if self.output is None:  # the journal is about to go, so nothing may still read from it
            variables = {name: replace(v, values=v.values[:]) for name, v in variables.items()}
        result = result_of(summary, self.scenario.source, variables)
        return open_result(result.save(self.output)) if self.output else result


@contextmanager
def studying(
    scenario: Scenario,
    definition: object,
    output: PathLike | None,
    jobs: int | None,
    scheduler: str | None,
    progress: Counter | None,
) -> Iterator[Study]:
    """A study that resumes from the journal beside `output`, if `definition` and all else agree."""
    target = output_for(scenario, output)
    files = {
        name: hashlib.sha256(content).hexdigest() for name, content in scenario.source.files.items()
    }
    fingerprint = digest([__version__, resolved(scenario), files, definition])
    with Workers(jobs, scheduler) as workers:
        journal = Journal(target and target.with_name(target.name + ".journal"), fingerprint)
        keep = True
        try:
            yield Study(scenario, journal, workers, target, progress)
            keep = False
        except InputError:
            keep = False  # the inputs must change, and then it could not be resumed
            raise
        except (KeyboardInterrupt, RunError, OSError) as error:
            note = f"The study stopped after {len(journal)} cases."
            note += " They are kept: the same command resumes it." * bool(target and len(journal))
            error.add_note(note)
            if isinstance(error, OSError):
                raise write_failure(journal.path or Path("journal"), error) from None
            raise
        finally:
            journal.close(keep=keep, even_empty=bool(scheduler))
