"""The bearings' peak load against their static rating."""

import math

from cranesim.checks.bearing import if_known
from cranesim.checks.verdict import Check, Verdict, repairs
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def assess(plant: Plant, summary: RunSummary) -> Verdict:
    name, basis = "Bearing, static load", "C₀ of ISO 76; radial load, with no margin"
    bearing = summary.axle_box.bearing
    if not bearing:
        return Verdict(name, basis, advice="Add axle_box.bearing.")
    safety = min(wheel.static_safety or math.inf for wheel in summary.wheels.values())
    rating = bearing.static_rating
    advice = f"Fit larger bearings, {repairs(plant)} or travel more slowly."
    return if_known(plant, Verdict(name, basis, rating / safety, rating, advice=advice))


CHECK = Check(RunSummary, assess, parts=("axle_box.bearing",))
