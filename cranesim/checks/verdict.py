"""The shape of every check. One that lacks its input is not assessed, and never passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from typing import Generic, Self, TypeVar

from cranesim import units
from cranesim.plant import Plant
from cranesim.results.summaries import Summary
from cranesim.track.tolerances import Code

S = TypeVar("S", bound=Summary)


@dataclass(frozen=True)
class Verdict:
    check: str
    basis: str
    demand: float | None = None
    capacity: float | None = None
    kind: units.Kind | None = units.FORCE
    advice: str = ""  # what to add if it is not assessed; what to do if it is exceeded
    partial: bool = False  # the evidence covers too little to say "within"

    @property
    def share(self) -> float | None:
        """Of the capacity, as far as the evidence goes."""
        return None if self.demand is None or not self.capacity else self.demand / self.capacity

    @property
    def utilisation(self) -> float | None:
        return None if self.partial else self.share

    def in_part(self, advice: str) -> Self:
        """On part of the evidence, which can show a limit to be exceeded but never to be met."""
        if self.word == "EXCEEDED":
            return self
        earlier = f"{self.advice} " * (self.utilisation is None and advice != self.advice)
        return replace(self, partial=True, advice=earlier + advice)

    @property
    def word(self) -> str:
        if self.utilisation is None:
            return "not assessed"
        return "within" if self.utilisation <= 1 + 1e-9 else "EXCEEDED"


def worst(verdicts: Sequence[Verdict]) -> Verdict:
    """One case that cannot be assessed leaves the check unassessed, unless another exceeds it."""
    return max(
        verdicts, key=lambda v: (1 + 1e-9 if v.utilisation is None else v.utilisation, v.share or 0)
    )


def no_limit(check: str, code: Code, size: float | None = None) -> Verdict:
    advice = f"Where {code.name} has no limit at hand, choose another in runway.tolerances."
    return Verdict(check, f"{code.name}: no such limit", size, None, units.SMALL_LENGTH, advice)


@dataclass(frozen=True)
class Check(Generic[S]):
    evidence: type[S]  # the kind of summary that it reads
    assess: Callable[[Plant, S], Verdict | None]  # None where there is no such thing to check
    parts: tuple[str, ...] = ()  # the keys of what it checks, which must not be cranesim's choice

    def of(self, plant: Plant, summary: S) -> Verdict | None:
        verdict = self.assess(plant, summary)
        if verdict and (chosen := [key for key in self.parts if plant.chose(key)]):
            advice = f"Add {' and '.join(chosen)}: what cranesim chose in its place proves nothing."
            return replace(verdict, demand=None, capacity=None, advice=advice)
        return verdict


def repairs(plant: Plant) -> str:
    """Of whatever this crane has that could strike a wheel."""
    causes = (
        ("the joints", plant.runway.joints),
        ("the surveyed rails", plant.runway.surveys.rails),
        ("the wheels' faults", any(wheel.faults for wheel in plant.crane.wheels)),
    )
    return f"repair {' and '.join(name for name, there in causes if there) or 'the runway'}"
