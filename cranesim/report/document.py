"""The dynamic load report, from a scenario or from saved results."""

import shlex
from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import date
from pathlib import Path
from typing import Any, TypeAlias

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.files import PathLike, replacing, write_csv
from cranesim.plant.loading import load
from cranesim.report import rendering
from cranesim.report.content import Block, Heading, Paragraph
from cranesim.report.display import Display
from cranesim.report.dossier import Dossier
from cranesim.report.factors import dynamic_factors
from cranesim.report.findings import findings
from cranesim.report.gathering import differences, gather
from cranesim.report.histories import histories
from cranesim.report.inputs import crane_and_runway
from cranesim.report.joints import joints
from cranesim.report.method import method
from cranesim.report.parts import bearings_and_contact
from cranesim.report.study_text import describe, study_picture
from cranesim.report.wheel_loads import csv_rows, wheel_loads
from cranesim.results import Result, open_result
from cranesim.results.hdf5 import is_result
from cranesim.scenario import Scenario
from cranesim.scenario.fields import entries
from cranesim.studies.runner import Counter

Subject: TypeAlias = Scenario | Result | PathLike


def _studies(d: Dossier) -> list[Block]:
    blocks: list[Block] = [Heading("8  Sensitivity, limits and duty")]
    for study in d.studies:
        picture = study_picture(study, d.display)
        changed = differences(d.scenario, study.scenario, d.display)
        other = [Paragraph(f"Its inputs differ from section 2: {changed}.")] if changed else []
        blocks += [Heading(picture.caption, 3), *other, *describe(study, d.display), picture]
    return blocks if d.studies else [*blocks, Paragraph("No study was given with this report.")]


def content(d: Dossier) -> list[Block]:
    sections = wheel_loads, dynamic_factors, histories, joints, bearings_and_contact
    if d.cases:
        runs = [block for section in sections for block in section(d)]
    else:
        advice = "Add the scenario or a saved run to the command."
        text = f"Loads are not assessed, as no run was given. {advice}"
        runs = [Heading("3–7  Loads"), Paragraph(text)]
    return [*findings(d), *crane_and_runway(d), *runs, *_studies(d), *method(d)]


def _command(subjects: Sequence[Scenario | Result], path: Path, units: str) -> str:
    words = ["cranesim", "report"]
    for subject in subjects:
        if isinstance(subject, Result):
            words.append(str(subject.path or f"{subject.kind}-saved-from-python.h5"))
        else:
            words.append(subject.source.name)
            words += [word for setting in subject.source.settings for word in ("--set", setting)]
    return shlex.join([*words, "-o", str(path), *["--units", units] * (units.lower() != "metric")])


def write_report(
    subjects: Subject | Sequence[Subject],
    path: PathLike,
    *,
    units: str = "metric",
    values: Mapping[str, Any] | None = None,
    jobs: int | None = None,
    progress: Counter | None = None,
) -> Json:
    """Write the report as HTML or PDF, with its wheel loads as CSV beside it. Gives its findings.

    A scenario has its load cases run; results, or their files, are used as they are. `values`
    overrides keys of the scenario. `units` is "metric" or "us".
    """
    target, display = Path(path), Display(units)
    if target.suffix.lower() not in (".html", ".htm", ".pdf"):
        raise InputError(f"{target}: a report is HTML or PDF. End its name in .html or .pdf.")
    if as_pdf := target.suffix.lower() == ".pdf":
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
    with replacing(target) as scratch:
        scratch.touch()  # to learn now, not after the cases, if it cannot be written
        d = gather(given, display, _command(given, target, units), jobs, progress)
        scenario = d.scenario
        if as_pdf:
            d.notes += rendering.unprintable(
                "".join(str(entry.value) for entry in entries(scenario))
            )
        facts = {
            "Project": scenario.project,
            "Author": scenario.author,
            "Revision": scenario.revision,
            "Date": date.today().isoformat(),
        }
        heading = {
            "title": scenario.title or Path(scenario.source.name).stem,
            "facts": [[k, v or "–"] for k, v in facts.items()],
        }
        document = rendering.described(heading, content(d))
        table = target.with_name(f"{target.stem}-wheel-loads.csv") if d.cases else None
        scratch.write_bytes(rendering.pdf(document) if as_pdf else rendering.html(document))
        if table:
            header, *rows = csv_rows(d)
            write_csv(table, list(map(str, header)), rows)
    return {
        "output": str(target),
        "wheel_loads": str(table) if table else None,
        "governing": {
            key: {n: v for n, v in asdict(own).items() if n != "kind"}
            for key, own in d.governing.items()
        },
        "checks": [
            {
                "check": v.check,
                "demand": v.demand,
                "limit": v.capacity,
                "utilisation": v.utilisation,
                "verdict": v.word.lower(),
            }
            for v in d.verdicts
        ],
        "cases": [{"name": case.name, "summary": case.summary} for case in d.cases],
        "warnings": d.warnings,
    }
