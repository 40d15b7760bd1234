"""The crane and its runway in plan, to scale."""

from typing import Any

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures import lettering
from cranesim.figures.style import COLOURS, GREY
from cranesim.plant import Plant

_CLEARED = {"facecolor": "white", "edgecolor": "none", "pad": 0.8}


def plan(figure: Any, plant: Plant, display: Display) -> None:
    from matplotlib.patches import Rectangle

    axes, crane, travel = figure.subplots(), plant.crane, plant.travel
    size = 1 / display.scale(1.0, u.LENGTH)
    span, (low, high), wheels = crane.span, plant.wheel_range, crane.wheels
    low, high = low - 0.06 * span, high + 0.06 * span
    pad = max(span, (high - low) / 1.7) / 22  # about the height of a line of text

    def box(x: float, y: float, length: float, width: float, **look: Any) -> None:
        corner = (travel.start + x - length / 2) / size, (y - width / 2) / size
        axes.add_patch(Rectangle(corner, length / size, width / size, linewidth=0.7, **look))

    def write(x: float, y: float, text: str, **look: Any) -> None:
        axes.text(
            x / size, y / size, text, **{"ha": "center", "va": "center", "fontsize": 7.5} | look
        )

    steel = {"facecolor": "#dfe5ec", "edgecolor": COLOURS[0], "zorder": 2}
    for number, x in enumerate(crane.girders.lines):
        box(x, span / 2, span / 60, span, **steel)
        away = 1 if x >= 0 else -1
        free = 0.25 * span if crane.trolley.position > 0.4 * span else 0.75 * span
        write(travel.start + x + away * (span / 120 + 0.7 * pad), free, f"G{number + 1}")
    across = max(crane.trolley.wheelbase, span / 40)
    box(
        0,
        crane.trolley.position,
        2 * crane.girders.lines[0] + span / 20,
        across,
        facecolor=COLOURS[1],
        edgecolor="black",
        zorder=3,
    )
    for side, y, outward in (("left", 0.0, -1), ("right", span, 1)):
        axes.plot([low / size, high / size], [y / size] * 2, color=GREY, linewidth=1.2, zorder=1)
        box(0, y, crane.wheelbase, span / 50, **steel)
        for wheel in (wheel for wheel in wheels if wheel.side == side):
            box(wheel.offset, y, crane.wheelset.diameter, span / 35, facecolor=COLOURS[0], zorder=4)
            aside = 0.5 * pad * (1 if (wheel.lever or wheel.offset) > 0 else -1)
            write(
                travel.start + wheel.offset + aside,
                y - outward * 1.1 * pad,
                wheel.name,
                bbox=_CLEARED,
                zorder=6,
            )
        for x in (x for x in plant.runway.columns if low <= x <= high):
            axes.plot(x / size, y / size, "s", color="none", markeredgecolor=GREY, markersize=9)
        free = -float("inf")
        for joint in (
            j for j in plant.runway.joints if j.side == side and low <= j.position <= high
        ):
            axes.plot(
                joint.position / size,
                (y + outward * 0.6 * pad) / size,
                "^" if outward < 0 else "v",
                color=COLOURS[3],
                zorder=5,
            )
            room = 0.3 * pad * (lettering.label_width(joint.name) + 1)
            if joint.position - room > free:
                write(
                    joint.position,
                    y + outward * 1.5 * pad,
                    lettering.label(joint.name),
                    color=COLOURS[3],
                )
                free = joint.position + room
    level = (0.88 if crane.trolley.position < 0.7 * span else 0.12) * span
    arrow = {"arrowstyle": "->", "color": "black", "shrinkA": 0, "shrinkB": 0}
    axes.annotate(
        "", (travel.end / size, level / size), (travel.start / size, level / size), arrowprops=arrow
    )
    write(
        travel.end, level - 0.7 * pad, "travel", ha="right" if travel.end > travel.start else "left"
    )
    axes.set(
        xlim=(low / size, high / size),
        ylim=((span + 2.4 * pad) / size, -2.4 * pad / size),
        aspect="equal",
    )
    axes.set(
        xlabel=display.label("x, along the runway", u.LENGTH),
        ylabel=display.label("y, from the left rail", u.LENGTH),
    )
    axes.grid(visible=False)
