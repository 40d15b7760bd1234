"""From a scenario and saved results to a dossier, with a note of whatever they do not cover."""

from collections.abc import Iterator, Sequence

from cranesim import units as u
from cranesim.display import Display
from cranesim.errors import InputError, listing
from cranesim.report.belonging import Stranger, differences, load_case_of
from cranesim.report.convergence import doubts_of
from cranesim.report.dossier import Dossier
from cranesim.report.hoisting import judge_hoisting
from cranesim.report.sections import SECTIONS
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.studies.load_cases import LoadCase, run_cases
from cranesim.studies.ranges import ranges_of_cases
from cranesim.studies.runner import Counter
from cranesim.studies.runway_actions import Comparison
from cranesim.studies.workers import Workers


def _mismatches(d: Dossier) -> Iterator[str]:
    for stranger in d.strangers:
        result = stranger.result
        name = f" {result.path.name}" if result.path else ""
        yield (
            f"The saved {result.kind}{name} is for other inputs than those of "
            f"{d.section('inputs')}, and gives no verdict: {stranger.differences}."
        )
    met = {joint.name for case in d.cases for joint in case.summary.joints}
    if d.cases and (missed := [j.name for j in d.plant.runway.listed_joints if j.name not in met]):
        yield (
            f"No wheel reaches {listing(missed)}, so loads there are not assessed. Travel further."
        )


def _exceeded_on_other_ends(d: Dossier) -> Iterator[str]:
    exceeded = {own.check for own in d.verdicts if own.word == "EXCEEDED"}
    for own in d.on_other_ends.verdicts if d.on_other_ends else ():
        if own.word == "EXCEEDED" and own.check not in exceeded:
            state = "new, square" if d.plant.runway.edge_radius else "rounded"
            yield f"{own.check}: this check is exceeded on {state} rail ends."


def _lighter_than_it_works(d: Dossier) -> Iterator[str]:
    if not d.cases:
        return
    heaviest, work = max(case.plant.crane.hoist.payload for case in d.cases), d.plant.work
    lift = max((job.payload[1] for job in work.jobs), default=0.0) if work else 0.0
    if not heaviest:
        yield "No case carries a payload, so the checks are of the empty crane. Give hoist.payload."
    elif lift > heaviest * (1 + 1e-9):
        yield (
            f"The duty lifts up to {d.display.given(lift, u.MASS)}, but no case carries more than "
            f"{d.display.given(heaviest, u.MASS)}. Raise hoist.payload."
        )


def _runway_overloads(d: Dossier) -> list[str]:
    """The travel need not have passed the worst position."""
    girders, envelope = d.plant.runway.girders, d.runway_envelope
    if not (girders and envelope):
        return []
    moment = max(envelope.moment_peak, -envelope.moment_least)
    return girders.overloads(moment, envelope.deflection_peak)


def _other_law(result: Result, cases: Sequence[LoadCase]) -> str:
    """A law that was handed to `simulate` leaves no trace in the keys."""
    if result.kind != RunSummary.kind or not cases:
        return ""
    ours, theirs = cases[0].summary.axle_box.law, summary_of(result, RunSummary).axle_box.law
    return "" if ours.split()[:1] == theirs.split()[:1] else f"axle_box.law = {theirs}"


def _saved_case(scenario: Scenario, run: Result, display: Display) -> LoadCase:
    changed = load_case_of(scenario, run, display)
    name = (run.path.name if run.path else "run") + (f" ({changed})" if changed else "")
    return LoadCase(name, run.scenario, summary_of(run, RunSummary), run)


def _add_actions(d: Dossier, *, simulating: bool) -> None:
    own = Comparison(d.scenario, simulating)
    try:
        d.actions = own.actions(d.cases)
    except InputError as error:  # as from a file that a saved result had no need to store
        d.notes.append(f"The actions of {d.section('runway_actions')} are not assessed: {error}")
        return
    judge_hoisting(d, own)
    if d.actions.bottomed and not d.plant.buffers.guessed:
        d.notes.append(f"The buffers run out of stroke; see {d.section('runway_actions')}.")


def gather(
    subjects: Sequence[Scenario | Result],
    display: Display,
    command: str,
    jobs: int | None = None,
    progress: Counter | None = None,
) -> Dossier:
    with Workers(jobs) as workers:
        return _gather(subjects, display, command, workers, progress)


def _gather(
    subjects: Sequence[Scenario | Result],
    display: Display,
    command: str,
    workers: Workers,
    progress: Counter | None,
) -> Dossier:
    scenarios = [subject for subject in subjects if isinstance(subject, Scenario)]
    runs = [s for s in subjects if isinstance(s, Result) and s.kind == "run"]
    studies = [s for s in subjects if isinstance(s, Result) and s.kind != "run"]
    if len(scenarios) > 1 or not subjects:
        raise InputError(
            "A report takes one scenario, or saved results, or both. Name further cases under "
            "[[cases]]."
        )
    scenario = scenarios[0] if scenarios else (runs + studies)[0].scenario
    cases, confirmation, other_ends = (
        run_cases(scenario, workers, progress) if scenarios else ([], None, None)
    )
    own, strangers = [], []
    for result in runs + studies:
        if changed := differences(scenario, result, display) or _other_law(result, cases):
            strangers.append(Stranger(result, changed))
        else:
            own.append(result)
    cases = cases + [_saved_case(scenario, run, display) for run in runs if run in own]
    studies = [study for study in studies if study in own]
    numbers = {own.name: number for number, own in enumerate(SECTIONS, start=1)}
    d = Dossier(scenario, display, command, cases, studies, confirmation, numbers, other_ends)
    d.strangers += strangers
    _add_actions(d, simulating=bool(scenarios))  # before the verdicts are first asked for
    d.notes[:0] = [*_mismatches(d), *_exceeded_on_other_ends(d), *_lighter_than_it_works(d)]
    d.notes[:0] = _runway_overloads(d)
    d.ranges = ranges_of_cases(cases, workers)
    d.notes += d.ranges.warnings if d.ranges else ()
    d.notes += doubts_of(confirmation) if confirmation else []
    if scenarios and d.plant.crane.trolley.assumed_approaches:
        d.notes.append(
            "The trolley is assumed to reach the span's ends. Give trolley.approach_left and "
            "approach_right."
        )
    if cases and not scenarios:
        d.notes.append(
            "Only the saved runs are covered. Another payload, trolley position or direction may "
            "be worse."
        )
    return d
