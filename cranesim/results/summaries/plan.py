"""The summaries of the crane in plan: a travel, and a collision with the buffers.

Forces are greatest magnitudes.
"""

from collections.abc import Mapping
from typing import ClassVar

from cranesim.results.summaries import Summary, record
from cranesim.results.summaries.estimates import Estimate


@record
class TreadForces:
    side: str
    static: float
    lateral: float
    longitudinal: float


@record
class TreadForce:
    peak: float
    wheel: str | None  # None if there is no such force


@record
class GuideForce:
    peak: float
    guide: str | None  # None if none touched
    clean_rail: float  # the peak with the creep slope of a clean rail
    other_rail: float | None  # the peak with the other rail guiding, if each was tried alone


@record
class SkewAngle:
    peak: float
    final: float  # from +x towards +y


@record
class PlanSummary(Summary):
    side: str  # the rail that guides in the histories: left, right or both
    duration: float
    first_frequency: float | None  # of the free frame in plan; None if it is rigid
    wheels: Mapping[str, TreadForces]
    estimates: tuple[Estimate, ...]


@record
class SkewSummary(PlanSummary):
    kind: ClassVar[str] = "skew"

    distance: float
    guide_force: GuideForce
    lateral_force: TreadForce
    drive_force: TreadForce
    skew_angle: SkewAngle


@record
class Blow:
    peak: float | None  # None if a buffer ran out of stroke, as the true peak is then unknown


@record
class BufferLoad:
    force: float | None  # likewise
    compression: float
    energy: float  # that it took up to that compression


@record
class BufferSummary(PlanSummary):
    """`wheels` is empty if a buffer ran out of stroke."""

    kind: ClassVar[str] = "buffer"

    speed: float  # at which the buffers are met
    stroke: float | None  # None if it is not known
    bottomed: bool
    guessed: bool  # nothing that sets the buffers' force was given
    buffer_force: Blow
    buffers: Mapping[str, BufferLoad]  # by side
    guide_force: Blow
    lateral_force: Blow
    drive_force: Blow
    skew_angle: SkewAngle
