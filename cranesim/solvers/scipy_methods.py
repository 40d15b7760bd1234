"""Integration with SciPy's solvers, over a compiled right-hand side."""

import math
import warnings
from contextlib import suppress
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np
import scipy  # which imports `scipy.integrate` on first use, so that `fast` does not wait for it
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.errors import Notice, RunError
from cranesim.solvers.compiling import compiled, specialised
from cranesim.solvers.kernel import connector_forces, span_acceleration
from cranesim.solvers.laws import Laws, hold_spans, laws_of
from cranesim.solvers.observing import observe
from cranesim.solvers.placing import enter, place
from cranesim.solvers.statics import Rest, probes_about, sharing_stiffness, span_coupling, tangents
from cranesim.solvers.system import Sink, System
from cranesim.solvers.vectors import add_rows, dot, widened

_FINE = 20e-6  # s, the most between the samples taken from a step's interpolant
_MOST_SAMPLES = 40  # a longer step than these cover is far from any impact
_STRAIGHT = 2e-4  # outputs that bend less than this in a step need no samples within it
_BLOCK = 2048
# Steps, in radians of the fastest mode, that stay inside each explicit method's stable region.
# Left to find that edge themselves, they would ring at the tolerance and reject steps.
_STABLE = {"DOP853": 5.6, "RK45": 2.0}

_BLIND = 5e-4  # s; a shorter step passes no feature of a survey unseen
_ROUNDING = 1e-10  # as is left between the frame's modes
_SLOW = 5e5  # steps, which take a minute or so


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
    add_rows(linear.effects, linear.amounts, total)
    for index in range(size):
        out[index] = speed = state[size + index]
        own = linear.alone[0, index] * state[index] + linear.alone[1, index] * speed
        out[size + index] = total[index] - own
    span_state = state[2 * size :]
    for mode in range(modes):
        out[2 * size + mode] = span_state[modes + mode]
        out[2 * size + modes + mode] = span_acceleration(laws, span_state, linear.span_loads, mode)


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


class _Equations:
    """The system in first-order form, over the state (q − rest, q′, η, η′)."""

    def __init__(self, system: System, rest: Rest) -> None:
        self.system, self.laws = system, laws_of(system)
        count, coupling = len(system.connectors), system.coupling
        forcing = [-system.stiffness, -system.damping, -coupling.T, coupling.T @ rest.forces]
        self.acceleration = np.linalg.solve(system.mass, np.column_stack(forcing))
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


def _absolute_tolerance(system: System, tolerance: float) -> FloatArray:
    """Displacements are judged against 0.1 mm and velocities against 0.1 m/s."""
    reach = np.abs(system.spans.shapes[..., 0]).max(initial=1e-3)  # of a unit-mass mode
    scales = [1e-4, 0.1, 1e-4 / reach, 0.1 / reach]
    return np.asarray(tolerance * np.repeat(scales, [system.size] * 2 + [system.span_modes] * 2))


def _between_stops(solver: Any, equations: _Equations, sink: Sink) -> None:
    shares = [np.arange(1, count + 1) / count for count in range(1, _MOST_SAMPLES + 1)]
    state = solver.y.copy()
    times, states, pending = [np.array([solver.t])], [state[None]], 0
    while solver.status == "running":
        complaint = solver.step()
        if solver.status == "failed" or solver.t <= solver.t_old:
            equations.put_out([*times, np.array([solver.t])], [*states, state[None]], sink)
            raise RunError(f"the solver gave up ({complaint or 'its step fell to zero'})")
        earlier, state, step = state, solver.y.copy(), solver.t - solver.t_old
        bend = abs(equations.sensitivity @ (state - earlier)[equations.velocities]).max() * step / 8
        wanted = max(step / _FINE, math.sqrt(bend / (3 * _STRAIGHT)))  # a rattle needs more
        count = 1 if bend < _STRAIGHT else int(min(wanted + 1, _MOST_SAMPLES))
        times.append(solver.t_old + step * shares[count - 1])
        states.append(solver.dense_output()(times[-1]).T if count > 1 else state[None])
        pending += count + 8
        if pending >= _BLOCK or solver.status == "finished":
            equations.put_out(times, states, sink)
            pending = 0


def _ignore_rounding(solver: Any) -> None:
    """Let BDF's Newton iteration stop at corrections that are far below the tolerance.

    It demands that each is smaller than the last. On a calm rail they are mere rounding, which need
    not be, and it would halve its step until it crawled or failed.
    """
    solve, negligible = solver.solve_lu, 1e-4 * solver.atol

    def correction(factors: Any, residual: FloatArray) -> Any:
        found = solve(factors, residual)
        return 0 * found if np.all(np.abs(found) < negligible) else found

    solver.solve_lu = correction


def _release(solver: Any) -> None:
    """SciPy 1.17's LSODA never frees its work array, so shrink it."""
    with suppress(AttributeError, ValueError):
        solver._lsoda_solver._integrator.rwork.resize(1, refcheck=False)


def _restarts(system: System, stops: FloatArray, longest: float) -> FloatArray:
    """The stops, and the bends too if a step could be long enough to miss one."""
    if longest < _BLIND:
        return stops
    bends = system.bends[(system.bends > stops[0]) & (system.bends < stops[-1])]
    after = np.searchsorted(stops, bends)
    bends = bends[np.minimum(bends - stops[after - 1], stops[after] - bends) > 1e-9]
    return np.union1d(stops, bends[np.diff(bends, prepend=-1) > 1e-9])


def _announce(method: str, steps: float, fastest: float) -> None:
    if steps > _SLOW:
        warnings.warn(
            f"This run will be slow: {method} must follow the crane's highest mode, at "
            f"{fastest / (2e3 * np.pi):.3g} kHz, and so needs {steps / 1e6:.2g} million steps or "
            'more. Use --solver fast (in a scenario, solver.method = "fast").',
            Notice,
            stacklevel=2,
        )


def integrate(system: System, rest: Rest, method: str, tolerance: float, sink: Sink) -> FloatArray:
    """Step one of `solve_ivp`'s solvers, afresh from each stop. Gives the last state."""
    equations, state = _Equations(system, rest), rest.start.copy()
    laws = equations.laws
    hold_spans(system, laws, system.legs[0].spans, state[2 * system.size :].copy())
    options: dict[str, Any] = {"rtol": tolerance, "atol": _absolute_tolerance(system, tolerance)}
    if method in _STABLE:
        enter(laws, *system.legs[0].stops[:2])
        fastest = np.abs(np.linalg.eigvals(equations.jacobian(0.0, state))).max()
        options["max_step"] = _STABLE[method] / max(
            fastest, system.spans.frequencies.max(initial=0)
        )
        _announce(method, system.motion.duration / options["max_step"], fastest)
    else:
        options |= {"jac": equations.jacobian, "max_step": 0.01}
    for leg in system.legs:
        hold_spans(system, laws, leg.spans, state[2 * system.size :])
        for start, end in pairwise(_restarts(system, leg.stops, options["max_step"]).tolist()):
            enter(laws, start, end)
            solver = getattr(scipy.integrate, method)(
                equations.rates,
                start,
                state,
                end,
                first_step=min(_FINE, (end - start) / 2),
                **options,
            )
            solver.fun = equations.rates  # past SciPy's two wrappers, which only count calls
            if method == "BDF":
                _ignore_rounding(solver)
            # A trial step may overflow before it is rejected, and a failure is raised above.
            with warnings.catch_warnings(action="ignore"):
                _between_stops(solver, equations, sink)
            state = solver.y.copy()
            _release(solver)
    return state
