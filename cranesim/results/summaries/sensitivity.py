"""The summary of a study of the axle box's stiffness. Its mappings go by the name of a measure."""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.summaries import record
from cranesim.results.summaries.study import StudySummary


@record
class BestPad:
    max_deflection: float
    stiffness: float | None  # None if no pad helps
    without: float  # the axle-box peak
    axle_box_peak: float | None = None
    deflection: float | None = None
    changes: Mapping[str, float] | None = None
    greatest_deflection: float | None = None  # with it, in the report's usual load cases
    greatest_case: str | None = None


@record
class SensitivitySummary(StudySummary):
    kind: ClassVar[str] = "sensitivity"

    factors: tuple[float, ...]  # on the stiffness
    figures: Mapping[str, tuple[float, ...]]  # at each factor
    own: Mapping[str, float]
    elasticities: Mapping[str, float]
    not_monotone: tuple[str, ...]
    rigid_error: Mapping[str, float]
    linear_error: Mapping[str, float]
    linear_stiffness: float
    pad: BestPad
