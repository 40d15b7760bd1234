"""From a scenario and saved results to a dossier, with a note of whatever they do not cover."""

from collections.abc import Iterator, Sequence

from cranesim.errors import InputError, listing
from cranesim.report.display import Display
from cranesim.report.dossier import Dossier
from cranesim.report.inputs import entry_text
from cranesim.report.method import doubts_of
from cranesim.results import Result
from cranesim.scenario import Scenario
from cranesim.scenario.fields import entries
from cranesim.scenario.runway import named_joints
from cranesim.studies.load_cases import LoadCase, run_cases
from cranesim.studies.runner import Counter

_CRANE = ("crane.", "wheels.")
_INPUTS = (*_CRANE, "trolley.", "hoist.", "axle_box.", "runway.", "travel.", "material.", "solver.")


def differences(
    scenario: Scenario, other: Scenario, display: Display, tables: tuple[str, ...] = _INPUTS
) -> str:
    """How a saved result's inputs differ from those that the report lists."""
    ours, theirs = (
        {e.key: entry_text(e, display) for e in entries(own) if e.key.startswith(tables)}
        for own in (scenario, other)
    )
    changed = [
        f"{key} = {theirs.get(key, 'none')}"
        for key in ours | theirs
        if ours.get(key) != theirs.get(key)
    ]
    more = f" and {len(changed) - 4} more differences" if len(changed) > 4 else ""
    return ", ".join(changed[:4]) + more


def _mismatches(d: Dossier) -> Iterator[str]:
    for number, case in enumerate(d.cases, start=1):
        if changed := differences(d.scenario, case.scenario, d.display, _CRANE):
            yield f"Case {number} is not the crane of section 2: {changed}."
    for study in (study for study in d.studies if study.kind == "duty"):
        if changed := differences(d.scenario, study.scenario, d.display):
            yield f"The lives and fatigue checks are for other inputs: {changed}."
    met = {joint["name"] for case in d.cases for joint in case.summary["joints"]}
    if d.cases and (missed := [j.name for j in named_joints(d.scenario) if j.name not in met]):
        yield (
            f"No wheel reaches {listing(missed)}, so loads there are not assessed. Travel further."
        )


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
    cases, confirmation = run_cases(scenario, jobs, progress) if scenarios else ([], None)
    for run in runs:
        changed = differences(scenario, run.scenario, display)
        name = (run.path.name if run.path else "run") + (f" ({changed})" if changed else "")
        cases.append(LoadCase(name, run.scenario, run.summary(), run))
    d = Dossier(scenario, display, command, cases, studies, confirmation)
    d.notes += _mismatches(d)
    d.notes += doubts_of(confirmation) if confirmation else []
    if scenarios and None in (scenario.trolley.approach_left, scenario.trolley.approach_right):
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
