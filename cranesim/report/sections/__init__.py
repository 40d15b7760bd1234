"""The report's sections, one in each file. They are numbered in the order of this list."""

from cranesim.report.sections import (
    factors,
    findings,
    histories,
    inputs,
    joints,
    method,
    parts,
    runway_actions,
    studies,
    wheel_loads,
)

SECTIONS = (
    findings.SECTION,
    inputs.SECTION,
    wheel_loads.SECTION,
    factors.SECTION,
    histories.SECTION,
    joints.SECTION,
    parts.SECTION,
    runway_actions.SECTION,
    studies.SECTION,
    method.SECTION,
)
