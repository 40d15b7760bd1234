"""Figures of sweeps, sensitivities and limits."""

from itertools import product
from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.report.display import Display, short
from cranesim.report.style import COLOURS, GREY, legend_above, line, logarithmic
from cranesim.results import Result
from cranesim.studies.axes import find_key
from cranesim.studies.figures import FIGURES, MAIN
from cranesim.studies.limit import KINDS


def key_kind(name: str) -> u.Kind | None:
    number = find_key(name).number
    return number.kind if number else None


def value_text(name: str, value: Any, display: Display) -> str:
    return display.given(value, key_kind(name)) if find_key(name).number else str(value)


def _heat_map(axes: Any, result: Result, keys: list[str], values: Any, display: Display) -> None:
    image = axes.imshow(values.T, origin="lower", aspect="auto", cmap="cividis")
    for which, key in zip("xy", keys, strict=True):
        ticks = result[key]
        names = [
            short(display.scale(v, key_kind(key)), 3) if find_key(key).number else v for v in ticks
        ]
        every = len(ticks) // 7 + 1
        axes.set(
            **{f"{which}ticks": range(0, len(ticks), every), f"{which}ticklabels": names[::every]}
        )
        axes.set(**{f"{which}label": display.label(key, key_kind(key))})
    axes.grid(visible=False)
    axes.figure.colorbar(image, ax=axes)


def sweep(figure: Any, result: Result, display: Display) -> None:
    """Lines against the longest key, or a heat map of two. Further keys show their worst case."""
    keys = result.summary(cases=False)["keys"]
    order = sorted(range(len(keys)), key=lambda at: (-len(result[keys[at]]), at))
    shown, grid = [keys[at] for at in order[:2]], figure.subplots(2, 2).ravel()
    for axes, name in zip(grid, MAIN, strict=True):
        values = display.scale(result[name], FIGURES[name].kind).transpose(order)
        values = (
            np.fmax.reduce(values.reshape(*values.shape[:2], -1), axis=-1)
            if len(keys) > 1
            else values[:, None]
        )
        axes.set_title(
            display.label(FIGURES[name].label.capitalize(), FIGURES[name].kind)
            + ", worst over other keys" * (len(keys) > 2)
        )
        if values.shape[1] > 5:
            _heat_map(axes, result, shown, values, display)
            continue
        numeric, x = find_key(shown[0]).number, result[shown[0]]
        rising = np.argsort(x) if numeric else np.arange(len(x))
        x = display.scale(x[rising], key_kind(shown[0])) if numeric else x
        for number, column in enumerate(values[rising].T):
            label = (
                value_text(shown[1], result[shown[1]][number], display) if len(shown) > 1 else None
            )
            look = line(number, marked=len(x) < 40) | ({} if numeric else {"linestyle": "none"})
            axes.plot(x, column, label=label, **look)
        axes.set_xlabel(display.label(shown[0], key_kind(shown[0])))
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


def stiffness(figure: Any, result: Result, display: Display) -> None:
    summary = result.summary()
    left, right = figure.subplots(1, 2, width_ratios=(3, 2))
    for number, name in enumerate(name for name in MAIN if summary["own"][name]):
        change = 100 * (result[name] / summary["own"][name] - 1)
        left.plot(result["factor"], change, label=FIGURES[name].label, **line(number, marked=True))
    left.set(xlabel="Bearing stiffness, over this crane's", ylabel="Change of the peak [%]")
    left.legend(loc="lower right")
    pad, stiffnesses = summary["pad"], display.scale(result["pad/stiffness"], u.STIFFNESS)
    loads = display.scale(result["pad/axle_box_peak"], u.FORCE)
    fits = result["pad/deflection"] <= pad["max_deflection"]
    right.plot(stiffnesses[fits], loads[fits], label="with a pad", **line(0, marked=True))
    right.plot(stiffnesses[~fits], loads[~fits], "x", color=GREY, label="deflects too far")
    right.axhline(display.scale(pad["without"], u.FORCE), label="without", **line(1))
    right.set(
        xlabel=display.label("Pad stiffness", u.STIFFNESS),
        ylabel=display.label("Axle-box peak", u.FORCE),
    )
    right.legend(loc="lower right")
    logarithmic(left)
    logarithmic(right)


def indices(figure: Any, result: Result, display: Display) -> None:
    summary = result.summary()
    sobol = summary["method"] == "sobol"
    bars = {"first_order": "first order", "total": "total"} if sobol else {"mu_star": "μ*"}
    grid = figure.subplots(2, 2, sharey=True).ravel()
    for (axes, name), (number, index) in product(zip(grid, MAIN, strict=True), enumerate(bars)):
        own, kind = summary["indices"][name], None if sobol else FIGURES[name].kind
        sizes, errors = (
            display.scale(np.array([each[key] for each in own.values()]), kind)
            for key in (index, f"{index}_confidence")
        )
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
            title=FIGURES[name].label.capitalize(),
        )
        axes.set_xlabel("Share of the variance" if sobol else display.label("μ*", kind))
    if sobol:
        figure.legend(*grid[0].get_legend_handles_labels(), loc="outside lower center", ncols=2)


def limit(figure: Any, result: Result, display: Display) -> None:
    summary = result.summary()
    own, kind, rows = FIGURES[summary["figure"]], KINDS[summary["of"]], summary["by_speed"]
    axes = figure.add_subplot(1, 2 if rows else 1, 1)
    axes.plot(
        display.scale(result["tried"], kind),
        display.scale(result[summary["figure"]], own.kind),
        **line(0, marked=True),
    )
    axes.axhline(display.scale(summary["value"], own.kind), label="limit", **line(1))
    if summary["allowable"] is not None:
        axes.axvline(
            display.scale(summary["allowable"], kind), color=GREY, linestyle=":", label="allowable"
        )
    axes.set(
        xlabel=display.label(summary["of"].capitalize(), kind),
        ylabel=display.label(own.label.capitalize(), own.kind),
    )
    legend_above(axes)
    if rows:
        axes = figure.add_subplot(1, 2, 2)
        speeds = display.scale(result["speed"], u.SPEED)
        allowable = display.scale(result["allowable"], kind)
        unbounded = np.array([row["exceeded_at"] is None for row in rows])
        axes.plot(speeds, allowable, **line(0, marked=True))
        axes.fill_between(speeds, 0, allowable, color=COLOURS[5], alpha=0.25, linewidth=0)
        if unbounded.any():
            axes.plot(
                speeds[unbounded],
                allowable[unbounded],
                "^",
                color=COLOURS[1],
                markersize=8,
                label="or more: end of the search",
            )
            legend_above(axes)
        axes.set(
            xlabel=display.label("Speed", u.SPEED),
            ylabel=display.label(f"Allowable {summary['of']}", kind),
            ylim=(0, None),
        )
