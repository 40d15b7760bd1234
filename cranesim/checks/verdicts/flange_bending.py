"""The flange that an underhung crane runs on, which is not modelled."""

from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict | None:
    if not plant.crane.underhung:
        return None
    advice = "Check the flange apart, with each wheel of a pair at half the peak load."
    return Verdict("Runway beam's flange, local bending", "not modelled", advice=advice)


CHECK = Check(RunSummary, assess)
