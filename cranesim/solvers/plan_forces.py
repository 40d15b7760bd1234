"""The forces on a body that rolls in a plane: creep, drives, guides and buffers.

The first three coordinates are those of its centre of mass: along, across, and the turn. A row
gives a point's motion from the coordinates. Angles are small, but are kept to first order in the
rows themselves, since a little of a large force across is much beside the forces along.
"""

import math
from typing import NamedTuple

from cranesim.base import FloatArray, IntArray
from cranesim.compiling import compiled

TURN = 2
CRAWL = 0.01  # m/s, the least rolling speed in a creep, and below which the drags fade
# A hydraulic buffer's force builds up over this much of its stroke, and fades below this speed.
_BITE, _SEEP = 2e-5, 1e-3


class Body(NamedTuple):
    mass: FloatArray  # the diagonal
    damping: FloatArray
    stiffness: FloatArray
    watched: FloatArray  # rows, whose values are recorded


class Rolling(NamedTuple):
    """For each wheel."""

    along: FloatArray
    across: FloatArray
    heading: FloatArray
    misalignment: FloatArray
    load: FloatArray
    shaft: IntArray  # its coordinate, or −1 if the wheel runs free
    size: FloatArray  # its diameter over the nominal one
    friction: float
    creep_slope: float
    resistance: float


class Driving(NamedTuple):
    times: FloatArray
    speeds: FloatArray  # that are set at those times
    gain: float  # force per lost speed, of one wheel
    most: float


class Guiding(NamedTuple):
    """For each guide."""

    along: FloatArray
    across: FloatArray
    lead: FloatArray  # its place along the rail, less that which `along` gives
    rail: IntArray
    stations: FloatArray
    lines: FloatArray  # for each rail, its sideways place at the stations
    play: float  # each way
    stiffness: float
    friction: float


class Stopping(NamedTuple):
    """For each buffer."""

    inwards: FloatArray
    free: FloatArray  # the value of `inwards` at which it touches
    deflections: FloatArray
    forces: FloatArray
    stroke: float
    hydraulic: bool


class Plan(NamedTuple):
    body: Body
    wheels: Rolling
    drives: Driving
    guides: Guiding
    buffers: Stopping


class Forces(NamedTuple):
    """The sum of all forces; how it falls with places and velocities, and rises with time."""

    total: FloatArray
    by_place: FloatArray
    by_velocity: FloatArray
    by_time: FloatArray
    # Each wheel's force across and along; each guide's force, place and rail's line; each
    # buffer's force and deflection; and then the watched rows' places and velocities.
    readings: FloatArray
    rows: FloatArray  # five, to work in


@compiled
def dot(row: FloatArray, vector: FloatArray) -> float:
    total = 0.0
    for i in range(len(row)):
        total += row[i] * vector[i]
    return total


@compiled
def _add(target: FloatArray, factor: float, row: FloatArray) -> None:
    for i in range(len(row)):
        target[i] += factor * row[i]


@compiled
def _add_outer(target: FloatArray, factor: float, left: FloatArray, right: FloatArray) -> None:
    for i in range(len(left)):
        share = factor * left[i]
        if share:
            for j in range(len(right)):
                target[i, j] += share * right[j]


@compiled
def _between(xs: FloatArray, ys: FloatArray, x: float) -> tuple[float, float]:
    """Value and slope of a broken line, whose ends go straight on."""
    low, high = 0, len(xs) - 1
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if xs[middle] <= x else (low, middle)
    slope = (ys[high] - ys[low]) / (xs[high] - xs[low])
    return ys[low] + slope * (x - xs[low]), slope


@compiled
def _turned(along: FloatArray, across: FloatArray, turn: float, rows: FloatArray) -> None:
    """A point's two rows, with its arm from the centre of mass turned."""
    for i in range(len(along)):
        rows[0, i], rows[1, i] = along[i], across[i]
    rows[0, TURN] -= turn * across[TURN]
    rows[1, TURN] += turn * along[TURN]


@compiled
def _drag(size: float, row: FloatArray, speed: float, f: Forces, slopes: bool) -> None:
    _add(f.total, -size * speed / max(abs(speed), CRAWL), row)
    if slopes and abs(speed) < CRAWL:
        _add_outer(f.by_velocity, size / CRAWL, row, row)


@compiled
def _roll(w: Rolling, q: FloatArray, v: FloatArray, f: Forces, slopes: bool) -> None:
    count, ahead, aside, mixed = len(w.load), f.rows[2], f.rows[3], f.rows[4]
    for n in range(count):
        _turned(w.along[n], w.across[n], q[TURN], f.rows)
        heading = dot(w.heading[n], q) + w.misalignment[n]
        for i in range(len(q)):
            ahead[i] = f.rows[0, i] + heading * f.rows[1, i]
            aside[i] = f.rows[1, i] - heading * f.rows[0, i]
        speed = dot(ahead, v)
        _drag(w.resistance * w.load[n], ahead, speed, f, slopes)
        rolling, driven = max(abs(speed), CRAWL), w.shaft[n] >= 0
        if driven:
            ahead[w.shaft[n]] = -w.size[n]
        along, across = dot(ahead, v) / rolling if driven else 0.0, dot(aside, v) / rolling
        creep, grip = max(math.sqrt(along**2 + across**2), 1e-30), w.friction * w.load[n]
        secant = -grip * math.expm1(-w.creep_slope * creep) / creep
        _add(f.total, -secant * along, ahead)
        _add(f.total, -secant * across, aside)
        f.readings[n], f.readings[count + n] = -secant * across, -secant * along
        if slopes:
            # In the creep's own direction the force follows the tangent, and across it the secant.
            bend = (w.creep_slope * (grip - secant * creep) - secant) / creep**2
            for i in range(len(q)):
                mixed[i] = (secant + bend * across**2) * aside[i] + bend * along * across * ahead[i]
            _add_outer(f.by_velocity, 1 / rolling, mixed, aside)
            _add_outer(f.by_place, -speed / rolling, mixed, w.heading[n])
            for i in range(len(q) if driven else 0):
                mixed[i] = (secant + bend * along**2) * ahead[i] + bend * along * across * aside[i]
            if driven:
                _add_outer(f.by_velocity, 1 / rolling, mixed, ahead)


@compiled
def _drive(d: Driving, shafts: IntArray, t: float, v: FloatArray, f: Forces, slopes: bool) -> None:
    wanted, rate = _between(d.times, d.speeds, t)
    for n in range(len(shafts)):
        shaft = shafts[n]
        if shaft >= 0:
            pull = d.gain * (wanted - v[shaft])
            f.total[shaft] += min(max(pull, -d.most), d.most)
            if slopes and abs(pull) < d.most:
                f.by_velocity[shaft, shaft] += d.gain
                f.by_time[shaft] += d.gain * rate


@compiled
def _guide(g: Guiding, q: FloatArray, v: FloatArray, f: Forces, slopes: bool, first: int) -> None:
    count, along, across, deeper = len(g.rail), f.rows[0], f.rows[1], f.rows[2]
    for n in range(count):
        line, slope = _between(g.stations, g.lines[g.rail[n]], dot(g.along[n], q) + g.lead[n])
        place = dot(g.across[n], q) + g.along[n, TURN] * q[TURN] ** 2 / 2
        force = -math.copysign(g.stiffness * max(abs(place - line) - g.play, 0.0), place - line)
        at = first + n
        f.readings[at], f.readings[at + count], f.readings[at + 2 * count] = force, place, line
        if force:
            _turned(g.along[n], g.across[n], q[TURN], f.rows)
            _add(f.total, force, across)
            _drag(g.friction * abs(force), along, dot(along, v), f, slopes)
            if slopes:
                for i in range(len(q)):
                    deeper[i] = across[i] - slope * along[i]
                _add_outer(f.by_place, g.stiffness, across, deeper)


@compiled
def _stop(b: Stopping, q: FloatArray, v: FloatArray, f: Forces, slopes: bool, first: int) -> None:
    count = len(b.free)
    for n in range(count):
        row = b.inwards[n]
        deflection, force = max(dot(row, q) - b.free[n], 0.0), 0.0
        if deflection > 0:
            full, slope = _between(b.deflections, b.forces, deflection)
            bite, flow = min(deflection / _BITE, 1.0), 1.0
            if b.hydraulic:  # it resists being pressed in, and gives nothing back
                flow = min(max(dot(row, v) / _SEEP, 0.0), 1.0)
            if not b.forces[0]:
                bite = 1.0
            force = full * bite * flow
            _add(f.total, -force, row)
            if slopes:
                _add_outer(f.by_place, flow * (slope if bite == 1 else full / _BITE), row, row)
                _add_outer(f.by_velocity, full * bite / _SEEP if 0 < flow < 1 else 0.0, row, row)
        f.readings[first + n], f.readings[first + count + n] = force, deflection


@compiled
def evaluate(plan: Plan, t: float, q: FloatArray, v: FloatArray, f: Forces, slopes: bool) -> None:
    """Fill in `f`. Its slopes need only be near: the method keeps its order with any."""
    body = plan.body
    for i in range(len(q)):
        f.total[i] = -dot(body.stiffness[i], q) - dot(body.damping[i], v)
        if slopes:
            f.by_time[i] = 0.0
            for j in range(len(q)):
                f.by_place[i, j], f.by_velocity[i, j] = body.stiffness[i, j], body.damping[i, j]
    guides = 2 * len(plan.wheels.load)
    buffers = guides + 3 * len(plan.guides.rail)
    watched, count = buffers + 2 * len(plan.buffers.free), len(body.watched)
    _roll(plan.wheels, q, v, f, slopes)
    _drive(plan.drives, plan.wheels.shaft, t, v, f, slopes)
    _guide(plan.guides, q, v, f, slopes, guides)
    _stop(plan.buffers, q, v, f, slopes, buffers)
    for n in range(count if slopes else 0):
        f.readings[watched + n] = dot(body.watched[n], q)
        f.readings[watched + count + n] = dot(body.watched[n], v)
