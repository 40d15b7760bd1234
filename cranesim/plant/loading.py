"""From a file to a checked scenario, with all of its mistakes at once, and on to its plant."""

import weakref
from collections.abc import Mapping
from dataclasses import replace
from pathlib import Path
from typing import Any

from cranesim.bearings import Bearing, lookup
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.plant import Plant
from cranesim.plant.estimating.whole import completed, is_left_out
from cranesim.plant.resolving.axle_box import bearing_from
from cranesim.plant.resolving.contradictions import contradictions
from cranesim.plant.resolving.whole import resolve
from cranesim.scenario import keys
from cranesim.scenario.overrides import changed
from cranesim.scenario.parsing import read_toml, validated
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_wheels import BearingKeys
from cranesim.scenario.source import Source

# By identity, and not on the scenario, whose copies would carry a plant that is not theirs.
_PLANTS: dict[int, Plant] = {}


def plant_of(scenario: Scenario) -> Plant:
    """What the scenario comes to. It is worked out once, and kept as long as the scenario."""
    if id(scenario) not in _PLANTS:
        try:
            _PLANTS[id(scenario)] = resolve(scenario)
        except InputError as error:
            raise error.at(scenario.source.name) from None
        weakref.finalize(scenario, _PLANTS.pop, id(scenario), None)
    return _PLANTS[id(scenario)]


def build(source: Source, *, check: bool = True) -> Scenario:
    """The scenario that a source describes. A stored one is not checked again across its keys."""
    problems: list[str] = []
    source = replace(source, data=keys.normalised(source.data, Scenario, problems))
    scenario, faults = validated(Scenario, source.data)
    if not faults:
        try:
            scenario, source = completed(scenario, source)
        except InputError as error:
            faults = list(error.problems)
    scenario._source, scenario._rebuild = source, _rebuild
    problems += faults
    if check:
        found = contradictions(scenario, partial=bool(faults))
        problems += [own for own in found if not (faults and (own in faults or is_left_out(own)))]
    if problems:
        more = [f"and {len(problems) - 50} more mistakes."] if len(problems) > 50 else []
        raise InputError(*problems[:50], *more).at(source.name)
    return scenario


def _rebuild(source: Source, values: Mapping[str, Any]) -> Scenario:
    return build(changed(source, values))


def load(path: PathLike, values: Mapping[str, Any] | None = None) -> Scenario:
    """Read and check a scenario. `values` overrides keys, as in {"travel.speed": "1 m/s"}."""
    file = Path(path)
    return _rebuild(Source(str(file), read_toml(file), file.absolute().parent), values or {})


def load_bearing(name: str) -> Bearing:
    """A bearing by designation, or from a TOML file with the keys of [axle_box.bearing]."""
    if not (name.lower().endswith(".toml") or Path(name[:255]).is_file()):
        return lookup(name)
    data: Any = read_toml(Path(name))
    for table in ("axle_box", "bearing"):
        data = data.get(table, data) if isinstance(data, dict) else data
    problems: list[str] = []
    data = keys.normalised(data, BearingKeys, problems)
    if not isinstance(data, dict):
        raise InputError(f"{name}: bearing: this must be a table or a designation.")
    bearing, faults = validated(BearingKeys, data)
    try:
        if problems or faults:
            raise InputError(*problems, *faults)
        return bearing_from(bearing)
    except InputError as error:
        raise error.at(name) from None
