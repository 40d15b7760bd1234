"""The frame with its trolley, by its corners and its modes."""

from dataclasses import dataclass
from typing import Self

import numpy as np

from cranesim.base import FloatArray
from cranesim.model.frame import Frame, FrameDesign, reduced_frame
from cranesim.model.part import Assembly, Part
from cranesim.plant import Plant
from cranesim.plant.crane import CORNERS


def design_of(plant: Plant) -> FrameDesign:
    crane = plant.crane
    return FrameDesign(
        span=crane.span,
        wheelbase=crane.wheelbase,
        girder_lines=crane.girders.lines,
        girder=crane.girders.section,
        carriage=crane.end_carriage,
        trolley_mass=crane.trolley.mass,
        seats=crane.trolley.seats,
        masses=tuple((own.mass, own.position, own.shares) for own in crane.masses),
        cab=crane.cab_position or 0.0,
        youngs_modulus=plant.material.youngs_modulus,
        shear_modulus=plant.material.shear_modulus,
        cutoff=plant.solver.mode_cutoff,
        watched=crane.girders.watched,
    )


@dataclass(frozen=True, eq=False)
class Bridge(Part):
    frame: Frame
    rows: FloatArray  # of the frame's coordinates

    @property
    def corners(self) -> FloatArray:
        return self.rows[:CORNERS]

    @staticmethod
    def coordinates(plant: Plant) -> int:
        return len(reduced_frame(design_of(plant)).weight)

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        plant, builder = assembly.plant, assembly.builder
        frame = reduced_frame(design_of(plant))
        rows = builder.coordinates(len(frame.weight))
        builder.mass += rows.T @ frame.mass @ rows
        builder.stiffness += rows.T @ frame.stiffness @ rows
        damping = plant.crane.damping_ratio * frame.modal_damping
        builder.damping += np.diag(damping @ rows)
        builder.alone += [frame.stiffness.diagonal(), damping] / frame.mass.diagonal() @ rows
        builder.load += frame.weight @ rows
        return cls(frame, rows)
