"""Runway girders by their modes: beams over one or more spans, on seats that may give."""

import math
from functools import lru_cache
from itertools import pairwise
from typing import NamedTuple

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.model.beams import Beam
from cranesim.model.influence import RunwayBeam, beams_between
from cranesim.solvers.system import Spans

# For each span, of a beam over up to four, and over more.
_ELEMENTS = 48, 24
_MOST_MODES = 16, 10
_NEGLIGIBLE = 1e-3  # of the compliance under a wheel


class _Modes(NamedTuple):
    """As in `Spans`, for one kind."""

    frequencies: FloatArray
    shapes: FloatArray
    moments: FloatArray
    reactions: FloatArray
    supports: FloatArray
    sharing: FloatArray


@lru_cache(maxsize=64)
def _modes(runway: RunwayBeam, mass_per_length: float, spans: int) -> _Modes:
    """With tables of the size that a beam over so many `spans` has."""
    elements, most = _ELEMENTS[spans > 4], _MOST_MODES[spans > 4]
    parts = [np.linspace(*ends, elements + 1)[:-1] for ends in pairwise(runway.supports)]
    beam = Beam(np.concatenate([*parts, [runway.length]]), mass_per_length, runway.bending)
    seats, stiffness = np.arange(0, beam.size, 2 * elements), beam.stiffness.copy()
    stiffness[seats, seats] += runway.seat_stiffness or 0.0
    free = np.setdiff1d(np.arange(beam.size), [] if runway.seat_stiffness else seats)
    inverse_squares, vectors = scipy.linalg.eigh(beam.mass[free][:, free], stiffness[free][:, free])
    # A shorter beam has fewer modes. The rest of its table holds ones that nothing can stir.
    count, shapes = most * len(parts), np.zeros((beam.size, most * spans))
    omega = np.full(most * spans, inverse_squares[-1] ** -0.5)
    omega[:count] = inverse_squares[::-1][:count] ** -0.5
    shapes[free, :count] = vectors[:, ::-1][:, :count] * omega[:count]
    # An upward acceleration loads the beam downwards.
    places, masses = beam.lumps
    loads = masses[:, None] * (beam.shapes(places) @ shapes)
    points, missing = np.linspace(0, runway.length, elements * spans + 1), spans - len(parts)
    return _Modes(
        omega,
        np.stack([beam.shapes(points) @ shapes, beam.slopes(points) @ shapes]).T.copy(),
        (runway.moments(points, places) @ loads).T,
        np.pad(runway.reactions(places) @ loads, ((0, missing), (0, 0))).T,
        np.pad(np.divide(runway.supports, runway.length), (0, missing), "edge"),
        np.pad(runway.reactions(points), ((0, missing), (0, 0))).T,
    )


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
    continuous: int = 1,
) -> Spans:
    """Modes are kept to `cutoff`, and beyond it while they add to the give under a wheel."""
    beams = beams_between(columns, continuous, bending, seat_stiffness)
    kinds = {beam: number for number, beam in enumerate(dict.fromkeys(beams))}
    each = [_modes(beam, mass_per_length, len(beams[0].supports) - 1) for beam in kinds]
    modes = _Modes(*map(np.array, zip(*each, strict=True)))
    give = np.max(modes.shapes[..., 0] ** 2, axis=-1) / modes.frequencies**2
    matters = give > _NEGLIGIBLE * (give[:, :1] + 1 / contact_stiffness)
    kept = np.any(matters | (modes.frequencies < 2 * math.pi * cutoff) & (give > 0), axis=0)
    count = int(np.flatnonzero(kept).max(initial=-1)) + 1
    return Spans(
        columns=columns,
        kinds=np.array([kinds[beam] for beam in beams], dtype=np.int64),
        supports=modes.supports,
        sharing=modes.sharing,
        frequencies=modes.frequencies[:, :count],
        shapes=modes.shapes[:, :count],
        moments=modes.moments[:, :count],
        reactions=modes.reactions[:, :count],
        damping_ratio=damping_ratio,
        watched_span=int(np.clip(np.searchsorted(columns, watch) - 1, 0, len(columns) - 2)),
        watched_column=int(np.abs(columns - watch).argmin()),
    )
