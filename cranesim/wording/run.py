"""Phrases about one run."""

from cranesim import units as u
from cranesim.display import Display
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary


def cause_of(summary: RunSummary, cause: str | None, display: Display) -> str:
    """What caused a peak: a joint with its rail and position, or a wheel's flat."""
    for joint in summary.joints:
        if joint.name == cause:
            return (
                f"caused by joint {cause} ({joint.side} rail, x = "
                f"{display.given(joint.position, u.LENGTH)})"
            )
    return f"caused by the {cause}" if cause else "away from any joint"


def axle_box_line(summary: RunSummary, display: Display) -> str:
    box = summary.axle_box
    bearing = box.bearing
    parts = [bearing.label] if bearing else []
    parts.append(f"law {box.law}")
    if box.clearance_source != "rigid":
        parts.append(
            f"clearance {display.given(box.clearance, u.TINY_LENGTH)} ({box.clearance_source})"
        )
    if bearing:
        source = bearing.static_rating_source or bearing.source
        source = source if source.startswith("from") else f"{source} rating"
        parts.append(f"C₀ {display.text(bearing.static_rating, u.FORCE)} ({source})")
        if (other := bearing.dynamic_rating_source) != bearing.static_rating_source:
            parts.append(f"C {display.text(bearing.dynamic_rating, u.FORCE)} ({other})")
    return "Axle box: " + ", ".join(parts) + "."


def contact_line(plant: Plant, display: Display) -> str:
    if not plant.crane.wheelset.elastic:
        return "Wheel on rail: point contact, a rigid circle on square rail ends."
    radius = plant.runway.edge_radius
    ends = f"rail ends rounded to {display.given(radius, u.SMALL_LENGTH)}"
    return f"Wheel on rail: elastic contact, with {ends if radius else 'new, square rail ends'}."
