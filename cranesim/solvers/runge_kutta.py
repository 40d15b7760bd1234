"""SciPy's explicit methods, with their stages compiled."""

import inspect
from collections.abc import Callable, Sequence
from types import FunctionType
from typing import Any

import numpy as np

from cranesim.base import FloatArray
from cranesim.solvers.equations import Equations

Within = Callable[[Any, FloatArray, int], FloatArray]
"""From a solver, its state before its last step and a set of shares' number: the states there."""

_MOST_STAGES = 32


def with_compiled_stages(method: Any, equations: Equations) -> Any:
    """SciPy's Runge–Kutta class, but with its loop over the stages compiled: that is half its time.

    The tableau, the error estimate, the choice of step and the interpolant stay SciPy's. Where a
    release of it has no such loop to replace, the class is used as it is.
    """
    step = getattr(method, "_step_impl", None)
    loop = step and step.__globals__.get("rk_step")
    if not (step and loop) or " ".join(inspect.signature(loop).parameters) != "fun t y f h A B C K":
        return method
    weights = np.pad(method.A[1:], ((0, 0), (0, len(method.B) - method.A.shape[1])))
    nodes = np.append(method.C[1:], 1.0)
    stages = equations.stages(np.column_stack([nodes, np.vstack([weights, method.B])]))

    def rk_step(_: Any, time: float, state: Any, first: Any, length: float, *tables: Any) -> Any:
        slopes = tables[-1]
        slopes[0] = first
        return stages(time, state, length, slopes), slopes[-1].copy()

    own = FunctionType(step.__code__, step.__globals__ | {"rk_step": rk_step})
    return type(method.__name__, (method,), {"_step_impl": own})


def by_dense_output(shares: Sequence[FloatArray]) -> Within:
    def within(solver: Any, _: FloatArray, number: int) -> FloatArray:
        times = solver.t_old + (solver.t - solver.t_old) * shares[number]
        return np.asarray(solver.dense_output()(times).T)

    return within


def by_weights(method: Any, equations: Equations, shares: Sequence[FloatArray]) -> Within:
    """The same as one product. On a rough rail every step is sampled, at twice the step's cost.

    The interpolant is linear in the slopes. So one step whose slopes are unit vectors shows its
    weights, and the stages that it needs beyond the step's own.
    """
    calls, units = list[FloatArray](), np.eye(_MOST_STAGES)

    def unit(time: float, state: FloatArray) -> FloatArray:
        calls.append(np.append(time, state))
        return np.asarray(units[len(calls) - 1])

    trial = method(unit, 0.0, np.zeros(_MOST_STAGES), 1.0, first_step=1.0, atol=1e9)
    trial.step()
    own, curve = len(calls), trial.dense_output()
    if len(getattr(trial, "K", ())) != own:  # this release keeps its slopes elsewhere
        return by_dense_output(shares)
    weights = [curve(each).T[:, : len(calls)].copy() for each in shares]
    further = equations.stages(np.array(calls)[own:, : len(calls)].copy())
    slopes = np.empty((len(calls), equations.state_size))

    def within(solver: Any, earlier: FloatArray, number: int) -> FloatArray:
        step, slopes[:own] = solver.t - solver.t_old, solver.K
        further(solver.t_old, earlier, step, slopes)
        states: FloatArray = (step * weights[number]) @ slopes
        states += earlier
        return states

    return within
