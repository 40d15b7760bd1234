"""The coefficients of one length of step of the `fast` solver, compiled."""

import cmath
import math

from cranesim.base import FloatArray
from cranesim.compiling import inlined
from cranesim.solvers.fast_arrays import Stepper
from cranesim.solvers.laws import Laws
from cranesim.solvers.vectors import add_product, add_rows


@inlined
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


@inlined
def _echo(s: Stepper, motion: FloatArray) -> float:
    """How far this motion moves the forces, in tolerances, were all twice as stiff as usual."""
    count, total = len(s.inputs), 0.0
    for index in range(count):
        rest = s.rest[index]
        force = abs(rest.usual_stiffness * motion[index])
        force += abs(rest.damping * motion[count + index])
        total += (2 * force * s.strictness[index]) ** 2
    return math.sqrt(total)


@inlined
def prepare(laws: Laws, s: Stepper, rung: int, step: float) -> None:
    half, ladder, scratch = len(s.roots) // 2, s.ladder, s.trial.z
    for mode in range(half):
        keep, old, new = _exponentials(complex(s.roots[mode], s.roots[half + mode]), step)
        ladder.keep[rung, mode], ladder.keep[rung, half + mode] = keep.real, keep.imag
        ladder.old[rung, mode], ladder.old[rung, half + mode] = old.real, old.imag
        ladder.new[rung, mode], ladder.new[rung, half + mode] = new.real, new.imag
    for source in range(len(s.inputs)):
        add_product(s.zeros, ladder.new[rung], s.inputs[source], scratch)
        add_rows(s.zeros, s.readers, scratch, ladder.flexibility[rung, source])
        ladder.echo[rung, source] = _echo(s, ladder.flexibility[rung, source])
    ratio, modes = min(laws.runway[0].damping_ratio, 0.999), len(laws.frequencies)
    for mode in range(modes):
        root = laws.frequencies[mode] * complex(-ratio, math.sqrt(1 - ratio**2))
        keep, old, new = _exponentials(root, step)
        for part in range(2):  # η = Im(z)/ω_d and η′ = Im(λ z)/ω_d, where z = η′ − λ̄ η
            weight = ladder.spans[rung, part * modes + mode]
            read = (root if part else 1 + 0j) / root.imag
            weight.height, weight.velocity = (
                (-read * root.conjugate() * keep).imag,
                (read * keep).imag,
            )
            weight.old_load, weight.new_load = (read * old).imag, (read * new).imag
    ladder.ready[rung] = 1
