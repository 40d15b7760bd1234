"""The outputs at one instant, compiled, in the order of `System.outputs`."""

from cranesim.base import FloatArray
from cranesim.solvers.compiling import compiled
from cranesim.solvers.inlining import inlined
from cranesim.solvers.laws import Laws
from cranesim.solvers.system import SPAN_VALUES, WATCHED_VALUES


@inlined
def _bearing_on(laws: Laws, wheel: int, side: int, span: int) -> tuple[float, float]:
    """The wheel's load on one rail's span, and where along it."""
    seat = laws.seats[wheel, span % 2]
    own = seat.span == span and laws.wheels[wheel].side == side
    return (seat.load, seat.place) if own else (0.0, 0.0)


@inlined
def _moment(laws: Laws, side: int, span: int, at: float, inertia: FloatArray) -> float:
    """The wheels' static moment, and that of the girder's inertia: few modes then suffice."""
    moment, length = 0.0, laws.columns[span + 1] - laws.columns[span]
    for wheel in range(len(laws.wheels)):
        load, place = _bearing_on(laws, wheel, side, span)
        moment += load * length * min(place, at) * (1 - max(place, at))
    table = laws.moments[laws.kinds[span]]
    cell = min(int(at * (len(table) - 1)), len(table) - 2)
    s = at * (len(table) - 1) - cell
    for mode in range(table.shape[1]):
        moment += inertia[mode] * ((1 - s) * table[cell, mode] + s * table[cell + 1, mode])
    return moment


@inlined
def _observe_spans(
    laws: Laws, span_state: FloatArray, inertia: FloatArray, out: FloatArray
) -> None:
    slots, modes, runway = len(laws.held), laws.heights.shape[2], laws.runway[0]
    for index in range(len(out)):
        out[index] = 0.0
    for side in range(2):
        watched = 2 * slots * SPAN_VALUES + side * WATCHED_VALUES
        for slot in range(slots):
            span, first = laws.held[slot], (side * slots + slot) * modes
            if span < 0:
                continue
            kind, at, own = laws.kinds[span], (side * slots + slot) * SPAN_VALUES, inertia[first:]
            middle = greatest = _moment(laws, side, span, 0.5, own)
            sag = near = far = 0.0
            for wheel in range(len(laws.wheels)):
                load, place = _bearing_on(laws, wheel, side, span)
                if load:
                    greatest = max(greatest, _moment(laws, side, span, place, own))
                    near, far = near + load * (1 - place), far + load * place
            heights = laws.shapes[kind, laws.shapes.shape[1] // 2, 0]
            for mode in range(modes):
                sag -= span_state[first + mode] * heights[mode]
                near += own[mode] * laws.reactions[kind, 0, mode]
                far += own[mode] * laws.reactions[kind, 1, mode]
            out[at], out[at + 1] = greatest, sag
            if span == runway.watched_span:
                out[watched], out[watched + 1] = middle, sag
            # A column carries the ends of two girders.
            for end, reaction in ((0, near), (1, far)):
                out[at + 2 + end] += reaction
                other = span + 2 * end - 1
                if other >= 0 and laws.held[other % slots] == other:
                    out[(side * slots + other % slots) * SPAN_VALUES + 3 - end] += reaction
                if span + end == runway.watched_column:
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
    count, wheels = len(laws.links), len(laws.wheels)
    for index in range(count):
        out[count + probes + index] = motion[index]
    for wheel in range(wheels):
        out[2 * count + probes + wheel] = laws.wheels[wheel].along
    if len(laws.held):
        # Damping counts with inertia here, as a force spread along the girder.
        for mode in range(len(span_loads)):
            scratch[mode] = span_loads[mode] - laws.frequencies[mode] ** 2 * span_state[mode]
        _observe_spans(laws, span_state, scratch, out[2 * count + probes + wheels :])
