"""The joints' gaps against their tolerance."""

from cranesim.checks.joint_size import LIMIT, joint_size
from cranesim.checks.verdict import Check, Verdict
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario


def assess(scenario: Scenario, summary: RunSummary) -> Verdict:
    return joint_size(scenario, summary, "gap", lambda joint: joint.gap, LIMIT.gap)


CHECK = Check(RunSummary, assess)
