"""The steps that a wheel meets at the joints, against their tolerance."""

from cranesim.checks.joint_size import joint_code, joint_size
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.meeting import step_met


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    radius = plant.crane.wheelset.radius
    return joint_size(plant, "step", lambda joint: step_met(joint, radius), joint_code(plant).step)


CHECK = Check(RunSummary, assess)
