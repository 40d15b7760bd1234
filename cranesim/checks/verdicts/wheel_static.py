"""The highest wheel load against what tread and rail can bear."""

from cranesim.checks.verdict import Check, Verdict
from cranesim.checks.wheel import contact_limits
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    name, basis = "Wheel and rail, static contact", "EN 13001-3-3, second-hand"
    if not (limits := contact_limits(plant)):
        return Verdict(name, basis, advice="Add wheels.hardness.")
    return Verdict(
        name,
        basis,
        summary.worst.peak,
        limits.static,
        advice="Use a harder or larger wheel, or repair the joints.",
    )


CHECK = Check(RunSummary, assess)
