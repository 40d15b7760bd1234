"""What every code is told, and what it answers."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Passage:
    """A crane over one joint."""

    speed: float
    radius: float  # of a wheel
    frequency: float  # the crane's lowest
    step: float
    gap: float


@dataclass(frozen=True)
class CodeFactor:
    """On the weight of the structure."""

    code: str
    value: float
    standing: str
    note: str = ""
