"""The crane's way between the rails, and what its guides and treads take."""

from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.base import FloatArray
from cranesim.display import Display
from cranesim.figures.style import COLOURS, GREY, legend_above, line
from cranesim.plant.loading import plant_of
from cranesim.results import Result

_RED = COLOURS[3]


def strongest(axes: Any, x: Any, forces: Any, names: Any, most: int = 4) -> None:
    """The columns that reach furthest, as more than a few lines cannot be told apart."""
    reach = np.abs(forces).max(axis=0)
    chosen = [n for n in np.argsort(-reach, kind="stable")[:most] if reach[n] > 1e-6]
    for number, column in enumerate(sorted(chosen)):
        axes.plot(x, forces[:, column], label=names[column], **line(number))
    if chosen:
        legend_above(axes)
    else:
        axes.plot(x, 0 * x, color=GREY)
        axes.set_ylim(-1, 1)


def _way(axes: Any, result: Result, show: Display, guides: list[int]) -> None:
    """Of the two outer guides on one rail, each against its own place along it."""
    plant = plant_of(result.scenario)
    play = show.scale(plant.guides.clearance / 2, u.SMALL_LENGTH)
    names, touching = result["guide"], result["guide_force"] != 0
    along = show.scale(result["position"][:, None] + np.array(plant.guides.places), u.LENGTH)
    across = show.scale(result["guide_offset"][:, guides], u.SMALL_LENGTH)
    rail: FloatArray = show.scale(result["rail_offset"][:, guides], u.SMALL_LENGTH)
    order = np.argsort(along, axis=None)
    stations, middle = along.ravel()[order], rail.ravel()[order]
    for edge, label in ((play, "end of the play"), (-play, None)):
        axes.plot(stations, middle + edge, color=GREY, linewidth=0.8, label=label)
    for number, column in enumerate((0, -1)):
        axes.plot(along[:, column], across[:, column], label=names[guides[column]], **line(number))
    if touching[:, guides].any():
        pressed = np.where(touching[:, guides], across, np.nan)
        look = {"color": _RED, "linewidth": 4, "alpha": 0.55, "solid_capstyle": "round"}
        axes.plot(along, pressed, **look)[0].set_label("touching")
    side = "left" if "L" in names[guides[0]] else "right"
    axes.set(title=f"Way on the {side} rail", ylabel=show.label("Towards +y", u.SMALL_LENGTH))
    legend_above(axes)


def draw(figure: Any, result: Result, show: Display) -> None:
    count = len(plant_of(result.scenario).guides.places)
    rails = np.arange(len(result["guide"])).reshape(-1, count).tolist()
    heights = [2.2 / len(rails) ** 0.5] * len(rails) + [1] * 4
    *ways, angle, guide, across, along = figure.subplots(
        len(heights), sharex=True, height_ratios=heights
    )
    for axes, guides in zip(ways, rails, strict=True):
        _way(axes, result, show, guides)
    x = show.scale(result["position"], u.LENGTH)
    angle.plot(x, 1e3 * result["skew_angle"], **line(0))
    angle.set(title="Skew angle", ylabel="[mrad]")
    for axes, name, parts, title in (
        (guide, "guide_force", "guide", "On the guides"),
        (across, "lateral_force", "wheel", "On the treads, across"),
        (along, "drive_force", "wheel", "On the treads, along"),
    ):
        strongest(axes, x, show.scale(result[name], u.FORCE), result[parts])
        axes.set(title=title, ylabel=f"[{show.unit(u.FORCE)}]")
    along.set_xlabel(show.label("Position along the runway", u.LENGTH))
