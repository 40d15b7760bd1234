"""The joints' steps against their tolerance."""

from cranesim.checks.joint_size import LIMIT, joint_size
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    return joint_size(plant, summary, "step", lambda joint: joint.sharp_step, LIMIT.step)


CHECK = Check(RunSummary, assess)
