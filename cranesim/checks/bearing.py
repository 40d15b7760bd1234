"""What the checks of a bearing share."""

from cranesim.bearings.naming import disagreement
from cranesim.checks.verdict import Verdict
from cranesim.plant import Plant


def if_known(plant: Plant, verdict: Verdict) -> Verdict:
    """It is not known which bearing is fitted while its designation and its geometry disagree."""
    bearing = plant.crane.axle_box.bearing
    if bearing and disagreement(bearing):
        return verdict.in_part("Make axle_box.bearing.designation and its geometry agree.")
    return verdict
