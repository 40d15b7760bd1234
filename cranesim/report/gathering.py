"""From a scenario and saved results to a dossier, with a note of whatever they do not cover."""

from collections.abc import Iterator, Sequence

from cranesim.display import Display
from cranesim.errors import InputError, listing
from cranesim.report.convergence import doubts_of
from cranesim.report.dossier import Dossier
from cranesim.report.entries import CRANE, differences
from cranesim.report.sections import SECTIONS
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.studies.load_cases import LoadCase, run_cases
from cranesim.studies.runner import Counter


def _mismatches(d: Dossier) -> Iterator[str]:
    for number, case in enumerate(d.cases, start=1):
        if changed := differences(d.scenario, case.scenario, d.display, CRANE):
            yield f"Case {number} is not the crane of {d.section('inputs')}: {changed}."
    for study in d.duties:
        if changed := differences(d.scenario, study.scenario, d.display):
            yield f"The lives and fatigue checks are for other inputs: {changed}."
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


def gather(
    subjects: Sequence[Scenario | Result],
    display: Display,
    command: str,
    jobs: int | None = None,
    progress: Counter | None = None,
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
        run_cases(scenario, jobs, progress) if scenarios else ([], None, None)
    )
    for run in runs:
        changed = differences(scenario, run.scenario, display)
        name = (run.path.name if run.path else "run") + (f" ({changed})" if changed else "")
        cases.append(LoadCase(name, run.scenario, summary_of(run, RunSummary), run))
    numbers = {own.name: number for number, own in enumerate(SECTIONS, start=1)}
    d = Dossier(scenario, display, command, cases, studies, confirmation, numbers, other_ends)
    d.notes += [*_mismatches(d), *_exceeded_on_other_ends(d)]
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
