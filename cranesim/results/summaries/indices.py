"""The summary of Morris or Sobol indices."""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.summaries import record
from cranesim.results.summaries.study import StudySummary


@record
class KeyRange:
    low: float
    high: float
    logarithmic: bool


@record
class Indices:
    """Of one measure to one key: Morris's or Sobol's."""

    mu_star: float | None = None
    mu_star_confidence: float | None = None
    sigma: float | None = None
    first_order: float | None = None
    first_order_confidence: float | None = None
    total: float | None = None
    total_confidence: float | None = None

    def interval(self, index: str) -> tuple[float, float]:
        """One of them, and the half-width of its 95 % interval."""
        return getattr(self, index), getattr(self, f"{index}_confidence")


@record
class IndicesSummary(StudySummary):
    kind: ClassVar[str] = "indices"

    method: str
    samples: int
    seed: int
    count: int
    ranges: Mapping[str, KeyRange]
    indices: Mapping[str, Mapping[str, Indices]]  # by measure, then by key
