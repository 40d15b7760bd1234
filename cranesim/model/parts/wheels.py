"""The wheels, each in contact with a rail that may lie on a pad."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cranesim.base import FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.balancers import Balancers
from cranesim.model.paths import wheel_on_rail
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.solvers.system import CONTACT, ELASTIC_CONTACT, Connector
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


@dataclass(frozen=True, eq=False)
class Wheels(Part):
    rows: list[FloatArray]  # the height of each
    rails: FloatArray  # and of the rail under it, if that lies on a pad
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
        vertical = "vertical force between wheel and rail"
        along = "force on the wheel along +x from the slope of its path"
        return cls(
            rows,
            rails,
            contact,
            Signal("wheel_force", "wheel", "N", vertical, numbers, "forces"),
            Signal("longitudinal_force", "wheel", "N", along, numbers, "along"),
        )
