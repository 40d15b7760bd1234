"""From a ledger to damage and life, for each kind of part on the crane that has it worst."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, replace
from typing import TypeVar

import numpy as np

from cranesim.base import FloatArray
from cranesim.bearings import dynamic_rating, static_rating
from cranesim.checks.fatigue import cut_off, duty_class, equivalent_range
from cranesim.checks.wheel import contact_limits
from cranesim.plant import Plant
from cranesim.plant.strength import bearing_width
from cranesim.results.summaries.duty import (
    BearingLife,
    GirderLife,
    PartLife,
    Parts,
    TreadLife,
    WheelLife,
)
from cranesim.studies.duty.ledger import Ledger
from cranesim.studies.duty.responses import wear_exponents

P = TypeVar("P", bound=PartLife)
CUBES = "cubes"  # beside the parts: the sum of the cubes of the girder's stress ranges
PARTS = ("girder", "bearings", "wheels")
_NEEDS = {
    "girder": "Add crane.girders.detail_category and section_modulus.",
    "bearings": "Add axle_box.bearing.",
    "wheels": "Add wheels.hardness.",
}


def _advice(plant: Plant, part: str) -> str:
    chosen = part == "wheels" and plant.chose("wheels.diameter")
    return "Add wheels.diameter and hardness." if chosen else _NEEDS[part]


@dataclass(frozen=True)
class Lives:
    plant: Plant

    def damages(self, ledger: Ledger) -> dict[str, FloatArray]:
        """Crane × member, for the parts that can be assessed. A damage of 1 is the whole life."""
        plant, cycles = self.plant, ledger.cycles()
        turns = ledger.wear / (math.pi * plant.crane.wheelset.diameter)
        found = {CUBES: cycles[..., 1]}
        if plant.crane.girders.detail_category and plant.crane.girders.section.section_modulus:
            found["girder"] = cycles[..., 0]
        if bearing := plant.known_bearing:
            rating = dynamic_rating(bearing) * plant.crane.axle_box.bearings_per_wheel
            found["bearings"] = turns[:, 0] / (1e6 * rating ** wear_exponents(plant)[0, 0])
        if (limits := contact_limits(plant)) and not plant.chose("wheels.diameter"):
            found["wheels"] = turns[:, 1] * limits.damage(1.0)
        return found

    def worst(self, ledger: Ledger) -> dict[str, float]:
        return {part: float(damage.max()) for part, damage in self.damages(ledger).items()}

    def parts(
        self,
        actual: Ledger,
        perfect: Ledger,
        period: float,
        design_life: float,
        uncertainty: Mapping[str, float | None],
    ) -> Parts:
        plant, scale = self.plant, design_life / period
        ours, theirs, damages = self.worst(actual), self.worst(perfect), self.damages(actual)
        names = [wheel.name for wheel in plant.crane.wheels]

        def assessed(kind: type[P], part: str) -> P:
            if part not in ours:
                return kind(assessed=False, advice=_advice(plant, part), uncertainty=None)
            return kind(
                assessed=True,
                damage=ours[part] * scale,
                life=life(ours[part], period),
                life_on_perfect_runway=life(theirs[part], period),
                joints_share=share(ours[part], theirs[part]),
                uncertainty=uncertainty[part],
            )

        def by_wheel(part: str) -> dict[str, WheelLife]:
            each = zip(names, damages[part].max(axis=0).tolist(), strict=True)
            return {name: WheelLife(life=life(damage, period)) for name, damage in each}

        girder, wheels = assessed(GirderLife, "girder"), assessed(TreadLife, "wheels")
        bearings = assessed(BearingLife, "bearings")
        if plant.crane.girders.section.section_modulus:
            equivalent = equivalent_range(ours[CUBES] * scale)
            category, largest = plant.crane.girders.detail_category, actual.largest_ranges()
            sections, harm = actual.sections, damages.get("girder", damages[CUBES])
            middle = float(harm[:, :: len(sections)].max())
            harm = harm if harm.any() else damages[CUBES]
            by_section = harm.reshape(-1, len(sections)).max(axis=0)
            # Mid-span comes first, and so is named where it is as bad as any.
            worst = int((by_section >= (1 - 1e-9) * harm.max()).argmax())
            girder = replace(
                girder,
                equivalent_range=equivalent,
                equivalent_range_on_perfect_runway=equivalent_range(theirs[CUBES] * scale),
                largest_range=float(largest.max()),
                cut_off=cut_off(category) if category else None,
                duty_class=duty_class(equivalent, float(largest.flat[damages[CUBES].argmax()])),
                position=sections[worst],
                mid_span_life=life(middle, period) if girder.assessed else None,
            )
        if wheels.assessed:
            wheels = replace(wheels, by_wheel=by_wheel("wheels"), width=bearing_width(plant))
        if bearing := plant.known_bearing:
            peaks = np.maximum(actual.peaks[:, 0].max(axis=0), 1e-9)
            safeties = static_rating(bearing) * plant.crane.axle_box.bearings_per_wheel / peaks
            each = zip(by_wheel("bearings").items(), safeties.tolist(), strict=True)
            bearings = replace(
                bearings,
                by_wheel={name: replace(own, static_safety=safety) for (name, own), safety in each},
                static_safety=float(safeties.min()),
                bearing=bearing.label,
            )
        return Parts(girder=girder, bearings=bearings, wheels=wheels)


def life(damage: float, period: float) -> float | None:
    return period / damage if damage > 1e-300 else None


def share(damage: float, without: float) -> float | None:
    """The part of `damage` that goes when something is taken away."""
    return 1 - without / damage if damage > 1e-300 else None
