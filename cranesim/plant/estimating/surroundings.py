"""What only some runs need: the runway's girders, and the heights for a start or a stop."""

import math
from itertools import pairwise

import numpy as np

from cranesim.base import STEEL_MODULUS
from cranesim.plant.estimating import rules
from cranesim.plant.estimating.running_gear import rope_length
from cranesim.plant.estimating.sheet import Sheet
from cranesim.plant.estimating.weights import Weights, heaviest
from cranesim.plant.resolving.crane import wheels_of
from cranesim.plant.resolving.sections import girder_section
from cranesim.plant.rolled import rolled_sections
from cranesim.scenario.filled import Holds


def _sag(span: float, offsets: list[float]) -> float:
    """The greatest at mid-span times EI, under a unit force at each of these wheels."""
    places = np.linspace(-max(offsets), span - min(offsets), 400)[:, None] + offsets
    near = np.clip(np.minimum(places, span - places), 0, None)
    return float(np.max(np.sum(near * (3 * span**2 - 4 * near**2), axis=1)) / 48)


def _as_hea(second_moment: float) -> float:
    """The mass per length of an HEA beam so stiff; beyond the largest, of a like shape."""
    family = [own for name, own in rolled_sections().items() if name.startswith("HEA")]
    seconds, masses = zip(
        *sorted((s.second_moment, s.mass_per_length) for s in family), strict=True
    )
    beyond = math.sqrt(max(second_moment / seconds[-1], 1.0))
    return float(np.interp(second_moment, seconds, masses)) * beyond


def runway_girders(sheet: Sheet, weights: Weights) -> None:
    s, place = sheet.scenario, "runway.girders"
    beam = s.runway.girders
    if not beam or beam.section or beam.plates:
        return
    spans = [beam.span] if beam.span else [b - a for a, b in pairwise(sorted(beam.columns))]
    if not beam.second_moment and any(spans):
        sheet.capacity(f"{place}.second_moment")
        span, offsets = max(spans), [own.offset for own in wheels_of(s) if own.side == "left"]
        bending = heaviest(sheet, weights) * _sag(span, offsets) * rules.RUNWAY_RATIO / span
        sheet.estimate(
            f"{place}.second_moment",
            bending / STEEL_MODULUS,
            f"for a sag of span/{rules.RUNWAY_RATIO:g} under this crane",
            spread=rules.RUNWAY_SPREAD,
            holds=Holds.RUN,
        )
    if (beam := sheet.scenario.runway.girders) and beam.second_moment and not beam.mass_per_length:
        mass, basis = _as_hea(beam.second_moment), "as an HEA beam of that stiffness"
        sheet.estimate(f"{place}.mass_per_length", mass, basis, spread=1.5, holds=Holds.RUN)


def heights(sheet: Sheet) -> None:
    """The girders' undersides lie about level with the rail, and the trolley runs on top."""
    s = sheet.scenario
    if not (sheet.is_data_sheet and (s.travel.acceleration or s.travel.deceleration)):
        return
    depth = rules.box_of(girder_section(s).second_moment).depth
    below = s.crane.underhung
    on_top = s.crane.girders.count == 2 and not below
    trolley = 1.4 * depth if on_top else (-1.4 if below else -0.4) * depth
    for key, height in (
        ("crane.centre_of_mass_height", -depth / 2 if below else depth / 2),
        ("trolley.centre_of_mass_height", trolley if on_top or below else 0.0),
        ("hoist.suspension_height", trolley),
    ):
        sheet.estimate(key, height, "from the girders' depth", spread=1.5, holds=Holds.RUN)
    rope_length(sheet)
