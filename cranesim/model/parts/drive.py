"""The inertia of starting and stopping, and the payload's swing."""

import math
from dataclasses import dataclass
from typing import Self

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.balancers import Balancers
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


def _shift(assembly: Assembly) -> FloatArray:
    """How far along x the driven wheels' balancers carry the frame as they tip.

    Their pins lie at axle height, so the rail's pull on a driven wheel tips its balancer. Unless
    the scenario says which wheels drive, the pull goes straight to the frame.
    """
    plant, tilts = assembly.plant, assembly.parts.the(Balancers).tilts
    named = plant.drives.wheels if plant.drives.named else ()
    driven = [
        tilt for wheel, tilt in zip(plant.crane.wheels, tilts, strict=True) if wheel.name in named
    ]
    return np.asarray(-plant.crane.wheelset.radius * np.mean(driven or [0 * tilts[0]], axis=0))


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
        shift = _shift(assembly)
        inertia += (crane.loaded_mass - hoist.hanging_mass) * shift
        mass, swing, coordinate, angle = hoist.hanging_mass, 0 * pitch, None, None
        if mass and (length := hoist.rope_length):
            coordinate, swing = builder.size, builder.coordinates(1)[0]
            offset = swing - _lean(crane, bridge, hoist.suspension_height) - shift
            damping = 2 * hoist.swing_damping_ratio * mass * math.sqrt(GRAVITY / length)
            builder.add_mass(swing, mass, weighs=False)
            builder.add_spring(offset, mass * GRAVITY / length, damping)
            angle = Signal(*_SWING, [builder.probe(0.05, position=offset / length)])
        drive = builder.connect(inertia + mass * swing, Connector(DRIVE))
        traction = builder.probe(
            assembly.wheel_load, acceleration=mass * swing, forces={drive: crane.loaded_mass}
        )
        return cls(Signal(*_TRACTION, [traction]), angle, coordinate)
