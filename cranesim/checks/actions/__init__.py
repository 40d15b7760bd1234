"""A crane's actions on its runway, one code in each file. No code's own text was at hand."""

from collections.abc import Iterator
from dataclasses import replace

from cranesim.checks.actions import aist_13, asce_7, en_1991_3, gb_50009, is_875, sp_20
from cranesim.checks.actions.code import Code
from cranesim.checks.actions.runway import runway_moments
from cranesim.checks.actions.stance import Loading
from cranesim.plant import Input, Plant
from cranesim.plant.origins import within
from cranesim.results.summaries.actions import ActionsSummary
from cranesim.results.summaries.estimates import estimates_of

CODES: dict[str, Code] = {
    own.CODE.name: own.CODE for own in (en_1991_3, asce_7, aist_13, gb_50009, is_875, sp_20)
}
# Of the plant's estimates, those that move a static wheel load.
_STATICS = (
    *("crane.mass", "crane.total_mass", "crane.masses", "crane.span", "crane.wheelbase"),
    *("trolley.mass", "trolley.approach_left", "trolley.approach_right"),
    *("hoist.capacity", "hoist.payload", "hoist.hook_mass", "wheels.spacings"),
)
_BRIDGE = (
    *("crane.girders.mass_per_length", "crane.end_carriages.mass_per_length"),
    *("wheels.mass", "wheels.bogie_mass"),
)


def _estimates(loading: Loading, name: str) -> list[Input]:
    plant = loading.plant
    weighed = any(plant.input(key) for key in ("crane.mass", "crane.total_mass"))
    keys = *_STATICS, *(() if weighed else _BRIDGE), *CODES[name].rests_on(loading)
    parts = plant, plant.winch, plant.codes, plant.drives, plant.guides, plant.buffers
    return [own for part in parts for own in part.estimates if within(own.key, keys)]


def _doubts(loading: Loading) -> Iterator[str]:
    crane = loading.plant.crane
    if not loading.plant.winch.rated_load:
        yield "The crane carries no load, so these are not its actions. Give hoist.capacity."
    if crane.trolley.assumed_approaches:
        yield (
            "The trolley is assumed to reach the span's ends. Give trolley.approach_left and "
            "approach_right."
        )
    if crane.underhung:
        yield "Each wheel of an underhung crane is a pair, with half of its load on either tread."
    if loading.plant.second_crane:
        yield "The forces are those of one crane. Only the runway's moments count the second."


def tabulate(plant: Plant, name: str) -> ActionsSummary:
    loading = Loading(plant)
    summary = CODES[name].tabulate(loading)
    girders = plant.runway.girders
    runway, note, overloads = runway_moments(loading, summary) if girders else (None, None, [])
    return replace(
        summary,
        title=plant.title,
        runway=runway,
        notes=replace(summary.notes, runway=note),
        estimates=estimates_of(_estimates(loading, name)),
        warnings=(*overloads, *summary.warnings, *_doubts(loading), *plant.key_doubts),
    )
