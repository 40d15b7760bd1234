"""Morris or Sobol indices as bars."""

from itertools import product
from typing import Any

import numpy as np

from cranesim.display import Display
from cranesim.figures.style import COLOURS
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.indices import IndicesSummary
from cranesim.studies.measures import MAIN, MEASURES


def draw(figure: Any, result: Result, display: Display) -> None:
    summary = summary_of(result, IndicesSummary)
    sobol = summary.method == "sobol"
    bars = {"first_order": "first order", "total": "total"} if sobol else {"mu_star": "μ*"}
    grid = figure.subplots(2, 2, sharey=True).ravel()
    for (axes, name), (number, index) in product(zip(grid, MAIN, strict=True), enumerate(bars)):
        own, kind = summary.indices[name], None if sobol else MEASURES[name].kind
        sizes, errors = display.scale(np.array([e.interval(index) for e in own.values()]), kind).T
        places = np.arange(len(own)) + (number - (len(bars) - 1) / 2) * 0.35
        axes.barh(
            places,
            sizes,
            0.35,
            xerr=errors,
            color=COLOURS[5 if number else 1],
            label=bars[index],
            error_kw={"linewidth": 0.8},
        )
        axes.set(
            yticks=range(len(own)),
            yticklabels=list(own),
            ylim=(len(own) - 0.5, -0.5),
            title=MEASURES[name].label.capitalize(),
        )
        axes.set_xlabel("Share of the variance" if sobol else display.label("μ*", kind))
    if sobol:
        figure.legend(*grid[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)
