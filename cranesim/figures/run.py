"""Figures of one run."""

from typing import Any

import numpy as np

from cranesim import units as u
from cranesim.base import FloatArray
from cranesim.display import Display
from cranesim.figures import lettering
from cranesim.figures.style import COLOURS, GREY, legend_above, line, logarithmic
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary

_BINS = 900


def thinned(
    result: Result, name: str, first: int = 0, last: int | None = None
) -> tuple[FloatArray, FloatArray]:
    """Times and values, a column for each part, with the highest and lowest sample of each bin."""
    values, clock = result.variables[name].values, result.variables["time"].values
    last = clock.shape[0] if last is None else min(last, clock.shape[0])
    width = max((last - first) // _BINS, 1)
    stride, times, kept = width * max(200_000 // width, 1), [], []
    for start in range(first, last, stride):
        part = slice(start, min(start + stride, last))
        block = np.asarray(values[part], dtype=float).reshape(part.stop - start, -1)
        bins = np.pad(block, ((0, -len(block) % width), (0, 0)), "edge").reshape(
            -1, width, block.shape[1]
        )
        ends = np.sort([bins.argmin(axis=1), bins.argmax(axis=1)], axis=0).swapaxes(0, 1)
        rows = (ends + width * np.arange(len(bins))[:, None, None]).reshape(-1, block.shape[1])
        times.append(clock[part][rows])
        kept.append(np.take_along_axis(block, rows, axis=0))
    return np.vstack(times), np.vstack(kept)


def _crossings(summary: RunSummary) -> list[tuple[float, str]]:
    return sorted((own.start, joint.name) for joint in summary.joints for own in joint.crossings)


def _name_joints(axes: Any, summary: RunSummary) -> None:
    """Names above the first panel, leaving out those that would overprint."""
    ticks: dict[float, str] = {}
    free = -np.inf
    for time, name in _crossings(summary):
        room = 0.006 * summary.duration * (lettering.label_width(name) + 1)
        if time - room > free:
            ticks[time], free = lettering.label(name), time + room
    top = axes.secondary_xaxis("top")
    top.set_xticks(list(ticks), list(ticks.values()), color=GREY, fontsize=7.5)
    top.spines.top.set_visible(False)


def histories(figure: Any, result: Result, display: Display) -> None:
    """Forces against time over the whole travel."""
    summary, wheels = summary_of(result, RunSummary), result["wheel"].tolist()
    half = len(wheels) // 2
    panels: list[tuple[str, str, u.Kind, slice, list[str]]] = [
        ("wheel_force", "Left wheels", u.FORCE, slice(half), wheels),
        ("wheel_force", "Right wheels", u.FORCE, slice(half, None), wheels),
        ("axle_box_force", "Axle boxes", u.FORCE, slice(0), wheels),
        ("girder_moment", "Girder moment", u.MOMENT, slice(None), result["girder"].tolist()),
        ("rope_force", "Rope", u.FORCE, slice(None), [""]),
    ]
    if "runway_moment" in result.variables:
        panels.append(("runway_moment", "Runway moment", u.MOMENT, slice(None), ["left", "right"]))
    boxes = [summary.wheels[wheel].axle_box_peak for wheel in wheels]
    worst_boxes = [int(np.argmax(boxes[:half])), half + int(np.argmax(boxes[half:]))]
    all_axes = figure.subplots(len(panels), sharex=True)
    all_axes[1].sharey(all_axes[0])
    for axes, (name, label, kind, part, names) in zip(all_axes, panels, strict=True):
        times, values = thinned(result, name)
        for number, column in enumerate(range(len(names))[part] or worst_boxes):
            look = line(number, dashed=False) | {"linewidth": 0.7, "zorder": 5 - number}
            axes.plot(
                times[:, column],
                display.scale(values[:, column], kind),
                label=names[column],
                **look,
            )
            if name == "wheel_force":  # the true peak, which may lie between two stored samples
                own = summary.wheels[names[column]]
                axes.plot(
                    own.time,
                    display.scale(own.peak, kind),
                    "o",
                    color=look["color"],
                    zorder=6,
                )
        for time, _ in _crossings(summary)[:400]:
            axes.axvline(time, color=GREY, linewidth=0.5, linestyle=":", zorder=1)
        axes.set_ylabel(display.label(label, kind).replace(" [", "\n["))
        axes.grid(axis="x", visible=False)
        if len(names) > 1:
            axes.legend(loc="center left", bbox_to_anchor=(1, 0.5), handlelength=1.2)
    _name_joints(all_axes[0], summary)
    all_axes[-1].set(xlabel="Time [s]", xlim=(0, summary.duration))
    figure.align_ylabels()


def close_up(figure: Any, result: Result, display: Display) -> None:
    """The worst wheel and its axle box around the peak."""
    summary, clock = summary_of(result, RunSummary), result.variables["time"].values
    worst, rate = summary.worst, plant_of(result.scenario).solver.sample_rate
    column, axes = result["wheel"].tolist().index(worst.wheel), figure.subplots()
    first = min(max(int((worst.time - 0.015) * rate), 0), clock.shape[0] - 1)
    for number, (name, label) in enumerate(
        (("wheel_force", "wheel on rail"), ("axle_box_force", "axle box"))
    ):
        times, values = thinned(result, name, first, first + int(0.07 * rate) + 2)
        axes.plot(
            1e3 * (times[:, column] - worst.time),
            display.scale(values[:, column], u.FORCE),
            label=label,
            **line(number),
        )
    axes.plot(0, display.scale(worst.peak, u.FORCE), "o", color=COLOURS[0])
    static = display.scale(summary.wheels[worst.wheel].static, u.FORCE)
    axes.axhline(static, color=GREY, linewidth=0.8, linestyle=":", label="static wheel load")
    axes.set(
        xlabel="Time from the peak [ms]", ylabel=display.label(f"Load at {worst.wheel}", u.FORCE)
    )
    legend_above(axes)


def spectrum(figure: Any, result: Result, display: Display) -> None:
    """Amplitudes over the two seconds that begin just before the worst wheel's peak."""
    summary, rate = summary_of(result, RunSummary), plant_of(result.scenario).solver.sample_rate
    first = max(int((summary.worst.time - 0.05) * rate), 0)
    column = result["wheel"].tolist().index(summary.worst.wheel)
    panels = (
        ("wheel_force", column, f"Wheel {summary.worst.wheel}", u.FORCE),
        ("girder_moment", 0, "Girder G1", u.MOMENT),
    )
    for axes, (name, part, label, kind) in zip(figure.subplots(1, 2), panels, strict=True):
        values = (
            result.variables[name]
            .values[max(first - 1, 0) : first + int(2 * rate)][:, part]
            .astype(float)
        )
        size = max(len(values), int(2 * rate), 4)
        # Only the end is tapered, as the impact comes at the very start.
        taper = np.cos(np.linspace(0, np.pi / 2, len(values))) ** 2
        amplitude = (
            2
            * np.abs(np.fft.rfft((values - np.average(values, weights=taper)) * taper, size))
            / taper.sum()
        )
        frequency = np.fft.rfftfreq(size, 1 / rate)
        shown = (frequency >= 1) & (frequency <= 2000)
        axes.plot(frequency[shown], display.scale(amplitude[shown], kind), **line(0))
        for natural in summary.natural_frequencies[:4]:
            axes.axvline(natural, color=GREY, linewidth=0.6, linestyle=":")
        axes.set(xlabel="Frequency [Hz]", ylabel=display.label(label, kind), xlim=(1, 2000))
        axes.grid(axis="x", visible=False)
        logarithmic(axes)


def mode_shapes(figure: Any, result: Result, display: Display) -> None:
    frequencies, across = result["modes/frequency"][:6], display.scale(result["modes/y"], u.LENGTH)
    grid = figure.subplots(2, 3, sharex=True, sharey=True).ravel()
    for axes, frequency, shape in zip(grid, frequencies, result["modes/shape"], strict=False):
        top = shape.flat[np.abs(shape).argmax()] or 1.0
        for number, girder in enumerate(shape):
            axes.plot(across, girder / top, label=f"G{number + 1}", **line(number))
        axes.set(title=f"{frequency:.2f} Hz", yticks=[0], yticklabels=[], ylim=(-1.1, 1.1))
    grid[4].set_xlabel(display.label("From the left rail", u.LENGTH))
    legend_above(grid[2])
