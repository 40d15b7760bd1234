"""The share of the bearings' rating life that the design life uses."""

from cranesim.checks.bearing import if_known
from cranesim.checks.life import life_used
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.duty import DutySummary


def assess(plant: Plant, summary: DutySummary) -> Verdict:
    name, basis = "Bearing, share of L10 life", "ISO 281, second-hand; radial load"
    return if_known(plant, life_used(name, basis, summary.parts.bearings))


CHECK = Check(DutySummary, assess, parts=("axle_box.bearing",))
