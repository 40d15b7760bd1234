"""A sweep's main measures against its keys."""

from typing import Any

import numpy as np

from cranesim.display import Display, short
from cranesim.figures.style import line, logarithmic
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.sweep import SweepSummary
from cranesim.studies.axes import find_key
from cranesim.studies.measures import MAIN, MEASURES


def _heat_map(axes: Any, result: Result, keys: list[str], values: Any, display: Display) -> None:
    image = axes.imshow(values.T, origin="lower", aspect="auto", cmap="cividis")
    for which, key in zip("xy", keys, strict=True):
        ticks = result[key]
        names = [
            short(display.scale(v, find_key(key).kind), 3) if find_key(key).number else v
            for v in ticks
        ]
        every = len(ticks) // 7 + 1
        axes.set(
            **{f"{which}ticks": range(0, len(ticks), every), f"{which}ticklabels": names[::every]}
        )
        axes.set(**{f"{which}label": display.label(key, find_key(key).kind)})
    axes.grid(visible=False)
    axes.figure.colorbar(image, ax=axes)


def draw(figure: Any, result: Result, display: Display) -> None:
    """Lines against the longest key, or a heat map of two. Further keys show their worst case.

    Where one of those failed the worst is not known, and is left blank.
    """
    keys = summary_of(result, SweepSummary).keys
    order = sorted(range(len(keys)), key=lambda at: (-len(result[keys[at]]), at))
    shown, grid = [keys[at] for at in order[:2]], figure.subplots(2, 2).ravel()
    for axes, name in zip(grid, MAIN, strict=True):
        values = display.scale(result[name], MEASURES[name].kind).transpose(order)
        values = (
            values.reshape(*values.shape[:2], -1).max(axis=-1) if len(keys) > 1 else values[:, None]
        )
        axes.set_title(
            display.label(MEASURES[name].label.capitalize(), MEASURES[name].kind)
            + ", worst over other keys" * (len(keys) > 2)
        )
        if values.shape[1] > 5:
            _heat_map(axes, result, shown, values, display)
            continue
        numeric, x = find_key(shown[0]).number, result[shown[0]]
        rising = np.argsort(x) if numeric else np.arange(len(x))
        x = display.scale(x[rising], find_key(shown[0]).kind) if numeric else x
        for number, column in enumerate(values[rising].T):
            label = (
                find_key(shown[1]).text(result[shown[1]][number], display)
                if len(shown) > 1
                else None
            )
            look = line(number, marked=len(x) < 40) | ({} if numeric else {"linestyle": "none"})
            axes.plot(x, column, label=label, **look)
        axes.set_xlabel(display.label(shown[0], find_key(shown[0]).kind))
        if not numeric:
            axes.tick_params(axis="x", labelrotation=20)
        elif x[0] > 0 and x[-1] / x[0] > 30:
            logarithmic(axes)
    if grid[0].get_legend_handles_labels()[0]:
        figure.legend(
            *grid[0].get_legend_handles_labels(),
            loc="outside lower center",
            ncols=5,
            title=shown[1],
        )
