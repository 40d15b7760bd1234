"""The one chart of each kind of result."""

from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from cranesim.display import Display
from cranesim.figures import buffer, duty, hoist, indices, limit, run, sensitivity, skew, sweep
from cranesim.figures.style import plot_format, save_figure
from cranesim.files import PathLike
from cranesim.results.result import Result, opened_for, summary_of
from cranesim.results.summaries import Summary


@dataclass(frozen=True)
class Chart:
    draw: Callable[[Any, Result, Display], None]
    height: float  # inches, without a title
    caption: str

    def of(self, result: Result, display: Display) -> Callable[[Any], None]:
        return lambda figure: self.draw(figure, result, display)


CHARTS = {
    "run": Chart(run.histories, 6.4, "Forces against time"),
    "sweep": Chart(sweep.draw, 5.5, "Sweep"),
    "sensitivity": Chart(sensitivity.draw, 3.3, "Sensitivity to the axle box's stiffness"),
    "indices": Chart(indices.draw, 4.2, "Sensitivity indices"),
    "limit": Chart(limit.draw, 3.0, "Limit"),
    "duty": Chart(duty.draw, 7.0, "Duty and life"),
    "hoist": Chart(hoist.draw, 4.6, "Hoisting"),
    "skew": Chart(skew.draw, 7.4, "Travel in plan"),
    "buffer": Chart(buffer.draw, 6.0, "Collision with the buffers"),
}


def plot(result: Result | PathLike, path: PathLike, *, units: str = "metric") -> Path:
    """Draw a run's forces against time, or a study's chart, as PNG or SVG."""
    own, display = opened_for(result, path, plot_format(path)), Display(units)
    chart, title = CHARTS[own.kind], summary_of(own, Summary).title
    return save_figure(chart.of(own, display), path, chart.height + 0.6, title)
