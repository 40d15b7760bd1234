"""The compiled loop of the `fast` solver.

The crane, linearised at rest, is stepped exactly, one complex mode at a time. What the connectors
add to their linear part, the remainder ρ, is taken as straight within a step, and iterated; the
impulse that its curvature adds is then made good. Steps come from a ladder of lengths whose
coefficients are kept, and are as long as ρ and the outputs stay nearly straight over them.
"""

import math

import numpy as np

from cranesim.base import FloatArray
from cranesim.compiling import compiled, inlined
from cranesim.solvers.fast_arrays import Stepper
from cranesim.solvers.fast_ladder import prepare
from cranesim.solvers.kernel import connector_forces
from cranesim.solvers.laws import Laws
from cranesim.solvers.observing import observe
from cranesim.solvers.placing import enter, place
from cranesim.solvers.vectors import add_product, add_rows, copy

RUNGS = 65  # four to a doubling; one more is kept for the step that lands on a stop
SHORTEST = 20e-6 / 2**8
_FIRST_RUNG, _IMPACT_RUNG = 24, 32  # 5 µs, and 20 µs
_BEND_RUNG = 44  # 160 µs, which passes no feature of a survey unseen
_IMPACT = 1e-3  # s after a stop for which steps stay that short
_STEPS = SHORTEST * 2 ** (np.arange(RUNGS) / 4)
_PASSES = 8
_SETTLED = 0.1  # of the tolerances
_RESPITE = 32  # steps for which a rung that did not settle is not tried again
FULL, DONE, DIVERGED = range(3)


@inlined
def _iterate(laws: Laws, s: Stepper, rung: int) -> bool:
    """Find the ρ on trial that agrees with the motion it causes. False if that does not settle."""
    remainders, motion, loads = s.trial.smooth, s.readings, s.trial.span_loads
    count, modes = len(s.inputs), len(loads)
    forces, earlier = s.trial.smooth[count : 2 * count], math.inf
    for attempt in range(_PASSES):
        add_rows(s.free_readings, s.ladder.flexibility[rung], remainders, motion)
        for first in (0, modes):
            for mode in range(modes):
                pushed = s.ladder.spans[rung, first + mode].new_load * loads[mode]
                s.trial.spans[first + mode] = s.free_spans[first + mode] + pushed
        connector_forces(laws, motion, s.trial.spans, forces, loads)
        change = echo = 0.0
        for wheel in range(len(laws.wheels) if modes else 0):  # load may go to the other span
            moved = laws.seats[wheel, 0].load - s.even_loads[wheel]
            change += (moved * s.strictness[wheel]) ** 2 if attempt else 0.0
            s.even_loads[wheel] = laws.seats[wheel, 0].load
        for index in range(count):
            rest = s.rest[index]
            linear = rest.stiffness * (motion[index] - rest.squeeze)
            linear += rest.force + rest.damping * motion[count + index]
            remainder = forces[index] - linear
            change += ((remainder - remainders[index]) * s.strictness[index]) ** 2
            echo += abs(remainder - remainders[index]) * s.ladder.echo[rung, index]
            remainders[index] = remainder
        if change < _SETTLED**2 and (attempt or not modes):
            return True
        if echo < _SETTLED and not modes:  # so short a step that another pass would find no more
            return True
        if attempt > 1 and not change < 0.5 * earlier:
            return False
        earlier = change
    return False


@inlined
def _attempt(laws: Laws, s: Stepper, rung: int, step: float, time: float) -> bool:
    """Try a step that ends at `time`. All that it finds stays on trial."""
    now, trial, ladder = s.now, s.trial, s.ladder
    count, modes = len(s.inputs), len(now.span_loads)
    place(laws, time)
    add_product(s.zeros, ladder.keep[rung], now.z, trial.z)
    add_product(trial.z, ladder.old[rung], s.push, trial.z)
    add_rows(s.at_rest, s.readers, trial.z, s.free_readings)
    for index in range(count):
        trial.smooth[index] = now.smooth[index] + step * s.slopes[index]
    for first in (0, modes):
        for mode in range(modes):
            on = ladder.spans[rung, first + mode]
            free = on.height * now.spans[mode] + on.velocity * now.spans[modes + mode]
            s.free_spans[first + mode] = free + on.old_load * now.span_loads[mode]
    for mode in range(modes):
        trial.span_loads[mode] = now.span_loads[mode] + step * s.load_slopes[mode]
    if not _iterate(laws, s, rung):
        return False
    probes = trial.smooth[2 * count :]
    add_rows(s.readings[2 * count :], s.force_probes, trial.smooth[count:], probes)
    return True


@inlined
def _stray(s: Stepper, step: float, index: int) -> float:
    """How far one of `smooth` ends from the line of the last step."""
    return float(s.trial.smooth[index] - s.now.smooth[index] - step * s.slopes[index])


@inlined
def _bend(s: Stepper, step: float) -> float:
    """How far ρ and the outputs stray from straight within the step, in tolerances."""
    worst = 0.0
    for index in range(len(s.strictness)):
        worst = max(worst, abs(_stray(s, step, index)) * s.strictness[index])
    return float(worst * step / (4 * (step + s.clock[0].last_step)))


@inlined
def _climb(bend: float) -> int:
    """The rungs up to the next step to try. Each multiplies the bend by √2."""
    if bend < 0.9:
        return 4 if bend < 0.11 else 2 if bend < 0.36 else 1 if bend < 0.64 else 0
    return -1 if bend < 1.3 else -2 if bend < 2 else -4 if bend < 4 else -8


@inlined
def _push(s: Stepper, rung: int, step: float) -> None:
    """Move z on. Over a step the mean of ρ lies h² ρ″/12 below that of its chord.

    So much is taken off ρ at the step's end: half acts within this step, and half in the next.
    """
    last = s.clock[0].last_step
    weight = step / (6 * (step + last)) if step and last else 0.0
    for index in range(len(s.inputs)):
        s.amounts[index] = s.trial.smooth[index] - weight * _stray(s, step, index)
    add_rows(s.zeros, s.inputs, s.amounts, s.push)
    add_product(s.trial.z, s.ladder.new[rung], s.push, s.now.z)


@inlined
def _accept(
    laws: Laws, s: Stepper, rung: int, step: float, time: float, times: FloatArray, rows: FloatArray
) -> None:
    now, trial, clock, count = s.now, s.trial, s.clock[0], len(s.inputs)
    _push(s, rung, step)
    rate = 1 / step if step else 0.0
    for index in range(len(s.strictness)):
        s.slopes[index] = (trial.smooth[index] - now.smooth[index]) * rate
        now.smooth[index] = trial.smooth[index]
    copy(trial.spans, now.spans)
    for mode in range(len(now.span_loads)):
        s.load_slopes[mode] = (trial.span_loads[mode] - now.span_loads[mode]) * rate
        now.span_loads[mode] = trial.span_loads[mode]
    row, probes = rows[clock.samples], len(s.strictness) - 2 * count
    copy(now.smooth[count:], row[: count + probes])
    observe(laws, s.readings, now.spans, now.span_loads, probes, row, trial.span_loads)
    times[clock.samples] = clock.time = time
    clock.last_step = step
    clock.samples += 1


@compiled
def advance(laws: Laws, s: Stepper, stops: FloatArray, times: FloatArray, rows: FloatArray) -> int:
    """Step on through `stops` until they are done, the rows are full or the iteration fails."""
    clock = s.clock[0]
    clock.samples = 0
    while clock.samples < len(times):
        stop, rung = clock.stop, clock.rung
        if stop == len(stops) - 1:
            return DONE
        end = stops[stop + 1]
        if clock.fresh:  # a step of no length finds the forces on this side of the corner
            enter(laws, stops[stop], end)
            step, level, rung = 0.0, RUNGS, _FIRST_RUNG
        else:
            if clock.time < stops[stop] + _IMPACT:
                rung = min(rung, _IMPACT_RUNG)
            while s.bends[clock.bend] <= clock.time:
                clock.bend += 1
            while rung > _BEND_RUNG and clock.time + _STEPS[rung] > s.bends[clock.bend + 1]:
                rung -= 1
            step, level = _STEPS[rung], rung
        lands = step > 0 and clock.time + 1.01 * step >= end
        if lands:
            step, level = end - clock.time, RUNGS
        if level == RUNGS or not s.ladder.ready[level]:
            prepare(laws, s, level, step)
        time = end if lands else clock.time + step
        settled = _attempt(laws, s, level, step, time)
        if not settled and (rung == 0 or step == 0):
            return DIVERGED
        # Straight after a stop there is no slope yet to judge by, so the step is a short one.
        bend = _bend(s, step) if settled and step and clock.last_step else 0.0
        if not settled:
            clock.unsettled_rung, clock.respite = max(rung - 1, 1), _RESPITE
        if not settled or (bend > 1 and rung > 0):
            clock.rung = max(rung + (_climb(bend) if settled else -4), 0)
            continue
        _accept(laws, s, level, step, time, times, rows)
        rung += _climb(bend) if step else 0
        clock.respite = max(clock.respite - 1, 0)
        clock.rung = min(max(rung, 0), (clock.unsettled_rung if clock.respite else RUNGS) - 1)
        clock.fresh, clock.stop = lands, stop + lands
    return FULL
