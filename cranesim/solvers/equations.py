"""The system in first-order form, compiled, for SciPy's solvers."""

from collections.abc import Callable
from typing import NamedTuple

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.compiling import compiled, specialised
from cranesim.solvers.kernel import connector_forces, span_acceleration
from cranesim.solvers.laws import Laws, laws_of
from cranesim.solvers.observing import observe
from cranesim.solvers.placing import place
from cranesim.solvers.statics import Rest, probes_about, sharing_stiffness, span_coupling, tangents
from cranesim.solvers.system import Sink, System
from cranesim.solvers.vectors import add_rows, dot, widened

Stages = Callable[[float, FloatArray, float, FloatArray], FloatArray]
_ROUNDING = 1e-10  # as is left between the frame's modes


class Linear(NamedTuple):
    """The linear parts, as rows over the vector (q − rest, q′, g, 1).

    A mode's acceleration is that which it has `alone`, and what the few other coordinates and the
    connectors add. So the matrix for the rest has a low rank, and is kept as two thin factors.
    """

    alone: FloatArray
    causes: FloatArray
    effects: FloatArray  # cause, coordinate
    amounts: FloatArray  # of the causes
    accelerations: FloatArray
    probes: FloatArray
    coupling: FloatArray
    at_rest: FloatArray  # B q
    vector: FloatArray
    motion: FloatArray
    span_loads: FloatArray
    scratch: FloatArray


@compiled
def _evaluate(laws: Laws, linear: Linear, time: float, state: FloatArray) -> None:
    count, size = linear.coupling.shape
    for index in range(2 * size):
        linear.vector[index] = state[index]
    for index in range(count):
        linear.motion[index] = linear.at_rest[index] + dot(linear.coupling[index], state)
        linear.motion[count + index] = dot(linear.coupling[index], state[size:])
    place(laws, time)
    forces = linear.vector[2 * size : 2 * size + count]
    connector_forces(laws, linear.motion, state[2 * size :], forces, linear.span_loads)


@compiled
def _rates(laws: Laws, linear: Linear, time: float, state: FloatArray, out: FloatArray) -> None:
    _evaluate(laws, linear, time, state)
    size, modes, total = linear.alone.shape[1], len(linear.span_loads), linear.accelerations
    for index in range(len(linear.causes)):
        linear.amounts[index] = dot(linear.causes[index], linear.vector)
    for index in range(len(total)):
        total[index] = 0.0
    add_rows(total, linear.effects, linear.amounts, total)
    for index in range(size):
        out[index] = speed = state[size + index]
        own = linear.alone[0, index] * state[index] + linear.alone[1, index] * speed
        out[size + index] = total[index] - own
    span_state = state[2 * size :]
    for mode in range(modes):
        out[2 * size + mode] = span_state[modes + mode]
        out[2 * size + modes + mode] = span_acceleration(laws, span_state, linear.span_loads, mode)


@compiled
def _stages(
    laws: Laws,
    linear: Linear,
    time: float,
    state: FloatArray,
    step: float,
    tableau: FloatArray,
    slopes: FloatArray,
    reached: FloatArray,
) -> None:
    """Each row of `tableau` is a stage's node, and then its weights on the earlier `slopes`.

    Its stages are the last ones: `slopes` holds those that come before.
    """
    known = len(slopes) - len(tableau)
    for stage in range(len(tableau)):
        for index in range(len(state)):
            reached[index] = 0.0
        for earlier in range(known + stage):
            weight, slope = step * tableau[stage, 1 + earlier], slopes[earlier]
            for index in range(len(state)):
                reached[index] += weight * slope[index]
        for index in range(len(state)):
            reached[index] += state[index]
        _rates(laws, linear, time + step * tableau[stage, 0], reached, slopes[known + stage])


@compiled
def _outputs(
    laws: Laws, linear: Linear, times: FloatArray, states: FloatArray, out: FloatArray
) -> None:
    count, size = linear.coupling.shape
    probes = len(linear.probes)
    for sample in range(len(times)):
        _evaluate(laws, linear, times[sample], states[sample])
        row = out[sample]
        for index in range(count):
            row[index] = linear.vector[2 * size + index]
        for index in range(probes):
            row[count + index] = dot(linear.probes[index], linear.vector)
        span_state = states[sample, 2 * size :]
        observe(laws, linear.motion, span_state, linear.span_loads, probes, row, linear.scratch)


def _span_scale(system: System) -> float:
    """η of a span's first mode under a wheel's usual load."""
    if not system.span_modes:
        return 1.0
    height = np.abs(system.spans.shapes[0, 0, :, 0]).max()
    return float(system.connectors[0].usual_force * height / system.spans.frequencies[0, 0] ** 2)


def _factors(acceleration: FloatArray, alone: FloatArray) -> tuple[FloatArray, FloatArray]:
    """Causes and effects. They keep each column to `_ROUNDING` of its own size."""
    size, rest = len(acceleration), acceleration.copy()
    rest[:, : 2 * size] += np.hstack([np.diag(own) for own in alone])
    norms = np.linalg.norm(acceleration, axis=0)
    shapes, weights, _ = np.linalg.svd(rest / np.where(norms, norms, 1), full_matrices=False)
    effects = shapes[:, weights > _ROUNDING].T
    return effects @ rest, widened(effects)


class Equations:
    """The system in first-order form, over the state (q − rest, q′, η, η′)."""

    def __init__(self, system: System, rest: Rest) -> None:
        self.system, self.laws, self.state_size = system, laws_of(system), len(rest.start)
        count, coupling = len(system.connectors), system.coupling
        forcing = [-system.stiffness, -system.damping, -coupling.T, coupling.T @ rest.forces]
        self.acceleration = np.linalg.solve(system.mass, np.column_stack(forcing)).astype(float)
        causes, effects = _factors(self.acceleration, system.alone)
        self.linear = Linear(
            system.alone,
            causes,
            effects,
            np.zeros(len(causes)),
            np.zeros(effects.shape[1]),
            probes_about(system, rest),
            coupling,
            coupling @ rest.position,
            np.ones(2 * system.size + count + 1),
            np.zeros(2 * count),
            np.zeros(system.span_modes),
            np.zeros(system.span_modes),
        )
        # Rows that take the state's velocities to how fast each output changes, in its own scale.
        usual = np.array([[c.usual_stiffness / c.usual_force] for c in system.connectors])
        seen = system.probes[:, : system.size] / system.probe_scales[:, None]
        self.sensitivity = scipy.linalg.block_diag(
            np.vstack([usual * coupling, seen]), np.eye(system.span_modes) / _span_scale(system)
        )
        firsts = system.size, 2 * system.size + system.span_modes
        self.velocities = np.r_[firsts[0] : 2 * system.size, firsts[1] : len(rest.start)]
        self._rates = specialised(_rates, self.laws, self.linear, 0.0, rest.start, rest.start)

    def rates(self, time: float, state: FloatArray) -> FloatArray:
        out = np.empty(len(state))
        self._rates(self.laws, self.linear, time, np.ascontiguousarray(state), out)
        return out

    def stages(self, tableau: FloatArray) -> Stages:
        """All of a step's calls of `rates` in one, which gives the state at the last stage."""
        own, blank = (self.laws, self.linear), np.zeros(0)
        run = specialised(_stages, *own, 0.0, blank, 0.0, tableau, tableau, blank)

        def stages(time: float, state: FloatArray, step: float, slopes: FloatArray) -> FloatArray:
            reached = np.empty(len(state))
            run(*own, time, state, step, tableau, slopes, reached)
            return reached

        return stages

    def jacobian(self, time: float, state: FloatArray) -> FloatArray:
        size, modes = self.system.size, self.system.span_modes
        _evaluate(self.laws, self.linear, time, state)
        stiffness, damping = tangents(self.laws, self.linear.motion, state[2 * size :])
        spans, own = span_coupling(self.laws), self.system.coupling
        k, c = stiffness[:, None], damping[:, None]
        forces = np.hstack([k * own, c * own, k * spans, c * spans])
        matrix = np.zeros((len(state), len(state)))
        matrix[:size, size : 2 * size] = np.eye(size)
        matrix[size : 2 * size] = self.acceleration[:, 2 * size : -1] @ forces
        matrix[size : 2 * size, : 2 * size] += self.acceleration[:, : 2 * size]
        heights, velocities = 2 * size + np.arange(modes), 2 * size + modes + np.arange(modes)
        matrix[heights, velocities] = 1
        matrix[velocities] = -spans.T @ forces
        matrix[velocities, heights] -= self.laws.frequencies**2
        matrix[velocities, velocities] -= (
            2 * self.system.spans.damping_ratio * self.laws.frequencies
        )
        if modes:
            matrix[np.ix_(velocities, heights)] -= sharing_stiffness(self.laws)
        return matrix

    def put_out(self, times: list[FloatArray], states: list[FloatArray], sink: Sink) -> None:
        instants = np.concatenate(times)
        rows = np.empty((len(instants), self.system.output_count))
        _outputs(self.laws, self.linear, instants, np.ascontiguousarray(np.vstack(states)), rows)
        times.clear()
        states.clear()
        sink(instants, rows)
