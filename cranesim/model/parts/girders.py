"""What is read from the main girders: moments, stresses, sag and accelerations."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.bridge import Bridge
from cranesim.model.parts.rope import Rope
from cranesim.model.signals import Signal

_MOMENT = "girder_moment", "girder", "N m", "sagging moment at mid-span"
_DEFLECTION = "girder_deflection", "girder", "m", "sag at mid-span below the girder's ends"
_ACCELERATION = "girder_acceleration", "girder", "m s-2", "upward acceleration at mid-span"
_STRESS = "girder_stress", "girder", "Pa", "bending stress at mid-span"
_SEATS = (
    "girder_stress_under_trolley",
    "seat",
    "Pa",
    "bending stress under each seat of the trolley",
)
_WATCHED = "watched_moment", "section", "N m", "sagging moment at each watched section"
_CAB = "cab_acceleration", None, "m s-2", "upward acceleration at the cab"


@dataclass(frozen=True, eq=False)
class Girders(Part):
    moment: Signal
    deflection: Signal
    acceleration: Signal
    stress: Signal | None  # None without a section modulus
    stress_under_trolley: Signal | None
    cab_acceleration: Signal | None
    watched_moment: Signal | None  # girder by girder

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        crane, builder = assembly.plant.crane, assembly.builder
        bridge, rope = assembly.parts.the(Bridge), assembly.parts.the(Rope).connector
        frame, modulus = bridge.frame, crane.girders.section.section_modulus

        def statically_complete(rows: FloatArray, scale: float) -> list[int]:
            return [
                builder.probe(
                    scale,
                    position=row[:-2] @ bridge.rows,
                    forces={} if rope is None else {rope: row[-2]},
                    constant=row[-1],
                )
                for row in rows
            ]

        def accelerations(rows: FloatArray) -> list[int]:
            return [builder.probe(2 * GRAVITY, acceleration=row @ bridge.rows) for row in rows]

        usual = assembly.wheel_load * len(crane.wheels) * crane.span / 8 / crane.girders.count
        middles = statically_complete(frame.moments[:, 0], usual)
        seats = statically_complete(np.vstack(list(frame.moments[:, 1:3])), usual)
        watched = statically_complete(np.vstack(list(frame.moments[:, 3:])), usual)
        has_cab = crane.cab_position is not None
        return cls(
            moment=Signal(*_MOMENT, middles),
            deflection=Signal(*_DEFLECTION, statically_complete(frame.sag, crane.span / 1000)),
            acceleration=Signal(*_ACCELERATION, accelerations(frame.middles)),
            stress=Signal(*_STRESS, middles, scale=1 / modulus) if modulus else None,
            stress_under_trolley=Signal(*_SEATS, seats, scale=1 / modulus) if modulus else None,
            cab_acceleration=Signal(*_CAB, accelerations(frame.cab[None])) if has_cab else None,
            watched_moment=Signal(*_WATCHED, watched) if watched else None,
        )
