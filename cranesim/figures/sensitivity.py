"""The peaks against the bearing's stiffness, and against a pad's."""

from typing import Any

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures.style import GREY, line, logarithmic
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.sensitivity import SensitivitySummary
from cranesim.studies.measures import MAIN, MEASURES


def draw(figure: Any, result: Result, display: Display) -> None:
    summary = summary_of(result, SensitivitySummary)
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    for number, name in enumerate(name for name in MAIN if summary.own[name]):
        change = 100 * (result[name] / summary.own[name] - 1)
        left.plot(result["factor"], change, label=MEASURES[name].label, **line(number, marked=True))
    left.set(xlabel="Bearing stiffness, over this crane's", ylabel="Change of the peak [%]")
    left.legend(loc="lower right")
    pad, stiffnesses = summary.pad, display.scale(result["pad/stiffness"], u.STIFFNESS)
    loads = display.scale(result["pad/axle_box_peak"], u.FORCE)
    fits = result["pad/deflection"] <= pad.max_deflection
    right.plot(stiffnesses[fits], loads[fits], label="with a pad", **line(0, marked=True))
    right.plot(stiffnesses[~fits], loads[~fits], "x", color=GREY, label="deflects too far")
    right.axhline(display.scale(pad.without, u.FORCE), label="without", **line(1))
    right.set(
        xlabel=display.label("Pad stiffness", u.STIFFNESS),
        ylabel=display.label("Axle-box peak", u.FORCE),
    )
    right.legend(loc="lower right")
    logarithmic(left)
    logarithmic(right)
