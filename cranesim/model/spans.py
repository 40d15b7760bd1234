"""Runway girders: simply supported beams on seats that may give."""

import math
from functools import lru_cache

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.model.beams import Beam, simple_moment
from cranesim.solvers.system import Spans

_ELEMENTS = 48
_MOST_MODES = 16
_NEGLIGIBLE = 1e-3  # of the compliance under a wheel


@lru_cache(maxsize=64)
def _modes(
    length: float, mass_per_length: float, bending: float, seat: float | None
) -> tuple[FloatArray, FloatArray, FloatArray, FloatArray]:
    beam = Beam(np.linspace(0, length, _ELEMENTS + 1), mass_per_length, bending)
    ends, stiffness = [0, beam.size - 2], beam.stiffness.copy()
    stiffness[ends, ends] += seat or 0.0
    free = np.setdiff1d(np.arange(beam.size), [] if seat else ends)
    inverse_squares, vectors = scipy.linalg.eigh(beam.mass[free][:, free], stiffness[free][:, free])
    omega = inverse_squares[::-1][:_MOST_MODES] ** -0.5
    shapes = np.zeros((beam.size, _MOST_MODES))
    shapes[free] = vectors[:, ::-1][:, :_MOST_MODES] * omega
    # An upward acceleration loads the beam downwards.
    places, masses = beam.lumps
    loads = masses[:, None] * (beam.shapes(places) @ shapes)
    moments = simple_moment(length, beam.nodes, places) @ loads
    reactions = np.array([1 - places / length, places / length]) @ loads
    return omega, shapes.T.reshape(_MOST_MODES, -1, 2), moments.T, reactions.T


def runway_spans(
    columns: FloatArray,
    *,
    mass_per_length: float,
    bending: float,
    seat_stiffness: float | None,
    damping_ratio: float,
    cutoff: float,
    contact_stiffness: float,
    watch: float,
) -> Spans:
    """Modes are kept to `cutoff`, and beyond it while they add to the give under a wheel."""
    lengths, kinds = np.unique(np.round(np.diff(columns), 6), return_inverse=True)
    each = [_modes(length, mass_per_length, bending, seat_stiffness) for length in lengths.tolist()]
    omega, shapes, moments, reactions = map(np.array, zip(*each, strict=True))
    give = np.max(shapes[..., 0] ** 2, axis=-1) / omega**2
    matters = give > _NEGLIGIBLE * (give[:, :1] + 1 / contact_stiffness)
    kept = np.any(matters | (omega < 2 * math.pi * cutoff), axis=0)
    count = int(np.flatnonzero(kept).max(initial=-1)) + 1
    return Spans(
        columns=columns,
        kinds=kinds.astype(np.int64),
        frequencies=omega[:, :count],
        shapes=shapes[:, :count],
        moments=moments[:, :count],
        reactions=reactions[:, :count],
        damping_ratio=damping_ratio,
        watched_span=int(np.clip(np.searchsorted(columns, watch) - 1, 0, len(kinds) - 1)),
        watched_column=int(np.abs(columns - watch).argmin()),
    )
