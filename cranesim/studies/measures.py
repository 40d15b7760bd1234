"""The single measures of a run that a study can follow, each the worst over the crane."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from cranesim import units
from cranesim.errors import InputError, suggestion
from cranesim.results.summaries.run import RunSummary, WheelLoad
from cranesim.scenario.fields import plain_name


@dataclass(frozen=True)
class Measure:
    label: str
    kind: units.Kind | None
    read: Callable[[RunSummary], float | None]
    sense: int = 1  # −1 if less is worse

    @property
    def si(self) -> str:
        return self.kind.si if self.kind else "1"


def _wheels(
    of: Callable[[WheelLoad], float | None], worst: Callable[..., Any] = max
) -> Callable[[RunSummary], float | None]:
    def read(summary: RunSummary) -> float | None:
        values = [value for value in map(of, summary.wheels.values()) if value is not None]
        return float(worst(values)) if values else None

    return read


def _girder_stress(summary: RunSummary) -> float | None:
    """At mid-span or under the trolley, where it is the higher when that stands to one side."""
    stresses = summary.girder_stress, summary.girder_stress_under_trolley
    return max((own.peak for own in stresses if own), default=None)


MEASURES = {
    "wheel_peak": Measure("wheel peak", units.FORCE, _wheels(lambda w: w.peak)),
    "axle_box_peak": Measure("axle-box peak", units.FORCE, _wheels(lambda w: w.axle_box_peak)),
    "girder_moment_peak": Measure(
        "girder moment peak", units.MOMENT, lambda s: s.girder_moment.peak
    ),
    "rope_peak": Measure("rope peak", units.FORCE, lambda s: s.rope.peak),
    "wheel_minimum": Measure(
        "least wheel load", units.FORCE, _wheels(lambda w: w.minimum, min), -1
    ),
    "wheel_factor": Measure("wheel's dynamic factor", None, _wheels(lambda w: w.dynamic_factor)),
    "girder_factor": Measure(
        "girder's dynamic factor", None, lambda s: s.girder_moment.dynamic_factor
    ),
    "girder_stress_peak": Measure("girder stress peak", units.STRESS, _girder_stress),
    "axle_box_deflection": Measure(
        "axle-box deflection", units.SMALL_LENGTH, _wheels(lambda w: w.axle_box_deflection_peak)
    ),
    "static_safety": Measure("static safety", None, _wheels(lambda w: w.static_safety, min), -1),
}
MAIN = tuple(MEASURES)[:4]


def measure_name(name: str) -> str:
    if plain_name(name) not in MEASURES:
        raise InputError(f'figure: "{name}" is not one. {suggestion(name, MEASURES)}')
    return plain_name(name)


def measure_of(name: str, summary: RunSummary) -> float:
    value = MEASURES[name].read(summary)
    if value is None:
        raise InputError(
            f'figure: this scenario gives no "{name}". Add its inputs, or choose another.'
        )
    return value
