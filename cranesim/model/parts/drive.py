"""The inertia of starting and stopping, and the payload's swing."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.bridge import Bridge
from cranesim.model.signals import Signal
from cranesim.plant import Crane, Plant
from cranesim.solvers.system import DRIVE, Connector

_TRACTION = "traction_force", None, "N", "force of the rails on the crane along +x that drives it"
_SWING = "swing_angle", None, "rad", "angle of the rope, payload towards +x"


def _lean(crane: Crane, bridge: Bridge, height: float) -> FloatArray:
    """How far along x the crane's pitch carries a point of the trolley at `height`."""
    share, lines = crane.trolley.position / crane.span, crane.girders.lines
    pitch = np.array([1 - share, share - 1, share, -share]) @ bridge.corners / crane.wheelbase
    if len(lines) == 1:
        return np.asarray(-height * pitch)
    seats = (bridge.frame.seats[0] - bridge.frame.seats[1]) @ bridge.rows / (lines[0] - lines[1])
    level = crane.centre_of_mass_height
    return np.asarray(-level * pitch - (height - level) * seats)


@dataclass(frozen=True, eq=False)
class Drive(Part):
    traction_force: Signal
    swing_angle: Signal | None  # None if nothing hangs
    swing_coordinate: int | None

    @staticmethod
    def coordinates(plant: Plant) -> int:
        return 1

    @classmethod
    def add(cls, assembly: Assembly) -> Self | None:
        if not assembly.plant.travel.changes_speed:
            return None
        crane, builder, bridge = assembly.plant.crane, assembly.builder, assembly.parts.the(Bridge)
        trolley, hoist = crane.trolley, crane.hoist
        moment = crane.frame_mass * crane.centre_of_mass_height
        moment += len(crane.wheels) * crane.wheelset.mass * crane.wheelset.radius
        pitch = np.array([0.5, -0.5, 0.5, -0.5]) @ bridge.corners / crane.wheelbase
        inertia = trolley.mass * _lean(crane, bridge, trolley.centre_of_mass_height)
        inertia -= moment * pitch
        mass, swing, coordinate, angle = hoist.hanging_mass, 0 * pitch, None, None
        if mass and (length := hoist.rope_length):
            coordinate, swing = builder.size, builder.coordinates(1)[0]
            offset = swing - _lean(crane, bridge, hoist.suspension_height)
            damping = 2 * hoist.swing_damping_ratio * mass * math.sqrt(GRAVITY / length)
            builder.add_mass(swing, mass, weighs=False)
            builder.add_spring(offset, mass * GRAVITY / length, damping)
            angle = Signal(*_SWING, [builder.probe(0.05, position=offset / length)])
        drive = builder.connect(inertia + mass * swing, Connector(DRIVE))
        traction = builder.probe(
            assembly.wheel_load, acceleration=mass * swing, forces={drive: crane.loaded_mass}
        )
        return cls(Signal(*_TRACTION, [traction]), angle, coordinate)
