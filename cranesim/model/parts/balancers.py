"""A pinned balancer at each corner, or else the corner itself over its wheel."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cranesim.base import FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.bridge import Bridge
from cranesim.plant import Plant
from cranesim.plant.crane import CORNERS


@dataclass(frozen=True, eq=False)
class Balancers(Part):
    axles: list[FloatArray]  # the height of the frame, or of its balancer, over each wheel

    @staticmethod
    def coordinates(plant: Plant) -> int:
        return CORNERS

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        crane, builder = assembly.plant.crane, assembly.builder
        corners = assembly.parts.the(Bridge).corners
        if not crane.balancer:
            return cls([corners[wheel.corner] for wheel in crane.wheels])
        tips, mass = builder.coordinates(CORNERS), crane.balancer.mass
        for corner, tip in zip(corners, tips, strict=True):
            builder.add_mass(corner, mass)
            builder.add_mass(tip, mass / 3, weighs=False)  # a uniform beam about its middle
        return cls([corners[w.corner] + np.sign(w.lever) * tips[w.corner] for w in crane.wheels])
