"""The wheels, each in contact with a rail that may lie on a pad."""

import math
from dataclasses import dataclass, replace
from typing import Self

import numpy as np

from cranesim.base import FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.balancers import Balancers
from cranesim.model.paths import wheel_on_rail
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.plant.runway import Pad
from cranesim.solvers.system import CONTACT, ELASTIC_CONTACT, PAD, Connector
from cranesim.track.softness import LIGHTEST


def _contact(plant: Plant) -> Connector:
    pair, wheelset, load = wheel_on_rail(plant), plant.crane.wheelset, plant.crane.mean_wheel_load
    return Connector(
        ELASTIC_CONTACT if wheelset.elastic else CONTACT,
        wheelset.treads * pair.stiffness,
        pair.exponent,
        wheelset.contact_damping,
        load,
        load / pair.approach(load / wheelset.treads),
        lightest=LIGHTEST * pair.radius,
    )


def _add_pad(assembly: Assembly, pad: Pad, rail: FloatArray, wheel: int) -> None:
    builder, damping = assembly.builder, 2 * pad.damping_ratio * math.sqrt(pad.stiffness * pad.mass)
    builder.add_mass(rail, pad.mass, weighs=False)
    if assembly.plant.runway.girders:  # which carry the pad, and so take its force
        own = Connector(PAD, pad.stiffness, 0.0, damping, assembly.wheel_load, pad.stiffness)
        builder.connect(-rail, replace(own, wheel=wheel))
    else:
        builder.add_spring(rail, pad.stiffness, damping)


@dataclass(frozen=True, eq=False)
class Wheels(Part):
    rows: list[FloatArray]  # the height of each
    contact: Connector
    force: Signal
    longitudinal_force: Signal

    @staticmethod
    def coordinates(plant: Plant) -> int:
        return 2 * len(plant.crane.wheels)

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        plant, builder = assembly.plant, assembly.builder
        axles, pad = assembly.parts.the(Balancers).axles, plant.runway.pad
        rows = list(builder.coordinates(len(axles))) if assembly.spring else axles
        rails = builder.coordinates(len(rows)) if pad else 0 * np.array(rows)
        contact, numbers = _contact(plant), []
        for wheel, rail in zip(rows, rails, strict=True):
            builder.add_mass(wheel, plant.crane.wheelset.mass)
            numbers.append(builder.connect(rail - wheel, contact))
        if pad:
            for number, rail in enumerate(rails):
                _add_pad(assembly, pad, rail, number)
        vertical = "vertical force between wheel and rail"
        along = "force on the wheel along +x from the slope of its path"
        return cls(
            rows,
            contact,
            Signal("wheel_force", "wheel", "N", vertical, numbers, "forces"),
            Signal("longitudinal_force", "wheel", "N", along, numbers, "along"),
        )
