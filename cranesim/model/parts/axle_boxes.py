"""The bearings between each wheel and the frame."""

from dataclasses import dataclass
from typing import Self

from cranesim.base import GRAVITY
from cranesim.bearings import Spring
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.balancers import Balancers
from cranesim.model.parts.wheels import Wheels
from cranesim.model.signals import Signal
from cranesim.solvers.system import BEARING, Connector

_FORCE = "axle_box_force", "wheel", "N", "force in all of a wheel's bearings, damper included"
_DEFLECTION = "axle_box_deflection", "wheel", "m", "approach of wheel and frame"


def _sprung(assembly: Assembly, spring: Spring) -> tuple[Signal, Signal]:
    box, load = assembly.plant.crane.axle_box, assembly.wheel_load
    count = box.bearings_per_wheel
    secant = load / (spring.deflection(load / count) - spring.free_play)
    bearings = Connector(
        BEARING,
        count,
        spring.free_play,
        count * box.damping,
        load,
        secant,
        spring=assembly.builder.spring(spring),
    )
    pairs = zip(assembly.parts.the(Wheels).rows, assembly.parts.the(Balancers).axles, strict=True)
    boxes = [assembly.builder.connect(wheel - axle, bearings) for wheel, axle in pairs]
    return Signal(*_FORCE, boxes, "forces"), Signal(*_DEFLECTION, boxes, "deflections")


def _rigid(assembly: Assembly) -> tuple[Signal, Signal]:
    """The box carries the contact's force, less the wheel's own weight and inertia."""
    builder, mass = assembly.builder, assembly.plant.crane.wheelset.mass
    wheels = assembly.parts.the(Wheels)
    forces = [
        builder.probe(
            assembly.wheel_load,
            acceleration=-mass * wheel,
            forces={contact: 1.0},
            constant=-mass * GRAVITY,
        )
        for contact, wheel in zip(wheels.force.columns, wheels.rows, strict=True)
    ]
    return Signal(*_FORCE, forces), Signal(*_DEFLECTION, [builder.probe(1.0)] * len(forces))


@dataclass(frozen=True, eq=False)
class AxleBoxes(Part):
    force: Signal
    deflection: Signal

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        return cls(*(_sprung(assembly, assembly.spring) if assembly.spring else _rigid(assembly)))
