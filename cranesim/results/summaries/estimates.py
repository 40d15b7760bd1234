"""The estimates that a result rests on."""

from collections.abc import Iterable
from typing import Any

from cranesim.plant import Input
from cranesim.results.summaries import record


@record
class Estimate:
    key: str
    value: Any  # a number in SI, or words
    basis: str


def estimates_of(inputs: Iterable[Input]) -> tuple[Estimate, ...]:
    return tuple(Estimate(key=own.key, value=own.value, basis=own.basis) for own in inputs)
