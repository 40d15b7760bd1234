"""The greatest moment in a runway girder under a code's wheel loads."""

from dataclasses import replace

import numpy as np

from cranesim.base import GRAVITY
from cranesim.checks.actions.stance import Loading
from cranesim.checks.envelope import runway_envelope
from cranesim.plant import Plant
from cranesim.results.summaries.actions import ActionsSummary, RunwayMoments

_IN_SERVICE = 7  # of the groups of EN 1991-3; the test load and accidents follow


def _rated(plant: Plant, position: float) -> Plant:
    crane = plant.crane
    hoist = replace(crane.hoist, payload=plant.winch.rated_load)
    trolley = replace(crane.trolley, position=position)
    return replace(plant, crane=replace(crane, hoist=hoist, trolley=trolley))


def runway_moments(loading: Loading, code: ActionsSummary) -> tuple[RunwayMoments, str, list[str]]:
    """With a note of what they include, and any warnings."""
    plant, girders = loading.plant, loading.plant.runway.girders
    assert girders is not None
    cases = [(_rated(plant, stance.position), None) for stance in loading.stances]
    envelope = runway_envelope(cases[0][0], cases)
    static = envelope.moment_peak
    longest = float(np.diff(girders.columns).max())
    if girders.listed_columns is not None:
        longest = float(np.diff(girders.listed_columns).max())
    own = GRAVITY * girders.section.mass_per_length * longest**2 / 8
    in_service = [own.max for own in (code.groups or {}).values()][:_IN_SERVICE]
    factor = max([code.hoisting_wheel_load, *in_service]) / code.wheel_loads.max
    moments = RunwayMoments(
        static=static,
        own_weight=own,
        with_own_weight=static + own,
        with_impact=factor * static + own,
        hogging=factor * envelope.moment_least - own if girders.continuous > 1 else None,
    )
    note = (
        "Over every position of the cranes. The girder's own w L²/8 is added whole, which errs on "
        "the safe side; w has no rail, unless mass_per_length includes it. The dynamic factor is "
        f"the highest in service, {factor:.3f}, at second hand; no load factor is included."
    )
    greatest = max(moments.with_impact, -(moments.hogging or 0.0))
    return moments, note, girders.overloads(greatest, envelope.deflection_peak)
