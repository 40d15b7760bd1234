"""A bound on the rolling fatigue of a rail that is weaker than the treads.

A wheel passes a point of the rail once in a trip, in which it turns many times. So a rail that is
as strong as the tread outlasts it, and needs no check of its own.
"""

import math
from dataclasses import replace
from itertools import pairwise

from cranesim.checks.verdict import Check, Verdict
from cranesim.checks.wheel import CODE, contact_limits, rail_limits
from cranesim.plant import Plant, Work
from cranesim.results.summaries.duty import DutySummary


def _shortest_trip(work: Work) -> float:
    """Between any two places where a crane is sent."""
    routes = work.replay.orders if work.replay else work.jobs
    places = {spot.position for own in routes for spot in (own.origin, own.destination)}
    return min((b - a for a, b in pairwise(sorted(places))), default=math.inf)


def assess(plant: Plant, summary: DutySummary) -> Verdict | None:
    tread, rail, damage = contact_limits(plant), rail_limits(plant), summary.parts.wheels.damage
    if not (tread and plant.work) or damage is None:
        return None
    blank = Verdict("Rail, rolling fatigue damage", CODE, capacity=1.0, kind=None)
    if not rail:
        return replace(blank, advice="Add runway.rail.hardness.")
    if rail.fatigue_reference >= tread.fatigue_reference:
        return None
    if not summary.parts.wheels.width:
        return replace(blank, advice="Run duty again: the saved one did not consider the rail.")
    passing = plant.work.cranes * len(plant.crane.wheels) / 2
    turns = _shortest_trip(plant.work) / (math.pi * plant.crane.wheelset.diameter)
    bound = damage * rail.damage(1.0) / tread.damage(1.0) * passing / turns
    if bound > 1:
        return replace(
            blank,
            advice="The rail is softer than the treads, and may wear out first. Count the wheels "
            "that pass its busiest point, or use a harder rail.",
        )
    return replace(blank, basis=f"{CODE}; at most, on plain rail", demand=bound)


CHECK = Check(DutySummary, assess, parts=("wheels.diameter",))
