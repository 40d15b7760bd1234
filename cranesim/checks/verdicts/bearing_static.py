"""The bearings' peak load against their static rating."""

import math

from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    name, basis = "Bearing, static load", "C₀ of ISO 76, with no margin"
    bearing = summary.axle_box.bearing
    if not bearing:
        return Verdict(name, basis, advice="Add axle_box.bearing.")
    safety = min(wheel.static_safety or math.inf for wheel in summary.wheels.values())
    rating = bearing.static_rating
    return Verdict(
        name,
        basis,
        rating / safety,
        rating,
        advice="Fit larger bearings, repair the joints or travel more slowly.",
    )


CHECK = Check(RunSummary, assess)
