"""The rail on its pad, as a mass and a spring under each wheel."""

import math
from dataclasses import dataclass, replace
from typing import Self

from cranesim.model.part import Assembly, Part
from cranesim.model.parts.wheels import Wheels
from cranesim.solvers.system import PAD, Connector


@dataclass(frozen=True, eq=False)
class Pads(Part):
    @classmethod
    def add(cls, assembly: Assembly) -> Self | None:
        runway, builder, wheels = (
            assembly.plant.runway,
            assembly.builder,
            assembly.parts.the(Wheels),
        )
        if not (pad := runway.pad):
            return None
        damping = 2 * pad.damping_ratio * math.sqrt(pad.stiffness * pad.mass)
        carried = Connector(PAD, pad.stiffness, 0.0, damping, assembly.wheel_load, pad.stiffness)
        for contact, rail in zip(wheels.force.columns, wheels.rails, strict=True):
            builder.add_mass(rail, pad.mass, weighs=False)
            if runway.girders:  # which carry the pad, and so take its force
                builder.connect(-rail, replace(carried, wheel=contact))
            else:
                builder.add_spring(rail, pad.stiffness, damping)
        return cls()
