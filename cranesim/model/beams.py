"""Beams in one plane, with a height and a slope at each node."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np
from numpy.typing import ArrayLike

from cranesim.base import FloatArray, IntArray

_POINTS, _WEIGHTS = np.polynomial.legendre.leggauss(4)


@dataclass(frozen=True, eq=False)
class Beam:
    """Euler–Bernoulli elements with consistent mass; Timoshenko's if `shear` (G Aₛ) is given."""

    nodes: FloatArray
    mass_per_length: float
    bending: float  # E I
    shear: float | None = None

    @property
    def size(self) -> int:
        return 2 * len(self.nodes)

    def _softness(self, lengths: FloatArray) -> FloatArray:
        return 12 * self.bending / (self.shear * lengths**2) if self.shear else 0 * lengths

    def _local_shapes(self, places: FloatArray) -> tuple[IntArray, FloatArray]:
        element = np.clip(np.searchsorted(self.nodes, places) - 1, 0, len(self.nodes) - 2)
        length = np.diff(self.nodes)[element]
        s, phi = (places - self.nodes[element]) / length, self._softness(length)
        rise, bow = 3 * s**2 - 2 * s**3 + phi * s, phi / 2 * s * (1 - s)
        shapes = [
            1 + phi - rise,
            length * (s * (1 - s) ** 2 + bow),
            rise,
            length * (s**3 - s**2 - bow),
        ]
        return 2 * element[:, None] + np.arange(4), np.column_stack(shapes) / (1 + phi)[:, None]

    def shapes(self, places: ArrayLike) -> FloatArray:
        """Rows that give the height at each of `places`."""
        columns, values = self._local_shapes(np.atleast_1d(np.asarray(places, dtype=float)))
        rows = np.zeros((len(values), self.size))
        np.put_along_axis(rows, columns, values, axis=1)
        return rows

    def slopes(self, places: FloatArray) -> FloatArray:
        """Rows that give the slope at each of `places`. For a beam without shear."""
        element = np.clip(np.searchsorted(self.nodes, places) - 1, 0, len(self.nodes) - 2)
        length = np.diff(self.nodes)[element]
        s = (places - self.nodes[element]) / length
        rise = 6 * s * (1 - s) / length
        values = np.column_stack([-rise, (1 - s) * (1 - 3 * s), rise, s * (3 * s - 2)])
        rows = np.zeros((len(places), self.size))
        np.put_along_axis(rows, 2 * element[:, None] + np.arange(4), values, axis=1)
        return rows

    @cached_property
    def lumps(self) -> tuple[FloatArray, FloatArray]:
        """Places and masses of Gauss points, which carry the beam's mass exactly."""
        lengths = np.diff(self.nodes)[:, None]
        places = self.nodes[:-1, None] + lengths * (_POINTS + 1) / 2
        return places.ravel(), (self.mass_per_length * lengths * _WEIGHTS / 2).ravel()

    def _assembled(self, columns: IntArray, blocks: FloatArray) -> FloatArray:
        matrix = np.zeros((self.size, self.size))
        np.add.at(matrix, (columns[:, :, None], columns[:, None, :]), blocks)
        return matrix

    @cached_property
    def mass(self) -> FloatArray:
        places, masses = self.lumps
        columns, values = self._local_shapes(places)
        return self._assembled(columns, np.einsum("p,pi,pj->pij", masses, values, values))

    @cached_property
    def stiffness(self) -> FloatArray:
        lengths = np.diff(self.nodes)
        one = np.ones_like(lengths)
        # An element has two ways to strain: an even curvature, and an S shape with shear.
        even = np.column_stack([0 * one, -one, 0 * one, one])
        s_shape = np.column_stack([2 / lengths, one, -2 / lengths, one])
        weights = self.bending / lengths * np.array([one, 3 / (1 + self._softness(lengths))])
        strains = np.array([even, s_shape])
        blocks = np.einsum("ke,kei,kej->eij", weights, strains, strains)
        return self._assembled(2 * np.arange(len(lengths))[:, None] + np.arange(4), blocks)


def simple_moment(length: float, at: ArrayLike, loads_at: ArrayLike) -> FloatArray:
    """Sagging moment in a simply supported beam: a row for each of `at`, per unit downward load."""
    here, there = np.asarray(at, dtype=float)[:, None], np.asarray(loads_at, dtype=float)
    return np.asarray(np.minimum(here, there) * (1 - np.maximum(here, there) / length))
