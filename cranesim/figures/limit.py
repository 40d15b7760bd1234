"""The search for a limit, and the limit against speed."""

from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures.style import COLOURS, GREY, legend_above, line
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.limit import LimitSummary
from cranesim.studies.limit import KINDS
from cranesim.studies.measures import MEASURES


def draw(figure: Any, result: Result, display: Display) -> None:
    summary = summary_of(result, LimitSummary)
    own, kind, rows = MEASURES[summary.figure], KINDS[summary.of], summary.by_speed
    axes = figure.add_subplot(1, 2 if rows else 1, 1)
    axes.plot(
        display.scale(result["tried"], kind),
        display.scale(result[summary.figure], own.kind),
        label="governing case" if summary.cases == "all" else "as given",
        **line(0, marked=True),
    )
    axes.axhline(display.scale(summary.value, own.kind), label="limit", **line(1))
    if summary.allowable is not None:
        axes.axvline(
            display.scale(summary.allowable, kind), color=GREY, linestyle=":", label="allowable"
        )
    axes.set(
        xlabel=display.label(summary.of.capitalize(), kind),
        ylabel=display.label(own.label.capitalize(), own.kind),
    )
    legend_above(axes)
    if rows:
        axes = figure.add_subplot(1, 2, 2)
        speeds = display.scale(result["speed"], u.SPEED)
        allowable = display.scale(result["allowable"], kind)
        unbounded = np.array([row.exceeded_at is None for row in rows])
        axes.plot(speeds, allowable, **line(0, marked=True))
        axes.fill_between(speeds, 0, allowable, color=COLOURS[5], alpha=0.25, linewidth=0)
        if unbounded.any():
            axes.plot(
                speeds[unbounded],
                allowable[unbounded],
                "^",
                color=COLOURS[1],
                markersize=8,
                label="end of the search",
            )
            legend_above(axes)
        axes.set(
            xlabel=display.label("Speed", u.SPEED),
            ylabel=display.label(f"Allowable {summary.of}", kind),
            ylim=(0, None),
        )
