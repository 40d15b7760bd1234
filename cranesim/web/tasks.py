"""The long tasks: studies, and files to download. Each runs in a process of its own."""

import json
import os
import pickle
import sys
import threading
from collections.abc import Callable, Mapping
from contextlib import chdir
from dataclasses import dataclass
from pathlib import Path

from cranesim.base import Json
from cranesim.display import Display
from cranesim.errors import CranesimError
from cranesim.scenario import Scenario
from cranesim.web.paper import Paper
from cranesim.wording.blocks import Block, Heading, Paragraph, Picture

STUDIES = ("sensitivity", "limit", "actions")
DOWNLOADS = {  # with the ending of each file's name
    "histories": ".h5",
    "workbook": ".xlsx",
    "report": "-report.html",
    "report-pdf": "-report.pdf",
    "report-workbook": "-report.xlsx",
}
_Progress = Callable[..., None]
_Found = tuple[Callable[[Display], list[Block]], tuple[str, ...]]  # with its warnings


@dataclass(frozen=True)
class Task:
    name: str
    paper: Paper
    options: Mapping[str, str]
    units: str
    output: Path
    studies: tuple[Path, ...] = ()  # finished ones of the same input, for the report


def _study(task: Task, scenario: Scenario, progress: _Progress) -> _Found:
    from cranesim.figures.charts import CHARTS
    from cranesim.results.result import summary_of
    from cranesim.results.summaries import Summary
    from cranesim.studies.limit import limit
    from cranesim.studies.sensitivity import sensitivity
    from cranesim.wording.studies import describe_study

    if task.name == "limit":
        value, figure = task.options.get("value", "2"), task.options.get("figure", "wheel_factor")
        result = limit(scenario, value, figure=figure, output=task.output, progress=progress)
    else:
        result = sensitivity(scenario, output=task.output, progress=progress)
    chart = CHARTS[result.kind]

    def blocks(display: Display) -> list[Block]:
        first, *rest = describe_study(result, display)
        return [first, Picture(chart.of(result, display), "", chart.height), *rest]

    return blocks, summary_of(result, Summary).warnings


def _actions(task: Task, scenario: Scenario, progress: _Progress) -> _Found:
    from dataclasses import replace

    from cranesim.report.gathering import gather
    from cranesim.report.sections.runway_actions import SECTION
    from cranesim.wording.actions import describe

    if code := task.options.get("code"):
        scenario = scenario.replace({"codes.name": code})
    dossier = gather([scenario], Display(), "", None, progress)

    def blocks(display: Display) -> list[Block]:
        tables = describe(dossier.actions.code, display) if dossier.actions else []
        return [
            *SECTION.blocks(replace(dossier, display=display)),
            Paragraph("Section numbers are those of the report."),
            *[Heading("The code's own tables")] * bool(tables),
            *tables,
        ]

    return blocks, tuple(dossier.notes)


def _download(task: Task, scenario: Scenario, progress: _Progress) -> None:
    from cranesim.report.document import write_report
    from cranesim.report.export import export
    from cranesim.results import Result, open_result
    from cranesim.simulation import simulate

    if task.name == "histories":
        simulate(scenario, output=task.output, progress=progress)
    elif task.name == "workbook":
        export(simulate(scenario, progress=progress), task.output)
    else:
        with chdir(task.output.parent):  # the report names its files, but not our folder for them
            subjects: list[Scenario | Result] = [scenario]
            subjects += [open_result(study.name) for study in task.studies]
            write_report(subjects, task.output.name, units=task.units, progress=progress)


def perform(task: Task, progress: _Progress) -> Json:
    """What a study found, in each system of units. A download leaves only its file."""
    from cranesim.report.rendering import described

    scenario = task.paper.scenario()
    if task.name in DOWNLOADS:
        _download(task, scenario, progress)
        return {}
    blocks, warnings = (_actions if task.name == "actions" else _study)(task, scenario, progress)
    return {
        own.system: described({"warnings": list(map(own.message, warnings))}, blocks(own))
        for own in (Display("metric"), Display("us"))
    }


def main() -> None:
    """Take a task from the server on standard input, and answer in lines of JSON."""
    task = pickle.load(sys.stdin.buffer)
    channel = os.fdopen(os.dup(1), "w")
    os.dup2(2, 1)  # whatever a library prints stays out of the answers

    def say(**message: object) -> None:
        print(json.dumps(message), file=channel, flush=True)

    def end_with_the_server() -> None:
        os.read(0, 1)
        os._exit(1)

    threading.Thread(target=end_with_the_server, daemon=True).start()
    try:
        say(found=perform(task, lambda done, total=1: say(share=done / (total or 1))))
    except CranesimError as error:
        say(error=str(error))
