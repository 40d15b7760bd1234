"""Pinned balancers that share each corner's load equally, or else the corner over its one wheel."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import NamedTuple, Self

from cranesim.base import GRAVITY, FloatArray
from cranesim.model.builder import Builder
from cranesim.model.part import Assembly, Part
from cranesim.model.parts.bridge import Bridge
from cranesim.plant import Plant
from cranesim.plant.crane import CORNERS


class _Axle(NamedTuple):
    height: FloatArray
    slope: FloatArray  # along x, of the beam that holds it


def _share(builder: Builder, pin: _Axle, levers: Sequence[float], mass: float) -> Iterator[_Axle]:
    """Each beam carries two groups of wheels at their middles, and is pinned at that of all."""
    if len(levers) == 1:
        yield pin
        return
    tip, groups = (
        builder.coordinates(1)[0],
        (levers[: len(levers) // 2], levers[len(levers) // 2 :]),
    )
    slope = 2 * tip / (fmean(groups[0]) - fmean(groups[1]))
    builder.add_mass(pin.height, mass, weighs=False)
    builder.add_mass(tip, mass / 3, weighs=False)  # a uniform beam about its middle
    for group in groups:
        own = _Axle(pin.height + slope * (fmean(group) - fmean(levers)), slope)
        yield from _share(builder, own, group, mass)


@dataclass(frozen=True, eq=False)
class Balancers(Part):
    axles: list[FloatArray]  # the height of the frame, or of its balancer, over each wheel
    tilts: list[FloatArray]  # the slope of that balancer against its end carriage

    @staticmethod
    def coordinates(plant: Plant) -> int:
        return len(plant.crane.wheels) - CORNERS

    @classmethod
    def add(cls, assembly: Assembly) -> Self:
        crane, corners = assembly.plant.crane, assembly.parts.the(Bridge).corners
        beams = len(crane.wheels) // CORNERS - 1
        mass = crane.balancer.mass / beams if crane.balancer else 0.0
        axles, tilts = [], []
        for number, corner in enumerate(corners):
            front = number - number % 2
            pitch = (corners[front] - corners[front + 1]) / crane.wheelbase
            # All their weight is at the corner, as balancers are built to share that equally too.
            assembly.builder.load -= GRAVITY * beams * mass * corner
            levers = [wheel.lever for wheel in crane.wheels if wheel.corner == number]
            for axle in _share(assembly.builder, _Axle(corner, pitch), levers, mass):
                axles.append(axle.height)
                tilts.append(axle.slope - pitch)
        return cls(axles, tilts)
