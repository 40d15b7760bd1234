"""What a result says of the crane as a whole, and of the estimates that it rests on."""

from collections.abc import Iterable, Mapping
from typing import Any

from cranesim.plant import Crane, Input
from cranesim.results.summaries import record


@record
class CraneFacts:
    bridge_mass: float
    total_mass: float  # with the trolley
    max_wheel_load: float  # at rest, loaded, at the closest approach

    @classmethod
    def of(cls, crane: Crane) -> "CraneFacts":
        return cls(
            bridge_mass=crane.bridge_mass,
            total_mass=crane.bridge_mass + crane.trolley.mass,
            max_wheel_load=crane.max_wheel_load,
        )


@record
class Estimate:
    key: str
    value: Any  # a number in SI, or words
    basis: str


def estimates_of(inputs: Iterable[Input]) -> tuple[Estimate, ...]:
    return tuple(Estimate(key=own.key, value=own.value, basis=own.basis) for own in inputs)


@record
class Effect:
    """Of one estimate alone, over its spread."""

    key: str
    ranges: Mapping[str, tuple[float, ...]]  # least and most, by figure
