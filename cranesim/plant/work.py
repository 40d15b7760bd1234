"""The crane's daily work: its hours, its drives, and the lifts that are asked of it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import NamedTuple

DAY = 86400.0


class Spot(NamedTuple):
    position: float
    across: float


class Order(NamedTuple):
    """A lift that is asked for."""

    time: float  # in working seconds
    origin: Spot
    destination: Spot
    payload: float


@dataclass(frozen=True, kw_only=True)
class Job:
    """A stream of lifts along one route."""

    origin: Spot
    destination: Spot
    rate: float  # per working second
    payload: tuple[float, float]
    distribution: str  # uniform, triangular or normal
    arrivals: str  # random or regular


@dataclass(frozen=True)
class Replay:
    orders: tuple[Order, ...]  # timed from the midnight before the first
    notes: tuple[str, ...]
    account: str = ""  # what became of the file's rows


@dataclass(frozen=True, kw_only=True)
class Work:
    period: float | None  # None: a week, or the log's whole days
    design_life: float
    shifts: tuple[str, ...]
    hours_per_day: float
    days_per_week: int
    cranes: int
    separation: float
    acceleration: float
    trolley_speed: float
    hoist_speed: float
    lift_height: float
    handling_time: float
    hoisting_factor: float
    seed: int
    stations: dict[str, Spot]
    jobs: tuple[Job, ...]
    read_log: Callable[[], Replay] | None = field(default=None, repr=False)

    @cached_property
    def replay(self) -> Replay | None:
        """The log's lifts. Read when first wanted, as a log may be long."""
        return self.read_log() if self.read_log else None
