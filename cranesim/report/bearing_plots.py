"""Figures of a bearing."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.bearings import Spring
from cranesim.bearings.crowning import RollerLoad
from cranesim.bearings.equilibrium import LoadDistribution
from cranesim.bearings.export import curve
from cranesim.report.display import Display
from cranesim.report.style import COLOURS, GREY, line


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
    """On polar axes, with the load line pointing down."""
    loads = display.scale(state.loads, u.FORCE)
    ring = 0.7 * loads.max()
    axes.set_theta_zero_location("S")
    axes.bar(state.angles, loads, width=min(0.1, 2.5 / len(loads)), bottom=ring, color=COLOURS[0])
    axes.plot(
        state.angles,
        np.full(len(loads), ring),
        "o",
        color="white",
        markeredgecolor=GREY,
        markersize=min(6, 150 / len(loads)),
    )
    zone = np.linspace(-state.load_zone, state.load_zone, 60)
    axes.fill_between(zone, 0, ring, color=COLOURS[1], alpha=0.25, linewidth=0)
    side = [index for index in range(len(loads) // 2 + 1) if loads[index] > 1e-6 * loads.max()]
    for index in side[:: len(side) // 7 + 1]:
        axes.text(
            state.angles[index],
            ring + loads[index] + 0.22 * loads.max(),
            f"{loads[index]:.3g}",
            ha="center",
            va="center",
            fontsize=7.5,
        )
    axes.set(xticks=[], yticks=[], ylim=(0, ring + 1.42 * loads.max()))
    axes.spines["polar"].set_visible(False)
    axes.set_title(display.label("Element loads in one row", u.FORCE), loc="center", y=0.82)


def spring_and_elements(
    figure: Any,
    springs: Mapping[str, Spring],
    loads: Mapping[str, float],
    state: LoadDistribution | None,
    display: Display,
) -> None:
    """Force curves with some loads marked, beside the element loads at the greatest of them."""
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
    for name, level in zip(loads, levels, strict=True):
        if name:
            axes.axhline(level, color=GREY, linewidth=0.8, linestyle=":", label=name)
            break
    axes.legend(loc="lower left", bbox_to_anchor=(0, 1), ncols=2)
    if state:
        element_diagram(figure.add_subplot(1, 2, 2, projection="polar"), state, display)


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
