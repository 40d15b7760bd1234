"""The `fast` solver: split the linearised crane into complex modes, and run the compiled loop."""

import math

import numpy as np
import scipy.linalg

from cranesim.base import FloatArray
from cranesim.errors import RunError
from cranesim.solvers import fast_steps as steps
from cranesim.solvers import kernel
from cranesim.solvers.statics import Rest, probes_about
from cranesim.solvers.system import Sink, System

_BLOCK = 2048
# At the default tolerance, as shares of a connector's usual force or a probe's scale:
_REMAINDER_BEND = 1e-4
_OUTPUT_BEND = 5e-4


def _modes(system: System, stiffness: FloatArray, damping: FloatArray) -> tuple[FloatArray, ...]:
    """Roots λ, and real matrices that take (q, q′) to z, forces to z′, and z to (q, q′)."""
    coupling, size = system.coupling, system.size
    tangent = system.stiffness + coupling.T @ (stiffness[:, None] * coupling)
    viscous = system.damping + coupling.T @ (damping[:, None] * coupling)
    # In the undamped modes, scaled to equal energy, the matrix is close to normal.
    inverse_squares, shapes = scipy.linalg.eigh(system.mass, tangent)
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
    left, right = np.vstack([left.real, left.imag]), np.hstack([right.real, -right.imag])
    if not np.abs(right @ left - np.eye(2 * size)).max() < 1e-6:
        raise np.linalg.LinAlgError
    to_modal = left @ scipy.linalg.block_diag(shapes.T @ tangent, normal.T @ system.mass)
    return (
        np.append(roots.real[kept], roots.imag[kept]),
        to_modal,
        left[:, size:] @ normal.T,
        scipy.linalg.block_diag(shapes, normal) @ right,
    )


def integrate(system: System, rest: Rest, tolerance: float, sink: Sink) -> FloatArray:
    """Run the whole travel, and give the last state."""
    size, count, modes = system.size, len(system.connectors), system.span_modes
    # Any stiffness will do to linearise about, since the remainder makes up the rest.
    floors = [0.01 * connector.usual_stiffness for connector in system.connectors]
    stiffness = np.maximum(rest.stiffness, floors)
    try:
        roots, to_modal, from_forces, to_state = _modes(system, stiffness, rest.damping)
    except np.linalg.LinAlgError:
        raise RunError("`fast` could not split this crane into modes; use DOP853") from None
    coupling, probes = system.coupling, probes_about(system, rest)
    readers = np.vstack([scipy.linalg.block_diag(coupling, coupling), probes[:, : 2 * size]])
    forces = np.array([connector.usual_force for connector in system.connectors])
    tolerances = np.r_[_REMAINDER_BEND * forces, _OUTPUT_BEND * np.r_[forces, system.probe_scales]]
    stepper = steps.Stepper(
        roots=roots,
        inputs=np.ascontiguousarray(-coupling @ from_forces.T),
        readers=np.ascontiguousarray(readers @ to_state),
        force_probes=np.ascontiguousarray(probes[:, 2 * size :]),
        rest=np.array([coupling @ rest.position, rest.forces, stiffness, rest.damping]),
        tolerances=tolerances * math.sqrt(tolerance / 1e-6),
        ready=np.zeros(steps.RUNGS + 1, dtype=np.int64),
        weights=np.zeros((steps.RUNGS + 1, 3, len(roots))),
        flexibility=np.zeros((steps.RUNGS + 1, count, 2 * count)),
        span_weights=np.zeros((steps.RUNGS + 1, 2, 4, modes)),
        clock=np.zeros(6),
        modal=np.zeros((4, len(roots))),
        smooth=np.zeros((3, len(tolerances))),
        motion=np.zeros((2, 2 * count)),
        spans=np.zeros((3, 2 * modes)),
        span_loads=np.zeros((3, modes)),
        shares=np.zeros(len(system.contacts)),
    )
    laws = kernel.laws_of(system)
    kernel.hold_spans(system, laws, system.legs[0].spans, stepper.spans[0])
    stepper.modal[0], stepper.spans[0] = to_modal @ rest.start[: 2 * size], rest.start[2 * size :]
    times, rows = np.empty(_BLOCK), np.empty((_BLOCK, system.output_count))
    for leg in system.legs:
        kernel.hold_spans(system, laws, leg.spans, stepper.spans[0])
        stepper.ready[:] = 0
        stepper.clock[[steps.STOP, steps.FRESH]] = 0, 1
        status = steps.FULL
        while status == steps.FULL:
            status = steps.advance(laws, stepper, leg.stops, times, rows)
            if samples := int(stepper.clock[steps.SAMPLES]):
                sink(times[:samples], rows[:samples])
        if status == steps.DIVERGED:
            raise RunError(
                "the iteration of `fast` did not settle at its shortest step; use DOP853"
            )
    return np.append(to_state @ stepper.modal[0], stepper.spans[0])
