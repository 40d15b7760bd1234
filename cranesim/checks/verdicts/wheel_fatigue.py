"""The treads' rolling fatigue damage over the design life."""

from cranesim.checks.life import life_used
from cranesim.checks.verdict import Check, Verdict
from cranesim.checks.wheel import CODE
from cranesim.plant import Plant
from cranesim.results.summaries.duty import DutySummary


def assess(plant: Plant, summary: DutySummary) -> Verdict:
    name, treads = "Wheel, rolling fatigue damage", summary.parts.wheels
    if treads.width:
        return life_used(name, f"{CODE}, on {1e3 * treads.width:.4g} mm", treads)
    if treads.assessed and plant.runway.rail.corners:
        advice = "Run duty again: the saved one counted the rail's corners as bearing."
        return Verdict(name, CODE, kind=None, advice=advice)
    return life_used(name, CODE, treads)


CHECK = Check(DutySummary, assess, parts=("wheels.diameter",))
