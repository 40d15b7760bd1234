"""Commands for the crane in plan."""

import cranesim
from cranesim.cli import options as o
from cranesim.cli.terminal import guarded, progress_bar


def skew(
    scenario: o.ScenarioFile,
    output: o.Output = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    as_json: o.AsJson = False,
) -> None:
    """Simulate the travel in plan, for the forces on guides and treads."""
    with guarded(as_json):
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, "-skew.h5", plot, units)
        with progress_bar("Simulating") as progress:
            result = cranesim.skew(own, output=path, progress=progress)
        o.present(result, as_json, units, plot)


def buffer(
    scenario: o.ScenarioFile,
    output: o.Output = None,
    settings: o.Settings = None,
    plot: o.Plot = None,
    units: o.Units = "metric",
    as_json: o.AsJson = False,
) -> None:
    """Simulate a collision with the buffers."""
    with guarded(as_json):
        own = o.scenario_of(scenario, settings)
        path = o.result_path(output, scenario, "-buffer.h5", plot, units)
        o.present(cranesim.buffer(own, output=path), as_json, units, plot)


COMMANDS = skew, buffer
