"""The one shape of every part of the crane, and the assembly to which each adds its rows."""

from abc import ABC, abstractmethod
from dataclasses import dataclass, field, replace
from functools import cached_property
from typing import Self, TypeVar

from cranesim.bearings import Spring
from cranesim.model.builder import Builder
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.solvers.system import System


@dataclass(frozen=True, eq=False)
class Part(ABC):
    """Its fields are its signals, and whatever later parts need of it."""

    @staticmethod
    def coordinates(plant: Plant) -> int:
        """The most coordinates that it adds."""
        return 0

    @classmethod
    @abstractmethod
    def add(cls, assembly: "Assembly") -> Self | None:
        """Add its rows through the assembly's builder. None if this crane has no such part."""

    @property
    def signals(self) -> list[Signal]:
        return [own for own in vars(self).values() if isinstance(own, Signal)]

    def located(self, system: System) -> Self:
        signals = {name: own for name, own in vars(self).items() if isinstance(own, Signal)}
        return replace(self, **{name: own.located(system) for name, own in signals.items()})


P = TypeVar("P", bound=Part)


class Parts(list[Part]):
    def find(self, kind: type[P]) -> P | None:
        return next((part for part in self if isinstance(part, kind)), None)

    def the(self, kind: type[P]) -> P:
        if (part := self.find(kind)) is None:
            raise LookupError(f"{kind.__name__} must come before the parts that stand on it.")
        return part


@dataclass(frozen=True, eq=False)
class Assembly:
    plant: Plant
    spring: Spring | None  # of one bearing; None joins wheels and frame rigidly
    builder: Builder
    parts: Parts = field(default_factory=Parts)  # those added so far

    @cached_property
    def wheel_load(self) -> float:
        """The mean, at rest: the scale of most forces."""
        return self.plant.crane.mean_wheel_load
