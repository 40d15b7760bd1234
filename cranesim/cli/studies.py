"""Commands for many runs."""

from typing import Annotated

import typer

import cranesim
from cranesim.cli import options as o
from cranesim.cli.terminal import guarded, progress_bar
from cranesim.errors import InputError


def _varied(texts: list[str] | None) -> dict[str, str]:
    varied = o.pairs(texts)
    if len(varied) < len(texts or ()):
        raise InputError("--vary: a key is varied twice. Join its two lists.")
    return varied


def sweep(
    scenario: o.ScenarioFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(
            metavar="KEY=VALUES",
            help="a,b,c or a;b;c, or LOW..HIGH:COUNT[:log]. Repeat for a grid.",
        ),
    ] = None,
    output: o.Output = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    as_json: o.AsJson = False,
) -> None:
    """Run a grid of cases over any scenario keys."""
    with guarded(as_json):
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, "-sweep.h5", plot, units)
        with progress_bar("Cases") as progress:
            result = cranesim.sweep(
                own, _varied(vary), output=path, jobs=jobs, scheduler=scheduler, progress=progress
            )
        o.present(result, as_json, units, plot)


def sensitivity(
    scenario: o.ScenarioFile,
    vary: Annotated[
        list[str] | None,
        typer.Option(metavar="KEY=LOW..HIGH[:log]", help="Two or more, for indices."),
    ] = None,
    method: Annotated[str, typer.Option(metavar="morris|sobol", help="For indices.")] = "morris",
    samples: Annotated[
        int | None, typer.Option(help="Default: 20 Morris paths, or 256 Sobol points.")
    ] = None,
    seed: Annotated[int, typer.Option(help="For indices.")] = 0,
    max_deflection: Annotated[
        str, typer.Option(metavar="LENGTH", help="Of bearing and pad, in the search for a pad.")
    ] = "1 mm",
    output: o.Output = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    as_json: o.AsJson = False,
) -> None:
    """How much the axle box's stiffness, or each key, matters."""
    with guarded(as_json):
        ending = "-indices.h5" if vary else "-sensitivity.h5"
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, ending, plot, units)
        with progress_bar("Cases") as progress:
            result = cranesim.sensitivity(
                own,
                _varied(vary),
                max_deflection=max_deflection,
                method=method,
                samples=samples,
                seed=seed,
                output=path,
                jobs=jobs,
                scheduler=scheduler,
                progress=progress,
            )
        o.present(result, as_json, units, plot)


def limit(
    scenario: o.ScenarioFile,
    value: Annotated[
        str, typer.Option(help='The limit on the figure, such as 2 or "80 kN".')
    ] = "2",
    figure: Annotated[
        str,
        typer.Option(metavar="NAME", help="Such as wheel_peak, axle_box_peak or girder_factor."),
    ] = "wheel_factor",
    of: Annotated[
        str, typer.Option(metavar="step|gap|speed", help="What to find the largest of.")
    ] = "step",
    up_to: Annotated[
        str | None, typer.Option(metavar="VALUE", help="Where the search ends.")
    ] = None,
    speeds: Annotated[
        str | None, typer.Option(metavar="VALUES", help="For the chart, written as for sweep.")
    ] = None,
    cases: Annotated[
        str,
        typer.Option(metavar="all|given", help="The report's load cases, or the scenario's own."),
    ] = "all",
    output: o.Output = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    as_json: o.AsJson = False,
) -> None:
    """The largest step, gap or speed that keeps a load in bounds."""
    with guarded(as_json):
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, "-limit.h5", plot, units)
        with progress_bar("Cases") as progress:
            result = cranesim.limit(
                own, value, of=of, figure=figure, up_to=up_to, speeds=speeds, cases=cases,
                output=path, jobs=jobs, scheduler=scheduler, progress=progress,
            )  # fmt: skip
        o.present(result, as_json, units, plot)


def duty(
    scenario: o.ScenarioFile,
    output: o.Output = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    jobs: o.Jobs = None,
    scheduler: o.Scheduler = None,
    as_json: o.AsJson = False,
) -> None:
    """Lives of girder, bearings and wheels in daily work."""
    with guarded(as_json):
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, "-life.h5", plot, units)
        with progress_bar("Crossings") as progress:
            result = cranesim.duty(
                own, output=path, jobs=jobs, scheduler=scheduler, progress=progress
            )
        o.present(result, as_json, units, plot)


COMMANDS = sweep, sensitivity, limit, duty
