"""The one system that every crane comes down to:

    M q″ + C q′ + K q = f − Bᵀ g(B q + r(t), B q′ + r′(t))

Flexible runway girders add modal coordinates η, which the wheels' contacts load and feel.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass, field
from functools import cached_property
from typing import TypeAlias

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.track.lanes import Lanes

Sink: TypeAlias = Callable[[FloatArray, FloatArray], None]
"""Takes times and rows of outputs, in order. A time comes twice where the outputs may jump."""

CONTACT, BEARING, ROPE, DRIVE, ELASTIC_CONTACT, PAD = range(6)
# For each bay: greatest moment, mid-span deflection, both columns' reactions, and the hogging
# moment over its +x column.
SPAN_VALUES = 5
WATCHED_VALUES = 3  # for each rail: mid-span moment and deflection, and one column's reaction


@dataclass(frozen=True)
class Connector:
    """One scalar force g. A DRIVE's "force" is the travel's acceleration."""

    kind: int
    stiffness: float = 0.0  # a contact's or rope's k; for BEARING, the number of springs
    shape: float = 0.0  # a contact's exponent; a bearing's free play; 1 for a rope on the winch
    damping: float = 0.0
    usual_force: float = 1.0  # the scale of its errors
    usual_stiffness: float = 0.0  # at that force, for a first guess and where the tangent is zero
    lightest: float = 0.0  # an elastic contact's approach at the first level of its tables
    spring: int = 0  # which of the system's springs a BEARING is
    wheel: int = 0  # under which a PAD lies between the rail and flexible girders


@dataclass(frozen=True, eq=False)
class Motion:
    """The crane's prescribed travel. Each phase is a row: time, position, speed, acceleration."""

    phases: FloatArray
    duration: float
    end: float
    # For each phase: the length of rope that is wound in, and its speed and acceleration.
    winding: FloatArray | None = None

    @property
    def direction(self) -> float:
        return math.copysign(1.0, self.end - self.phases[0, 1])

    def position(self, times: FloatArray | float) -> FloatArray:
        start, x, v, a = self.phases[np.searchsorted(self.phases[:, 0], times, "right") - 1].T
        return np.asarray(x + (v + a * (times - start) / 2) * (times - start))

    def speed(self, time: float) -> float:
        start, _, v, a = self.phases[np.searchsorted(self.phases[:, 0], time, "right") - 1]
        return abs(float(v + a * (time - start)))

    def time_at(self, positions: FloatArray) -> FloatArray:
        """When the crane's centre reaches positions; those beyond the travel give its ends."""
        moving = self.phases[np.any(self.phases[:, 2:] != 0, axis=1)]
        way = self.direction
        along = np.clip(way * positions, way * moving[0, 1], way * self.end)
        start, x, v, a = moving[np.searchsorted(way * moving[:, 1], along, "right") - 1].T
        distance = along - way * x
        arrival = np.sqrt(np.maximum(v**2 + 2 * way * a * distance, 0))
        return np.asarray(start + 2 * distance / np.maximum(np.abs(v) + arrival, 1e-300))


@dataclass(frozen=True, eq=False)
class RollingContact:
    """Where a wheel is, and what it rolls on."""

    offset: float
    side: int
    lanes: Lanes


@dataclass(frozen=True, eq=False)
class Spans:
    """Runway girders on `columns`, the same on both sides, by their unit-mass modes.

    To the solvers a span is one beam, which may run on over several bays between columns. Those
    that are alike share a `kind`. Tables run over kind, mode and evenly spaced points.
    """

    columns: FloatArray = field(default_factory=lambda: np.zeros(0))
    kinds: IntArray = field(default_factory=lambda: np.zeros(0, dtype=np.int64))
    # Each column's place, as a share of the length. A beam with fewer bays repeats its last.
    supports: FloatArray = field(default_factory=lambda: np.array([[0.0, 1.0]]))
    sharing: FloatArray = field(default_factory=lambda: np.zeros((1, 2, 2)))  # of a load, by column
    frequencies: FloatArray = field(default_factory=lambda: np.zeros((1, 0)))  # rad/s
    shapes: FloatArray = field(default_factory=lambda: np.zeros((1, 0, 2, 2)))  # height and slope
    moments: FloatArray = field(default_factory=lambda: np.zeros((1, 0, 2)))  # per unit η″
    reactions: FloatArray = field(default_factory=lambda: np.zeros((1, 0, 2)))  # per unit η″
    damping_ratio: float = 0.0
    watched_span: int = 0  # the number of a bay
    watched_column: int = 0

    @property
    def bays(self) -> int:
        return int(self.supports.shape[1]) - 1

    @property
    def ends(self) -> FloatArray:
        """Of the beams."""
        return np.append(self.columns[: -1 : self.bays], self.columns[-1:])


@dataclass(frozen=True, eq=False)
class Leg:
    """A stretch of time in which the same spans are integrated. Span j sits in slot j mod slots."""

    stops: FloatArray  # times, with both ends
    spans: IntArray  # in each slot; −1 if none


@dataclass(frozen=True, eq=False, kw_only=True)
class System:
    mass: FloatArray
    damping: FloatArray
    stiffness: FloatArray
    load: FloatArray
    coupling: FloatArray  # B
    connectors: tuple[Connector, ...]  # the wheels' contacts come first
    contacts: tuple[RollingContact, ...]
    springs: tuple[FloatArray, ...]  # tables of `Spring`: a knot, then a cubic's rising powers
    motion: Motion
    spans: Spans
    probes: FloatArray  # rows that read an output from (q, q′, g, 1)
    probe_scales: FloatArray
    # Each coordinate's k/m and c/m, were it alone. It bears on the cost of a run, not its answer.
    alone: FloatArray

    @property
    def size(self) -> int:
        return len(self.load)

    @cached_property
    def _span_times(self) -> tuple[IntArray, FloatArray, FloatArray]:
        """Spans in the order that they are met, with the times of first and last touch."""
        columns, way = self.spans.ends, self.motion.direction
        offsets = [contact.offset for contact in self.contacts]
        margin = 0.5 * np.diff(columns).min()  # the most that a span's path reaches past its end
        ends = columns[:-1] - max(offsets) - margin, columns[1:] - min(offsets) + margin
        first, last = ends if way > 0 else ends[::-1]
        order = np.arange(len(columns) - 1)[:: int(way)]
        return order, self.motion.time_at(first)[order], self.motion.time_at(last)[order]

    @cached_property
    def slots(self) -> int:
        """How many spans a side are integrated: those under the crane, and one that rings on."""
        if not len(self.spans.columns):
            return 0
        order, first, last = self._span_times
        together = np.searchsorted(first, last, "right") - np.arange(len(order))
        return min(int(together.max()) + 1, len(order))

    @property
    def span_modes(self) -> int:
        """The number of coordinates η."""
        return 2 * self.slots * int(self.spans.frequencies.shape[1])

    @cached_property
    def legs(self) -> tuple[Leg, ...]:
        motion = self.motion
        places = np.concatenate([contact.lanes.stops - contact.offset for contact in self.contacts])
        stops = [
            motion.time_at(places),
            motion.phases[:, 0],
            self._span_times[1] if self.slots else np.zeros(1),
        ]
        times = np.unique(np.concatenate(stops))
        apart = (np.diff(times, prepend=-1) > 1e-9) & (times < motion.duration - 1e-9)
        times = np.append(times[apart], motion.duration)
        held = np.full(self.slots, -1, dtype=np.int64)
        if not self.slots:
            return (Leg(times, held),)
        order, first, _ = self._span_times
        starts = np.searchsorted(times, first - 2e-9)
        legs = []
        for span, start, end in zip(order, starts, [*starts[1:], len(times) - 1], strict=True):
            if start < len(times) - 1:
                held[span % self.slots] = span
            if end > start:
                legs.append(Leg(times[start : end + 1], held.copy()))
        return tuple(legs)

    @cached_property
    def bends(self) -> FloatArray:
        """Times of which no step may pass two, lest it miss what lies between."""
        times = [
            self.motion.time_at(own.lanes.bends - own.offset)
            for own in self.contacts
            if len(own.lanes.bends)
        ]
        return np.unique(np.concatenate([[], *times]))

    @cached_property
    def outputs(self) -> dict[str, IntArray]:
        """Where each group of values lies in the rows that solvers put out."""
        count = len(self.connectors)
        sizes = {
            "forces": count,
            "probes": len(self.probes),
            "deflections": count,
            "along": len(self.contacts),
            "spans": 2 * self.slots * self.spans.bays * SPAN_VALUES,
            "watched": 2 * WATCHED_VALUES * bool(self.slots),
        }
        ends = np.cumsum(list(sizes.values()))
        return {
            name: np.arange(end - sizes[name], end) for name, end in zip(sizes, ends, strict=True)
        }

    @property
    def output_count(self) -> int:
        return sum(map(len, self.outputs.values()))
