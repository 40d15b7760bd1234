"""What the checks of the joints' steps and of their gaps share."""

from collections.abc import Callable

from cranesim import units
from cranesim.checks.verdict import Verdict, no_limit
from cranesim.errors import listing
from cranesim.plant import Plant
from cranesim.track.joints import Joint
from cranesim.track.meeting import step_met
from cranesim.track.tolerances import RUSSIAN, Code


def joint_code(plant: Plant) -> Code:
    return plant.runway.tolerances or RUSSIAN


def steps_met(plant: Plant) -> dict[str, float]:
    """By the joint's name."""
    radius = plant.crane.wheelset.radius
    return {joint.name: step_met(joint, radius) for joint in plant.runway.joints}


def joint_size(
    plant: Plant, name: str, size: Callable[[Joint], float], most: float | None
) -> Verdict:
    """Of every listed joint, met or not, and of the worst that a pattern can draw."""
    check, code, runway = f"Joint {name}s", joint_code(plant), plant.runway
    sizes = [(joint.name, size(joint)) for joint in runway.listed_joints]
    if pattern := runway.pattern:
        worst = Joint(position=0.0, gap=max(pattern.gap), step=max(pattern.step, key=abs))
        sizes.append(("the joints of runway.pattern", size(worst)))
    if not sizes:
        return Verdict(check, code.cited, advice="Add runway.joints.")
    greatest = max(own for _, own in sizes)
    if not most:
        return no_limit(check, code, greatest)
    over = [joint for joint, own in sizes if own > most * (1 + 1e-9)]
    advice = f"Bring {listing(over)} within the limit."
    advice += " If another code applies, name it in runway.tolerances." * (not runway.tolerances)
    return Verdict(check, code.cited, greatest, most, units.SMALL_LENGTH, advice)
