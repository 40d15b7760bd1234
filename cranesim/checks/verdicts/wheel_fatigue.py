"""The treads' rolling fatigue damage over the design life."""

from cranesim.checks.life import life_used
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.duty import DutySummary


def assess(plant: Plant, summary: DutySummary) -> Verdict:
    return life_used(
        "Wheel, rolling fatigue damage", "EN 13001-3-3, second-hand", summary.parts.wheels
    )


CHECK = Check(DutySummary, assess)
