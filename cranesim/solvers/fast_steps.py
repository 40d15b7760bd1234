"""The compiled loop of the `fast` solver.

The crane, linearised at rest, is stepped exactly, one complex mode at a time. What the connectors
add to their linear part, the remainder ρ, is taken as straight within a step, and iterated.
Steps come from a ladder of lengths whose coefficients are kept, and are as long as ρ and the
outputs stay nearly straight over them. Complex vectors are stored as (real parts, imaginary parts).
"""

import cmath
import math
from typing import NamedTuple

from cranesim.base import FloatArray, IntArray
from cranesim.solvers.compiling import compiled
from cranesim.solvers.kernel import SPAN_DAMPING, WEIGHT, Laws, connector_forces, enter, place
from cranesim.solvers.observing import observe
from cranesim.solvers.vectors import add_product, add_rows, copy, dot

RUNGS = 33  # each √2 times the one below; one more is kept for the step that lands on a stop
SHORTEST = 20e-6 / 2**8
_FIRST_RUNG, _IMPACT_RUNG = 12, 16  # 5 µs, and 20 µs
_IMPACT = 1e-3  # s after a stop for which steps stay that short
_PASSES = 8
FULL, DONE, DIVERGED = range(3)
# Entries of Stepper.clock
TIME, STOP, RUNG, LAST_STEP, FRESH, SAMPLES = range(6)


class Stepper(NamedTuple):
    roots: FloatArray  # λ in z′ = λ z + inputsᵀ ρ
    inputs: FloatArray
    readers: FloatArray  # rows that read B q, B q′ and the probes from z
    force_probes: FloatArray  # the probes' parts in (g, 1)
    rest: FloatArray  # rows: B q, g, ∂g/∂δ and ∂g/∂δ′
    tolerances: FloatArray  # of ρ, then of the forces and probes
    ready: IntArray  # whether each rung's coefficients are worked out
    weights: FloatArray  # rung, (on z, on the old input, on the new input), mode
    flexibility: FloatArray  # rung, connector, (B q, B q′): per unit of the new ρ
    span_weights: FloatArray  # rung, (for η, for η′), (on η, η′, old load, new load), mode
    clock: FloatArray
    modal: FloatArray  # rows: z, its input, and both for the step on trial
    smooth: FloatArray  # rows: (ρ, forces, probes) now, their slopes, and on trial
    motion: FloatArray  # rows: without the new ρ, and with it
    spans: FloatArray  # rows: (η, η′) now, without the new load, and on trial
    span_loads: FloatArray  # rows: now, on trial, scratch
    shares: FloatArray  # of each wheel's load on its even span, at the last pass


@compiled
def _exponentials(root: complex, step: float) -> tuple[complex, complex, complex]:
    """The weights in z(h) = w₀ z(0) + w₁ u(0) + w₂ u(h), for z′ = λ z + u with u straight."""
    x = root * step
    if abs(x.real) + abs(x.imag) < 0.02:
        second = 1 / 2 + x * (1 / 6 + x * (1 / 24 + x * (1 / 120 + x * (1 / 720 + x / 5040))))
        first = 1 + x * second
    else:
        first = (cmath.exp(x) - 1) / x
        second = (first - 1) / x
    return 1 + x * first, step * (first - second), step * second


@compiled
def _prepare(laws: Laws, s: Stepper, rung: int, step: float) -> None:
    half, weights, scratch = len(s.roots) // 2, s.weights[rung], s.modal[3]
    for mode in range(half):
        exponentials = _exponentials(complex(s.roots[mode], s.roots[half + mode]), step)
        for index, weight in enumerate(exponentials):
            weights[index, mode], weights[index, half + mode] = weight.real, weight.imag
    for source in range(len(s.inputs)):
        for index in range(2 * half):
            scratch[index] = 0.0
        add_product(weights[2], s.inputs[source], scratch)
        for row in range(s.flexibility.shape[2]):
            s.flexibility[rung, source, row] = dot(s.readers[row], scratch)
    ratio = min(laws.now[SPAN_DAMPING], 0.999)
    for mode in range(len(laws.frequencies)):
        root = laws.frequencies[mode] * complex(-ratio, math.sqrt(1 - ratio**2))
        keep, old, new = _exponentials(root, step)
        # η = Im(z)/ω_d, where z = η′ − λ̄ η
        for index, weight in enumerate((-root.conjugate() * keep, keep, old, new)):
            s.span_weights[rung, 0, index, mode] = weight.imag / root.imag
            s.span_weights[rung, 1, index, mode] = (root * weight).imag / root.imag


@compiled
def _iterate(laws: Laws, s: Stepper, rung: int) -> bool:
    """Find the ρ on trial that agrees with the motion it causes. False if that does not settle."""
    count, modes = len(s.inputs), s.span_loads.shape[1]
    trial, motion, loads = s.smooth[2], s.motion[1], s.span_loads[1]
    forces, shares, earlier = trial[count : 2 * count], s.shares, math.inf
    for attempt in range(_PASSES):
        copy(s.motion[0], motion)
        add_rows(s.flexibility[rung], trial, motion)
        for part in range(2):
            for mode in range(modes):
                pushed = s.span_weights[rung, part, 3, mode] * loads[mode]
                s.spans[2, part * modes + mode] = s.spans[1, part * modes + mode] + pushed
        for wheel in range(len(laws.wheels) if modes else 0):
            shares[wheel] = laws.placed[wheel, 0, WEIGHT]
        connector_forces(laws, motion, s.spans[2], forces, loads)
        change = 0.0
        for wheel in range(len(laws.wheels) if modes else 0):  # load that went to the other span
            moved = forces[wheel] * (laws.placed[wheel, 0, WEIGHT] - shares[wheel])
            change += (moved / s.tolerances[wheel]) ** 2
        for index in range(count):
            linear = s.rest[2, index] * (motion[index] - s.rest[0, index])
            linear += s.rest[1, index] + s.rest[3, index] * motion[count + index]
            remainder = forces[index] - linear
            change += ((remainder - trial[index]) / s.tolerances[index]) ** 2
            trial[index] = remainder
        if change < 0.01 and (attempt or not modes):
            return True
        if attempt > 1 and not change < 0.5 * earlier:
            return False
        earlier = change
    return False


@compiled
def _attempt(laws: Laws, s: Stepper, rung: int, step: float, time: float) -> bool:
    """Try a step that ends at `time`. All that it finds stays in the rows marked "on trial"."""
    count, modes = len(s.inputs), s.span_loads.shape[1]
    weights, z, pushes, trial = s.weights[rung], s.modal[2], s.modal[3], s.smooth[2]
    for index in range(len(z)):
        z[index] = pushes[index] = 0.0
    add_product(weights[0], s.modal[0], z)
    add_product(weights[1], s.modal[1], z)
    for index in range(2 * count):
        s.motion[0, index] = dot(s.readers[index], z)
    for index in range(count):
        s.motion[0, index] += s.rest[0, index]
        trial[index] = s.smooth[0, index] + step * s.smooth[1, index]
    for part in range(2):
        on = s.span_weights[rung, part]
        for mode in range(modes):
            free = on[0, mode] * s.spans[0, mode] + on[1, mode] * s.spans[0, modes + mode]
            s.spans[1, part * modes + mode] = free + on[2, mode] * s.span_loads[0, mode]
    copy(s.span_loads[0], s.span_loads[1])
    place(laws, time)
    if not _iterate(laws, s, rung):
        return False
    add_rows(s.inputs, trial, pushes)
    add_product(weights[2], pushes, z)
    for probe in range(len(s.force_probes)):
        value = dot(s.readers[2 * count + probe], z) + s.force_probes[probe, count]
        trial[2 * count + probe] = value + dot(s.force_probes[probe, :count], trial[count:])
    return True


@compiled
def _bend(s: Stepper, step: float) -> float:
    """How far ρ and the outputs stray from straight within the step, in tolerances."""
    worst = 0.0
    for index in range(len(s.tolerances)):
        stray = s.smooth[2, index] - s.smooth[0, index] - step * s.smooth[1, index]
        worst = max(worst, abs(stray) / s.tolerances[index])
    return float(worst * step / (4 * (step + s.clock[LAST_STEP])))


@compiled
def _accept(
    laws: Laws, s: Stepper, step: float, time: float, times: FloatArray, rows: FloatArray
) -> None:
    count, sample = len(s.inputs), int(s.clock[SAMPLES])
    rate = 1 / step if step else 0.0
    for index in range(len(s.tolerances)):
        s.smooth[1, index] = (s.smooth[2, index] - s.smooth[0, index]) * rate
        s.smooth[0, index] = s.smooth[2, index]
    copy(s.modal[2], s.modal[0])
    copy(s.modal[3], s.modal[1])
    copy(s.spans[2], s.spans[0])
    copy(s.span_loads[1], s.span_loads[0])
    row, probes = rows[sample], len(s.force_probes)
    copy(s.smooth[0, count:], row[: count + probes])
    observe(laws, s.motion[1], s.spans[0], s.span_loads[0], probes, row, s.span_loads[2])
    times[sample] = s.clock[TIME] = time
    s.clock[LAST_STEP], s.clock[SAMPLES] = step, sample + 1


@compiled
def advance(laws: Laws, s: Stepper, stops: FloatArray, times: FloatArray, rows: FloatArray) -> int:
    """Step on through `stops` until they are done, the rows are full or the iteration fails."""
    clock = s.clock
    clock[SAMPLES] = 0
    while clock[SAMPLES] < len(times):
        stop, rung = int(clock[STOP]), int(clock[RUNG])
        if stop == len(stops) - 1:
            return DONE
        end = stops[stop + 1]
        if clock[FRESH]:  # a step of no length finds the forces on this side of the corner
            enter(laws, stops[stop], end)
            step, level, rung = 0.0, RUNGS, _FIRST_RUNG
        else:
            if clock[TIME] < stops[stop] + _IMPACT:
                rung = min(rung, _IMPACT_RUNG)
            step, level = SHORTEST * 2 ** (rung / 2), rung
        lands = step > 0 and clock[TIME] + 1.01 * step >= end
        if lands:
            step, level = end - clock[TIME], RUNGS
        if level == RUNGS or not s.ready[level]:
            _prepare(laws, s, level, step)
            s.ready[level] = 1
        time = end if lands else clock[TIME] + step
        settled = _attempt(laws, s, level, step, time)
        if not settled and (rung == 0 or step == 0):
            return DIVERGED
        # Straight after a stop there is no slope yet to judge by, so the step is a short one.
        bend = _bend(s, step) if settled and step and clock[LAST_STEP] else 0.0
        if not settled or (bend > 1 and rung > 0):
            clock[RUNG] = max(rung - (2 if bend < 4 else 4), 0)
            continue
        _accept(laws, s, step, time, times, rows)
        if step:
            rung += 2 if bend < 0.02 else 1 if bend < 0.15 else -1 if bend > 0.8 else 0
        clock[RUNG] = min(max(rung, 0), RUNGS - 1)
        clock[FRESH], clock[STOP] = lands, stop + lands
    return FULL
