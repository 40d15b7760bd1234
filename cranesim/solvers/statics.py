"""The crane at rest: equilibrium under gravity, tangent stiffnesses and natural frequencies."""

from dataclasses import dataclass

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.errors import RunError
from cranesim.roots import root_between
from cranesim.solvers.kernel import connector_forces
from cranesim.solvers.laws import BED, Laws, hold_spans, laws_of
from cranesim.solvers.observing import observe
from cranesim.solvers.placing import enter, place
from cranesim.solvers.records import fields
from cranesim.solvers.system import BEARING, DRIVE, PAD, System

_NUDGES = (1e-11, 0.0), (0.0, 1e-7)  # of δ, and of δ′


def forces_at(
    laws: Laws, motion: FloatArray, span_state: FloatArray
) -> tuple[FloatArray, FloatArray]:
    forces, span_loads = np.empty(len(laws.links)), np.empty(len(laws.frequencies))
    connector_forces(laws, motion, span_state, forces, span_loads)
    return forces, span_loads


def _slope(
    laws: Laws, motion: FloatArray, span_state: FloatArray, nudges: tuple[float, float]
) -> FloatArray:
    nudge = np.repeat(nudges, len(laws.links))
    above, below = (forces_at(laws, motion + sign * nudge, span_state)[0] for sign in (1, -1))
    return (above - below) / (2 * max(nudges))


def tangents(
    laws: Laws, motion: FloatArray, span_state: FloatArray
) -> tuple[FloatArray, FloatArray]:
    """∂g/∂δ and ∂g/∂δ′. Each connector depends on its own δ only, so all are nudged at once."""
    stiffness, damping = (_slope(laws, motion, span_state, own) for own in _NUDGES)
    return stiffness, damping


def _with_spans(matrix: FloatArray, diagonal: FloatArray) -> FloatArray:
    """Over (q, η)."""
    return (
        np.asarray(scipy.linalg.block_diag(matrix, np.diag(diagonal))) if len(diagonal) else matrix
    )


def _span_shapes(laws: Laws) -> FloatArray:
    """Parity, wheel, η: the modes' heights under each wheel, on its even and its odd span."""
    rows, seats = np.zeros((2, len(laws.wheels), len(laws.frequencies))), fields(laws.seats)
    firsts, modes = seats.first_mode, laws.heights.shape[2]
    for wheel, parity in np.argwhere(seats.span >= 0):
        first = firsts[wheel, parity]
        rows[parity, wheel, first : first + modes] = laws.heights[wheel, parity]
    return rows


def span_coupling(laws: Laws) -> FloatArray:
    """∂δ/∂η, as the wheels stood when the forces were last evaluated."""
    coupling = np.zeros((len(laws.links), len(laws.frequencies)))
    if len(laws.held):
        (even, odd), links = _span_shapes(laws), fields(laws.links)
        leans, bed = fields(laws.seats).lean, fields(laws.carries).value[:, [BED]]
        coupling[: len(leans)] = leans[:, :1] * even + leans[:, 1:] * odd
        pads = links.kind == PAD
        coupling[pads] = (odd + bed * (even - odd))[links.wheel[pads]]
    return coupling


def sharing_stiffness(laws: Laws) -> FloatArray:
    """Over η: a wheel that rests on the ends of two spans holds them level with each other."""
    even, odd = _span_shapes(laws)
    return np.asarray((even - odd).T * fields(laws.wheels).tie @ (even - odd))


@dataclass(frozen=True, eq=False)
class Rest:
    """Static equilibrium at the start of the travel."""

    position: FloatArray  # q
    forces: FloatArray  # g
    outputs: FloatArray
    stiffness: FloatArray  # each connector's tangent
    damping: FloatArray
    tangent: FloatArray  # the whole stiffness matrix, over q and η
    touched: FloatArray  # whether each η belongs to a span under a wheel
    start: FloatArray  # the state (q − position, q′, η, η′) with which the travel begins


class _Balance:
    """The out-of-balance force over (q, η), which is the gradient of a convex energy."""

    def __init__(self, system: System) -> None:
        self.system, self.laws = system, laws_of(system)
        hold_spans(system, self.laws, system.legs[0].spans, np.zeros(2 * system.span_modes))
        enter(self.laws, *system.legs[0].stops[:2])
        self.structure = _with_spans(system.stiffness, self.laws.frequencies**2)
        self.load = np.append(system.load, np.zeros(system.span_modes))
        self.stand(0.0)

    def stand(self, time: float) -> None:
        place(self.laws, time)
        now = fields(self.laws.now)
        now.speed = now.acceleration = 0

    def state(self, x: FloatArray) -> tuple[FloatArray, FloatArray]:
        count, size = self.system.coupling.shape
        motion, span_state = np.zeros(2 * count), np.zeros(2 * (len(x) - size))
        motion[:count], span_state[: len(x) - size] = self.system.coupling @ x[:size], x[size:]
        return motion, span_state

    def residual(self, x: FloatArray) -> FloatArray:
        forces, span_loads = forces_at(self.laws, *self.state(x))
        applied = np.concatenate([-(forces @ self.system.coupling), span_loads])
        return np.asarray(self.load + applied - self.structure @ x)

    def tangent(self, stiffness: FloatArray) -> FloatArray:
        coupling = np.hstack([self.system.coupling, span_coupling(self.laws)])
        matrix = self.structure + coupling.T @ (stiffness[:, None] * coupling)
        size = self.system.size
        if self.system.span_modes:
            matrix[size:, size:] += sharing_stiffness(self.laws)
        return np.asarray(matrix)


def _first_guess(balance: _Balance, usual: FloatArray) -> FloatArray:
    """Equilibrium with every connector linear, and bearing on its usual side."""
    system, laws = balance.system, balance.laws
    balance.residual(np.zeros(len(balance.load)))
    fields(laws.wheels).tie = 0
    lead = np.array([-c.shape if c.kind == BEARING else 0.0 for c in system.connectors])
    lead[: len(system.contacts)] = fields(laws.lanes).value.max(axis=1)
    coupling = np.hstack([system.coupling, span_coupling(laws)])
    return np.linalg.solve(balance.tangent(usual), balance.load - coupling.T @ (usual * lead))


def _newton(balance: _Balance, usual: FloatArray) -> FloatArray:
    x = _first_guess(balance, usual)
    weight = np.abs(balance.load).max()
    for _ in range(200):
        residual = balance.residual(x)
        if np.abs(residual).max() <= 1e-10 * weight:
            return x
        # The floor keeps the matrix regular within free play, or with a wheel in the air.
        stiffness = np.maximum(_slope(balance.laws, *balance.state(x), _NUDGES[0]), 1e-7 * usual)
        step: FloatArray = np.linalg.solve(balance.tangent(stiffness), residual).astype(float)
        if np.abs(step).max() <= 1e-13 * np.abs(x).max():  # mere rounding
            return x

        def downhill(share: float, x: FloatArray = x, step: FloatArray = step) -> float:
            return float(balance.residual(x + share * step) @ step)

        descent = float(residual @ step)
        overshoots = downhill(1.0) < -0.2 * descent < 0
        x = x + step * (root_between(downhill, 0, 1, tolerance=1e-12) if overshoots else 1.0)
        if descent < 1e-22 * weight:
            return x
    raise RunError("No static equilibrium was found. Check the masses, stiffnesses and levels.")


def equilibrium(system: System) -> Rest:
    balance, size = _Balance(system), system.size
    laws, usual = balance.laws, np.array([c.usual_stiffness for c in system.connectors])
    try:
        x = _newton(balance, usual)
    except np.linalg.LinAlgError:
        raise RunError("The crane is a mechanism at rest. Check its stiffnesses.") from None
    motion, span_state = balance.state(x)
    stiffness, damping = tangents(laws, motion, span_state)
    forces, span_loads = forces_at(laws, motion, span_state)
    outputs = np.zeros(system.output_count)
    outputs[: len(forces)] = forces
    outputs[system.outputs["probes"]] = system.probes @ np.r_[x[:size], np.zeros(size), forces, 1]
    observe(laws, motion, span_state, span_loads, len(system.probes), outputs, 0 * span_loads)
    tangent = balance.tangent(stiffness)
    regular = balance.tangent(np.maximum(stiffness, 1e-7 * usual))
    by_span = np.abs(x[size:]).reshape(2 * system.slots, laws.heights.shape[2])
    touched = np.repeat(by_span.max(axis=1, initial=0) > 1e-12, by_span.shape[1])
    # On a slope, a crane that began with no vertical speed would meet a blow that is not there.
    # A span that a wheel is only about to load is still at rest.
    before, instant = balance.residual(x), min(1e-6, system.legs[0].stops[1])
    moving, velocity = np.append(np.ones(size, dtype=bool), touched), np.zeros(len(x))
    if system.motion.phases[0, 2]:
        balance.stand(instant)
        push = (balance.residual(x) - before) / instant
        velocity[moving] = np.linalg.solve(regular[moving][:, moving], push[moving])
    start = np.r_[np.zeros(size), velocity[:size], x[size:], velocity[size:]]
    drive = np.array([connector.kind == DRIVE for connector in system.connectors])
    return Rest(
        x[:size], forces, outputs, stiffness * ~drive, damping * ~drive, tangent, touched, start
    )


def natural_modes(
    system: System, rest: Rest, count: int, held: int | None
) -> tuple[FloatArray, FloatArray]:
    """The lowest frequencies in Hz, and their shapes over q, with the coordinate `held` fixed."""
    free = np.append(np.arange(system.size) != held, rest.touched).astype(bool)
    mass = _with_spans(system.mass, np.ones(system.span_modes))[free][:, free]
    # Solved for 1/(ω² + 1), so the lowest modes keep their digits beside very stiff ones.
    lowest = max(len(mass) - count, 0), len(mass) - 1
    inverse, vectors = scipy.linalg.eigh(
        mass, rest.tangent[free][:, free] + mass, subset_by_index=lowest, check_finite=False
    )
    squares = 1 / inverse[::-1] - 1
    shapes = np.zeros((len(free), len(squares)))
    shapes[free] = vectors[:, ::-1]
    return np.sqrt(np.maximum(squares, 0)) / (2 * np.pi), shapes[: system.size]


def probes_about(system: System, rest: Rest) -> FloatArray:
    """The probes as rows over (q − rest, q′, g, 1)."""
    probes = system.probes.copy()
    probes[:, -1] += probes[:, : system.size] @ rest.position
    return probes
