"""A run's curves as plain numbers in the reader's units, for plots that follow the input."""

from dataclasses import dataclass

import numpy as np

from cranesim import units as u
from cranesim.base import FloatArray
from cranesim.bearings.export import curve
from cranesim.bearings.laws import element_loads
from cranesim.display import Display
from cranesim.figures.run import thinned
from cranesim.plant import Plant
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary

_BEFORE, _AFTER = 0.01, 0.04  # s around the peak


@dataclass(frozen=True)
class Curve:
    name: str
    x: FloatArray
    y: FloatArray
    # Or level; bars; point, which has its name on its left; or early, which has it on its right.
    look: str = "line"
    colour: int = 0
    compared: bool = True  # whether it is worth showing behind another run's


@dataclass(frozen=True)
class Graph:
    x_label: str
    y_label: str
    curves: tuple[Curve, ...]
    marks: tuple[tuple[float, str], ...] = ()  # places along x, with their names


def _point(name: str, x: float, y: float, colour: int = 0, early: bool = False) -> Curve:
    return Curve(
        name, np.array([x]), np.array([y]), "early" if early else "point", colour, compared=False
    )


def blow(result: Result, plant: Plant, display: Display) -> Graph:
    """The worst wheel and its axle box around the peak, which may lie between two samples."""
    summary, count = summary_of(result, RunSummary), result.variables["time"].values.shape[0]
    worst, rate = summary.worst, plant.solver.sample_rate
    column = list(summary.wheels).index(worst.wheel)
    first = min(max(int((worst.time - _BEFORE) * rate), 0), count - 1)
    curves = []
    for colour, (name, label) in enumerate(
        (("wheel_force", f"{worst.wheel} on the rail"), ("axle_box_force", "its axle box"))
    ):
        times, values = thinned(result, name, first, first + int((_BEFORE + _AFTER) * rate) + 2)
        since, loads = 1e3 * (times[:, column] - worst.time), values[:, column]
        curves.append(
            Curve(label, since, display.scale(loads, u.FORCE), "line", colour, not colour)
        )
    static = display.scale(summary.wheels[worst.wheel].static, u.FORCE)
    curves += [
        Curve("at rest", since[[0, -1]], np.full(2, static), "level", compared=False),
        _point(display.text(worst.peak, u.FORCE), 0, display.scale(worst.peak, u.FORCE)),
    ]
    return Graph("Time from the peak [ms]", display.label("Load", u.FORCE), tuple(curves))


def _history(result: Result, name: str, kind: u.Kind, display: Display) -> list[FloatArray]:
    times, values = thinned(result, name)
    return list(np.stack([times.T, display.scale(values.T, kind)], axis=1))


def wheel_loads(result: Result, display: Display) -> Graph:
    """Every wheel over the whole travel, thinned so that its highest and lowest samples stay."""
    summary = summary_of(result, RunSummary)
    worst, histories = summary.worst, _history(result, "wheel_force", u.FORCE, display)
    curves = [
        Curve(name, times, loads, "line", colour, name == worst.wheel)
        for colour, (name, (times, loads)) in enumerate(zip(summary.wheels, histories, strict=True))
    ]
    peak, colour = display.scale(worst.peak, u.FORCE), list(summary.wheels).index(worst.wheel)
    early = worst.time < summary.duration / 2
    curves.append(_point(display.text(worst.peak, u.FORCE), worst.time, peak, colour, early))
    met = sorted((own.start, joint.name) for joint in summary.joints for own in joint.crossings)
    return Graph("Time [s]", display.label("Wheel load", u.FORCE), tuple(curves), tuple(met))


def girder_moments(result: Result, plant: Plant, display: Display) -> Graph:
    named = zip(
        plant.crane.girders.names, _history(result, "girder_moment", u.MOMENT, display), strict=True
    )
    curves = (
        Curve(name, times, moments, "line", colour, not colour)
        for colour, (name, (times, moments)) in enumerate(named)
    )
    return Graph("Time [s]", display.label("Moment", u.MOMENT), tuple(curves))


def rope_force(result: Result, display: Display) -> Graph:
    ((times, forces),) = _history(result, "rope_force", u.FORCE, display)
    return Graph("Time [s]", display.label("Force", u.FORCE), (Curve("rope", times, forces),))


@dataclass(frozen=True)
class BearingLoads:
    """On one bearing of the axle box that takes the highest load."""

    wheel: str
    static: float
    peak: float

    @classmethod
    def of(cls, plant: Plant, summary: RunSummary) -> "BearingLoads":
        name, wheel = max(summary.wheels.items(), key=lambda each: each[1].axle_box_peak)
        count = plant.crane.axle_box.bearings_per_wheel
        return cls(name, max(wheel.axle_box_static, 0.0) / count, wheel.axle_box_peak / count)


def spring_curve(plant: Plant, loads: BearingLoads, display: Display) -> Graph | None:
    spring = plant.crane.axle_box.spring
    if spring is None:
        return None
    deflections, forces = curve(spring, 1.25 * loads.peak)
    scaled = display.scale(deflections, u.TINY_LENGTH), display.scale(forces, u.FORCE)
    marked = (
        _point(
            f"{name} {display.text(load, u.FORCE, 3)}",
            display.scale(spring.deflection(load), u.TINY_LENGTH),
            display.scale(load, u.FORCE),
            colour,
        )
        for colour, (name, load) in enumerate((("static", loads.static), ("peak", loads.peak)))
    )
    return Graph(
        display.label("Deflection", u.TINY_LENGTH),
        display.label("Load on one bearing", u.FORCE),
        (Curve(spring.law, *scaled), *marked),
    )


def loads_on_elements(plant: Plant, load: float) -> FloatArray:
    """From the most loaded ball or roller outwards. Empty without a bearing, or a load."""
    box = plant.crane.axle_box
    if box.bearing is None or load < 1:
        return np.empty(0)
    return element_loads(box.bearing, box.law, load, box.clearance)


def element_bars(plant: Plant, loads: BearingLoads, display: Display) -> Graph | None:
    bearing = plant.crane.axle_box.bearing
    if bearing is None:
        return None
    curves = []
    for colour, (name, load) in enumerate((("static", loads.static), ("peak", loads.peak))):
        side = display.scale(loads_on_elements(plant, load), u.FORCE)
        ranks = np.arange(1 - len(side), len(side))
        angles = 360 * ranks / bearing.elements_per_row
        curves.append(Curve(name, angles, side[np.abs(ranks)], "bars", colour, compared=False))
    return Graph("Angle from the load line [deg]", display.label("Load", u.FORCE), tuple(curves))
