"""What the checks of the joints' steps and of their gaps share."""

from collections.abc import Callable

from cranesim import units
from cranesim.checks.verdict import Verdict
from cranesim.errors import listing
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.joints import Joint
from cranesim.track.tolerances import JOINT_LIMITS

LIMIT = JOINT_LIMITS[0]


def joint_size(
    plant: Plant,
    summary: RunSummary,
    name: str,
    size: Callable[[Joint], float],
    most: float | None,
) -> Verdict:
    """Of the joints that were met, and of any that are listed beyond the travel."""
    check, basis = f"Joint {name}s", f"{LIMIT.source}, {LIMIT.standing}"
    joints = [*(met.joint for met in summary.joints), *plant.runway.listed_joints]
    if not joints:
        return Verdict(check, basis, advice="Add runway.joints.")
    sizes = {joint.name: size(joint) for joint in joints}
    over = [joint for joint, own in sizes.items() if most and own > most * (1 + 1e-9)]
    advice = f"Bring {listing(over)} within the limit."
    return Verdict(check, basis, max(sizes.values()), most, units.SMALL_LENGTH, advice)
