"""Commands for one scenario, one run and the report."""

import json
from pathlib import Path
from typing import Annotated

import typer

import cranesim
from cranesim.cli import options as o
from cranesim.cli.terminal import answer, guarded, progress_bar


def init(
    name: Annotated[
        str | None,
        typer.Argument(help="An example's name, or the file to write. Default: crane.toml."),
    ] = None,
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="The file to write.")
    ] = None,
    show_list: Annotated[bool, typer.Option("--list", help="Only name the examples.")] = False,
    as_json: o.AsJson = False,
) -> None:
    """Write a commented example scenario."""
    with guarded(as_json):
        from cranesim.scenario.examples import examples
        from cranesim.wording.blocks import Paragraph

        if show_list:
            answer(
                {"examples": list(examples())}, [Paragraph(each) for each in examples()], as_json
            )
        else:
            path = cranesim.init(name, output)
            answer({"output": str(path)}, [], as_json, [path])


def run(
    scenario: o.ScenarioFile,
    output: o.Output = None,
    solver: o.Solver = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    as_json: o.AsJson = False,
    ranges: Annotated[
        bool,
        typer.Option("--ranges", help="Say how far the loads move over the estimates' spread."),
    ] = False,
) -> None:
    """Simulate the travel, and save its histories as HDF5."""
    with guarded(as_json):
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, ".h5", plot, units)
        with progress_bar("Simulating") as progress:
            result = cranesim.simulate(own, solver, output=path, progress=progress, ranges=ranges)
        o.present(result, as_json, units, plot)


def show(file: o.ResultFile, units: o.Units = "metric", as_json: o.AsJson = False) -> None:
    """Print the summary of a saved run or study."""
    with guarded(as_json):
        o.present(cranesim.open_result(file), as_json, units, written=False)


def plot(
    file: o.ResultFile,
    output: o.Beside = None,
    units: o.Units = "metric",
    as_json: o.AsJson = False,
) -> None:
    """Draw a saved run or study, as PNG or SVG."""
    with guarded(as_json):
        path = cranesim.plot(
            cranesim.open_result(file), output or file.with_suffix(".png"), units=units
        )
        answer({"output": str(path)}, [], as_json, [path])


def export(file: o.ResultFile, output: o.Beside = None, as_json: o.AsJson = False) -> None:
    """Write a saved run or study as CSV or XLSX, in SI."""
    with guarded(as_json):
        path = cranesim.export(cranesim.open_result(file), output or file.with_suffix(".csv"))
        answer({"output": str(path)}, [], as_json, [path])


def report(
    files: Annotated[
        list[Path],
        typer.Argument(
            metavar="SCENARIO-or-FILE.h5...", help="A scenario, saved results, or both."
        ),
    ],
    output: Annotated[
        Path | None,
        typer.Option("--output", "-o", help="FILE.html, .pdf or .xlsx. Default: HTML in results/."),
    ] = None,
    settings: o.Settings = None,
    units: o.Units = "metric",
    jobs: o.Jobs = None,
    as_json: o.AsJson = False,
) -> None:
    """Write the dynamic load report, as HTML, PDF or XLSX."""
    with guarded(as_json):
        from cranesim.display import factor
        from cranesim.results.codec import from_json
        from cranesim.results.summaries.report import ReportSummary
        from cranesim.wording.blocks import Table

        path = output or Path("results", files[0].stem + ".html")
        with progress_bar("Load cases") as progress:
            found = cranesim.write_report(
                files, path, units=units, values=o.values_of(settings), jobs=jobs, progress=progress
            )
        summary = from_json(ReportSummary, found)
        rows = [[check.check, factor(check.utilisation), check.verdict] for check in summary.checks]
        answer(
            found,
            [Table(["Check", "Utilisation", "Verdict"], rows, "lrl")] * bool(rows),
            as_json,
            [path, summary.wheel_loads],
        )


def schema(
    output: Annotated[
        Path | None, typer.Option("--output", "-o", help="Write it to this file instead.")
    ] = None,
    as_json: o.AsJson = False,
) -> None:
    """Print the scenario's JSON Schema, for editors."""
    with guarded(as_json):
        from cranesim.files import write_text
        from cranesim.outputs import check_output

        text = json.dumps(cranesim.json_schema(), indent=1)
        if output:
            path = write_text(check_output(output, "schema"), text)
            answer({"output": str(path)}, [], as_json, [path])
        else:
            print(text)


COMMANDS = init, run, show, plot, export, report, schema
