"""What the compiled loop of the `fast` solver works on.

Complex vectors are stored as (real parts, imaginary parts).
"""

from typing import NamedTuple

from cranesim.base import FloatArray, IntArray
from cranesim.solvers.records import Record, Rows


class Clock(Record):
    time: float
    last_step: float
    stop: int
    bend: int  # the next one
    rung: int
    fresh: int  # whether the time is that of a stop, with no step taken from it yet
    samples: int
    unsettled_rung: int
    respite: int  # the steps that are left of it


class Tangent(Record):
    """A connector at rest."""

    squeeze: float
    force: float
    stiffness: float
    damping: float
    usual_stiffness: float  # under load, and no less than that at rest


class SpanWeight(Record):
    """What a span's η or η′ after a step takes from before it, and from the load at its end."""

    height: float
    velocity: float
    old_load: float
    new_load: float


class Ladder(NamedTuple):
    """The coefficients of each rung."""

    ready: IntArray  # whether they are worked out
    keep: FloatArray  # rung, mode: the weight on z
    old: FloatArray  # on its input before the step
    new: FloatArray  # and after
    flexibility: FloatArray  # rung, connector, reading: per unit of the new ρ
    echo: FloatArray  # rung, connector: the most that its ρ moves the forces, in tolerances per N
    spans: Rows[SpanWeight]  # rung, (η, η′)


class State(NamedTuple):
    z: FloatArray
    smooth: FloatArray  # (ρ, forces, probes)
    spans: FloatArray  # (η, η′)
    span_loads: FloatArray


class Stepper(NamedTuple):
    roots: FloatArray  # λ in z′ = λ z + inputsᵀ ρ
    inputs: FloatArray
    readers: FloatArray  # z, readings: B q, B q′ and the probes
    at_rest: FloatArray  # the readings' own constants
    force_probes: FloatArray  # connector, probe: their parts in g
    rest: Rows[Tangent]
    strictness: FloatArray  # one over the tolerance of each of `smooth`
    bends: FloatArray  # times, and then two that never come
    ladder: Ladder
    clock: Rows[Clock]
    now: State
    trial: State  # whose z still lacks the part of the new ρ
    amounts: FloatArray  # ρ now, less its sag
    push: FloatArray  # the input of z, inputsᵀ times those
    zeros: FloatArray
    slopes: FloatArray  # of `smooth`, over the last step
    load_slopes: FloatArray  # and of `span_loads`
    free_readings: FloatArray  # on trial, without the new ρ
    readings: FloatArray
    free_spans: FloatArray  # (η, η′) on trial, without the new load
    even_loads: FloatArray  # each wheel's load on its even span, at the last pass
