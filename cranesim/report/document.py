"""The dynamic load report, from a scenario or from saved results."""

import warnings
from collections.abc import Mapping, Sequence
from datetime import date
from itertools import groupby
from pathlib import Path
from typing import Any, TypeAlias

from cranesim.base import Json
from cranesim.display import Display
from cranesim.errors import InputError, Notice
from cranesim.figures.lettering import undrawable
from cranesim.files import KeptAside, PathLike, replacing, write_csv
from cranesim.plaintext import shell_command
from cranesim.plant.loading import load
from cranesim.report import rendering
from cranesim.report.beside import FORMS, SUBJECT, table_beside
from cranesim.report.dossier import Dossier
from cranesim.report.gathering import gather
from cranesim.report.sections import SECTIONS
from cranesim.report.sheets.sections import section_sheets
from cranesim.report.wheel_table import wheel_table
from cranesim.results import Result, open_result
from cranesim.results.codec import to_json
from cranesim.results.hdf5 import is_result
from cranesim.results.result import check_beside, check_runnable
from cranesim.results.summaries.estimates import CraneFacts, estimates_of
from cranesim.results.summaries.report import (
    CheckOutcome,
    LoadsOnOtherEnds,
    NamedRun,
    ReportSummary,
)
from cranesim.scenario import Scenario
from cranesim.scenario.fields import entries
from cranesim.studies.runner import Counter
from cranesim.wording.blocks import Block, Heading, Paragraph
from cranesim.workbook import Grid, Note, Sheet, write_workbook

Subject: TypeAlias = Scenario | Result | PathLike


def content(d: Dossier) -> list[Block]:
    """Sections that lack their runs keep their numbers, and neighbours share one heading."""
    blocks: list[Block] = []
    for empty, group in groupby(SECTIONS, lambda section: section.needs_runs and not d.cases):
        if empty:
            numbers = [d.sections[section.name] for section in group]
            span = "–".join(map(str, sorted({numbers[0], numbers[-1]})))
            advice = "Add the scenario or a saved run to the command."
            text = f"Loads are not assessed, as no run was given. {advice}"
            blocks += [Heading(f"{span}  Loads"), Paragraph(text)]
            continue
        for section in group:
            title = f"{d.sections[section.name]}  {section.title}"
            blocks += [Heading(title, new_page=section.new_page), *section.blocks(d)]
    return blocks


def _summary(d: Dossier, output: Path, table: Path | None, late: list[str]) -> ReportSummary:
    checks = (
        CheckOutcome(
            check=own.check,
            demand=own.demand,
            limit=own.capacity,
            utilisation=own.utilisation,
            verdict=own.word.lower(),
        )
        for own in d.verdicts
    )
    other_ends = None
    if d.other_ends and d.on_other_ends:
        loads = {key: load for key, load, _ in d.on_other_ends.governing}
        other_ends = LoadsOnOtherEnds(edge_radius=d.other_ends.edge_radius, governing=loads)
    return ReportSummary(
        other_ends=other_ends,
        actions=d.actions,
        crane=CraneFacts.of(d.plant.crane),
        estimates=estimates_of(d.plant.own_estimates),
        ranges=d.ranges.ranges if d.ranges else None,
        look_up=d.ranges.look_up if d.ranges else None,
        runway_envelope=d.runway_envelope,
        output=str(output),
        wheel_loads=str(table) if table else None,
        governing={key: load for key, load, _ in d.governing},
        checks=tuple(checks),
        cases=tuple(NamedRun(name=case.name, summary=case.summary) for case in d.cases),
        warnings=(*d.warnings, *late),
    )


def _command(subjects: Sequence[Scenario | Result], path: Path, units: str) -> str:
    words = ["cranesim", "report"]
    for subject in subjects:
        if isinstance(subject, Result):
            words.append(str(subject.path or f"{subject.kind}-saved-from-python.h5"))
        else:
            words.append(subject.source.name)
            words += [word for setting in subject.source.settings for word in ("--set", setting)]
    return shell_command(
        [*words, "-o", str(path), *["--units", units] * (units.lower() != "metric")]
    )


def _render(d: Dossier, form: str, scratch: Path) -> None:
    plant = d.plant
    title = plant.title or Path(plant.name).stem
    facts = {
        "Project": plant.project,
        "Author": plant.author,
        "Revision": plant.revision,
        "Date": date.today().isoformat(),
    }
    if form == "workbook":
        opening = [Note(title, bold=True), *(Note(f"{k}: {v}") for k, v in facts.items() if v)]
        loads = [Sheet("Wheel loads in SI", [Grid(*wheel_table(d))])] if d.cases else []
        write_workbook(scratch, [*section_sheets(opening, content(d)), *loads], SUBJECT)
        return
    if form == "pdf":
        d.notes += rendering.unprintable("".join(str(entry.value) for entry in entries(d.scenario)))
    d.notes += undrawable(joint.name for joint in plant.runway.listed_joints)
    heading = {"title": title, "facts": [[k, v or "–"] for k, v in facts.items()]}
    with warnings.catch_warnings(action="ignore", category=Notice):  # it is among the notes
        document = rendering.described(heading, content(d))
    scratch.write_bytes(rendering.pdf(document) if form == "pdf" else rendering.html(document))


def write_report(
    subjects: Subject | Sequence[Subject],
    path: PathLike,
    *,
    units: str = "metric",
    values: Mapping[str, Any] | None = None,
    jobs: int | None = None,
    progress: Counter | None = None,
) -> Json:
    """Write the report as HTML, PDF or XLSX, with its wheel loads as CSV beside it.

    Gives its findings. A scenario has its load cases run; results, or their files, are used as
    they are. `values` overrides keys of the scenario. `units` is "metric" or "us".
    """
    target, display = Path(path), Display(units)
    if not (form := FORMS.get(target.suffix.lower())):
        raise InputError(
            f"{target}: a report is HTML or PDF, or a workbook. End it in .html, .pdf or .xlsx."
        )
    if form == "pdf":
        rendering.require_typst()

    def opened(subject: Subject) -> Scenario | Result:
        if isinstance(subject, Scenario | Result):
            return subject.replace(values) if values and isinstance(subject, Scenario) else subject
        return open_result(subject) if is_result(Path(subject)) else load(subject, values)

    several = (
        [subjects] if isinstance(subjects, str) or not isinstance(subjects, Sequence) else subjects
    )
    given = [opened(subject) for subject in several]
    if values and not any(isinstance(subject, Scenario) for subject in given):
        raise InputError("Saved results cannot be changed by --set. Give the scenario instead.")
    beside = table_beside(target)
    for subject in given:
        check_beside(subject, target, form)
        check_beside(subject, beside, "wheel loads")
        if isinstance(subject, Scenario):
            check_runnable(subject)
    late = []
    with replacing(target) as scratch:
        scratch.touch()  # to learn now, not after the cases, if it cannot be written
        d = gather(given, display, _command(given, target, units), jobs, progress)
        stored = (subject.scenario.source for subject in given if isinstance(subject, Result))
        d.notes[:0] = dict.fromkeys(text for source in stored for text in source.refusals)
        _render(d, form, scratch)
        try:
            table = write_csv(beside, *wheel_table(d)) if d.cases else None
        except KeptAside as kept:
            table, late = kept.path, [str(kept)]
    return to_json(_summary(d, target, table, late))
