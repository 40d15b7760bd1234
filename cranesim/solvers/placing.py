"""All that depends on time alone, compiled: where the wheels are, and on what."""

from typing import Any

from cranesim.compiling import compiled, inlined
from cranesim.solvers.laws import Cursor, Laws, Mark, Piece
from cranesim.solvers.records import Rows


@compiled
def enter(laws: Laws, start: float, end: float) -> None:
    """Begin the time between two stops. At either end, a corner is then seen from within."""
    margin = min(2e-9, (end - start) / 2)
    laws.now[0].earliest, laws.now[0].latest = start + margin, end - margin


@inlined
def row_at(table: Rows[Any], row: int, first: int, last: int, x: float) -> int:
    """The last row that starts at or before x, sought from the row found last time."""
    while row < last and table[row + 1].start <= x:
        row += 1
    while row > first and table[row].start > x:
        row -= 1
    return row


@inlined
def cubic(piece: Piece, x: float) -> float:
    s = x - piece.start
    return ((piece.cube * s + piece.square) * s + piece.linear) * s + piece.constant


@inlined
def _follow(pieces: Rows[Piece], cursor: Cursor, x: float, inside: float) -> None:
    cursor.row = row_at(pieces, cursor.row, cursor.first, cursor.last, inside)
    piece = pieces[cursor.row]
    s = x - piece.start
    cursor.value = cubic(piece, x)
    cursor.slope = (3 * piece.cube * s + 2 * piece.square) * s + piece.linear


@inlined
def _soften(laws: Laws, wheel: int, lane: int, mark: Mark, x: float) -> None:
    """Add a table's ρ to the lane's."""
    at = mark.way * (x - mark.origin)
    mark.row = row_at(laws.knots, mark.row, mark.first, mark.last, at)
    s, powers = at - laws.knots[mark.row].start, laws.softness[mark.row]
    ratios, slopes = laws.ratios[wheel, lane], laws.ratio_slopes[wheel, lane]
    earlier = 1.0 if laws.lanes[wheel, lane].soft else 0.0
    for level in range(len(ratios)):
        linear, square, cube = powers[1, level], powers[2, level], powers[3, level]
        value = ((cube * s + square) * s + linear) * s + powers[0, level]
        ratios[level] = earlier * ratios[level] + value
        slope = (3 * cube * s + 2 * square) * s + linear
        slopes[level] = earlier * slopes[level] + mark.way * slope
    laws.lanes[wheel, lane].soft = 1


@inlined
def _meet_marks(laws: Laws, wheel: int, x: float) -> None:
    own = laws.wheels[wheel]
    own.row = row = row_at(laws.marks, own.row, own.first, own.last, x)
    own.overlap = 0.0
    while row >= own.first and laws.marks[row].furthest > x:
        mark = laws.marks[row]
        if mark.start <= x < mark.end:
            own.overlap = max(own.overlap, mark.overlap)
            for lane in range(mark.first_lane, mark.last_lane + 1):
                _soften(laws, wheel, lane, mark, x)
        row -= 1


@inlined
def _place_on_span(laws: Laws, wheel: int, parity: int, x: float, inside: float) -> None:
    """The mode shapes of the nearest even or odd span, under the wheel or at the span's end."""
    ends, seat = laws.ends, laws.seats[wheel, parity]
    span, last = seat.under, len(ends) - 2
    while span < last and ends[span + 1] <= inside:
        span += 1
    while span > 0 and ends[span] > inside:
        span -= 1
    seat.under = span
    if span % 2 != parity:
        span += 1 if 2 * inside > ends[span] + ends[span + 1] else -1
    slots, modes = len(laws.held), laws.heights.shape[2]
    if span < 0 or span > last or laws.held[span % slots] != span:
        seat.span = -1
        return
    length, cells = ends[span + 1] - ends[span], laws.shapes.shape[1] - 1
    seat.span, seat.place = span, min(max((x - ends[span]) / length, 0.0), 1.0)
    seat.first_mode = (laws.wheels[wheel].side * slots + span % slots) * modes
    cell = min(int(seat.place * cells), cells - 1)
    s, width = seat.place * cells - cell, length / cells
    rolling = 1.0 if ends[span] <= inside <= ends[span + 1] else 0.0
    before, after = laws.shapes[laws.kinds[span], cell], laws.shapes[laws.kinds[span], cell + 1]
    for mode in range(modes):
        rise = after[0, mode] - before[0, mode]
        leave, arrive = before[1, mode] * width, after[1, mode] * width
        square, cube = 3 * rise - 2 * leave - arrive, leave + arrive - 2 * rise
        laws.heights[wheel, parity, mode] = ((cube * s + square) * s + leave) * s + before[0, mode]
        slope = ((3 * cube * s + 2 * square) * s + leave) / width
        laws.slopes[wheel, parity, mode] = rolling * slope


@compiled
def place(laws: Laws, time: float) -> None:
    now = laws.now[0]
    within = min(max(time, now.earliest), now.latest)
    phase = laws.phases[row_at(laws.phases, 0, 0, len(laws.phases) - 1, within)]
    since = time - phase.start
    centre = phase.position + (phase.speed + phase.acceleration * since / 2) * since
    now.speed, now.acceleration = phase.speed + phase.acceleration * since, phase.acceleration
    now.winding = phase.winding + phase.winding_acceleration * since
    now.wound = phase.wound + (phase.winding + now.winding) / 2 * since
    for wheel in range(len(laws.wheels)):
        x = centre + laws.wheels[wheel].offset
        inside = x + now.speed * (within - time)
        for lane in range(laws.lanes.shape[1]):
            _follow(laws.pieces, laws.lanes[wheel, lane], x, inside)
            laws.lanes[wheel, lane].soft = 0
        if laws.wheels[wheel].first <= laws.wheels[wheel].last:
            _meet_marks(laws, wheel, x)
        for carry in range(laws.carries.shape[1]):
            _follow(laws.pieces, laws.carries[wheel, carry], x, inside)
        for parity in range(2 if len(laws.held) else 0):
            _place_on_span(laws, wheel, parity, x, inside)
