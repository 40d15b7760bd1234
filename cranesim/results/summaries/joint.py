"""What every summary says of a joint."""

from dataclasses import fields
from typing import Any

from cranesim.results.summaries import record
from cranesim.track.joints import Joint


@record
class JointFacts:
    name: str
    side: str
    position: float
    kind: str
    gap: float
    step: float


def facts_of(joint: Joint | JointFacts) -> dict[str, Any]:
    return {own.name: getattr(joint, own.name) for own in fields(JointFacts)}
