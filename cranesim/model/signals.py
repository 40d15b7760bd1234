"""A time history that a part of the crane offers."""

from dataclasses import dataclass, replace
from typing import Literal, TypeAlias

from cranesim.solvers.system import System

Group: TypeAlias = Literal["forces", "probes", "deflections", "along", "watched"]


@dataclass(frozen=True)
class Signal:
    name: str
    across: str | None  # what its columns run over: wheel, girder, seat or side; None if it has one
    units: str
    description: str
    # Of the solver's outputs. A part counts them within their group; its model counts them whole.
    columns: list[int]
    group: Group = "probes"
    scale: float = 1.0  # from the solver's output to the signal

    def located(self, system: System) -> "Signal":
        return replace(self, columns=system.outputs[self.group][self.columns].tolist())
