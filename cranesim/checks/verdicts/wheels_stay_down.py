"""Whether any wheel leaves the rail."""

from cranesim.checks.verdict import Check, Verdict, repairs
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    wheel = min(summary.wheels.values(), key=lambda w: w.minimum / max(w.static, 1e-9))
    # A wheel that has left the rail has lost all of its load, and that counts as exceeded.
    lost = max(wheel.static, 1.0) * (1 + 1e-6) if wheel.lift_off else wheel.static - wheel.minimum
    advice = f"A wheel leaves the rail. Travel more slowly, or {repairs(plant)}."
    if wheel.static <= 0:
        advice = "A wheel carries nothing even at rest. Level the rails, or set the wheels."
    return Verdict(
        "Wheels stay on the rail",
        "load lost, over static load",
        lost,
        max(wheel.static, 1.0),
        advice=advice,
    )


CHECK = Check(RunSummary, assess)
