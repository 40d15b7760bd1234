"""The shape of every check. One that lacks its input is not assessed, and never passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Generic, TypeVar

from cranesim import units
from cranesim.plant import Plant
from cranesim.results.summaries import Summary

S = TypeVar("S", bound=Summary)


@dataclass(frozen=True)
class Verdict:
    check: str
    basis: str
    demand: float | None = None
    capacity: float | None = None
    kind: units.Kind | None = units.FORCE
    advice: str = ""  # what to add if it is not assessed; what to do if it is exceeded

    @property
    def utilisation(self) -> float | None:
        return None if self.demand is None or not self.capacity else self.demand / self.capacity

    @property
    def word(self) -> str:
        if self.utilisation is None:
            return "not assessed"
        return "within" if self.utilisation <= 1 + 1e-9 else "EXCEEDED"


def worst(verdicts: Sequence[Verdict]) -> Verdict:
    """One case that cannot be assessed leaves the check unassessed, unless another exceeds it."""
    return max(verdicts, key=lambda v: 1 + 1e-9 if v.utilisation is None else v.utilisation)


@dataclass(frozen=True)
class Check(Generic[S]):
    evidence: type[S]  # the kind of summary that it reads
    assess: Callable[[Plant, S], Verdict | None]  # None where there is no such thing to check
