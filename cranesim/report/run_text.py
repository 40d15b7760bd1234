"""A run in a few lines, for the terminal."""

from cranesim import units as u
from cranesim.base import Json
from cranesim.report.content import Block, Paragraph, Table
from cranesim.report.display import NONE, Display, factor


def cause_of(summary: Json, cause: str | None, display: Display) -> str:
    """What caused a peak: a joint with its rail and position, or a wheel's flat."""
    for joint in summary["joints"]:
        if joint["name"] == cause:
            return (
                f"caused by joint {cause} ({joint['side']} rail, x = "
                f"{display.given(joint['position'], u.LENGTH)})"
            )
    return f"caused by the {cause}" if cause else "away from any joint"


def axle_box_line(summary: Json, display: Display) -> str:
    box = summary["axle_box"]
    bearing = box["bearing"]
    parts = [bearing["label"]] if bearing else []
    parts.append(f"law {box['law']}")
    if box["clearance_source"] != "rigid":
        parts.append(
            f"clearance {display.given(box['clearance'], u.TINY_LENGTH)} "
            f"({box['clearance_source']})"
        )
    if bearing:
        source = (
            bearing["source"]
            if bearing["source"].startswith("from")
            else f"{bearing['source']} rating"
        )
        parts.append(f"C₀ {display.text(bearing['static_rating'], u.FORCE)} ({source})")
    return "Axle box: " + ", ".join(parts) + "."


def describe_run(summary: Json, display: Display) -> list[Block]:
    force, worst = u.FORCE, summary["worst"]
    rows = [
        [
            name,
            *(display.number(wheel[key], force) for key in ("static", "peak")),
            factor(wheel["dynamic_factor"]),
            display.number(wheel["minimum"], force),
            "YES" if wheel["lift_off"] else "no",
            display.number(wheel["axle_box_peak"], force),
            factor(wheel["static_safety"]),
            display.number(wheel["bearing_stress"], u.STRESS),
        ]
        for name, wheel in summary["wheels"].items()
    ]
    header = [
        "Wheel",
        display.label("Static", force),
        display.label("Peak", force),
        "Dynamic factor",
        display.label("Least", force),
        "Lift-off",
    ]
    header += [
        display.label("Axle box", force),
        "Static safety",
        display.label("Bearing stress", u.STRESS),
    ]
    others = []
    for key, name, kind in (
        ("girder_moment", "Girder moment", u.MOMENT),
        ("girder_stress", "Girder stress, mid-span", u.STRESS),
        ("girder_stress_under_trolley", "Girder stress, trolley", u.STRESS),
        ("rope", "Rope", force),
        ("cab_acceleration", "Cab acceleration", u.ACCELERATION),
        ("swing_angle", "Swing", u.ANGLE),
        ("traction_force", "Traction", force),
    ):
        if own := summary.get(key):
            values = (display.number(own.get(part), kind) for part in ("static", "peak"))
            others.append([display.label(name, kind), *values, factor(own.get("dynamic_factor"))])
    if runway := summary.get("runway"):
        for key, name, kind in (
            ("moment_peak", "Runway girder moment", u.MOMENT),
            ("reaction_peak", "Column reaction", force),
        ):
            others.append(
                [display.label(name, kind), NONE, display.number(runway[key], kind), NONE]
            )
    frequencies = ", ".join(f"{frequency:.2f}" for frequency in summary["natural_frequencies"][:4])
    surveyed = [
        Paragraph(
            f"The {side} rail's levels meet class {check['tolerance_class']} of ISO 12488-1 (as "
            "read at second hand). Its level against the other rail is not checked."
        )
        for side, check in summary.get("survey", {}).items()
        if check["tolerance_class"]
    ]
    return [
        Table(header, rows, "lrrrrrrrr"),
        Table(["", "Static", "Peak", "Dynamic factor"], others, "lrrr"),
        Paragraph(
            f"Worst: {worst['wheel']}, {display.text(worst['peak'], force)} at t = "
            f"{worst['time']:.3f} s, {cause_of(summary, worst['joint'], display)}."
        ),
        Paragraph(f"Natural frequencies: {frequencies} Hz."),
        Paragraph(axle_box_line(summary, display)),
        *surveyed,
    ]
