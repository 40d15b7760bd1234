"""The runway's static envelope, over every position of the cranes on it, by influence lines."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import pairwise, product
from typing import NamedTuple

import numpy as np

from cranesim.base import FloatArray
from cranesim.model.influence import RunwayBeam, beams_between
from cranesim.plant import SIDES, Crane, Plant, RunwayGirders, SecondCrane
from cranesim.results.summaries.report import RunwayEnvelope
from cranesim.results.summaries.run import RunSummary

_POSITIONS = 100  # of a crane, to a span; and those where one of its wheels is on the section
_SECTIONS = 20  # to a span, before looking closer
_WORTH_A_LOOK = 0.03  # the most that the highest section can hide, as a share of its value

Line = Callable[[FloatArray], FloatArray]
"""An influence line: the effect of a unit load at each of some positions."""


class Train(NamedTuple):
    """One crane's wheels on one rail."""

    offsets: tuple[float, ...]  # from the +x end
    loads: tuple[float, ...]


@dataclass(frozen=True)
class Loading:
    first: Train
    second: Train | None = None
    distance: float = 0.0  # the least between their nearest wheels

    def outweighed_by(self, other: "Loading") -> bool:
        """Whether the other has the same wheels, all heavier in the same proportion."""
        ours, theirs = (
            np.concatenate([own.loads for own in (each.first, each.second) if own])
            for each in (self, other)
        )
        if self._layout != other._layout or ours.sum() > theirs.sum():
            return False
        parts = np.split(np.array([ours, theirs]), [len(self.first.loads)], axis=1)
        return all(
            a.sum() <= b.sum() and np.allclose(a * b.sum(), b * a.sum(), rtol=1e-4)
            for a, b in parts
        )

    @property
    def _layout(self) -> object:
        return self.first.offsets, self.second and self.second.offsets, self.distance


@dataclass(frozen=True)
class _Stretch:
    """A beam that starts at zero, the next one, and how far the runway lets the wheels go."""

    beam: RunwayBeam
    following: RunwayBeam | None
    low: float
    high: float

    @property
    def columns(self) -> FloatArray:
        beyond = np.array(self.following.supports[1:] if self.following else ())
        return np.append(self.beam.supports, self.beam.length + beyond)

    def on_beam(self, lines: Callable[..., FloatArray], at: float, x: FloatArray) -> FloatArray:
        return np.where((x >= 0) & (x <= self.beam.length), lines([at], x)[0], 0.0)

    def on_column(self, number: int, x: FloatArray) -> FloatArray:
        own, length = self.beam.reactions(x)[number], self.beam.length
        found = np.where((x >= 0) & (x <= length), own, 0.0)
        if self.following and number == len(self.beam.supports) - 1:
            beyond = (x > length) & (x <= length + self.following.length)
            found += beyond * self.following.reactions(x - length)[0]
        return found


def _places(stretch: _Stretch, train: Train, at: float) -> FloatArray:
    """The crane's positions that are worth trying, from clear of the stretch to clear of it."""
    columns, offsets = stretch.columns, np.array(train.offsets)
    low = max(stretch.low - offsets[-1], -offsets[0] - 1)
    high = min(stretch.high - offsets[0], columns[-1] - offsets[-1] + 1)
    count = _POSITIONS * (high - low) / np.diff(columns).min()
    even = np.linspace(low, high, int(np.clip(count, 2, 1e4)))
    return np.append(even, np.subtract.outer(np.append(columns, at), offsets))


def _effect(stretch: _Stretch, line: Line, train: Train, places: FloatArray) -> FloatArray:
    """Minus infinity where the crane would be off the runway."""
    wheels = np.add.outer(places, train.offsets)
    on = (wheels[:, -1] >= stretch.low - 1e-9) & (wheels[:, 0] <= stretch.high + 1e-9)
    return np.where(on, line(wheels.ravel()).reshape(wheels.shape) @ train.loads, -np.inf)


def _greatest(stretch: _Stretch, loading: Loading, line: Line, at: float) -> float:
    """Of each crane alone, and of both in either order at any distance that they may keep."""
    trains = [own for own in (loading.first, loading.second) if own]
    if len(trains) == 1:
        return float(_effect(stretch, line, trains[0], _places(stretch, trains[0], at)).max())
    found = -np.inf
    for front, rear in (trains, trains[::-1])[: 1 + (trains[0] != trains[1])]:
        apart = loading.distance + rear.offsets[0] - front.offsets[-1]
        places = np.union1d(_places(stretch, front, at), _places(stretch, rear, at) + apart)
        behind = np.maximum.accumulate(_effect(stretch, line, rear, places - apart))
        found = max(found, np.max(_effect(stretch, line, front, places) + np.maximum(behind, 0)))
    return float(found)


def _over_sections(stretch: _Stretch, greatest: Callable[[float], float]) -> float:
    parts = [np.linspace(*ends, _SECTIONS + 1) for ends in pairwise(stretch.beam.supports)]
    sections = np.unique(parts)
    values = np.array(list(map(greatest, sections)))
    padded, found = np.pad(values, 1, constant_values=-np.inf), values.max()
    humps = (values >= padded[:-2]) & (values >= padded[2:])
    for index in np.flatnonzero(humps & (values > (1 - _WORTH_A_LOOK) * found)).tolist():
        low, high = sections[max(index - 1, 0)], sections[min(index + 1, len(sections) - 1)]
        for _ in range(4):
            closer = np.linspace(low, high, 9)
            values = np.array(list(map(greatest, closer[1:-1])))
            low, high = closer[values.argmax()], closer[values.argmax() + 2]
            found = max(found, values.max())
    return float(found)


def _extremes(stretch: _Stretch, loading: Loading) -> Iterator[float]:
    """In the order of `RunwayEnvelope`'s fields, the least ones with their sign turned."""
    beam = stretch.beam

    def worst(line: Line, at: float, sign: int = 1) -> float:
        return max(_greatest(stretch, loading, lambda x: sign * line(x), at), 0.0)

    def of(lines: Callable[..., FloatArray], sign: int = 1) -> Callable[[float], float]:
        return lambda at: worst(partial(stretch.on_beam, lines, at), at, sign)

    # The first column is the last of the beam before, unless the runway starts there.
    columns = list(enumerate(beam.supports))[int(stretch.low < 0) :]
    yield _over_sections(stretch, of(beam.moments))
    yield max(map(of(beam.moments, -1), beam.supports[1:-1]), default=0.0)
    for sign in (1, -1):
        yield max(worst(partial(stretch.on_column, number), at, sign) for number, at in columns)
    yield _over_sections(stretch, of(beam.deflections))
    yield _over_sections(stretch, of(beam.deflections, -1)) if len(beam.supports) > 2 else 0.0


def _stretches(girders: RunwayGirders, bending: float, longest: float) -> set[_Stretch]:
    """Those that differ. A runway's end matters only within the `longest` train of wheels."""
    endless = girders.listed_columns is None
    columns = girders.columns if girders.listed_columns is None else girders.listed_columns
    beams = beams_between(columns, girders.continuous, bending, girders.seat_stiffness)
    if endless:
        return {_Stretch(beams[0], beams[0], -np.inf, np.inf)}
    found, starts = set(), columns[: -1 : girders.continuous].tolist()
    for beam, following, start in zip(beams, [*beams[1:], None], starts, strict=True):
        reach = beam.length + (following.length if following else 0) + longest
        ends = max(columns[0] - start, -longest), min(columns[-1] - start, reach)
        found.add(_Stretch(beam, following, *(round(end, 6) for end in ends)))
    return found


def _worth_trying(loadings: Iterable[Loading]) -> list[Loading]:
    kept: list[Loading] = []
    for own in dict.fromkeys(loadings):
        if not any(own.outweighed_by(other) for other in kept):
            kept = [*(other for other in kept if not other.outweighed_by(own)), own]
    return kept


def _train(crane: Crane, loads: Sequence[float], side: str) -> Train:
    own = [(w.offset, load) for w, load in zip(crane.wheels, loads, strict=True) if w.side == side]
    return Train(*zip(*own, strict=True))


def _heaviest(crane: Crane) -> float:
    return max(crane.hoist.rated_load, crane.hoist.payload) + crane.hoist.hook_mass


def _loadings(
    plant: Plant, run: RunSummary | None, second: SecondCrane | None
) -> Iterator[Loading]:
    crane = plant.crane
    statics = [crane.static_loads(crane.hoist.hanging_mass, crane.trolley.position)]
    if run and (crane.has_wheel_faults or not crane.symmetric):  # the frame's twist shifts them
        statics.append(tuple(wheel.static for wheel in run.wheels.values()))
    for loads, side in product(statics, SIDES):
        if not second:
            yield Loading(_train(crane, loads, side))
            continue
        other, trolley = second.crane, second.crane.trolley
        closest = trolley.approach_left if side == "left" else other.span - trolley.approach_right
        theirs = _train(other, other.static_loads(_heaviest(other), closest), side)
        yield Loading(_train(crane, loads, side), theirs, second.distance)


def runway_envelope(
    plant: Plant, cases: Sequence[tuple[Plant, RunSummary | None]]
) -> RunwayEnvelope:
    """Of the plant's runway girders, in the worst of these load cases.

    A second crane has its rated load, or any heavier payload, with its trolley at its approaches.
    """
    girders, seconds = plant.runway.girders, [own.second_crane for own, _ in cases]
    assert girders is not None
    second = max(filter(None, seconds), key=lambda own: _heaviest(own.crane), default=None)
    bending, rows = plant.material.youngs_modulus * girders.section.second_moment, []
    for loading in _worth_trying(own for case in cases for own in _loadings(*case, second)):
        trains = (own for own in (loading.first, loading.second) if own)
        longest = sum(own.offsets[0] - own.offsets[-1] for own in trains) + loading.distance + 1
        rows += [list(_extremes(own, loading)) for own in _stretches(girders, bending, longest)]
    moment, hogging, reaction, uplift, deflection, rise = np.max(rows, axis=0).tolist()
    return RunwayEnvelope(
        moment_peak=moment,
        moment_least=0.0 - hogging,
        reaction_peak=reaction,
        reaction_least=0.0 - uplift * (uplift > 1e-9 * reaction),
        deflection_peak=deflection,
        deflection_least=0.0 - rise,
    )
