"""The scenario of a stored result, which opens even if it holds an input that is now refused."""

from dataclasses import replace
from typing import Any

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.plant.loading import build, plant_of
from cranesim.scenario import Scenario, keys
from cranesim.scenario.fields import Table, reader_of, table_of
from cranesim.scenario.source import Source


def _as_read(table: type[Table], typed: Json, read: Json) -> Json:
    """The keys as they were typed, but for a refused one the value that was made of it then."""
    data = dict(typed)
    for name, field in keys.fields_of(table).items():
        if name not in typed or name not in read:
            continue
        reader, (inner, many) = reader_of(field), table_of(field)
        own: Any = typed[name]
        if reader:
            try:
                reader.read(own)
            except InputError:
                data[name] = read[name]
        elif inner and many:
            data[name] = [_as_read(inner, *pair) for pair in zip(own, read[name], strict=False)]
        elif inner:
            data[name] = _as_read(inner, own, read[name])
    return data


def _read_files(scenario: Scenario) -> object:
    plant = plant_of(scenario)
    box = plant.crane.axle_box
    return plant.runway.surveys, plant.work and plant.work.replay, box.read_table and box.spring


def reopened(source: Source, resolved: Json | None) -> Scenario:
    """`resolved` holds every value as the release that stored it had read it."""
    try:
        scenario = build(source, check=False)
        if source.files:
            _read_files(scenario)
    except InputError as error:
        if resolved is None:
            raise
        refusals = tuple(
            "The result was computed from an input that is now refused, as it may have been "
            f"misread. Correct it, and run again. {problem}"
            for problem in error.problems[:5]
        )
        data = _as_read(Scenario, keys.normalised(source.data, Scenario, []), resolved)
        return build(replace(source, data=data, refusals=refusals), check=False)
    return scenario
