"""The outputs at one instant, compiled, in the order of `System.outputs`."""

from cranesim.base import FloatArray
from cranesim.solvers.compiling import compiled
from cranesim.solvers.kernel import (
    FIRST_MODE,
    SHARE,
    SLOPE,
    WATCHED_COLUMN,
    WATCHED_SPAN,
    WEIGHT,
    Laws,
)
from cranesim.solvers.system import SPAN_VALUES, WATCHED_VALUES


@compiled
def _bearing_on(laws: Laws, wheel: int, span: int, first: int) -> tuple[float, float]:
    """How much of the wheel's load is on the span whose modes begin at `first`, and where."""
    placed = laws.placed[wheel, span % 2]
    return (placed[WEIGHT], placed[SHARE]) if placed[FIRST_MODE] == first else (0.0, 0.0)


@compiled
def _moment(
    laws: Laws, span: int, first: int, at: float, forces: FloatArray, inertia: FloatArray
) -> float:
    """The wheels' static moment, and that of the girder's inertia: few modes then suffice."""
    moment, length = 0.0, laws.columns[span + 1] - laws.columns[span]
    for wheel in range(len(laws.wheels)):
        weight, share = _bearing_on(laws, wheel, span, first)
        moment += weight * forces[wheel] * length * min(share, at) * (1 - max(share, at))
    table = laws.tables[laws.kinds[span]]
    cell = min(int(at * (len(table) - 1)), len(table) - 2)
    s = at * (len(table) - 1) - cell
    for mode in range(table.shape[2]):
        moment += inertia[first + mode] * (
            (1 - s) * table[cell, 2, mode] + s * table[cell + 1, 2, mode]
        )
    return moment


@compiled
def _observe_spans(
    laws: Laws, forces: FloatArray, span_state: FloatArray, inertia: FloatArray, out: FloatArray
) -> None:
    slots, modes = len(laws.held), laws.tables.shape[3]
    for index in range(len(out)):
        out[index] = 0.0
    for side in range(2):
        watched = 2 * slots * SPAN_VALUES + side * WATCHED_VALUES
        for slot in range(slots):
            span, first = laws.held[slot], (side * slots + slot) * modes
            if span < 0:
                continue
            table, at = laws.tables[laws.kinds[span]], (side * slots + slot) * SPAN_VALUES
            middle = greatest = _moment(laws, span, first, 0.5, forces, inertia)
            sag = near = far = 0.0
            for wheel in range(len(laws.wheels)):
                weight, share = _bearing_on(laws, wheel, span, first)
                if weight > 0:
                    greatest = max(greatest, _moment(laws, span, first, share, forces, inertia))
                    load = weight * forces[wheel]
                    near, far = near + load * (1 - share), far + load * share
            for mode in range(modes):
                sag -= span_state[first + mode] * table[len(table) // 2, 0, mode]
                near += inertia[first + mode] * table[0, 3, mode]
                far += inertia[first + mode] * table[len(table) - 1, 3, mode]
            out[at], out[at + 1] = greatest, sag
            if span == laws.now[WATCHED_SPAN]:
                out[watched], out[watched + 1] = middle, sag
            # A column carries the ends of two girders.
            for end, reaction in ((0, near), (1, far)):
                out[at + 2 + end] += reaction
                other = span + 2 * end - 1
                if other >= 0 and laws.held[other % slots] == other:
                    out[(side * slots + other % slots) * SPAN_VALUES + 3 - end] += reaction
                if span + end == laws.now[WATCHED_COLUMN]:
                    out[watched + 2] += reaction


@compiled
def observe(
    laws: Laws,
    motion: FloatArray,
    span_state: FloatArray,
    span_loads: FloatArray,
    probes: int,
    out: FloatArray,
    scratch: FloatArray,
) -> None:
    """Complete a row that holds the forces, just evaluated, and the probes."""
    count, wheels = len(laws.connectors), len(laws.wheels)
    for index in range(count):
        out[count + probes + index] = motion[index]
    for wheel in range(wheels):
        out[2 * count + probes + wheel] = -out[wheel] * laws.wheels[wheel, SLOPE]
    if len(laws.held):
        # Damping counts with inertia here, as a force spread along the girder.
        for mode in range(len(span_loads)):
            scratch[mode] = span_loads[mode] - laws.frequencies[mode] ** 2 * span_state[mode]
        _observe_spans(laws, out, span_state, scratch, out[2 * count + probes + wheels :])
