"""From a ledger to damage and life, for each kind of part on the crane that has it worst."""

import math
from dataclasses import dataclass

import numpy as np

from cranesim.base import FloatArray, Json
from cranesim.bearings import dynamic_rating, static_rating
from cranesim.checks.fatigue import cut_off, duty_class, equivalent_range
from cranesim.checks.wheel import contact_limits
from cranesim.scenario import Scenario
from cranesim.scenario.axle_box import bearing_of
from cranesim.scenario.crane import girder_section, wheels_of
from cranesim.studies.duty.ledger import Ledger
from cranesim.studies.duty.responses import wear_exponents

PARTS = ("girder", "bearings", "wheels")
_NEEDS = {
    "girder": "Add crane.girders.detail_category and section_modulus.",
    "bearings": "Add axle_box.bearing.",
    "wheels": "Add wheels.hardness.",
}


@dataclass(frozen=True)
class Lives:
    scenario: Scenario

    def damages(self, ledger: Ledger) -> dict[str, FloatArray]:
        """Crane × member, for the parts that can be assessed. A damage of 1 is the whole life."""
        scenario, cycles = self.scenario, ledger.cycles()
        turns = ledger.wear / (math.pi * scenario.wheels.diameter)
        found = {"cubes": cycles[..., 1]}
        if scenario.crane.girders.detail_category and girder_section(scenario).section_modulus:
            found["girder"] = cycles[..., 0]
        if bearing := bearing_of(scenario.axle_box):
            rating = dynamic_rating(bearing) * scenario.axle_box.bearings_per_wheel
            found["bearings"] = turns[:, 0] / (1e6 * rating ** wear_exponents(scenario)[0, 0])
        if limits := contact_limits(scenario):
            found["wheels"] = turns[:, 1] * limits.damage(1.0)
        return found

    def worst(self, ledger: Ledger) -> dict[str, float]:
        return {part: float(damage.max()) for part, damage in self.damages(ledger).items()}

    def parts(self, actual: Ledger, perfect: Ledger, period: float, design_life: float) -> Json:
        """Lives are calendar seconds; None where nothing does damage."""
        scenario, scale = self.scenario, design_life / period
        ours, theirs = self.worst(actual), self.worst(perfect)
        parts: Json = {part: {"assessed": False, "advice": _NEEDS[part]} for part in PARTS}
        for part in set(PARTS) & set(ours):
            parts[part] = {
                "assessed": True,
                "damage": ours[part] * scale,
                "life": life(ours[part], period),
                "life_on_perfect_runway": life(theirs[part], period),
                "joints_share": share(ours[part], theirs[part]),
            }
        if girder_section(scenario).section_modulus:
            equivalent = equivalent_range(ours["cubes"] * scale)
            category = scenario.crane.girders.detail_category
            parts["girder"] |= {
                "equivalent_range": equivalent,
                "equivalent_range_on_perfect_runway": equivalent_range(theirs["cubes"] * scale),
                "largest_range": actual.largest_range(),
                "cut_off": cut_off(category) if category else None,
                "duty_class": duty_class(equivalent, actual.largest_range()),
            }
        damages, names = self.damages(actual), [wheel.name for wheel in wheels_of(scenario)]
        for part in {"bearings", "wheels"} & set(ours):
            lives = [life(damage, period) for damage in damages[part].max(axis=0).tolist()]
            parts[part]["by_wheel"] = {
                name: {"life": each} for name, each in zip(names, lives, strict=True)
            }
        if bearing := bearing_of(scenario.axle_box):
            peaks = np.maximum(actual.peaks[:, 0].max(axis=0), 1e-9)
            safeties = static_rating(bearing) * scenario.axle_box.bearings_per_wheel / peaks
            for name, safety in zip(names, safeties.tolist(), strict=True):
                parts["bearings"]["by_wheel"][name]["static_safety"] = safety
            parts["bearings"] |= {"static_safety": float(safeties.min()), "bearing": bearing.label}
        return parts


def life(damage: float, period: float) -> float | None:
    return period / damage if damage > 1e-300 else None


def share(damage: float, without: float) -> float | None:
    """The part of `damage` that goes when something is taken away."""
    return 1 - without / damage if damage > 1e-300 else None
