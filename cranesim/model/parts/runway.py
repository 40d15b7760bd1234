"""Runway girders that bend under the wheels."""

from dataclasses import dataclass
from typing import Self

from cranesim.model.part import Assembly, Part
from cranesim.model.parts.wheels import Wheels
from cranesim.model.signals import Signal
from cranesim.model.spans import runway_spans
from cranesim.solvers.system import WATCHED_VALUES, Spans


def _watched(place: int, name: str, units: str, description: str) -> Signal:
    return Signal(name, "side", units, description, [place, place + WATCHED_VALUES], "watched")


@dataclass(frozen=True, eq=False)
class Runway(Part):
    spans: Spans
    moment: Signal
    deflection: Signal
    column_reaction: Signal

    @classmethod
    def add(cls, assembly: Assembly) -> Self | None:
        plant, girders = assembly.plant, assembly.plant.runway.girders
        if girders is None:
            return None
        spans = runway_spans(
            girders.columns,
            mass_per_length=girders.section.mass_per_length,
            bending=plant.material.youngs_modulus * girders.section.second_moment,
            seat_stiffness=girders.seat_stiffness,
            damping_ratio=girders.damping_ratio,
            cutoff=plant.solver.mode_cutoff,
            contact_stiffness=assembly.parts.the(Wheels).contact.usual_stiffness,
            watch=girders.watch,
            continuous=girders.continuous,
        )
        return cls(
            spans,
            _watched(0, "runway_moment", "N m", "sagging moment at the middle of the watched span"),
            _watched(1, "runway_deflection", "m", "sag at the middle of the watched span"),
            _watched(2, "column_reaction", "N", "load of the crane on the watched column"),
        )
