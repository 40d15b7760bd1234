"""The wheels, each in Hertzian contact with a rail that may lie on a pad."""

import math
from dataclasses import dataclass
from typing import Self

from cranesim import hertz
from cranesim.base import FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.balancers import Balancers
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.solvers.system import CONTACT, Connector


def _contact(plant: Plant, wheel_load: float) -> Connector:
    rail, wheelset, modulus = (
        plant.runway.rail,
        plant.crane.wheelset,
        plant.material.contact_modulus,
    )
    if rail.crown_radius:
        curvatures = 2 / wheelset.diameter, 1 / rail.crown_radius
        stiffness, exponent = hertz.point_contact(*curvatures, modulus).stiffness, 1.5
    else:
        stiffness, exponent = hertz.line_stiffness(rail.head_width, modulus), hertz.LINE_EXPONENT
    secant = wheel_load / (wheel_load / stiffness) ** (1 / exponent)
    return Connector(CONTACT, stiffness, exponent, wheelset.contact_damping, wheel_load, secant)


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
        contact, numbers = _contact(plant, assembly.wheel_load), []
        for wheel in rows:
            builder.add_mass(wheel, plant.crane.wheelset.mass)
            rail = 0 * wheel
            if pad:
                rail = builder.coordinates(1)[0]
                damping = 2 * pad.damping_ratio * math.sqrt(pad.stiffness * pad.mass)
                builder.add_mass(rail, pad.mass, weighs=False)
                builder.add_spring(rail, pad.stiffness, damping)
            numbers.append(builder.connect(rail - wheel, contact))
        vertical = "vertical force between wheel and rail"
        along = "force on the wheel along +x from the slope of its path"
        return cls(
            rows,
            contact,
            Signal("wheel_force", "wheel", "N", vertical, numbers, "forces"),
            Signal("longitudinal_force", "wheel", "N", along, numbers, "along"),
        )
