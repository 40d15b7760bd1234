"""The damage that a stream of cycles does to each crane, on one version of the runway."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from cranesim.base import FloatArray
from cranesim.checks.fatigue import rainflow, repeated_residue
from cranesim.model.crane import model_of
from cranesim.plant import Plant, Work
from cranesim.scenario.source import Source
from cranesim.solvers.statics import equilibrium
from cranesim.studies.duty.bay import Cycle
from cranesim.studies.duty.responses import loaded, wear_exponents
from cranesim.studies.duty.sections import moves, stresses
from cranesim.studies.duty.trips import STRESS_EDGES, Effect, Effects, Runway, Trip, rounded, tally

_KEPT_EFFECTS = 20_000
LOAD_CLASSES = 40


class Statics:
    """Loads at rest, for any payload and trolley position."""

    def __init__(self, plant: Plant, source: Source) -> None:
        self.plant, half = plant, plant.crane.trolley.wheelbase / 2
        self.section = plant.crane.girders.section
        self.exponents = wear_exponents(plant)

        def loads(payload: float, across: float) -> FloatArray:
            own = loaded(source, payload, across)
            model = model_of(own, own.crane.axle_box.spring)
            outputs = equilibrium(model.system).outputs
            return outputs[[model.axle_boxes.force.columns, model.wheels.force.columns]]

        # On a level runway they are exactly bilinear in the two.
        self._ends = half, plant.crane.span - half
        self._corners = np.array(
            [[loads(payload, y) for y in self._ends] for payload in (0.0, 1e3)]
        )

    def loads(self, payloads: FloatArray, across: FloatArray) -> FloatArray:
        """Trip × (axle box, wheel) × wheel."""
        heavy, right = payloads / 1e3, (across - self._ends[0]) / max(np.ptp(self._ends), 1e-9)
        return np.asarray(
            np.einsum("it,jt,ijkw->tkw", [1 - heavy, heavy], [1 - right, right], self._corners)
        )


@dataclass(frozen=True)
class Moves:
    """One crane's consecutive trips. After each the trolley crosses, and the payload may change."""

    trips: list[Trip]  # with payloads rounded, for the joints' part alone
    distances: FloatArray
    loads: FloatArray
    standing: FloatArray  # the greatest loads at the stations, as the trolley arrives and hoists
    stresses: FloatArray  # as `sections.stresses` gives them


def moves_of(
    cycles: Sequence[Cycle],
    statics: Statics,
    work: Work,
    sections: Sequence[float],
    payload_grid: float,
) -> Moves:
    rows = moves(cycles)
    start, before, end, after, payload, next_payload = rows.T
    heaviest = np.maximum(payload, work.hoisting_factor * next_payload)
    return Moves(
        [Trip(row[0], row[2], rounded(row[4], payload_grid), row[1]) for row in rows.tolist()],
        np.abs(end - start),
        statics.loads(payload, before),
        statics.loads(heaviest, after).max(axis=0),
        stresses(statics.plant, work, sections, rows),
    )


class Ledger:
    def __init__(
        self,
        runway: Runway,
        effects: Effects,
        statics: Statics,
        cranes: int,
        load_edges: FloatArray,
    ) -> None:
        self.runway = runway
        self._effects = effects
        self.sections = effects.table.sections
        self._statics = statics
        self.load_edges = load_edges
        self.known: dict[Trip, Effect] = {}
        self._cycles = np.zeros((cranes, effects.spots, len(STRESS_EDGES) + 1))
        self._residues = [[np.empty(0)] * effects.spots for _ in range(cranes)]
        self.wear = np.zeros((cranes, 2, effects.wheels))  # Σ load^p × distance
        self.peaks = np.zeros((cranes, 2, effects.wheels))
        self.spectrum = np.zeros(
            (cranes, effects.wheels, LOAD_CLASSES)
        )  # distance at each box load
        self.crossings, self.lift_off = 0, set[str]()

    def learn(self, trips: set[Trip], like: "Ledger | None" = None) -> None:
        """Work out these trips' effects, sharing those that are the same on `like`'s runway."""
        if len(self.known) > _KEPT_EFFECTS:
            self.known.clear()
        new = trips - self.known.keys()
        if like and like.runway.drives == self.runway.drives:
            self.known |= {
                t: like.known[t] for t in new if like.runway.met(t) == self.runway.met(t)
            }
            new -= self.known.keys()
        self._effects.table.fill(point for trip in new for _, point in self.runway.points(trip))
        self.known |= {trip: self._effects.of(self.runway, trip) for trip in new}

    def add(self, crane: int, moves: Moves) -> None:
        numbers: dict[Trip, int] = {}
        which = np.array([numbers.setdefault(trip, len(numbers)) for trip in moves.trips])
        effects, repeats = [self.known[trip] for trip in numbers], np.bincount(which)
        self._cycles[crane] += np.tensordot(repeats, [effect.closed for effect in effects], 1)
        self.lift_off.update(*(effect.lift_off for effect in effects))
        self.crossings += int(repeats @ [effect.crossings for effect in effects])
        distances = (
            moves.distances[:, None, None] + np.array([effect.wear for effect in effects])[which]
        )
        self.wear[crane] += np.sum(
            np.abs(moves.loads) ** self._statics.exponents * distances, axis=0
        )
        peaks = moves.loads * np.array([effect.peaks for effect in effects])[which]
        self.peaks[crane] = np.max([self.peaks[crane], peaks.max(axis=0), moves.standing], axis=0)
        for wheel, loads in enumerate(moves.loads[:, 0].T):
            self.spectrum[crane, wheel] += np.histogram(
                loads, self.load_edges, weights=moves.distances
            )[0]
        for spot, residue in enumerate(self._residues[crane]):
            static = moves.stresses[spot % len(moves.stresses)]
            # Each trip's ripple on its static stress, with three places after it for what follows.
            ripples = [np.append(effect.residues[spot], np.zeros(3)) for effect in effects]
            lengths = np.array(list(map(len, ripples)))[which]
            history = np.concatenate([ripples[number] for number in which]) + np.repeat(
                static[:, 0], lengths
            )
            history[np.cumsum(lengths)[:, None] - [3, 2, 1]] = static[:, 1:]
            ranges, self._residues[crane][spot] = rainflow(np.append(residue, history))
            self._cycles[crane, spot] += tally(ranges, self._effects.category)

    def cycles(self) -> FloatArray:
        """Crane × spot × tally, with the residue closed as if the period repeated."""
        category = self._effects.category
        closing = [
            [tally(repeated_residue(r) if len(r) else r, category) for r in own]
            for own in self._residues
        ]
        return np.asarray(self._cycles + closing)

    def largest_ranges(self) -> FloatArray:
        """Crane × spot."""
        return np.array([[np.ptp(r) if len(r) else 0.0 for r in own] for own in self._residues])
