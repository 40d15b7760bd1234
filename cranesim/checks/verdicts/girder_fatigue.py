"""The girder's fatigue damage over the design life."""

from cranesim.checks.life import life_used
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.duty import DutySummary


def assess(plant: Plant, summary: DutySummary) -> Verdict:
    girder = summary.parts.girder
    found = life_used("Girder, fatigue damage", "EN 1993-1-9, unconfirmed", girder)
    if girder.assessed and girder.position is None:
        return found.in_part("Run duty again: the saved one assessed the girder at mid-span alone.")
    return found


CHECK = Check(DutySummary, assess)
