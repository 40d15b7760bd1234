"""The outputs at one instant, compiled, in the order of `System.outputs`."""

from cranesim.base import FloatArray
from cranesim.compiling import compiled, inlined
from cranesim.solvers.laws import Laws
from cranesim.solvers.system import SPAN_VALUES, WATCHED_VALUES


@inlined
def _bearing_on(laws: Laws, wheel: int, side: int, span: int) -> tuple[float, float]:
    """The wheel's load on one rail's span, and where along it."""
    seat = laws.seats[wheel, span % 2]
    own = seat.span == span and laws.wheels[wheel].side == side
    return (seat.load, seat.place) if own else (0.0, 0.0)


@inlined
def _between(table: FloatArray, at: float, column: int) -> float:
    """In a table over evenly spaced points, at a share of its length."""
    cell = min(int(at * (len(table) - 1)), len(table) - 2)
    s = at * (len(table) - 1) - cell
    return float((1 - s) * table[cell, column] + s * table[cell + 1, column])


@inlined
def _carry(laws: Laws, side: int, span: int) -> None:
    """Each column's static share of the wheels' loads on one beam."""
    for column in range(len(laws.carried)):
        laws.carried[column] = 0.0
    for wheel in range(len(laws.wheels)):
        load, place = _bearing_on(laws, wheel, side, span)
        for column in range(len(laws.carried) if load else 0):
            laws.carried[column] += load * _between(laws.sharing[laws.kinds[span]], place, column)


@inlined
def _moment(laws: Laws, side: int, span: int, at: float, inertia: FloatArray) -> float:
    """The wheels' static moment, and that of the girder's inertia: few modes then suffice."""
    kind, moment = laws.kinds[span], 0.0
    for column in range(len(laws.carried)):
        moment += laws.carried[column] * max(at - laws.supports[kind, column], 0.0)
    for wheel in range(len(laws.wheels)):
        load, place = _bearing_on(laws, wheel, side, span)
        moment -= load * max(at - place, 0.0)
    moment *= laws.ends[span + 1] - laws.ends[span]
    for mode in range(laws.moments.shape[2]):
        moment += inertia[mode] * _between(laws.moments[kind], at, mode)
    return float(moment)


@inlined
def _observe_bays(
    laws: Laws,
    side: int,
    span: int,
    heights: FloatArray,
    inertia: FloatArray,
    out: FloatArray,
    watched: FloatArray,
) -> None:
    kind, bays = laws.kinds[span], len(laws.carried) - 1
    for bay in range(bays):
        start, end = laws.supports[kind, bay], laws.supports[kind, bay + 1]
        middle = greatest = _moment(laws, side, span, (start + end) / 2, inertia)
        for wheel in range(len(laws.wheels)):
            load, place = _bearing_on(laws, wheel, side, span)
            if load and start <= place <= end:
                greatest = max(greatest, _moment(laws, side, span, place, inertia))
        point, sag = round((start + end) / 2 * (laws.shapes.shape[1] - 1)), 0.0
        for mode in range(laws.shapes.shape[3]):
            sag -= heights[mode] * laws.shapes[kind, point, 0, mode]
        out[bay * SPAN_VALUES], out[bay * SPAN_VALUES + 1] = greatest, sag
        if end < 1:
            out[bay * SPAN_VALUES + 4] = -_moment(laws, side, span, end, inertia)
        if span * bays + bay == laws.runway[0].watched_span:
            watched[0], watched[1] = middle, sag


@inlined
def _observe_spans(
    laws: Laws, span_state: FloatArray, inertia: FloatArray, out: FloatArray
) -> None:
    slots, modes, bays = len(laws.held), laws.heights.shape[2], len(laws.carried) - 1
    for index in range(len(out)):
        out[index] = 0.0
    for side in range(2):
        own = out[side * slots * bays * SPAN_VALUES :]
        watched = out[2 * slots * bays * SPAN_VALUES + side * WATCHED_VALUES :]
        for slot in range(slots):
            span, first = laws.held[slot], (side * slots + slot) * modes
            if span < 0:
                continue
            _carry(laws, side, span)
            of_beam = own[slot * bays * SPAN_VALUES :]
            _observe_bays(laws, side, span, span_state[first:], inertia[first:], of_beam, watched)
            for column in range(bays + 1):
                reaction, number = laws.carried[column], span * bays + column
                for mode in range(modes):
                    reaction += (
                        inertia[first + mode] * laws.reactions[laws.kinds[span], column, mode]
                    )
                if number == laws.runway[0].watched_column:
                    watched[2] += reaction
                for end in range(2):  # it is the near end of one bay, and the far end of another
                    other, bay = divmod(number - end, bays)
                    if other >= 0 and laws.held[other % slots] == other:
                        own[(other % slots * bays + bay) * SPAN_VALUES + 2 + end] += reaction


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
