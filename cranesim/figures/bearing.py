"""Figures of a bearing."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.bearings import Spring
from cranesim.bearings.crowning import RollerLoad
from cranesim.bearings.equilibrium import LoadDistribution
from cranesim.bearings.export import curve
from cranesim.display import Display
from cranesim.figures.style import COLOURS, GREY, line


def force_curves(axes: Any, springs: Mapping[str, Spring], up_to: float, display: Display) -> None:
    for number, (name, spring) in enumerate(springs.items()):
        deflections, forces = curve(spring, up_to)
        axes.plot(
            display.scale(deflections, u.TINY_LENGTH),
            display.scale(forces, u.FORCE),
            label=name,
            **line(number),
        )
    axes.set(
        xlabel=display.label("Deflection", u.TINY_LENGTH),
        ylabel=display.label("Load on one bearing", u.FORCE),
    )
    axes.set(xlim=(0, None), ylim=(0, None))


def element_diagram(axes: Any, state: LoadDistribution, display: Display) -> None:
    """A polar diagram with the load line pointing down. The ring has a radius of one."""
    loads, count = display.scale(state.loads, u.FORCE), len(state.loads)
    rays = np.column_stack([np.sin(state.angles), -np.cos(state.angles)])
    tips = 1 + 1.2 * loads / loads.max()
    zone = np.linspace(-state.load_zone, state.load_zone, 60)
    axes.fill(np.append(0, np.sin(zone)), np.append(0, -np.cos(zone)), color=COLOURS[1], alpha=0.25)
    for index in np.flatnonzero(loads > 1e-6 * loads.max()):
        ends = np.outer([1, tips[index]], rays[index])
        axes.plot(*ends.T, color=COLOURS[0], linewidth=min(5, 90 / count), solid_capstyle="butt")
        if 2 * index <= count and index % (count // 40 + 1) == 0:
            along = {"rotation": np.degrees(state.angles[index]) - 90, "rotation_mode": "anchor"}
            place = (tips[index] + 0.13) * rays[index]
            axes.text(*place, f"{loads[index]:.3g}", va="center", fontsize=7.5, **along)
    axes.plot(*rays.T, "o", color="white", markeredgecolor=GREY, markersize=min(7, 150 / count))
    axes.set(aspect="equal", xlim=(-2.2, 2.5), ylim=(-2.9, 1.2))
    axes.set_axis_off()
    axes.set_title(display.label("Element loads in one row, by Hertz", u.FORCE), loc="center")


def spring_and_elements(
    figure: Any,
    springs: Mapping[str, Spring],
    loads: Mapping[str, float],
    state: LoadDistribution | None,
    display: Display,
) -> None:
    """Force curves with the first of `loads` marked and their range shaded, and element loads."""
    axes = figure.add_subplot(1, 2 if state else 1, 1)
    force_curves(axes, springs, 1.25 * max(loads.values()), display)
    levels = display.scale(np.array(list(loads.values())), u.FORCE)
    if len(levels) > 1:
        axes.axhspan(
            levels.min(),
            levels.max(),
            color=COLOURS[1],
            alpha=0.18,
            linewidth=0,
            label="working range",
        )
    axes.axhline(levels[0], color=GREY, linewidth=0.8, linestyle=":", label=next(iter(loads)))
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    if state:
        element_diagram(figure.add_subplot(1, 2, 2), state, display)


def roller_pressure(figure: Any, profiles: Mapping[str, RollerLoad], display: Display) -> None:
    axes = figure.subplots()
    for number, (name, own) in enumerate(profiles.items()):
        label = name + " (edge peak not shown)" * own.edge_loaded
        axes.plot(
            display.scale(own.positions, u.SMALL_LENGTH),
            display.scale(own.pressure, u.STRESS),
            label=label,
            **line(number),
        )
    axes.set(
        xlabel=display.label("Along the roller", u.SMALL_LENGTH),
        ylabel=display.label("Contact pressure", u.STRESS),
        ylim=(0, None),
    )
    axes.legend(loc="lower center")
