"""The time histories of a run: which there are, and where each comes from."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from cranesim.model.assembly import Model
from cranesim.results.hdf5 import Variable
from cranesim.scenario import Scenario
from cranesim.scenario.crane import girder_section, wheels_of
from cranesim.scenario.runway import SIDES

_DESCRIPTIONS = {
    "wheel_force": ("wheel", "N", "vertical force between wheel and rail"),
    "axle_box_force": ("wheel", "N", "force in all of a wheel's bearings, damper included"),
    "axle_box_deflection": ("wheel", "m", "approach of wheel and frame"),
    "longitudinal_force": ("wheel", "N", "force on the wheel along +x from the slope of its path"),
    "rope_force": (None, "N", "tension in all falls of the rope"),
    "girder_moment": ("girder", "N m", "sagging moment at mid-span"),
    "girder_deflection": ("girder", "m", "sag at mid-span below the girder's ends"),
    "girder_acceleration": ("girder", "m s-2", "upward acceleration at mid-span"),
    "girder_stress": ("girder", "Pa", "bending stress at mid-span"),
    "girder_stress_under_trolley": ("seat", "Pa", "bending stress under each seat of the trolley"),
    "cab_acceleration": (None, "m s-2", "upward acceleration at the cab"),
    "swing_angle": (None, "rad", "angle of the rope, payload towards +x"),
    "traction_force": (None, "N", "force of the rails on the crane along +x that drives it"),
    "runway_moment": ("side", "N m", "sagging moment at the middle of the watched span"),
    "runway_deflection": ("side", "m", "sag at the middle of the watched span"),
    "column_reaction": ("side", "N", "load of the crane on the watched column"),
}
_STRESSES = {"girder_stress": "girder_moment", "girder_stress_under_trolley": "seat_moment"}


@dataclass(frozen=True)
class Signal:
    columns: list[int]  # of the solver's outputs
    scale: float = 1.0


def signals_of(scenario: Scenario, model: Model) -> dict[str, Signal]:
    signals = {name: Signal(model.columns[name]) for name in _DESCRIPTIONS if name in model.columns}
    if modulus := girder_section(scenario).section_modulus:
        signals |= {name: Signal(model.columns[of], 1 / modulus) for name, of in _STRESSES.items()}
    return signals


def history(name: str, values: Any) -> Variable:
    """A signal as a variable, from an array with one column for each of its parts."""
    across, units, long_name = _DESCRIPTIONS[name]
    if across:
        return Variable(("time", across), values, units, long_name)
    return Variable(("time",), values[:, 0], units, long_name)


@dataclass(frozen=True)
class _Computed:
    """A function of time that is worked out when it is sliced, so a long run need not hold it."""

    shape: tuple[int]
    rate: float
    function: Any
    dtype = np.dtype(float)

    def __getitem__(self, part: slice) -> Any:
        return self.function(np.arange(*part.indices(self.shape[0])) / self.rate)


def coordinates(scenario: Scenario, model: Model, count: int) -> dict[str, Variable]:
    rate = scenario.solver.sample_rate
    girders = [f"G{number + 1}" for number in range(scenario.crane.girders.count)]
    labels = {
        "wheel": [wheel.name for wheel in wheels_of(scenario)],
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
