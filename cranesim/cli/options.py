"""Arguments that several commands share."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import cranesim
from cranesim.cli.terminal import answer
from cranesim.errors import InputError

if TYPE_CHECKING:
    from cranesim.results import Result
    from cranesim.scenario import Scenario
    from cranesim.wording.blocks import Block

ScenarioFile = Annotated[
    Path, typer.Argument(metavar="SCENARIO", help="A TOML file.", show_default=False)
]
ResultFile = Annotated[Path, typer.Argument(metavar="FILE.h5", help="A saved run or study.")]
AsJson = Annotated[
    bool, typer.Option("--json", help="Print one JSON object, in SI, and nothing else.")
]
Settings = Annotated[
    list[str] | None,
    typer.Option("--set", metavar="KEY=VALUE", help="Override a scenario key. Repeat for more."),
]
Output = Annotated[
    Path | None, typer.Option("--output", "-o", help="The file to write. Default: in results/.")
]
Beside = Annotated[
    Path | None, typer.Option("--output", "-o", help="The file to write. Default: beside FILE.h5.")
]
Units = Annotated[str, typer.Option(metavar="metric|us", help="For tables and plots.")]
Plot = Annotated[
    Path | None, typer.Option("--plot", metavar="FILE", help="Also draw it, as PNG or SVG.")
]
Solver = Annotated[
    str | None,
    typer.Option(metavar="NAME", help="DOP853 (default), RK45, Radau, BDF, LSODA or fast."),
]
Jobs = Annotated[
    int | None, typer.Option("--jobs", "-j", help="Worker processes. Default: all cores.")
]
Scheduler = Annotated[
    str | None, typer.Option(metavar="ADDRESS", help="Run on this Dask scheduler's workers.")
]


def pairs(texts: list[str] | None) -> dict[str, str]:
    from cranesim.scenario.keys import parse_setting

    return dict(map(parse_setting, texts or ()))


def values_of(settings: list[str] | None) -> dict[str, Any]:
    from cranesim.scenario.keys import parse_value

    return {key: parse_value(value) for key, value in pairs(settings).items()}


def scenario_of(path: Path, settings: list[str] | None) -> "Scenario":
    from cranesim.plant.loading import load

    return load(path, values_of(settings))


def result_path(
    output: Path | None,
    scenario: Path,
    ending: str,
    plot: Path | None = None,
    units: str = "metric",
) -> Path:
    """Where the result goes. Whatever would fail after the work is refused before it."""
    from cranesim.display import Display
    from cranesim.figures.style import plot_format
    from cranesim.files import check_writable
    from cranesim.outputs import check_output, same_file

    Display(units)
    if plot:
        check_output(plot, plot_format(plot), [scenario])
        check_writable(plot)
        if output and same_file(plot, output):
            raise InputError(
                f"{plot}: the plot would overwrite the result. Give each its own name."
            )
    inputs = ".toml", ".csv", ".xlsx", ".xls", ".ods"
    if output and (output.suffix.lower() in inputs or output.resolve() == scenario.resolve()):
        raise InputError(
            f"{output}: results are HDF5, and this could overwrite an input. End its name in .h5."
        )
    return output or Path("results", scenario.stem + ending)


def _describe(result: "Result", units: str) -> "list[Block]":
    from cranesim.display import Display
    from cranesim.results.result import summary_of
    from cranesim.results.summaries import Summary
    from cranesim.wording.blocks import Heading

    if result.kind == "run":  # which need not wait for all that the studies import
        from cranesim.plant.loading import plant_of
        from cranesim.results.summaries.run import RunSummary
        from cranesim.wording.run_tables import describe_run

        blocks = describe_run(
            summary_of(result, RunSummary), plant_of(result.scenario), Display(units)
        )
    else:
        from cranesim.wording.studies import describe_study

        blocks = describe_study(result, Display(units))
    return [Heading(summary_of(result, Summary).title), *blocks]


def present(
    result: "Result", as_json: bool, units: str, plot: Path | None = None, *, written: bool = True
) -> None:
    blocks = [] if as_json else _describe(result, units)
    drawn = cranesim.plot(result, plot, units=units) if plot else None
    answer(result.summary(cases=as_json), blocks, as_json, [result.path, drawn] * written)
