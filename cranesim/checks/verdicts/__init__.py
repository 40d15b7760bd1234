"""The checks, one in each file. A report gives them in the order of this list."""

from collections.abc import Sequence
from typing import Any

from cranesim.checks.verdict import Check, Verdict, worst
from cranesim.checks.verdicts import (
    bearing_life,
    bearing_static,
    girder_fatigue,
    joint_gaps,
    joint_steps,
    rail_level,
    wheel_fatigue,
    wheel_static,
    wheels_stay_down,
)
from cranesim.plant import Plant
from cranesim.results.summaries import Summary

CHECKS: tuple[Check[Any], ...] = (
    bearing_static.CHECK,
    wheel_static.CHECK,
    wheels_stay_down.CHECK,
    joint_steps.CHECK,
    joint_gaps.CHECK,
    rail_level.CHECK,
    girder_fatigue.CHECK,
    bearing_life.CHECK,
    wheel_fatigue.CHECK,
)


def verdicts(results: Sequence[tuple[Plant, Summary]]) -> list[Verdict]:
    """Each check that these results bear on, on whichever of them is worst for it."""
    each = (
        [
            verdict
            for plant, summary in results
            if isinstance(summary, check.evidence) and (verdict := check.assess(plant, summary))
        ]
        for check in CHECKS
    )
    return [worst(own) for own in each if own]
