"""Influence lines of a runway beam over one or more spans, on seats that may give."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from cranesim.base import FloatArray
from cranesim.model.beams import simple_moment


@dataclass(frozen=True)
class RunwayBeam:
    """Each line has a row for each of `at`, and a column for a unit load at each of `loads_at`."""

    supports: tuple[float, ...]  # from its own start, which is the first
    bending: float  # E I
    seat_stiffness: float | None

    @property
    def length(self) -> float:
        return self.supports[-1]

    @property
    def _inner(self) -> FloatArray:
        return np.array(self.supports[1:-1])

    def _sag_on_its_ends(self, at: ArrayLike, loads_at: ArrayLike) -> FloatArray:
        here, there = np.asarray(at)[:, None] / self.length, np.asarray(loads_at) / self.length
        a, b = np.minimum(here, there), 1 - np.maximum(here, there)
        sag = a * b * (1 - a**2 - b**2) * self.length**3 / (6 * self.bending)
        if self.seat_stiffness:
            sag += (here * there + (1 - here) * (1 - there)) / self.seat_stiffness
        return np.asarray(sag)

    @cached_property
    def _holding(self) -> FloatArray:
        """The inner supports' forces, per unit by which the beam would sag there without them."""
        give = self._sag_on_its_ends(self._inner, self._inner)
        seats = np.eye(len(give)) / (self.seat_stiffness or np.inf)
        return np.asarray(np.linalg.inv(give + seats), dtype=float)

    def _held(self, loads_at: ArrayLike) -> FloatArray:
        return np.asarray(self._holding @ self._sag_on_its_ends(self._inner, loads_at))

    def reactions(self, loads_at: ArrayLike) -> FloatArray:
        """A row for each support."""
        held = self._held(loads_at)
        last = (np.asarray(loads_at) - self._inner @ held) / self.length
        return np.vstack([1 - held.sum(axis=0) - last, held, last])

    def moments(self, at: ArrayLike, loads_at: ArrayLike) -> FloatArray:
        """Sagging."""
        relief = simple_moment(self.length, at, self._inner) @ self._held(loads_at)
        return np.asarray(simple_moment(self.length, at, loads_at) - relief)

    def deflections(self, at: ArrayLike, loads_at: ArrayLike) -> FloatArray:
        """Downward, with the seats' give."""
        relief = self._sag_on_its_ends(at, self._inner) @ self._held(loads_at)
        return np.asarray(self._sag_on_its_ends(at, loads_at) - relief)


def beams_between(
    columns: FloatArray, continuous: int, bending: float, seat_stiffness: float | None
) -> list[RunwayBeam]:
    """Each over so many spans, but for the last, which takes what is left."""
    each = (
        columns[first : first + continuous + 1] for first in range(0, len(columns) - 1, continuous)
    )
    return [
        RunwayBeam(tuple(np.round(own - own[0], 6).tolist()), bending, seat_stiffness)
        for own in each
    ]
