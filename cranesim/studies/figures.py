"""The single figures that a study can follow, each the worst over the crane."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from cranesim import units
from cranesim.base import Json
from cranesim.errors import InputError, suggestion
from cranesim.scenario.fields import plain_name


@dataclass(frozen=True)
class Figure:
    label: str
    kind: units.Kind | None
    read: Callable[[Json], float | None]
    sense: int = 1  # −1 if less is worse

    @property
    def si(self) -> str:
        return self.kind.si if self.kind else "1"


def _wheels(name: str, worst: Callable[..., Any] = max) -> Callable[[Json], float | None]:
    def read(summary: Json) -> float | None:
        values = [wheel[name] for wheel in summary["wheels"].values() if wheel[name] is not None]
        return float(worst(values)) if values else None

    return read


def _part(part: str, name: str = "peak") -> Callable[[Json], float | None]:
    return lambda summary: summary.get(part, {}).get(name)


FIGURES = {
    "wheel_peak": Figure("wheel peak", units.FORCE, _wheels("peak")),
    "axle_box_peak": Figure("axle-box peak", units.FORCE, _wheels("axle_box_peak")),
    "girder_moment_peak": Figure("girder moment peak", units.MOMENT, _part("girder_moment")),
    "rope_peak": Figure("rope peak", units.FORCE, _part("rope")),
    "wheel_minimum": Figure("least wheel load", units.FORCE, _wheels("minimum", min), -1),
    "wheel_factor": Figure("wheel's dynamic factor", None, _wheels("dynamic_factor")),
    "girder_factor": Figure(
        "girder's dynamic factor", None, _part("girder_moment", "dynamic_factor")
    ),
    "girder_stress_peak": Figure("girder stress peak", units.STRESS, _part("girder_stress")),
    "axle_box_deflection": Figure(
        "axle-box deflection", units.SMALL_LENGTH, _wheels("axle_box_deflection_peak")
    ),
    "static_safety": Figure("static safety", None, _wheels("static_safety", min), -1),
}
MAIN = tuple(FIGURES)[:4]


def figure_name(name: str) -> str:
    if plain_name(name) not in FIGURES:
        raise InputError(f'figure: "{name}" is not one. {suggestion(name, FIGURES)}')
    return plain_name(name)


def figure_of(name: str, summary: Json) -> float:
    value = FIGURES[name].read(summary)
    if value is None:
        raise InputError(
            f'figure: this scenario gives no "{name}". Add its inputs, or choose another.'
        )
    return value
