"""Commands for hoisting, and for the codes' actions."""

from typing import Annotated

import typer

import cranesim
from cranesim.cli import options as o
from cranesim.cli.terminal import answer, guarded, progress_bar


def hoist(
    scenario: o.ScenarioFile,
    event: Annotated[
        str,
        typer.Option(
            metavar="lift|stop|release",
            help="Off the floor; while lowering; or of the share in hoist.release.",
        ),
    ] = "lift",
    output: o.Output = None,
    solver: o.Solver = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    as_json: o.AsJson = False,
) -> None:
    """Simulate hoisting, and save its histories as HDF5."""
    with guarded(as_json):
        own, word = o.scenario_of(scenario, settings), event.strip().lower()
        ending = f"-hoist-{word}.h5" if word in ("stop", "release") else "-hoist.h5"
        path = o.result_path(output, scenario, ending, plot, units)
        with progress_bar("Hoisting") as progress:
            result = cranesim.hoist(own, solver, event=event, output=path, progress=progress)
        o.present(result, as_json, units, plot)


def actions(
    scenario: o.ScenarioFile,
    code: Annotated[
        str | None,
        typer.Option(
            metavar="NAME",
            help="EN1991-3, ASCE7, AIST13, GB50009, IS875 or SP20. Default: codes.name.",
        ),
    ] = None,
    settings: o.Settings = None,
    units: o.Units = "metric",
    as_json: o.AsJson = False,
) -> None:
    """Tabulate the crane's loads on its runway by a code."""
    with guarded(as_json):
        from cranesim.display import Display
        from cranesim.results.codec import from_json
        from cranesim.results.summaries.actions import ActionsSummary
        from cranesim.wording.actions import describe
        from cranesim.wording.blocks import Heading

        display = Display(units)
        found = cranesim.actions(o.scenario_of(scenario, settings), code)
        summary = from_json(ActionsSummary, found)
        answer(found, [Heading(summary.title), *describe(summary, display)], as_json)


COMMANDS = hoist, actions
