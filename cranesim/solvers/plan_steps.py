"""Integration of a body that rolls in a plane, by Shampine and Reichelt's Rosenbrock pair.

Creep is very stiff at low speed, and a frame's modes are barely damped. That needs an L-stable
method, and SciPy's take each step in Python, which is too slow for a runway's length.
"""

import math
from collections.abc import Callable
from dataclasses import dataclass
from functools import partial
from typing import NamedTuple

import numpy as np

from cranesim.base import FloatArray
from cranesim.compiling import compiled
from cranesim.errors import RunError
from cranesim.roots import root_between
from cranesim.solvers.plan_forces import CRAWL, Forces, Plan, dot, evaluate

_GAMMA, _E32 = 1 / (2 + math.sqrt(2)), 6 + math.sqrt(2)
_LONGEST, _SHORTEST = 0.01, 1e-11  # s
_MOST_STEPS = 20_000  # in one call, so that an interrupt is heard
_STEPS_PER_SECOND = 200_000  # on average, beyond which the run is given up
# In one step: the error of a point's place in m, and of its velocity as a share of the speed.
_PLACE_ERROR, _CREEP_ERROR = 1e-7, 1e-5
_GOING, _DONE, _SOLID, _STUCK = range(4)


class _Work(NamedTuple):
    state: FloatArray  # places, and then velocities
    trial: FloatArray
    rates: FloatArray  # at the three stages
    slopes: FloatArray  # likewise
    matrix: FloatArray
    reach: FloatArray  # how far each coordinate moves any point that a force acts on
    clock: FloatArray  # the time, the next step, and the next sample
    times: FloatArray
    samples: FloatArray
    peaks: FloatArray


@compiled
def _factor(mass: FloatArray, f: Forces, a: float, matrix: FloatArray) -> None:
    """LU of M + a C + a² K. It needs no pivots, as M dominates once the step is short enough."""
    size = len(mass)
    for i in range(size):
        for j in range(size):
            matrix[i, j] = a * (f.by_velocity[i, j] + a * f.by_place[i, j])
        matrix[i, i] += mass[i]
    for k in range(size):
        for i in range(k + 1, size):
            share = matrix[i, k] = matrix[i, k] / matrix[k, k]
            for j in range(k + 1, size):
                matrix[i, j] -= share * matrix[k, j]


@compiled
def _solve(mass: FloatArray, f: Forces, a: float, matrix: FloatArray, both: FloatArray) -> None:
    """Multiply `both` by (1 − a J)⁻¹, with the places eliminated."""
    size = len(mass)
    q, v = both[:size], both[size:]
    for i in range(size):
        v[i] = mass[i] * v[i] - a * dot(f.by_place[i], q) - dot(matrix[i, :i], v)
    for i in range(size - 1, -1, -1):
        v[i] = (v[i] - dot(matrix[i, i + 1 :], v[i + 1 :])) / matrix[i, i]
        q[i] += a * v[i]


@compiled
def _record(plan: Plan, f: Forces, w: _Work) -> int:
    """Keep the readings at the present time."""
    for i in range(len(w.peaks)):
        w.peaks[i] = max(w.peaks[i], abs(f.readings[i]))
    solid, sample = False, int(w.clock[2])
    for n in range(len(plan.buffers.free)):
        solid |= dot(plan.buffers.inwards[n], w.state) - plan.buffers.free[n] > plan.buffers.stroke
    if solid or w.clock[0] >= w.times[sample]:
        for i in range(len(w.peaks)):
            w.samples[sample, i] = f.readings[i]
        w.times[sample], w.clock[2] = w.clock[0], sample + 1
    return _SOLID if solid else _DONE if w.clock[2] == len(w.times) else _GOING


@compiled
def _error(w: _Work, step: float) -> float:
    """Over what is allowed."""
    size, k, total = len(w.reach), w.slopes, 0.0
    velocity_error = _CREEP_ERROR * max(abs(w.state[size]), 10 * CRAWL)
    for i in range(2 * size):
        allowed = _PLACE_ERROR if i < size else velocity_error
        total += ((k[0, i] - 2 * k[1, i] + k[2, i]) * w.reach[i % size] / allowed) ** 2
    return step / 6 * math.sqrt(total)


@compiled
def _advance(plan: Plan, f: Forces, w: _Work) -> int:
    mass, size, k, rates = plan.body.mass, len(w.reach), w.slopes, w.rates
    for _ in range(_MOST_STEPS):
        now, step, left = w.clock[0], 0.0, 0.0
        for stage in range(3):
            ahead = step * stage / 2
            for i in range(2 * size):
                w.trial[i] = w.state[i] + (ahead * k[stage - 1, i] if stage else 0.0)
            evaluate(plan, now + ahead, w.trial[:size], w.trial[size:], f, stage == 0)
            if stage == 0:
                status = _record(plan, f, w)
                if status != _GOING:
                    return status
                left = w.times[int(w.clock[2])] - now
                step = left / math.ceil(left / w.clock[1] * (1 - 1e-9))
                _factor(mass, f, _GAMMA * step, w.matrix)
            for i in range(2 * size):
                rate = w.trial[size + i] if i < size else f.total[i - size] / mass[i - size]
                rates[stage, i] = rate
                if stage == 1:
                    rate -= k[0, i]
                elif i >= size:
                    rate += _GAMMA * step * f.by_time[i - size] / mass[i - size]
                if stage == 2:
                    rate -= _E32 * (k[1, i] - rates[1, i]) + 2 * (k[0, i] - rates[0, i])
                k[stage, i] = rate
            _solve(mass, f, _GAMMA * step, w.matrix, k[stage])
            for i in range(2 * size if stage == 1 else 0):
                k[1, i] += k[0, i]
        error = _error(w, step)
        if error <= 1:
            for i in range(2 * size):
                w.state[i] = w.trial[i]
            w.clock[0] = w.times[int(w.clock[2])] if step == left else now + step
        growth = min(0.8 / max(error, 1e-9) ** (1 / 3), 4.0) if error < 64 else 0.2
        w.clock[1] = min(step * growth, _LONGEST)
        if w.clock[1] < _SHORTEST:
            return _STUCK
    return _GOING


@dataclass(frozen=True, eq=False)
class Readings:
    """The last axis of each array runs over the wheels, guides, buffers or watched rows."""

    across: FloatArray
    along: FloatArray
    guide_forces: FloatArray
    guide_places: FloatArray
    lines: FloatArray
    buffer_forces: FloatArray
    deflections: FloatArray
    places: FloatArray
    velocities: FloatArray


@dataclass(frozen=True, eq=False)
class Course:
    times: FloatArray
    samples: Readings
    peaks: Readings  # the greatest magnitudes at any step
    solid: bool  # it ended early, as a buffer ran out of stroke


def _widths(plan: Plan) -> list[int]:
    wheels, guides, buffers = len(plan.wheels.load), len(plan.guides.rail), len(plan.buffers.free)
    return [wheels] * 2 + [guides] * 3 + [buffers] * 2 + [len(plan.body.watched)] * 2


def _split(plan: Plan, values: FloatArray) -> Readings:
    return Readings(*np.split(values, np.cumsum(_widths(plan))[:-1], axis=-1))


def _blank(plan: Plan) -> Forces:
    size = len(plan.body.mass)
    return Forces(
        total=np.zeros(size),
        by_place=np.zeros((size, size)),
        by_velocity=np.zeros((size, size)),
        by_time=np.zeros(size),
        readings=np.zeros(sum(_widths(plan))),
        rows=np.zeros((5, size)),
    )


def readings_at(plan: Plan, places: FloatArray, velocities: FloatArray) -> Readings:
    f = _blank(plan)
    evaluate(plan, 0.0, places, velocities, f, True)
    return _split(plan, f.readings)


def balanced(plan: Plan, places: FloatArray, velocities: FloatArray) -> FloatArray:
    """The velocities, with each shaft at that for which its drives and its treads agree."""
    f, found = _blank(plan), velocities.copy()
    span = 2 * abs(velocities[0]) + CRAWL

    def surplus(speed: float, shaft: int) -> float:
        found[shaft] = speed
        evaluate(plan, 0.0, places, found, f, False)
        return float(f.total[shaft])

    for shaft in np.unique(plan.wheels.shaft[plan.wheels.shaft >= 0]) if velocities[0] else ():
        found[shaft] = root_between(partial(surplus, shaft=shaft), -span, span, tolerance=1e-14)
    return found


def integrate(
    plan: Plan,
    places: FloatArray,
    velocities: FloatArray,
    times: FloatArray,
    progress: Callable[[float], None] | None = None,
) -> Course:
    """From the state at the first of `times`, with a sample at each of them."""
    size, f = len(places), _blank(plan)
    rows = plan.wheels.along, plan.wheels.across, plan.guides.across
    reach = np.abs(np.vstack(rows)).max(axis=0)
    w = _Work(
        state=np.append(places, velocities),
        trial=np.zeros(2 * size),
        rates=np.zeros((3, 2 * size)),
        slopes=np.zeros((3, 2 * size)),
        matrix=np.zeros((size, size)),
        reach=np.where(reach > 0, reach, 1.0),
        clock=np.array([times[0], 1e-5, 0.0]),
        times=times.copy(),
        samples=np.zeros((len(times), len(f.readings))),
        peaks=np.zeros(len(f.readings)),
    )
    steps = 0
    while (status := _advance(plan, f, w)) == _GOING:
        steps += _MOST_STEPS
        if steps > _STEPS_PER_SECOND * (w.clock[0] - times[0] + 5):
            break
        if progress:
            progress(float(w.clock[0] / times[-1]))
    if status not in (_DONE, _SOLID):
        raise RunError(
            f"The motion in plan could not be followed beyond {w.clock[0]:.4g} s. Check the units "
            "of the drives, guides and buffers."
        )
    count = int(w.clock[2])
    return Course(
        w.times[:count], _split(plan, w.samples[:count]), _split(plan, w.peaks), status == _SOLID
    )
