"""How far a run's governing loads could lie from those found, for want of what was estimated.

Each estimate goes to the ends of its spread in turn, and the others are made again around it, so
that given masses are still met. The estimates are taken as independent: their effects on a load's
logarithm add as squares, upwards and downwards apart.
"""

import math
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, replace
from typing import NamedTuple

from cranesim.base import Json
from cranesim.errors import CranesimError, listing
from cranesim.plant.loading import plant_of
from cranesim.results.summaries.estimates import Effect
from cranesim.results.summaries.run import RunSummary
from cranesim.scenario import Scenario

FIGURES: dict[str, Callable[[RunSummary], float | None]] = {
    "wheel_peak": lambda s: max(own.peak for own in s.wheels.values()),
    "axle_box_peak": lambda s: max(own.axle_box_peak for own in s.wheels.values()),
    "girder_factor": lambda s: s.girder_moment.dynamic_factor,
}


class Trial(NamedTuple):
    key: str  # of the estimate; empty for the scenario as it stands
    values: Json


@dataclass(frozen=True)
class Ranges:
    ranges: Mapping[str, tuple[float, float]]  # by figure
    look_up: tuple[Effect, ...]  # the estimate that matters most comes first
    warnings: tuple[str, ...]


def _at_its_approach(scenario: Scenario, values: Json) -> Json:
    """A trolley at its closest approach goes with it, where the trial moves that."""
    if not any(own.key.startswith("trolley.approach") for own in scenario.source.filled):
        return values
    try:
        cranes = plant_of(scenario).crane, plant_of(scenario.replace(values)).crane
    except CranesimError:
        return values
    before, after = ((c.trolley.approach_left, c.span - c.trolley.approach_right) for c in cranes)
    for old, new in zip(before, after, strict=True):
        if abs(old - cranes[0].trolley.position) < 1e-9:
            return values | {"trolley.position": f"{new!r} m"}
    return values


def trials_of(scenario: Scenario) -> list[Trial]:
    """The scenario itself comes first, so that all are compared on one solver."""
    return [Trial("", {})] + [
        Trial(own.key, _at_its_approach(scenario, values))
        for own in scenario.source.filled
        for values in own.trials
    ]


def _shifts(
    name: str, runs: list[tuple[Trial, RunSummary | None]]
) -> dict[str, tuple[float, float]]:
    """By estimate: how far down and up it moves the figure's logarithm."""
    values = [(trial.key, FIGURES[name](run)) for trial, run in runs if run]
    middle, shifts = dict(values).get(""), dict[str, tuple[float, float]]()
    for key, value in values:
        if key and value and middle:
            (down, up), shift = shifts.get(key, (0.0, 0.0)), math.log(value / middle)
            shifts[key] = min(down, shift), max(up, shift)
    return shifts


def ranges_of(
    found: Mapping[str, tuple[RunSummary, Iterable[tuple[Trial, RunSummary | None]]]],
) -> Ranges:
    """By figure: the run that governs it, and that run's trials with their summaries, if any."""
    ranges, failed = {}, dict[str, None]()
    effects: dict[str, dict[str, tuple[float, float]]] = {}
    for name, (governing, tried) in found.items():
        runs, value = list(tried), FIGURES[name](governing)
        failed |= {trial.key: None for trial, run in runs if not run}
        if not value:
            continue
        shifts = _shifts(name, runs)
        down, up = (math.hypot(*(own[end] for own in shifts.values())) for end in (0, 1))
        least = min(value, 1.0) if name == "girder_factor" else 0.0
        ranges[name] = max(value * math.exp(-down), least), value * math.exp(up)
        for key, (low, high) in shifts.items():
            effects.setdefault(key, {})[name] = value * math.exp(low), value * math.exp(high)

    def width(key: str) -> float:
        return max(high / low for low, high in effects[key].values())

    ranked = sorted(effects, key=width, reverse=True)
    warning = (
        f"The ranges are too narrow: {listing([key or 'the crane itself' for key in failed])} "
        "could not be run at an end of the spread. Give what you know of it."
    )
    look_up = tuple(Effect(key=key, ranges=effects[key]) for key in ranked)
    return Ranges(ranges, look_up, (warning,) if failed else ())


def with_ranges(
    scenario: Scenario, summary: RunSummary, run: Callable[[Scenario], RunSummary]
) -> RunSummary:
    if not summary.estimates:
        return summary

    def attempt(trial: Trial) -> RunSummary | None:
        try:
            return run(scenario.replace(trial.values))
        except CranesimError:
            return None

    runs = [(trial, attempt(trial)) for trial in trials_of(scenario)]
    found = ranges_of(dict.fromkeys(FIGURES, (summary, runs)))
    warnings = *summary.warnings, *found.warnings
    return replace(summary, ranges=found.ranges, look_up=found.look_up, warnings=warnings)
