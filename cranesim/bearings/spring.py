"""A nonlinear spring: any force law, sampled once into a smooth monotone table."""

import math
from dataclasses import dataclass, field
from functools import cached_property
from typing import Any, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

from cranesim.base import FloatArray
from cranesim.cubics import Cubics, hermite, rising_slopes
from cranesim.errors import InputError

Values: TypeAlias = float | NDArray[Any] | list[float]


def check_monotone(name: str, deflections: FloatArray, forces: FloatArray) -> None:
    """Refuse a curve that a solver could not follow."""
    finite = np.isfinite(deflections) & np.isfinite(forces)
    rising = (np.diff(deflections, prepend=0) > 0) & (np.diff(forces, prepend=0) > 0)
    for sound, fault in ((finite, "finite"), (rising, "monotone")):
        if not sound.all():
            raise InputError(
                f'the law "{name}" is not {fault} near {forces[np.argmin(sound)]:.4g} N. '
                "Its deflection must be finite, and rise from zero as the load does."
            )


def rows_of(spring: "Spring") -> FloatArray:
    """For the solvers, one for each piece of its table: the first knot, then rising powers."""
    return np.column_stack([spring._cubics.knots[:-1], spring._cubics.coefficients[::-1].T])


@dataclass(frozen=True, eq=False)
class Spring:
    """One bearing's radial spring, in SI, the same in both directions.

    Make one with `make_spring` or `measured_spring`. Methods take a number or an array.
    """

    law: str
    deflections: FloatArray = field(repr=False)  # beyond the free play, rising from above zero
    forces: FloatArray = field(repr=False)
    free_play: float = 0.0  # each way from the centre
    measured_to: float = math.inf  # the force beyond which a measured table is extended
    warnings: tuple[str, ...] = ()

    def __post_init__(self) -> None:
        check_monotone(self.law, self.deflections, self.forces)

    @cached_property
    def _cubics(self) -> Cubics:
        """Force as a piecewise cubic in the root of the deflection; its last piece is linear in δ.

        In that variable Hertz's law and the linear law are both exact, down to zero.
        """
        roots, forces = np.sqrt(self.deflections), self.forces
        exponents = rising_slopes(np.log(roots), np.log(forces))
        slopes = np.append(0.0, exponents * forces / roots)
        roots, forces = np.append(0.0, roots), np.append(0.0, forces)
        # Fritsch and Carlson: slopes within three times the chords keep every piece monotone.
        chords = np.diff(forces) / np.diff(roots)
        slopes[1:] = np.minimum(slopes[1:], 3 * np.minimum(chords, np.append(chords[1:], np.inf)))
        slopes[-1] = max(slopes[-1], chords[-1] / 3)
        beyond = [0.0, slopes[-1] / (2 * roots[-1]), slopes[-1], forces[-1]]
        pieces = np.column_stack([hermite(roots, forces, slopes).coefficients, beyond])
        return Cubics(np.append(roots, 2 * roots[-1]), pieces)

    @cached_property
    def table(self) -> Any:
        """Force against the root of the deflection, as SciPy's `PPoly`."""
        from scipy.interpolate import PPoly  # slow to import, and a run does not need it

        return PPoly(self._cubics.coefficients, self._cubics.knots)

    @cached_property
    def _energy_table(self) -> Any:
        cubics, starts = self.table.c, self.table.x[:-1]
        # dE = F dδ = 2 u F du, with u = start + s on each piece.
        quartics = np.pad(cubics, ((0, 1), (0, 0))) + starts * np.pad(cubics, ((1, 0), (0, 0)))
        return type(self.table)(2 * quartics, self.table.x).antiderivative()

    def _root(self, deflection: Values) -> FloatArray:
        return np.asarray(np.sqrt(np.maximum(np.abs(deflection) - self.free_play, 0.0)))

    @overload
    def force(self, deflection: float) -> float: ...
    @overload
    def force(self, deflection: NDArray[Any] | list[float]) -> FloatArray: ...
    def force(self, deflection: Values) -> Any:
        """Force in N at a deflection from the centre."""
        return np.sign(deflection) * self._cubics(self._root(deflection))

    @overload
    def tangent_stiffness(self, deflection: float) -> float: ...
    @overload
    def tangent_stiffness(self, deflection: NDArray[Any] | list[float]) -> FloatArray: ...
    def tangent_stiffness(self, deflection: Values) -> Any:
        """dF/dδ in N/m at a deflection; zero within the free play."""
        root = np.maximum(self._root(deflection), 1e-30)
        return self._cubics.slope(root) / (2 * root) * (np.abs(deflection) >= self.free_play)

    @overload
    def energy(self, deflection: float) -> float: ...
    @overload
    def energy(self, deflection: NDArray[Any] | list[float]) -> FloatArray: ...
    def energy(self, deflection: Values) -> Any:
        """Stored energy in J at a deflection."""
        return self._energy_table(self._root(deflection))[()]

    @overload
    def deflection(self, force: float) -> float: ...
    @overload
    def deflection(self, force: NDArray[Any] | list[float]) -> FloatArray: ...
    def deflection(self, force: Values) -> Any:
        """Deflection from the centre in m under a force, free play included."""
        size = np.abs(force)
        knots, cubics = self._cubics.knots, self._cubics.coefficients
        knot_forces = cubics[3]
        piece = np.searchsorted(knot_forces, size, side="right") - 1
        cubic, square, slope, base = cubics[:, piece]
        low: Any = np.zeros_like(size, dtype=float)
        last = piece == len(knot_forces) - 1
        high = np.where(last, (size - base) / cubics[2, -1], np.diff(knots)[piece])
        values: Any = cubic, square, slope, base - size, low, high
        # Plain floats are ten times as quick as arrays of no dimension.
        cubic, square, slope, miss, low, step = values if np.ndim(size) else map(float, values)
        for _ in range(56):
            step = step / 2
            middle = low + step
            low = low + step * (((cubic * middle + square) * middle + slope) * middle + miss <= 0)
        return np.sign(force) * ((knots[piece] + low) ** 2 + self.free_play)
