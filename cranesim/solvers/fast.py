"""The `fast` solver: split the linearised crane into complex modes, and run the compiled loop."""

import math
from functools import lru_cache

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.errors import RunError
from cranesim.solvers import fast_steps as steps
from cranesim.solvers.fast_arrays import Clock, Ladder, SpanWeight, State, Stepper, Tangent
from cranesim.solvers.laws import hold_spans, laws_of
from cranesim.solvers.records import fields
from cranesim.solvers.statics import Rest, probes_about
from cranesim.solvers.system import Sink, System
from cranesim.solvers.vectors import padded, widened

_BLOCK = 2048
# At the default tolerance, as shares of a connector's usual force or a probe's scale:
_REMAINDER_BEND = 1e-4
_OUTPUT_BEND = 5e-4


@lru_cache(maxsize=16)
def _modes(size: int, matrices: bytes) -> tuple[FloatArray, ...]:
    """Roots λ, and real matrices that take (q, q′) to z, forces to z′, and z to (q, q′).

    `matrices` are M, C and K. Runs that differ only along the runway have the same ones.
    """
    mass, viscous, tangent = np.frombuffer(matrices).reshape(3, size, size)
    # In the undamped modes, scaled to equal energy, the matrix is close to normal.
    inverse_squares, shapes = scipy.linalg.eigh(mass, tangent)
    omega = np.maximum(inverse_squares, 1e-16 * inverse_squares[-1]) ** -0.5
    normal = shapes * omega
    matrix = np.block(
        [[np.zeros((size, size)), np.diag(omega)], [-np.diag(omega), -normal.T @ viscous @ normal]]
    )
    roots, vectors = np.linalg.eig(matrix)
    roots, vectors = roots + 0j, vectors + 0j
    kept = roots.imag >= 0  # one of each conjugate pair stands for both
    left = np.linalg.inv(vectors)[kept]
    right = vectors[:, kept] * np.where(roots.imag[kept] > 0, 2, 1)
    # Modes that nothing stirs or reads fill z up to a length that suits the vector registers.
    spare = padded(2 * len(left)) // 2 - len(left)
    roots = np.append(roots[kept], np.full(spare, -1.0))
    left, right = np.pad(left, ((0, spare), (0, 0))), np.pad(right, ((0, 0), (0, spare)))
    left, right = np.vstack([left.real, left.imag]), np.hstack([right.real, -right.imag])
    if not np.abs(right @ left - np.eye(2 * size)).max() < 1e-6:
        raise np.linalg.LinAlgError
    to_modal = left @ scipy.linalg.block_diag(shapes.T @ tangent, normal.T @ mass)
    return (
        np.append(roots.real, roots.imag),
        to_modal,
        left[:, size:] @ normal.T,
        scipy.linalg.block_diag(shapes, normal) @ right,
    )


def _coarse(values: FloatArray) -> FloatArray:
    """To ten bits, so that runs whose loads at rest all but agree share their modes."""
    mantissas, exponents = np.frexp(values)
    return np.asarray(np.ldexp(np.round(mantissas * 1024), exponents - 10))


def _blank(*shape: int) -> FloatArray:
    return widened(np.zeros(shape))


def _state(roots: int, smooth: int, modes: int) -> State:
    return State(_blank(roots), _blank(smooth), np.zeros(2 * modes), np.zeros(modes))


def integrate(system: System, rest: Rest, tolerance: float, sink: Sink) -> FloatArray:
    """Run the whole travel, and give the last state."""
    size, count, modes = system.size, len(system.connectors), system.span_modes
    # Any stiffness will do to linearise about, since the remainder makes up the rest.
    usual = np.array([connector.usual_stiffness for connector in system.connectors])
    stiffness, damping = _coarse(np.maximum(rest.stiffness, 0.01 * usual)), _coarse(rest.damping)
    coupling, probes = system.coupling, probes_about(system, rest)
    tangent = system.stiffness + coupling.T * stiffness @ coupling
    matrices = np.array([system.mass, system.damping + coupling.T * damping @ coupling, tangent])
    try:
        roots, to_modal, from_forces, to_state = _modes(size, matrices.tobytes())
    except np.linalg.LinAlgError:
        raise RunError("`fast` could not split this crane into modes; use DOP853") from None
    readers = np.vstack(
        [coupling @ to_state[:size], coupling @ to_state[size:], probes[:, : 2 * size] @ to_state]
    )
    width = padded(len(readers))
    forces = np.array([connector.usual_force for connector in system.connectors])
    tolerances = np.r_[_REMAINDER_BEND * forces, _OUTPUT_BEND * np.r_[forces, system.probe_scales]]
    rungs, smooth = steps.RUNGS + 1, 2 * count + padded(len(probes))
    now = _state(len(roots), smooth, modes)
    stepper = Stepper(
        roots=roots,
        inputs=widened(-coupling @ from_forces.T),
        readers=widened(readers.T),
        at_rest=widened(np.concatenate([coupling @ rest.position, np.zeros(count), probes[:, -1]])),
        force_probes=widened(probes[:, 2 * size : -1].T),
        rest=Tangent.rows(
            count,
            squeeze=coupling @ rest.position,
            force=rest.forces,
            stiffness=stiffness,
            damping=damping,
            usual_stiffness=np.maximum(stiffness, usual),
        ),
        strictness=1 / (tolerances * math.sqrt(tolerance / 1e-6)),
        bends=np.append(system.bends, [math.inf] * 2),
        ladder=Ladder(
            ready=np.zeros(rungs, dtype=np.int64),
            keep=_blank(rungs, len(roots)),
            old=_blank(rungs, len(roots)),
            new=_blank(rungs, len(roots)),
            flexibility=_blank(rungs, count, width),
            echo=np.zeros((rungs, count)),
            spans=SpanWeight.blank(rungs, 2 * modes),
        ),
        clock=Clock.blank(1),
        now=now,
        trial=_state(len(roots), smooth, modes),
        amounts=np.zeros(count),
        push=_blank(len(roots)),
        zeros=_blank(max(len(roots), width)),
        slopes=np.zeros(len(tolerances)),
        load_slopes=np.zeros(modes),
        free_readings=_blank(width),
        readings=_blank(max(width, smooth)),
        free_spans=np.zeros(2 * modes),
        even_loads=np.zeros(len(system.contacts)),
    )
    laws, clock = laws_of(system), fields(stepper.clock)[0]
    hold_spans(system, laws, system.legs[0].spans, now.spans)
    now.z[:], now.spans[:] = to_modal @ rest.start[: 2 * size], rest.start[2 * size :]
    times, rows = np.empty(_BLOCK), np.empty((_BLOCK, system.output_count))
    for leg in system.legs:
        hold_spans(system, laws, leg.spans, now.spans)
        stepper.ladder.ready[:] = 0
        clock.stop, clock.fresh = 0, 1
        status = steps.FULL
        while status == steps.FULL:
            status = steps.advance(laws, stepper, leg.stops, times, rows)
            if samples := clock.samples:
                sink(times[:samples], rows[:samples])
        if status == steps.DIVERGED:
            raise RunError(
                "the iteration of `fast` did not settle at its shortest step; use DOP853"
            )
    return np.append(to_state @ now.z, now.spans)
