"""The joints' gaps against their tolerance."""

from cranesim.checks.joint_size import LIMIT, joint_size
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    return joint_size(plant, summary, "gap", lambda joint: joint.gap, LIMIT.gap)


CHECK = Check(RunSummary, assess)
