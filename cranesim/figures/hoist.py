"""The figure of a lift, a stop or a release."""

from typing import Any

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures.run import thinned
from cranesim.figures.style import GREY, line
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.hoist import HoistSummary
from cranesim.results.summaries.run import Load


def draw(figure: Any, result: Result, display: Display) -> None:
    """Rope, girder and each rail's worst wheel against time, over their loads at rest."""
    s = summary_of(result, HoistSummary)
    wheels = list(s.wheels.items())
    rails = range(len(wheels) // 2), range(len(wheels) // 2, len(wheels))
    worst = [max(rail, key=lambda at: round(wheels[at][1].peak)) for rail in rails]
    girder = int(thinned(result, "girder_moment")[1].max(axis=0).argmax())
    panels: tuple[tuple[str, str, u.Kind, list[tuple[int, str, Load]]], ...] = (
        ("rope_force", "Rope", u.FORCE, [(0, "rope", s.rope)]),
        ("girder_moment", "Girder moment", u.MOMENT, [(girder, f"G{girder + 1}", s.girder_moment)]),
        ("wheel_force", "Wheels", u.FORCE, [(at, *wheels[at]) for at in worst]),
    )
    all_axes = figure.subplots(len(panels), sharex=True)
    for axes, (name, label, kind, parts) in zip(all_axes, panels, strict=True):
        times, values = thinned(result, name)
        for number, (column, part, load) in enumerate(parts):
            look = line(number)
            axes.plot(times[:, column], display.scale(values[:, column], kind), label=part, **look)
            axes.plot(load.time, display.scale(load.peak, kind), "o", color=look["color"])
            words = None if number < len(parts) - 1 else "hanging"
            level = display.scale(load.static, kind)
            axes.axhline(level, color=GREY, linewidth=0.7, linestyle=":", label=words)
        axes.set_ylabel(display.label(label, kind).replace(" [", "\n["))
        axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=1.6)
    all_axes[-1].set(xlabel="Time [s]", xlim=(0, s.duration))
    figure.align_ylabels()
