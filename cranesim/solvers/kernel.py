"""The force laws, compiled. Every solver, and the static solution, uses these and no others."""

import math
from typing import NamedTuple

import numpy as np

from cranesim.base import FloatArray, IntArray
from cranesim.solvers.compiling import compiled
from cranesim.solvers.system import BEARING, CONTACT, ROPE, System

# Columns of Laws.wheels, and of Laws.placed
OFFSET, SIDE, SLOPE, LEAD = range(4)
HEIGHT, GRADE, FIRST_MODE, SHARE, WEIGHT = range(5)
# Entries of Laws.now
SPEED, ACCELERATION, EARLIEST, LATEST, SPAN_DAMPING, WATCHED_SPAN, WATCHED_COLUMN = range(7)

# At a splice the wheel bears on the higher of two rail ends. Each sinks once it is loaded, so the
# load would chatter between them without end; within this difference in height they share it.
SHARING = 2e-7  # m


class Laws(NamedTuple):
    """A system's connectors as plain arrays, with the scratch space that evaluating them needs."""

    connectors: FloatArray  # kind, stiffness, shape, damping
    spring: FloatArray  # knot, then a cubic's rising powers
    phases: FloatArray
    wheels: FloatArray
    paths: FloatArray  # all paths end to end: break, then a cubic's rising powers
    pieces: IntArray  # for each wheel and path: first, last and latest piece, and latest span
    cells: IntArray  # each bearing's latest row of `spring`
    placed: FloatArray  # for each wheel and path
    now: FloatArray
    columns: FloatArray
    kinds: IntArray
    held: IntArray  # the span in each slot
    frequencies: FloatArray  # of each η
    tables: FloatArray  # kind, point, (height, slope, moment, reaction), mode
    shapes: FloatArray  # wheel, path, (height, slope), mode: under the wheel now


def laws_of(system: System) -> Laws:
    contacts, spans = system.contacts, system.spans
    paths = [path for contact in contacts for path in contact.paths]
    ends = np.cumsum([len(path.breaks) for path in paths])
    firsts = np.append(0, ends[:-1])
    grid = len(contacts), len(contacts[0].paths)
    reactions = np.zeros_like(spans.moments)
    reactions[..., [0, -1]] = spans.reactions
    tables = np.concatenate([spans.shapes, spans.moments[..., None], reactions[..., None]], axis=-1)
    return Laws(
        connectors=np.array([[c.kind, c.stiffness, c.shape, c.damping] for c in system.connectors]),
        spring=np.ascontiguousarray(np.column_stack([system.spring_knots, system.spring_cubics])),
        phases=system.motion.phases,
        wheels=np.array([[contact.offset, contact.side, 0.0, 0.0] for contact in contacts]),
        paths=np.vstack([np.column_stack([path.breaks, path.cubics]) for path in paths]).copy("C"),
        pieces=np.column_stack([firsts, ends - 1, firsts, 0 * firsts]).reshape(*grid, 4),
        cells=np.zeros(len(system.connectors), dtype=np.int64),
        placed=np.zeros((*grid, 5)),
        now=np.array(
            [0, 0, 0, 0, spans.damping_ratio, spans.watched_span, spans.watched_column], float
        ),
        columns=spans.columns,
        kinds=spans.kinds,
        held=np.full(system.slots, -1, dtype=np.int64),
        frequencies=np.ones(system.span_modes),
        tables=np.ascontiguousarray(tables.transpose(0, 2, 3, 1)),
        shapes=np.zeros((*grid, 2, spans.frequencies.shape[1])),
    )


def hold_spans(system: System, laws: Laws, spans: IntArray, span_state: FloatArray) -> None:
    """Put `spans` in the slots. A span that is new there starts at rest."""
    if system.slots:
        by_slot = 2, system.slots, system.spans.frequencies.shape[1]
        span_state.reshape(2, *by_slot)[:, :, laws.held != spans] = 0
        laws.frequencies.reshape(by_slot)[:] = system.spans.frequencies[system.spans.kinds[spans]]
        laws.held[:] = spans


@compiled
def enter(laws: Laws, start: float, end: float) -> None:
    """Begin the time between two stops. At either end, a corner is then seen from within."""
    margin = min(2e-9, (end - start) / 2)
    laws.now[EARLIEST], laws.now[LATEST] = start + margin, end - margin


@compiled
def _row_at(table: FloatArray, row: int, first: int, last: int, x: float) -> int:
    """The last row that starts at or before x, sought from the row found last time."""
    while row < last and table[row + 1, 0] <= x:
        row += 1
    while row > first and table[row, 0] > x:
        row -= 1
    return row


@compiled
def _cubic(table: FloatArray, row: int, x: float) -> float:
    s = x - table[row, 0]
    return float(((table[row, 4] * s + table[row, 3]) * s + table[row, 2]) * s + table[row, 1])


@compiled
def _place_on_span(laws: Laws, wheel: int, parity: int, x: float, inside: float) -> None:
    """The mode shapes of the nearest even or odd span, under the wheel or at the span's end."""
    columns, span = laws.columns, laws.pieces[wheel, parity, 3]
    last = len(columns) - 2
    while span < last and columns[span + 1] <= inside:
        span += 1
    while span > 0 and columns[span] > inside:
        span -= 1
    laws.pieces[wheel, parity, 3] = span
    if span % 2 != parity:
        span += 1 if 2 * inside > columns[span] + columns[span + 1] else -1
    slots, modes = len(laws.held), laws.shapes.shape[3]
    placed = laws.placed[wheel, parity]
    if span < 0 or span > last or laws.held[span % slots] != span:
        placed[FIRST_MODE] = -1
        return
    length, cells = columns[span + 1] - columns[span], laws.tables.shape[1] - 1
    share = min(max((x - columns[span]) / length, 0.0), 1.0)
    placed[FIRST_MODE] = (laws.wheels[wheel, SIDE] * slots + span % slots) * modes
    placed[SHARE] = share
    cell = min(int(share * cells), cells - 1)
    s, width = share * cells - cell, length / cells
    rolling = 1.0 if columns[span] <= inside <= columns[span + 1] else 0.0
    before, after = laws.tables[laws.kinds[span], cell], laws.tables[laws.kinds[span], cell + 1]
    for mode in range(modes):
        rise = after[0, mode] - before[0, mode]
        leave, arrive = before[1, mode] * width, after[1, mode] * width
        square, cube = 3 * rise - 2 * leave - arrive, leave + arrive - 2 * rise
        height = ((cube * s + square) * s + leave) * s + before[0, mode]
        laws.shapes[wheel, parity, 0, mode] = height
        slope = ((3 * cube * s + 2 * square) * s + leave) / width
        laws.shapes[wheel, parity, 1, mode] = rolling * slope


@compiled
def place(laws: Laws, time: float) -> None:
    """Work out all that depends on time alone: where the wheels are, and on what."""
    within = min(max(time, laws.now[EARLIEST]), laws.now[LATEST])
    phase = laws.phases[_row_at(laws.phases, 0, 0, len(laws.phases) - 1, within)]
    since, speed, acceleration = time - phase[0], phase[2], phase[3]
    centre = phase[1] + (speed + acceleration * since / 2) * since
    speed += acceleration * since
    laws.now[SPEED], laws.now[ACCELERATION] = speed, acceleration
    paths = laws.paths
    for wheel in range(len(laws.wheels)):
        x = centre + laws.wheels[wheel, OFFSET]
        inside = x + speed * (within - time)
        for path in range(laws.placed.shape[1]):
            pieces = laws.pieces[wheel, path]
            row = pieces[2] = _row_at(paths, pieces[2], pieces[0], pieces[1], inside)
            s = x - paths[row, 0]
            grade = (3 * paths[row, 4] * s + 2 * paths[row, 3]) * s + paths[row, 2]
            laws.placed[wheel, path, HEIGHT] = _cubic(paths, row, x)
            laws.placed[wheel, path, GRADE] = grade
            if len(laws.held):
                _place_on_span(laws, wheel, path, x, inside)


@compiled
def _span_under(
    laws: Laws, wheel: int, path: int, span_state: FloatArray
) -> tuple[float, float, float]:
    """Height and slope of one of the wheel's two paths on its bent span, and how fast it rises."""
    first, half = int(laws.placed[wheel, path, FIRST_MODE]), len(span_state) // 2
    if first < 0:
        return -1e3, 0.0, 0.0
    height, slope, rise = laws.placed[wheel, path, HEIGHT], laws.placed[wheel, path, GRADE], 0.0
    shapes = laws.shapes[wheel, path]
    for mode in range(shapes.shape[1]):
        height += shapes[0, mode] * span_state[first + mode]
        slope += shapes[1, mode] * span_state[first + mode]
        rise += shapes[0, mode] * span_state[half + first + mode]
    return height, slope, rise + slope * laws.now[SPEED]


@compiled
def _rail_under(
    laws: Laws, wheel: int, squeeze: float, span_state: FloatArray
) -> tuple[float, float, float]:
    """The same for the higher of the two. Also settles what share of the load each span takes."""
    even, odd = _span_under(laws, wheel, 0, span_state), _span_under(laws, wheel, 1, span_state)
    lead = laws.wheels[wheel, LEAD] = even[0] - odd[0]
    share = min(max(0.5 + lead / (2 * SHARING), 0.0), 1.0)
    height = max(even[0], odd[0]) + max(SHARING - abs(lead), 0.0) ** 2 / (4 * SHARING)
    # The contact's damping also resists the two ends' motion against each other.
    lead += laws.connectors[wheel, 3] * max(squeeze + height, 0.0) * (even[2] - odd[2])
    weight = min(max(0.5 + lead / (2 * SHARING), 0.0), 1.0)
    laws.placed[wheel, 0, WEIGHT], laws.placed[wheel, 1, WEIGHT] = weight, 1 - weight
    return height, weight * even[1] + (1 - weight) * odd[1], share * even[2] + (1 - share) * odd[2]


@compiled
def connector_forces(
    laws: Laws,
    motion: FloatArray,
    span_state: FloatArray,
    forces: FloatArray,
    span_loads: FloatArray,
) -> None:
    """g, and the loads on η, from `motion` = (B q, B q′) and `span_state` = (η, η′)."""
    count = len(laws.connectors)
    for mode in range(len(span_loads)):
        span_loads[mode] = 0.0
    for index in range(count):
        kind, stiffness = laws.connectors[index, 0], laws.connectors[index, 1]
        shape, damping = laws.connectors[index, 2], laws.connectors[index, 3]
        squeeze, rate, force = motion[index], motion[count + index], 0.0
        if kind == CONTACT:
            height, slope = laws.placed[index, 0, HEIGHT], laws.placed[index, 0, GRADE]
            rise = slope * laws.now[SPEED]
            if len(laws.held):
                height, slope, rise = _rail_under(laws, index, squeeze, span_state)
            laws.wheels[index, SLOPE] = slope
            squeeze += height
            if squeeze > 0:
                power = squeeze * math.sqrt(squeeze) if shape == 1.5 else squeeze**shape
                force = max(stiffness * power * (1 + damping * (rate + rise)), 0.0)
            for path in range(2 if len(laws.held) else 0):
                load = force * laws.placed[index, path, WEIGHT]
                first = int(laws.placed[index, path, FIRST_MODE])
                for mode in range(laws.shapes.shape[3] if load else 0):
                    span_loads[first + mode] -= load * laws.shapes[index, path, 0, mode]
        elif kind == BEARING:
            force = damping * rate
            if abs(squeeze) > shape:
                root = math.sqrt(abs(squeeze) - shape)
                row = _row_at(laws.spring, laws.cells[index], 0, len(laws.spring) - 1, root)
                laws.cells[index] = row
                force += math.copysign(stiffness * _cubic(laws.spring, row, root), squeeze)
        elif kind == ROPE:
            force = max(stiffness * squeeze + damping * rate, 0.0) if squeeze > 0 else 0.0
        else:
            force = laws.now[ACCELERATION]
        forces[index] = force


@compiled
def span_acceleration(
    laws: Laws, span_state: FloatArray, span_loads: FloatArray, mode: int
) -> float:
    omega, velocity = laws.frequencies[mode], span_state[len(span_loads) + mode]
    resisting = omega * (omega * span_state[mode] + 2 * laws.now[SPAN_DAMPING] * velocity)
    return float(span_loads[mode] - resisting)
