"""One travel, from the plant to its extremes."""

import math
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

import numpy as np
from threadpoolctl import ThreadpoolController

from cranesim.base import FloatArray
from cranesim.bearings import Spring
from cranesim.bearings.laws import Law
from cranesim.errors import InputError, RunError
from cranesim.model.crane import Model, model_of
from cranesim.model.paths import Crossing, crossings_of
from cranesim.plant import Plant
from cranesim.scenario.fields import Choice
from cranesim.scenario.schema import Method
from cranesim.solvers import fast, scipy_methods
from cranesim.solvers.recording import Extremes, Recorder, Sampling
from cranesim.solvers.statics import Rest, equilibrium, natural_modes
from cranesim.solvers.system import Sink, System

Progress = Callable[[float], None]
"""Told the share of the work that is done."""

AFTERMATH = 0.1  # s after a wheel has left a joint, for which its load is still put down to it
_MODES = 10


@cache
def _libraries() -> Any:
    return ThreadpoolController()


@contextmanager
def one_thread() -> Iterator[None]:
    """Threads only slow matrices this small, and would change the last digits of the answers."""
    with _libraries().limit(limits=1):
        yield


def method_of(plant: Plant, solver: str | None) -> str:
    try:
        return Choice(Method).read(solver or plant.solver.method)
    except InputError as error:
        raise error.at("solver") from None


def integrate(system: System, rest: Rest, method: str, tolerance: float, sink: Sink) -> FloatArray:
    if method == "fast":
        return fast.integrate(system, rest, tolerance, sink)
    return scipy_methods.integrate(system, rest, method, tolerance, sink)


@dataclass(frozen=True, eq=False)
class Standing:
    """The crane ready to travel."""

    plant: Plant
    model: Model
    rest: Rest
    frequencies: FloatArray
    shapes: FloatArray
    crossings: list[Crossing]
    windows: FloatArray  # the times between which each crossing answers for its wheel's load


def stand(
    plant: Plant,
    law: Law | Spring | None = None,
    build: Callable[[Plant, Spring | None], Model] = model_of,
) -> Standing:
    # A second crane's modes would be mistaken for the first one's.
    alone = stand(replace(plant, second_crane=None), law) if plant.second_crane else None
    try:
        model = build(plant, plant.crane.axle_box.spring_with(law))
        rest = equilibrium(model.system)
        if alone:
            frequencies, shapes = alone.frequencies, alone.shapes
        else:
            frequencies, shapes = natural_modes(model.system, rest, _MODES, model.swing_coordinate)
    except InputError as error:
        raise error.at(plant.name) from None
    except np.linalg.LinAlgError:
        raise RunError(
            "The crane's stiffnesses or masses differ too widely to solve. Check their units."
        ) from None
    met = crossings_of(plant, model.system.motion)
    windows, next_start = np.zeros((len(met), 2)), dict[int, float]()
    for index, crossing in reversed(list(enumerate(met))):
        end = min(crossing.end + AFTERMATH, next_start.get(crossing.wheel, math.inf))
        end = max(end, crossing.end)
        # A hair early, so that a jump in force at the joint's first corner falls within.
        windows[index] = crossing.start - 1e-8, end - 1e-8
        next_start[crossing.wheel] = crossing.start
    return Standing(plant, model, rest, frequencies, shapes, met, windows)


def travel(
    standing: Standing,
    method: str,
    sampling: Sampling | None = None,
    progress: Progress | None = None,
) -> Extremes:
    system, rest = standing.model.system, standing.rest
    motion = system.motion
    recorder = Recorder(
        rest.outputs,
        len(system.contacts),
        len(system.connectors),
        np.union1d(standing.windows, [leg.stops[0] for leg in system.legs[1:]]),
        sampling,
        (lambda time: progress(time / motion.duration)) if progress else None,
    )

    def where() -> str:
        return (
            f"at t = {recorder.time:.4f} s of {motion.duration:.4g} s, with the crane's centre at "
            f"x = {motion.position(recorder.time):.4f} m"
        )

    try:
        integrate(system, rest, method, standing.plant.solver.tolerance, recorder)
    except RunError as error:
        raise RunError(f"The run stopped {where()}: {error}.") from None
    except (KeyboardInterrupt, Exception) as error:  # Numba passes a Ctrl-C on as SystemError
        error.add_note(f"The run stopped {where()}.")
        raise
    return recorder.extremes
