"""The girder's stress at rest along its span, and the sections at which it tires most."""

import math
from collections.abc import Iterable, Sequence

import numpy as np
from numpy.typing import ArrayLike

from cranesim.base import GRAVITY, FloatArray
from cranesim.checks.fatigue import miner_damage, rainflow, repeated_residue
from cranesim.plant import Plant, Work
from cranesim.studies.duty.bay import Cycle
from cranesim.studies.duty.table import nodes

_MOST_SEATS = 40
_BETWEEN = 9  # further sections, which the trolley only passes
_RIVAL = 0.5  # of the worst sum of cubes: ringing may yet make such a section the worst


def moves(cycles: Sequence[Cycle]) -> FloatArray:
    """For each trip: start and across, end and across, its payload and the next one."""
    rows = []
    for cycle in cycles:
        order = cycle.order
        rows.append((*cycle.parked, *cycle.origin, 0.0, order.payload if order else 0.0))
        if order:
            rows.append((*cycle.origin, *order.destination, order.payload, 0.0))
    return np.array(rows)


def stresses(plant: Plant, work: Work, sections: ArrayLike, trips: FloatArray) -> FloatArray:
    """Section × trip × state: during the trip, passing the section, arriving, and hoisting.

    They are those of the trolley and what hangs on it. The girder's own weight never varies.
    """
    crane, half = plant.crane, plant.crane.trolley.wheelbase / 2
    _, before, _, after, payload, next_payload = trips.T
    at = np.asarray(sections, dtype=float)[:, None]

    def stress(load: FloatArray, across: FloatArray) -> FloatArray:
        lever = sum(
            np.minimum(at, seat) * (1 - np.maximum(at, seat) / crane.span) / 2
            for seat in (across - half, across + half)
        )
        weight = GRAVITY * (crane.trolley.mass + crane.hoist.hook_mass + load) / crane.girders.count
        return np.asarray(weight * lever / (crane.girders.section.section_modulus or math.inf))

    # A section's moment is greatest with one seat on it, and the other towards mid-span.
    worst = at + np.where(at < crane.span / 2, half, -half)
    passing = np.clip(worst, np.minimum(before, after), np.maximum(before, after))
    states = (
        (payload, before),
        (payload, passing),
        (payload, after),
        (work.hoisting_factor * next_payload, after),
    )
    return np.stack([stress(*state) for state in states], axis=-1)


def _candidates(plant: Plant, places: Iterable[float]) -> list[float]:
    half, across = plant.crane.trolley.wheelbase / 2, sorted(places)
    seats = nodes({y + way * half for y in across for way in (-1, 1)}, _MOST_SEATS)
    passed = np.linspace(across[0], across[-1], _BETWEEN + 2)[1:-1].tolist() * (len(across) > 1)
    return list(dict.fromkeys(round(y, 6) for y in (*seats, *passed)))


def worst_sections(
    plant: Plant, work: Work, places: Iterable[float], chunks: Iterable[Sequence[Cycle]]
) -> tuple[float, ...]:
    """Mid-span, and then the sections that the period's work tires most on a perfect runway.

    They are the worst by Miner's sum and by the largest range, and in each half of the span by the
    sum of cubes, which knows no cut-off. `places` are where the trolley works.
    """
    middle, category = plant.crane.span / 2, plant.crane.girders.detail_category
    if not plant.crane.girders.section.section_modulus:
        return (middle,)
    sections = np.array([middle, *(y for y in _candidates(plant, places) if y != middle)])
    residues = [[np.empty(0)] * len(sections) for _ in range(work.cranes)]
    sums = np.zeros((work.cranes, len(sections), 3))

    def harm(ranges: FloatArray) -> list[float]:
        return [miner_damage(ranges, category) if category else 0.0, np.sum(ranges**3), 0.0]

    for chunk in chunks:
        for crane, own in enumerate(residues):
            if cycles := [cycle for cycle in chunk if cycle.crane == crane]:
                for at, history in enumerate(stresses(plant, work, sections, moves(cycles))):
                    ranges, own[at] = rainflow(np.append(own[at], history))
                    sums[crane, at] += harm(ranges)
    for crane, own in enumerate(residues):
        for at, residue in enumerate(own):
            if len(residue):
                sums[crane, at] += harm(repeated_residue(residue))
                sums[crane, at, 2] = np.ptp(residue)
    found = sums.max(axis=0)
    damage, cubes, largest = (found / np.maximum(found.max(axis=0), 1e-300)).round(9).T
    chosen = {0, int(damage.argmax()), int(largest.argmax())}
    for half in (sections < middle, sections > middle):
        if (cubes * half).max() >= _RIVAL:
            chosen.add(int((cubes * half).argmax()))
    return tuple(sections[sorted(chosen)].tolist())
