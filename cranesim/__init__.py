"""Dynamic loads of overhead cranes at rail joints.

scenario = cranesim.load("crane.toml")
result = cranesim.simulate(scenario)
result.summary()["wheels"]["L1"]["peak"]
"""

from importlib import import_module
from typing import TYPE_CHECKING, Any

from cranesim.errors import CranesimError, InputError, RunError
from cranesim.version import __version__

if TYPE_CHECKING:
    from cranesim import bearings
    from cranesim.figures.charts import plot
    from cranesim.plant.loading import load
    from cranesim.report.document import write_report
    from cranesim.report.export import export
    from cranesim.results import Result, open_result
    from cranesim.scenario import Scenario
    from cranesim.scenario.examples import init
    from cranesim.scenario.reference import json_schema
    from cranesim.simulation import simulate
    from cranesim.simulation.buffering import buffer
    from cranesim.simulation.hoisting import hoist
    from cranesim.simulation.skewing import skew
    from cranesim.studies.actions import actions
    from cranesim.studies.duty.study import duty
    from cranesim.studies.limit import limit
    from cranesim.studies.sensitivity import sensitivity
    from cranesim.studies.sweep import sweep
    from cranesim.web.serving import serve

# Imported on first use, so that `--help` and `cranesim.bearings` do not wait for Numba.
_HOMES = {
    "Result": "results",
    "Scenario": "scenario",
    "buffer": "simulation.buffering",
    "actions": "studies.actions",
    "duty": "studies.duty.study",
    "export": "report.export",
    "hoist": "simulation.hoisting",
    "init": "scenario.examples",
    "json_schema": "scenario.reference",
    "limit": "studies.limit",
    "load": "plant.loading",
    "open_result": "results",
    "plot": "figures.charts",
    "sensitivity": "studies.sensitivity",
    "serve": "web.serving",
    "simulate": "simulation",
    "skew": "simulation.skewing",
    "sweep": "studies.sweep",
    "write_report": "report.document",
}
__all__ = [
    "CranesimError",
    "InputError",
    "Result",
    "RunError",
    "Scenario",
    "__version__",
    "actions",
    "bearings",
    "buffer",
    "duty",
    "export",
    "hoist",
    "init",
    "json_schema",
    "limit",
    "load",
    "open_result",
    "plot",
    "sensitivity",
    "serve",
    "simulate",
    "skew",
    "sweep",
    "write_report",
]


def __getattr__(name: str) -> Any:
    if name == "bearings":
        return import_module("cranesim.bearings")
    if name in _HOMES:
        return getattr(import_module(f"cranesim.{_HOMES[name]}"), name)
    raise AttributeError(f"module 'cranesim' has no attribute {name!r}")


def __dir__() -> list[str]:
    return __all__
