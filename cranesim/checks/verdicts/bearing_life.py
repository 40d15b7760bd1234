"""The share of the bearings' rating life that the design life uses."""

from cranesim.checks.life import life_used
from cranesim.checks.verdict import Check, Verdict
from cranesim.results.summaries.duty import DutySummary
from cranesim.scenario import Scenario


def assess(scenario: Scenario, summary: DutySummary) -> Verdict:
    return life_used("Bearing, share of L10 life", "ISO 281, second-hand", summary.parts.bearings)


CHECK = Check(DutySummary, assess)
