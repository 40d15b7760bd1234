"""A collision with the buffers, against time."""

from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures.skew import strongest
from cranesim.figures.style import COLOURS, GREY, legend_above, line
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.plan import BufferSummary

_TELLING = 0.2  # of the peak: a later push below this is not worth the room that it takes


def draw(figure: Any, result: Result, show: Display) -> None:
    summary, forces = summary_of(result, BufferSummary), result["buffer_force"]
    last = np.flatnonzero(forces.max(axis=1) >= _TELLING * forces.max())[-1]
    shown = slice(int(1.5 * last) + 2)
    time, sides = result["time"][shown], result["side"]
    force, way, speed, across = figure.subplots(4, sharex=True, height_ratios=[1.5, 1, 1, 1])
    strongest(force, time, show.scale(forces[shown], u.FORCE), sides)
    force.set(title="In the buffers", ylabel=show.label("Force", u.FORCE))
    strongest(way, time, show.scale(result["buffer_compression"][shown], u.SMALL_LENGTH), sides)
    way.set(title="Compression", ylabel=f"[{show.unit(u.SMALL_LENGTH)}]")
    if summary.stroke:
        stroke = show.scale(summary.stroke, u.SMALL_LENGTH)
        way.axhline(stroke, color=GREY, linestyle=":", label="stroke")
        legend_above(way)
    if summary.bottomed:
        force.axvline(time[-1], color=COLOURS[3])
        force.set_title("Out of stroke: the blow that follows is not known", color=COLOURS[3])
    speed.plot(time, show.scale(result["speed"][shown], u.SPEED), **line(0))
    speed.set(title="Speed of the crane", ylabel=f"[{show.unit(u.SPEED)}]")
    strongest(across, time, show.scale(result["lateral_force"][shown], u.FORCE), result["wheel"])
    across.set(title="On the treads, across", ylabel=f"[{show.unit(u.FORCE)}]", xlabel="Time [s]")
