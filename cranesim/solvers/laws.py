"""A system's connectors as the arrays that compiled code takes, with the scratch space it needs."""

from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.solvers.records import Record, Rows
from cranesim.solvers.system import PAD, Motion, System
from cranesim.track.lanes import Feature
from cranesim.track.path import Path
from cranesim.track.softness import LEVELS, Softness

BED = 2  # the last of a wheel's `carries`, after those of its two lanes


class Now(Record):
    speed: float
    acceleration: float
    earliest: float  # of the times between the two stops that are being stepped
    latest: float
    wound: float  # the length of rope
    winding: float  # and its rate


class Phase(Record):
    start: float
    position: float
    speed: float
    acceleration: float
    wound: float
    winding: float
    winding_acceleration: float


class Piece(Record):
    """A cubic in the way from its start."""

    start: float
    constant: float
    linear: float
    square: float
    cube: float


class Knot(Record):
    start: float


class Link(Record):
    """As `Connector`."""

    kind: int
    stiffness: float
    shape: float
    damping: float
    lightest: float
    wheel: int
    first: int  # of the pieces of a bearing's spring
    last: int
    row: int


class Cursor(Record):
    """One path's pieces, and its value where the wheel is."""

    first: int
    last: int
    row: int
    value: float
    slope: float
    soft: int  # of a lane: whether its `ratios` hold anything


class Wheel(Record):
    offset: float
    side: int
    padded: int
    first: int  # of its marks
    last: int
    row: int
    overlap: float  # of its two contacts
    along: float  # the force on it along +x
    tie: float  # the stiffness with which it holds the ends of two spans level


class Mark(Record):
    """As `Feature`, in the order of their starts."""

    start: float
    end: float
    furthest: float  # of all the ends so far
    origin: float
    way: float
    first_lane: int
    last_lane: int
    overlap: float
    first: int  # of its table's pieces
    last: int
    row: int


class Seat(Record):
    """The even or the odd span that is nearest to a wheel."""

    under: int  # the span that the wheel was last over, of either parity
    span: int  # −1 if it is not being integrated
    first_mode: int
    place: float  # of the wheel, as a share of the span's length
    height: float
    slope: float
    rise: float  # how fast the height under the wheel changes
    load: float
    lean: float  # by how much its rise presses the wheel's contact in


class Runway(Record):
    damping_ratio: float
    watched_span: int
    watched_column: int


class Laws(NamedTuple):
    links: Rows[Link]
    spring: Rows[Piece]  # force against the root of the deflection
    phases: Rows[Phase]
    now: Rows[Now]
    wheels: Rows[Wheel]
    pieces: Rows[Piece]  # all paths end to end
    lanes: Rows[Cursor]  # wheel, lane: the height of its rigid path
    carries: Rows[Cursor]  # wheel, (lanes, BED): the share of it that rests on the even span
    marks: Rows[Mark]
    knots: Rows[Knot]  # all tables of softness end to end
    softness: FloatArray  # piece, rising power, level
    ratios: FloatArray  # wheel, lane, level: ρ where the wheel is
    ratio_slopes: FloatArray  # along x
    runway: Rows[Runway]
    ends: FloatArray
    kinds: IntArray
    held: IntArray  # the span in each slot
    frequencies: FloatArray  # of each η
    shapes: FloatArray  # kind, point, (height, slope), mode
    seats: Rows[Seat]  # wheel, parity
    heights: FloatArray  # wheel, parity, mode: of each mode under the wheel now
    slopes: FloatArray
    moments: FloatArray  # kind, point, mode: per unit η″
    reactions: FloatArray  # kind, column, mode: likewise
    supports: FloatArray  # kind, column
    sharing: FloatArray  # kind, point, column
    carried: FloatArray  # by each column of the beam that is being observed


def _cursors(grid: Sequence[Sequence[Path]], first: int) -> tuple[Rows[Cursor], int]:
    """For paths whose pieces lie end to end from `first` on. Also gives where they end."""
    counts = np.array([[len(path.breaks) for path in own] for own in grid], dtype=np.int64)
    starts = first + np.cumsum(counts).reshape(counts.shape) - counts
    cursors = Cursor.rows(counts.shape, first=starts, last=starts + counts - 1, row=starts)
    return cursors, first + int(counts.sum())


def _pieces(paths: Sequence[Path]) -> Rows[Piece]:
    table = np.empty((sum(len(path.breaks) for path in paths), 5))
    np.concatenate([path.breaks for path in paths], out=table[:, 0])
    np.concatenate([path.cubics for path in paths], out=table[:, 1:])
    return Piece.of(table)


def _marks(features: Sequence[Sequence[Feature]], tables: Sequence[Softness]) -> Rows[Mark]:
    ends = np.cumsum([0] + [len(table.cubics) for table in tables]).tolist()
    pieces = {table: (ends[at], ends[at + 1] - 1) for at, table in enumerate(tables)}
    each = [feature for own in features for feature in own]
    first, last = np.reshape([pieces[f.table] if f.table else (-1, -1) for f in each], (-1, 2)).T
    return Mark.rows(
        len(each),
        start=[f.start for f in each],
        end=[f.end for f in each],
        furthest=np.concatenate([np.maximum.accumulate([f.end for f in own]) for own in features]),
        origin=[f.origin for f in each],
        way=[f.way for f in each],
        first_lane=[f.lanes.start for f in each],
        last_lane=[f.lanes.stop - 1 for f in each],
        overlap=[f.overlap for f in each],
        first=first,
        last=last,
        row=first,
    )


def _links(system: System) -> Rows[Link]:
    names, connectors = (
        ("kind", "stiffness", "shape", "damping", "lightest", "wheel"),
        system.connectors,
    )
    ends, own = (
        np.cumsum([0, *map(len, system.springs), 0]),
        np.array([c.spring for c in connectors]),
    )
    values = {name: [getattr(connector, name) for connector in connectors] for name in names}
    return Link.rows(len(own), first=ends[own], last=ends[own + 1] - 1, row=ends[own], **values)


def _wheels(system: System) -> Rows[Wheel]:
    contacts, counts = (
        system.contacts,
        np.array([len(own.lanes.features) for own in system.contacts]),
    )
    padded = {connector.wheel for connector in system.connectors if connector.kind == PAD}
    return Wheel.rows(
        len(contacts),
        offset=[contact.offset for contact in contacts],
        side=[contact.side for contact in contacts],
        padded=[number in padded for number in range(len(contacts))],
        first=np.cumsum(counts) - counts,
        last=np.cumsum(counts) - 1,
        row=np.cumsum(counts) - counts,
    )


def _phases(motion: Motion) -> Rows[Phase]:
    winding = np.zeros((len(motion.phases), 3)) if motion.winding is None else motion.winding
    return Phase.of(np.hstack([motion.phases, winding]))


@lru_cache(maxsize=1)
def laws_of(system: System) -> Laws:
    """Statics and then a solver use the same arrays. Each sets what it needs of their scratch."""
    contacts, spans = system.contacts, system.spans
    lanes = [contact.lanes.paths for contact in contacts]
    carries = [contact.lanes.carries for contact in contacts]
    paths = [path for own in (*lanes, *carries) for path in own]
    lane_cursors, taken = _cursors(lanes, 0)
    features = [sorted(contact.lanes.features, key=lambda f: f.start) for contact in contacts]
    tables = list(dict.fromkeys(f.table for own in features for f in own if f.table))
    by_wheel, modes = (len(contacts), 2), spans.frequencies.shape[1]
    return Laws(
        links=_links(system),
        spring=Piece.of(np.vstack([np.empty((0, 5)), *system.springs])),
        phases=_phases(system.motion),
        now=Now.blank(1),
        wheels=_wheels(system),
        pieces=_pieces(paths),
        lanes=lane_cursors,
        carries=_cursors(carries, taken)[0],
        marks=_marks(features, tables),
        knots=Knot.of(np.concatenate([[], *(t.knots[:-1] for t in tables)])[:, None]),
        softness=np.concatenate([np.empty((0, 4, LEVELS)), *(table.cubics for table in tables)]),
        ratios=np.zeros((*by_wheel, LEVELS)),
        ratio_slopes=np.zeros((*by_wheel, LEVELS)),
        runway=Runway.rows(
            1,
            damping_ratio=spans.damping_ratio,
            watched_span=spans.watched_span,
            watched_column=spans.watched_column,
        ),
        ends=spans.ends,
        kinds=spans.kinds,
        held=np.full(system.slots, -1, dtype=np.int64),
        frequencies=np.ones(system.span_modes),
        shapes=np.ascontiguousarray(spans.shapes.transpose(0, 2, 3, 1)),
        seats=Seat.blank(*by_wheel),
        heights=np.zeros((*by_wheel, modes)),
        slopes=np.zeros((*by_wheel, modes)),
        moments=np.ascontiguousarray(spans.moments.transpose(0, 2, 1)),
        reactions=np.ascontiguousarray(spans.reactions.transpose(0, 2, 1)),
        supports=spans.supports,
        sharing=np.ascontiguousarray(spans.sharing),
        carried=np.zeros(spans.bays + 1),
    )


def hold_spans(system: System, laws: Laws, spans: IntArray, span_state: FloatArray) -> None:
    """Put `spans` in the slots. A span that is new there starts at rest."""
    if system.slots:
        by_slot = 2, system.slots, system.spans.frequencies.shape[1]
        span_state.reshape(2, *by_slot)[:, :, laws.held != spans] = 0
        laws.frequencies.reshape(by_slot)[:] = system.spans.frequencies[system.spans.kinds[spans]]
        laws.held[:] = spans
