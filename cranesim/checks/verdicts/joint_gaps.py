"""The joints' gaps against their tolerance."""

from cranesim.checks.joint_size import joint_code, joint_size
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    return joint_size(plant, "gap", lambda joint: joint.gap, joint_code(plant).gap)


CHECK = Check(RunSummary, assess)
