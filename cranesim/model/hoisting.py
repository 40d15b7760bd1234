"""The standing crane while it hoists: a floor under the payload, and a rope that is wound in."""

import math
from dataclasses import dataclass, replace
from functools import cached_property
from typing import Self

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.bearings import Spring
from cranesim.model.crane import Model, model_of
from cranesim.model.part import Assembly, Part
from cranesim.model.parts import PARTS, Rope
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.solvers.system import ROPE, Connector, Motion, System

_FLOOR = 1e3  # times as stiff as rope and crane in series; a peak errs by about one part in this
_STANDING = 1e-3  # m of rail for which the wheels' paths are made


@dataclass(frozen=True, eq=False)
class Standstill(Motion):
    """The crane stays where it is. What lies ahead of it is reached only after the end."""

    def time_at(self, positions: FloatArray) -> FloatArray:
        ahead = self.direction * (positions - self.phases[0, 1])
        return np.where(ahead > 0, self.duration + ahead, 0.0)


def _standstill(plant: Plant, duration: float, winding: FloatArray) -> Standstill:
    """Each row of `winding` is a time, and the length wound in with its speed and acceleration."""
    phases = np.array([[time, plant.travel.start, 0.0, 0.0] for time in winding[:, 0]])
    return Standstill(phases, duration, plant.travel.end, winding[:, 1:])


def ramp(wound: float, first: float, last: float, rate: float | None) -> FloatArray:
    """The winding from one speed to another, at once if there is no `rate`."""
    if not rate:
        return np.array([[0.0, wound, last, 0.0]])
    time = abs(last - first) / rate
    later = wound + (first + last) / 2 * time
    return np.array(
        [[0.0, wound, first, math.copysign(rate, last - first)], [time, later, last, 0]]
    )


@dataclass(frozen=True, eq=False)
class Floor(Part):
    """Like a rope, it acts one way only. It is out of reach until it is given a stiffness."""

    connector: int
    force: Signal

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        weight, payload = (
            assembly.plant.crane.hoist.hanging_mass * GRAVITY,
            assembly.parts.the(Rope),
        )
        assert payload.row is not None
        number = assembly.builder.connect(-payload.row, Connector(ROPE, usual_force=weight))
        words = "force between payload and floor"
        return cls(number, Signal("floor_force", None, "N", words, [number], "forces"))


def at_a_standstill(plant: Plant) -> Plant:
    """The crane alone, at the start of its travel."""
    travel = plant.travel
    end = travel.start + math.copysign(_STANDING, travel.end - travel.start)
    travel = replace(travel, end=end, acceleration=None, deceleration=None)
    return replace(plant, travel=travel, second_crane=None)


def hoisting_model(plant: Plant, spring: Spring | None) -> Model:
    still = _standstill(plant, 1.0, np.zeros((1, 4)))
    return model_of(plant, spring, None, still, (*PARTS, Floor))


def _changed(system: System, number: int, connector: Connector) -> System:
    before, after = system.connectors[:number], system.connectors[number + 1 :]
    return replace(system, connectors=(*before, connector, *after))


@dataclass(frozen=True, eq=False)
class Hoisting:
    """The same coordinates and outputs, with the load hanging, on the floor or partly gone."""

    plant: Plant
    model: Model  # with the load hanging

    @cached_property
    def rope(self) -> int:
        assert self.model.rope.connector is not None
        return self.model.rope.connector

    @property
    def floor(self) -> int:
        return self.model.parts.the(Floor).connector

    @cached_property
    def payload(self) -> int:
        """Its coordinate."""
        assert self.model.rope.row is not None
        return int(self.model.rope.row.argmax())

    def seat(self, position: FloatArray) -> float:
        """The height of the rope's top."""
        return float(self.model.system.coupling[self.rope] @ position + position[self.payload])

    def carrying(self, mass: float) -> System:
        """With this on the rope. With nothing, the payload's coordinate is held aside."""
        system, at = self.model.system, self.payload
        masses, stiffness, load = system.mass.copy(), system.stiffness.copy(), system.load.copy()
        load[at], rope = -mass * GRAVITY, system.connectors[self.rope]
        if mass:
            masses[at, at] = mass
        else:
            stiffness[at, at] = rope.stiffness
            system = _changed(system, self.rope, Connector(ROPE, usual_force=rope.usual_force))
        return replace(system, mass=masses, stiffness=stiffness, load=load)

    def on_floor(self, drop: float) -> tuple[System, float]:
        """And the height at which the payload rests. `drop` is its static one, when it hangs."""
        system, number = self.model.system, self.floor
        mass = self.plant.crane.hoist.hanging_mass
        stiffness = _FLOOR * mass * GRAVITY / drop
        floor = replace(
            system.connectors[number], stiffness=stiffness, damping=math.sqrt(stiffness * mass)
        )
        return _changed(system, number, floor), -drop / _FLOOR

    def wound(self, system: System, winding: FloatArray, duration: float) -> Model:
        system = _changed(system, self.rope, replace(system.connectors[self.rope], shape=1.0))
        motion = _standstill(self.plant, duration, winding)
        return replace(self.model, system=replace(system, motion=motion))
