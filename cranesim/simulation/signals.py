"""A run's signals as labelled arrays, and the coordinates that they run along."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cranesim.model.crane import Model
from cranesim.model.signals import Signal
from cranesim.plant import SIDES, Plant
from cranesim.results.hdf5 import Variable


def history(signal: Signal, values: Any) -> Variable:
    """From an array with one column for each of the signal's parts."""
    if signal.across:
        return Variable(("time", signal.across), values, signal.units, signal.description)
    return Variable(("time",), values[:, 0], signal.units, signal.description)


@dataclass(frozen=True)
class _Computed:
    """A function of time that is worked out when it is sliced, so a long run need not hold it."""

    shape: tuple[int]
    rate: float
    function: Any
    dtype = np.dtype(float)

    def __getitem__(self, part: slice) -> Any:
        return self.function(np.arange(*part.indices(self.shape[0])) / self.rate)


def coordinates(plant: Plant, model: Model, count: int) -> dict[str, Variable]:
    rate = plant.solver.sample_rate
    girders = list(plant.crane.girders.names)
    labels = {
        "wheel": [wheel.name for wheel in plant.crane.wheels],
        "girder": girders,
        "seat": [f"{girder} {side}" for girder in girders for side in SIDES],
        "side": list(SIDES),
    }
    position = _Computed((count,), rate, model.system.motion.position)
    return {
        "time": Variable(("time",), _Computed((count,), rate, np.asarray), "s", "time"),
        **{name: Variable((name,), np.array(words)) for name, words in labels.items()},
        "position": Variable(("time",), position, "m", "position of the crane's centre"),
    }
