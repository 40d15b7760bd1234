"""The girder's fatigue damage over the design life."""

from cranesim.checks.life import life_used
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.duty import DutySummary


def assess(plant: Plant, summary: DutySummary) -> Verdict:
    return life_used("Girder, fatigue damage", "EN 1993-1-9, unconfirmed", summary.parts.girder)


CHECK = Check(DutySummary, assess)
