"""Integration with SciPy's solvers, over a compiled right-hand side."""

import math
import warnings
from contextlib import suppress
from itertools import pairwise
from typing import Any

import numpy as np
import scipy  # which imports `scipy.integrate` on first use, so that `fast` does not wait for it

from cranesim.base import FloatArray
from cranesim.errors import Notice, RunError
from cranesim.solvers.equations import Equations
from cranesim.solvers.laws import hold_spans
from cranesim.solvers.placing import enter
from cranesim.solvers.runge_kutta import Within, by_dense_output, by_weights, with_compiled_stages
from cranesim.solvers.statics import Rest
from cranesim.solvers.system import Sink, System

_FINE = 20e-6  # s, the most between the samples taken from a step's interpolant
_MOST_SAMPLES = 40  # a longer step than these cover is far from any impact
_SHARES = [np.arange(1, count + 1) / count for count in range(1, _MOST_SAMPLES + 1)]
_STRAIGHT = 2e-4  # outputs that bend less than this in a step need no samples within it
_BLOCK = 2048
# Steps, in radians of the fastest mode, that stay inside each explicit method's stable region.
# Left to find that edge themselves, they would ring at the tolerance and reject steps.
_STABLE = {"DOP853": 5.6, "RK45": 2.0}

_BLIND = 5e-4  # s; a shorter step passes no feature of a survey unseen
_SLOW = 5e5  # steps, which take a minute or so


def _absolute_tolerance(system: System, tolerance: float) -> FloatArray:
    """Displacements are judged against 0.1 mm and velocities against 0.1 m/s."""
    reach = np.abs(system.spans.shapes[..., 0]).max(initial=1e-3)  # of a unit-mass mode
    scales = [1e-4, 0.1, 1e-4 / reach, 0.1 / reach]
    return np.asarray(tolerance * np.repeat(scales, [system.size] * 2 + [system.span_modes] * 2))


def _between_stops(solver: Any, equations: Equations, within: Within, sink: Sink) -> None:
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
        times.append(solver.t_old + step * _SHARES[count - 1])
        states.append(within(solver, earlier, count - 1) if count > 1 else state[None])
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
    equations, state = Equations(system, rest), rest.start.copy()
    laws = equations.laws
    hold_spans(system, laws, system.legs[0].spans, state[2 * system.size :].copy())
    options: dict[str, Any] = {"rtol": tolerance, "atol": _absolute_tolerance(system, tolerance)}
    kind = getattr(scipy.integrate, method)
    if method in _STABLE:
        kind, within = with_compiled_stages(kind, equations), by_weights(kind, equations, _SHARES)
        enter(laws, *system.legs[0].stops[:2])
        fastest = np.abs(np.linalg.eigvals(equations.jacobian(0.0, state))).max()
        options["max_step"] = _STABLE[method] / max(
            fastest, system.spans.frequencies.max(initial=0)
        )
        _announce(method, system.motion.duration / options["max_step"], fastest)
    else:
        within = by_dense_output(_SHARES)
        options |= {"jac": equations.jacobian, "max_step": 0.01}
    for leg in system.legs:
        hold_spans(system, laws, leg.spans, state[2 * system.size :])
        for start, end in pairwise(_restarts(system, leg.stops, options["max_step"]).tolist()):
            enter(laws, start, end)
            solver = kind(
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
                _between_stops(solver, equations, within, sink)
            state = solver.y.copy()
            _release(solver)
    return state
