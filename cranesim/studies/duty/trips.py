"""One trip along the runway: the ringing of its encounters, added in time, and what it wears."""

import math
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from cranesim.base import FloatArray
from cranesim.checks.fatigue import miner_damage, rainflow
from cranesim.studies.duty.bay import Drives
from cranesim.studies.duty.responses import RATE, Encounter, Point, twins
from cranesim.studies.duty.table import ResponseTable

# Edges of the stress spectrum's classes, in Pa, twenty to a decade.
STRESS_EDGES = np.geomspace(1e4, 1e9, 101)


class Trip(NamedTuple):
    start: float
    end: float
    payload: float
    across: float


def tally(ranges: FloatArray, category: float | None) -> FloatArray:
    """Miner's damage, the sum of cubes, and then the number of cycles in each class."""
    classes = np.bincount(
        np.searchsorted(STRESS_EDGES[1:-1], ranges[ranges >= STRESS_EDGES[0]]),
        minlength=len(STRESS_EDGES) - 1,
    )
    damage = miner_damage(ranges, category) if category else 0.0
    return np.append([damage, np.sum(ranges**3)], classes)


class Effect(NamedTuple):
    """Cycles that close within a trip do so whatever comes before or after, so are counted once."""

    closed: FloatArray  # a tally for each spot: a section of a girder
    residues: list[FloatArray]  # for each spot, the turning points about the static stress
    peaks: FloatArray  # as in `Response`
    wear: FloatArray
    crossings: int
    lift_off: frozenset[str]  # the joints at which a wheel left the rail


@dataclass(frozen=True)
class Runway:
    """A set of joints, crossed at certain speeds."""

    encounters: Sequence[Encounter]  # by position
    drives: Drives

    def met(self, trip: Trip) -> Sequence[Encounter]:
        low, high = (
            bisect_right(self.encounters, x, key=lambda e: e.position) for x in sorted(trip[:2])
        )
        return self.encounters[low:high]

    def points(self, trip: Trip) -> Iterator[tuple[Encounter, Point]]:
        for encounter in self.met(trip):
            speed = self.drives.speed_at(encounter.position, trip.start, trip.end)
            yield (
                encounter,
                Point(
                    encounter.shape,
                    1 if trip.end > trip.start else -1,
                    speed,
                    trip.payload,
                    trip.across,
                ),
            )

    def time_at(self, trip: Trip, position: float, speed: float) -> float:
        gone, whole = abs(position - trip.start), abs(trip.end - trip.start)
        if 2 * gone > whole:
            gone, total = whole - gone, self.drives.travel_time(whole)
            return total - self.time_at(Trip(0, whole, 0, 0), gone, speed)
        return gone / speed + speed / (2 * self.drives.acceleration)


@dataclass(frozen=True)
class Effects:
    table: ResponseTable
    girders: int
    wheels: int
    section_modulus: float
    category: float | None

    @property
    def spots(self) -> int:
        """The sections of the first girder, and then those of the second."""
        return self.girders * len(self.table.sections)

    def of(self, runway: Runway, trip: Trip) -> Effect:
        peaks, wear, crossings = np.ones((2, self.wheels)), np.zeros((2, self.wheels)), 0
        placed, flying = [], frozenset[str]()
        for encounter, point in runway.points(trip):
            crossings += len(encounter.shape)
            if response := self.table.at(point):
                flying |= encounter.joints if response.lift_off else frozenset()
                order = twins(self.wheels) if encounter.mirrored else slice(None)
                peaks = np.maximum(peaks, response.peaks[:, order])
                wear = wear + response.wear[:, order]
                first = (
                    round(RATE * runway.time_at(trip, encounter.position, point.speed))
                    - response.lead
                )
                ringing = response.ringing[:: -1 if encounter.mirrored else 1].reshape(
                    self.spots, -1
                )
                placed.append((first, ringing, response.swing / self.section_modulus))
        start = min((first for first, *_ in placed), default=0) - 1
        end = max((first + ringing.shape[1] for first, ringing, _ in placed), default=0) + 1
        history = np.zeros((self.spots, end - start))
        for first, ringing, scale in placed:
            history[:, first - start : first - start + ringing.shape[1]] += np.multiply(
                ringing, scale, dtype=np.float32
            )
        counted = [rainflow(stress) if placed else (np.empty(0), np.zeros(1)) for stress in history]
        closed = np.array([tally(ranges, self.category) for ranges, _ in counted])
        return Effect(closed, [residue for _, residue in counted], peaks, wear, crossings, flying)


def rounded(value: float, grid: float) -> float:
    return grid * math.floor(value / grid + 0.5) if grid else value
