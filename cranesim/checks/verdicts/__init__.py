"""The checks, one in each file. A report gives them in the order of this list."""

from collections.abc import Sequence
from typing import Any

from cranesim.checks.verdict import Check, Verdict, worst
from cranesim.checks.verdicts import (
    bearing_life,
    bearing_static,
    flange_bending,
    girder_fatigue,
    joint_gaps,
    joint_steps,
    rail_fatigue,
    rail_level,
    rail_line,
    rail_to_rail,
    runway_span,
    wheel_fatigue,
    wheel_static,
    wheels_stay_down,
)
from cranesim.plant import Plant
from cranesim.results.summaries import Summary

LOAD_CHECKS = (bearing_static.CHECK, wheel_static.CHECK, wheels_stay_down.CHECK)
SURVEY_CHECKS = (rail_level.CHECK, rail_to_rail.CHECK, rail_line.CHECK, runway_span.CHECK)
CHECKS: tuple[Check[Any], ...] = (
    *LOAD_CHECKS,
    flange_bending.CHECK,
    joint_steps.CHECK,
    joint_gaps.CHECK,
    *SURVEY_CHECKS,
    girder_fatigue.CHECK,
    bearing_life.CHECK,
    wheel_fatigue.CHECK,
    rail_fatigue.CHECK,
)


def verdicts(
    results: Sequence[tuple[Plant, Summary]], checks: Sequence[Check[Any]] = CHECKS
) -> list[Verdict]:
    """Each check that these results bear on, on whichever of them is worst for it."""
    each = (
        [
            verdict
            for plant, summary in results
            if isinstance(summary, check.evidence) and (verdict := check.of(plant, summary))
        ]
        for check in checks
    )
    return [worst(own) for own in each if own]
