"""The payload on its rope, which can go slack."""

import math
from dataclasses import dataclass
from typing import Self

from cranesim.base import GRAVITY, FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.bridge import Bridge
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.solvers.system import ROPE, Connector

_FORCE = "rope_force", None, "N", "tension in all falls of the rope"


@dataclass(frozen=True, eq=False)
class Rope(Part):
    connector: int | None  # None if nothing hangs
    force: Signal
    row: FloatArray | None = None  # the height of the payload

    @staticmethod
    def coordinates(plant: Plant) -> int:
        return 1

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        hoist, builder = assembly.plant.crane.hoist, assembly.builder
        mass, stiffness = hoist.hanging_mass, hoist.rope_stiffness
        if not mass or stiffness is None:
            return cls(None, Signal(*_FORCE, [builder.probe(1.0)]))
        payload, bridge = builder.coordinates(1)[0], assembly.parts.the(Bridge)
        builder.add_mass(payload, mass)
        damping = 2 * hoist.damping_ratio * math.sqrt(stiffness * mass)
        usual = max(mass * GRAVITY, 0.05 * assembly.wheel_load)
        rope = Connector(ROPE, stiffness, 0.0, damping, usual, stiffness)
        number = builder.connect(bridge.frame.seats.mean(axis=0) @ bridge.rows - payload, rope)
        return cls(number, Signal(*_FORCE, [number], "forces"), payload)
