"""The force laws, compiled. Every solver, and the static solution, uses these and no others."""

import math
from typing import cast

import numpy as np

from cranesim.base import FloatArray
from cranesim.compiling import compiled, inlined
from cranesim.solvers.contact import Soft, Touch, elastic, on_the_higher, plain
from cranesim.solvers.laws import BED, Laws, Link
from cranesim.solvers.placing import cubic, row_at
from cranesim.solvers.system import BEARING, CONTACT, DRIVE, ELASTIC_CONTACT, PAD, ROPE

# Not Python's integers, for each of which Numba would compile a function again.
_FIRST, _SECOND, _BED = cast(list[int], list(np.arange(BED + 1)))


@inlined
def _bend_spans(laws: Laws, wheel: int, span_state: FloatArray) -> None:
    """Height, slope and rise of the even and the odd span under the wheel."""
    half = len(span_state) // 2
    for parity in range(2):
        seat, height, slope, rise = laws.seats[wheel, parity], 0.0, 0.0, 0.0
        for mode in range(laws.heights.shape[2] if seat.span >= 0 else 0):
            height += laws.heights[wheel, parity, mode] * span_state[seat.first_mode + mode]
            slope += laws.slopes[wheel, parity, mode] * span_state[seat.first_mode + mode]
            rise += laws.heights[wheel, parity, mode] * span_state[half + seat.first_mode + mode]
        seat.height, seat.slope, seat.rise = height, slope, rise + slope * laws.now[0].speed


@inlined
def _carried(laws: Laws, wheel: int, carry: int) -> Touch:
    """How the spans lift a lane, or the bed of the pad."""
    even, odd, own = laws.seats[wheel, 0], laws.seats[wheel, 1], laws.carries[wheel, carry]
    passing = own.slope * (even.height - odd.height)
    return Touch(
        odd.height + own.value * (even.height - odd.height),
        odd.rise + own.value * (even.rise - odd.rise) + passing * laws.now[0].speed,
        odd.slope + own.value * (even.slope - odd.slope) + passing,
    )


@inlined
def _touch(laws: Laws, wheel: int, lane: int, squeeze: float, rate: float) -> Touch:
    path = laws.lanes[wheel, lane]
    squeeze, rate, slope = squeeze + path.value, rate + path.slope * laws.now[0].speed, path.slope
    if not len(laws.held):
        return Touch(squeeze, rate, slope)
    if laws.links[wheel].kind == CONTACT and laws.seats[wheel, lane].span < 0:
        return Touch(-1.0, 0.0, 0.0)
    lift = _carried(laws, wheel, lane)
    if laws.wheels[wheel].padded:  # the rail's coordinate has moved with its bed already
        bed = _carried(laws, wheel, _BED)
        lift = Touch(lift.squeeze - bed.squeeze, lift.rate - bed.rate, lift.slope - bed.slope)
    return Touch(squeeze + lift.squeeze, rate + lift.rate, slope + lift.slope)


@inlined
def _soft(laws: Laws, wheel: int, lane: int) -> Soft:
    levels = laws.ratios.shape[2] * laws.lanes[wheel, lane].soft
    return Soft(laws.ratios[wheel, lane, :levels], laws.ratio_slopes[wheel, lane, :levels])


@inlined
def _on_plain_rail(laws: Laws, wheel: int, first: Touch, second: Touch) -> bool:
    """Whether it bears on one lane at most, away from any table. Most of a travel is so."""
    soft = laws.lanes[wheel, 0].soft + laws.lanes[wheel, 1].soft
    return not soft and min(first.squeeze, second.squeeze) <= 0


@inlined
def _contact(laws: Laws, wheel: int, squeeze: float, rate: float, span_state: FloatArray) -> float:
    link, own = laws.links[wheel], laws.wheels[wheel]
    if len(laws.held):
        _bend_spans(laws, wheel, span_state)
    first = _touch(laws, wheel, _FIRST, squeeze, rate)
    if laws.lanes.shape[1] == 1:
        found = plain(link, first, 1.0)
    else:
        second = _touch(laws, wheel, _SECOND, squeeze, rate)
        if link.kind == ELASTIC_CONTACT and _on_plain_rail(laws, wheel, first, second):
            on_first = first.squeeze >= second.squeeze
            found = plain(link, first if on_first else second, 1.0 if on_first else 0.0)
        elif link.kind == ELASTIC_CONTACT:
            softs = _soft(laws, wheel, _FIRST), _soft(laws, wheel, _SECOND)
            found = elastic(link, softs, first, second, own.overlap, laws.now[0].speed)
        else:
            found = on_the_higher(link, first, second)
    own.along = found.along
    if len(laws.held):
        # The even span's share of a load on the second lane, and how much more of one on the first.
        base = laws.carries[wheel, 1].value - own.padded * laws.carries[wheel, BED].value
        apart = laws.carries[wheel, 0].value - laws.carries[wheel, 1].value
        even, odd = laws.seats[wheel, 0], laws.seats[wheel, 1]
        even.load, even.lean = found.force * (base + found.share * apart), base + found.lean * apart
        odd.load, odd.lean = (1 - own.padded) * found.force - even.load, 1 - own.padded - even.lean
        own.tie = found.tie * apart**2
    return found.force


@inlined
def _pad(laws: Laws, link: Link, squeeze: float, rate: float) -> float:
    """Between the rail and the spans, which its wheel's contact has bent already."""
    bed, share = _carried(laws, link.wheel, _BED), laws.carries[link.wheel, BED].value
    force = link.stiffness * (squeeze + bed.squeeze) + link.damping * (rate + bed.rate)
    laws.seats[link.wheel, 0].load += share * force
    laws.seats[link.wheel, 1].load += (1 - share) * force
    laws.wheels[link.wheel].along -= force * bed.slope
    return force


@inlined
def _bearing(laws: Laws, link: Link, squeeze: float, rate: float) -> float:
    force = link.damping * rate
    if abs(squeeze) > link.shape:
        root = math.sqrt(abs(squeeze) - link.shape)
        link.row = row_at(laws.spring, link.row, link.first, link.last, root)
        force += math.copysign(link.stiffness * cubic(laws.spring[link.row], root), squeeze)
    return force


@compiled
def connector_forces(
    laws: Laws,
    motion: FloatArray,
    span_state: FloatArray,
    forces: FloatArray,
    span_loads: FloatArray,
) -> None:
    """g, and the loads on η, from `motion` = (B q, B q′) and `span_state` = (η, η′)."""
    count = len(laws.links)
    for index in range(count):
        link, squeeze, rate = laws.links[index], motion[index], motion[count + index]
        if link.kind == BEARING:
            forces[index] = _bearing(laws, link, squeeze, rate)
        elif link.kind == ROPE:
            squeeze += link.shape * laws.now[0].wound
            rate += link.shape * laws.now[0].winding
            pull = link.stiffness * squeeze + link.damping * rate
            forces[index] = max(pull, 0.0) if squeeze > 0 else 0.0
        elif link.kind == PAD:
            forces[index] = _pad(laws, link, squeeze, rate)
        elif link.kind == DRIVE:
            forces[index] = laws.now[0].acceleration
        else:
            forces[index] = _contact(laws, index, squeeze, rate, span_state)
    for mode in range(len(span_loads)):
        span_loads[mode] = 0.0
    for wheel in range(len(laws.wheels) if len(span_loads) else 0):
        for parity in range(2):
            seat = laws.seats[wheel, parity]
            for mode in range(laws.heights.shape[2] if seat.load and seat.span >= 0 else 0):
                span_loads[seat.first_mode + mode] -= seat.load * laws.heights[wheel, parity, mode]


@inlined
def span_acceleration(
    laws: Laws, span_state: FloatArray, span_loads: FloatArray, mode: int
) -> float:
    omega, velocity = laws.frequencies[mode], span_state[len(span_loads) + mode]
    resisting = omega * (omega * span_state[mode] + 2 * laws.runway[0].damping_ratio * velocity)
    return float(span_loads[mode] - resisting)
