"""A whole run: the travel, its histories and its summary."""

import shutil
import tempfile
import weakref
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from cranesim import limits
from cranesim.base import Json
from cranesim.bearings import Spring
from cranesim.bearings.laws import Law
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.plant.loading import plant_of
from cranesim.results import Result, hdf5, open_result
from cranesim.results.codec import to_json
from cranesim.results.hdf5 import Variable
from cranesim.results.packing import packing
from cranesim.results.result import output_for, result_of
from cranesim.results.summaries import Summary
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario
from cranesim.scenario.keys import resolved
from cranesim.simulation.ranges import with_ranges
from cranesim.simulation.signals import coordinates, history
from cranesim.simulation.solving import Progress, Standing, method_of, one_thread, stand, travel
from cranesim.simulation.summary import summarise
from cranesim.solvers.recording import Extremes, Sampling, Store

_IN_MEMORY = 64e6  # bytes of histories; more go to a temporary file


def _extras(standing: Standing) -> dict[str, Variable]:
    """The mode shapes and the spring, so that a report needs nothing but the file."""
    outline, spring = standing.model.frame.outline, standing.model.spring
    shapes = np.moveaxis(outline @ standing.shapes[: outline.shape[-1]], -1, 0)
    across = np.linspace(0, standing.plant.crane.span, outline.shape[1])
    extras = {
        "modes/frequency": Variable(
            ("frequency",), standing.frequencies, "Hz", "natural frequency"
        ),
        "modes/y": Variable(("y",), across, "m", "distance from the left rail"),
        "modes/shape": Variable(("frequency", "girder", "y"), shapes, "1", "height of the girder"),
    }
    if spring:
        deflection = np.append(0.0, spring.deflections) + spring.free_play
        extras["spring/deflection"] = Variable(("deflection",), deflection, "m")
        force = np.append(0.0, spring.forces)
        extras["spring/force"] = Variable(("deflection",), force, "N", "force in one bearing")
    return extras


class Histories:
    """The stored signals, side by side in the columns of one array."""

    def __init__(
        self, scenario: Scenario, standing: Standing, summary: Callable[[Extremes, str], Summary]
    ) -> None:
        self.summary = summary  # from the extremes and the solver's name
        self.scenario = scenario  # only to be stored with the result
        self.standing, self.rate = standing, standing.plant.solver.sample_rate
        self.count = int(standing.model.system.motion.duration * self.rate + 1e-6) + 1
        if self.count > limits.SAMPLES:
            raise InputError(
                f"{standing.plant.name}: solver.sample_rate: {self.count} samples are "
                f"above the limit of {limits.SAMPLES}. Lower it, or shorten the travel."
            )
        self.signals = standing.model.signals
        ends = np.cumsum([0] + [len(signal.columns) for signal in self.signals])
        self.parts = list(zip(self.signals, map(slice, ends[:-1], ends[1:]), strict=True))
        self.width = int(ends[-1])

    def fixed(self) -> dict[str, Variable]:
        standing = self.standing
        return coordinates(standing.plant, standing.model, self.count) | _extras(standing)

    def variables(self, rows: Any) -> dict[str, Variable]:
        return {own.name: history(own, rows[:, part]) for own, part in self.parts}

    def record(self, method: str, store: Store, progress: Progress | None) -> Summary:
        signals = self.signals
        columns = np.array(
            [column for signal in signals for column in signal.columns], dtype=np.int64
        )
        scales = np.array([signal.scale for signal in signals for _ in signal.columns])
        sampling = Sampling(self.rate, self.count, columns, scales, store)
        return self.summary(travel(self.standing, method, sampling, progress), method)

    def in_memory(self, method: str, progress: Progress | None) -> Result:
        rows = np.empty((self.count, self.width), dtype=np.float32)
        summary = self.record(method, rows, progress)
        return result_of(summary, self.scenario.source, self.fixed() | self.variables(rows))

    def on_disk(self, method: str, progress: Progress | None, path: PathLike) -> Result:
        scenario = self.scenario
        with hdf5.writing(path) as (file, check):
            hdf5.put(file, self.fixed())
            blank = self.variables(np.broadcast_to(np.float32(0), (self.count, self.width)))
            datasets = {name: hdf5.create(file, name, variable) for name, variable in blank.items()}

            def store(first: int, block: Any) -> None:
                for name, variable in self.variables(block).items():
                    put(datasets[name], first, variable.values)
                check()

            with packing() as put:
                summary, keys = self.record(method, store, progress), resolved(scenario)
            hdf5.finish(
                file, summary.kind, to_json(summary), keys, scenario.source, hdf5.versions()
            )
        return open_result(path)

    def result(self, method: str, output: PathLike | None, progress: Progress | None) -> Result:
        if output is not None:
            return self.on_disk(method, progress, output)
        if 4 * self.count * self.width <= _IN_MEMORY:
            return self.in_memory(method, progress)
        folder = tempfile.mkdtemp(prefix="cranesim-")
        keeper = weakref.finalize(self, shutil.rmtree, folder, ignore_errors=True)
        result = self.on_disk(method, progress, Path(folder, "run.h5"))
        keeper.detach()
        weakref.finalize(result, shutil.rmtree, folder, ignore_errors=True)
        return result


def _on_fast(law: Law | Spring | None, scenario: Scenario) -> RunSummary:
    standing = stand(plant_of(scenario), law)
    return summarise(standing, travel(standing, "fast"), "fast")


def simulate(
    scenario: Scenario,
    solver: str | None = None,
    *,
    law: Law | Spring | None = None,
    output: PathLike | None = None,
    progress: Progress | None = None,
    ranges: bool = False,
) -> Result:
    """Run the scenario's travel.

    `solver` is DOP853, RK45, Radau, BDF, LSODA or fast. `law` replaces the scenario's bearing law
    with a function or a spring. With `output` the histories stream into that HDF5 file.
    `progress` is told the share that is done. `ranges` adds how far the governing loads move over
    the spread of whatever was estimated, at the cost of some twenty runs on `fast`.
    """
    if not isinstance(scenario, Scenario):
        raise InputError("simulate takes a scenario. Get one with cranesim.load(path).")
    output_for(scenario, output)
    plant = plant_of(scenario)
    method = method_of(plant, solver)
    with one_thread():
        standing = stand(plant, law)

        def summary(found: Extremes, method: str) -> RunSummary:
            own = summarise(standing, found, method)
            return with_ranges(scenario, own, partial(_on_fast, law)) if ranges else own

        histories = Histories(scenario, standing, summary)
        return histories.result(method, output, progress)


def run_summary(scenario: Scenario, solver: str) -> RunSummary:
    """The summary alone, without the cost of histories."""
    plant = plant_of(scenario)
    method = method_of(plant, solver)
    with one_thread():
        standing = stand(plant)
        return summarise(standing, travel(standing, method), method)


def peaks(scenario: Scenario, solver: str) -> Json:
    """The same, as the mapping that `--json` prints."""
    return to_json(run_summary(scenario, solver))
