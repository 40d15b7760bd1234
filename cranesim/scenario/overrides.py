"""Changes to a scenario's keys, as `--set` and `Scenario.replace` make them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cranesim.errors import InputError
from cranesim.scenario import keys
from cranesim.scenario.schema import Scenario
from cranesim.scenario.source import Source


def changed(source: Source, values: Mapping[str, Any]) -> Source:
    problems: list[str] = []
    data = keys.normalised(source.data, Scenario, problems)
    for key, value in values.items():
        try:
            parts, _ = keys.locate(key)
        except InputError as error:
            problems += error.problems
            continue
        try:
            data = keys.normalised(keys.assigned(data, parts, value), Scenario, problems)
        except InputError as error:
            problems += error.at(key).problems
    if problems:
        raise InputError(*problems).at(source.name)
    settings = (f"{key}={keys.value_text(value)}" for key, value in values.items())
    return replace(
        source, data=data, files=dict(source.files), settings=(*source.settings, *settings)
    )
