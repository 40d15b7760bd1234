"""The static wheel loads that every code starts from: the trolley at its closest approaches."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.plant import SIDES, Plant
from cranesim.results.summaries.actions import WheelLoads


@dataclass(frozen=True, eq=False)
class Stance:
    """The trolley at one end. Each array has a row for the near rail, and one for the far."""

    side: str  # of the near rail
    position: float
    own: FloatArray  # from bridge and trolley
    lifted: FloatArray  # from the hoist load

    @property
    def loaded(self) -> FloatArray:
        return self.own + self.lifted


def _stance(plant: Plant, side: str) -> Stance:
    crane, trolley = plant.crane, plant.crane.trolley
    position = trolley.approach_left if side == "left" else crane.span - trolley.approach_right

    def loads(hanging: float) -> FloatArray:
        by_rail = np.reshape(crane.static_loads(hanging, position), (2, -1))
        return by_rail if side == "left" else by_rail[::-1]

    own = loads(0.0)
    return Stance(side, position, own, loads(plant.winch.rated_load + crane.hoist.hook_mass) - own)


@dataclass(frozen=True, eq=False)
class Loading:
    """A crane as the codes see it. Weights are in N, and the hoist load includes the hook's."""

    plant: Plant

    @cached_property
    def stances(self) -> tuple[Stance, ...]:
        return tuple(_stance(self.plant, side) for side in SIDES)

    @cached_property
    def heavy(self) -> Stance:
        """The one with the greatest load on a wheel; the left, if they are alike."""
        return max(self.stances, key=lambda stance: round(stance.loaded[0].max(), 3))

    @property
    def hoist_load(self) -> float:
        hoist = self.plant.crane.hoist
        return GRAVITY * (self.plant.winch.rated_load + hoist.hook_mass)

    @property
    def with_trolley(self) -> float:
        return self.hoist_load + GRAVITY * self.plant.crane.trolley.mass

    @property
    def with_crane(self) -> float:
        return float(self.heavy.loaded.sum())

    @property
    def heavy_share(self) -> float:
        """ξ₁: of the loaded crane's weight, on the heavy rail."""
        return float(self.heavy.loaded[0].sum()) / self.with_crane

    @property
    def wheels_a_rail(self) -> int:
        return len(self.plant.crane.wheels) // 2

    def driven(self, stance: Stance) -> FloatArray:
        """1 for each driven wheel, laid out as the stance's loads."""
        each = [wheel.name in self.plant.drives.wheels for wheel in self.plant.crane.wheels]
        return np.reshape(each, (2, -1)).astype(float)[:: 1 if stance.side == "left" else -1]

    def wheel_loads(self, high: float = 1.0, low: float = 1.0, lifted: float = 1.0) -> WheelLoads:
        """With these factors on the crane's weight in `max` and in `min`, and on the hoist load."""
        heavy, light = self.heavy, min(self.stances, key=lambda stance: stance.own[1].min())
        near, far = (high * heavy.own + lifted * heavy.lifted)[:, heavy.loaded[0].argmax()]
        beside, least = low * light.own[:, light.own[1].argmin()]
        return WheelLoads(
            max=float(near),
            max_accompanying=float(far),
            min=float(least),
            min_accompanying=float(beside),
        )

    def least(self, low: float, lifted: float) -> float:
        """On any wheel, with or without the hoist load. Below zero, the wheel would lift."""
        return min(
            float((low * own.own + min(lifted, 0) * own.lifted).min()) for own in self.stances
        )
