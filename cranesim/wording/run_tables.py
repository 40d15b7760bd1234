"""A run in a few lines, for the terminal and the page."""

from cranesim import units as u
from cranesim.display import NONE, Display, factor
from cranesim.plant import Plant
from cranesim.results.summaries.run import Load, RunSummary
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.estimates import range_lines, sheet_lines
from cranesim.wording.run import axle_box_line, cause_of, contact_line
from cranesim.wording.survey import survey_lines

_AT_THE_START = "Static loads are those at the start, where the runway may twist the frame."
_TRAVELLED = "The runway's peaks are of this travel alone. The report has every position."


def describe_run(summary: RunSummary, plant: Plant, display: Display) -> list[Block]:
    force, worst = u.FORCE, summary.worst
    rows = [
        [
            name,
            display.number(wheel.static, force),
            display.number(wheel.peak, force),
            factor(wheel.dynamic_factor),
            display.number(wheel.minimum, force),
            "YES" if wheel.lift_off else "no",
            display.number(wheel.axle_box_peak, force),
            factor(wheel.static_safety),
            display.number(wheel.bearing_stress, u.STRESS),
        ]
        for name, wheel in summary.wheels.items()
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
    for own, name, kind in (
        (summary.girder_moment, "Girder moment", u.MOMENT),
        (summary.girder_stress, "Girder stress, mid-span", u.STRESS),
        (summary.girder_stress_under_trolley, "Girder stress, trolley", u.STRESS),
        (summary.rope, "Rope", force),
        (summary.cab_acceleration, "Cab acceleration", u.ACCELERATION),
        (summary.swing_angle, "Swing", u.ANGLE),
        (summary.traction_force, "Traction", force),
    ):
        if own:
            static, ratio = (
                (own.static, own.dynamic_factor) if isinstance(own, Load) else (None, None)
            )
            values = (display.number(value, kind) for value in (static, own.peak))
            others.append([display.label(name, kind), *values, factor(ratio)])
    if runway := summary.runway:
        for peak, name, kind in (
            (runway.moment_peak, "Runway girder moment", u.MOMENT),
            (runway.reaction_peak, "Column reaction", force),
        ):
            others.append([display.label(name, kind), NONE, display.number(peak, kind), NONE])
    frequencies = ", ".join(f"{frequency:.2f}" for frequency in summary.natural_frequencies[:4])
    uneven = bool(plant.runway.girders or plant.runway.surveyed)
    surveyed = survey_lines(summary, plant, display)
    return [
        Table(header, rows, "lrrrrrrrr", _AT_THE_START * uneven),
        Table(["", "Static", "Peak", "Dynamic factor"], others, "lrrr", _TRAVELLED * bool(runway)),
        Paragraph(
            f"Worst: {worst.wheel}, {display.text(worst.peak, force)} at t = "
            f"{worst.time:.3f} s, {cause_of(summary, worst.joint, display)}."
        ),
        Paragraph(f"Natural frequencies: {frequencies} Hz."),
        Paragraph(axle_box_line(summary, display)),
        Paragraph(contact_line(plant, display)),
        *surveyed,
        *sheet_lines(plant, display),
        *range_lines(summary, display),
    ]
