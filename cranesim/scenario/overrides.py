"""Changes to a scenario's keys, as `--set` and `Scenario.replace` make them."""

from collections.abc import Mapping
from dataclasses import replace
from typing import Any

from cranesim.errors import InputError
from cranesim.scenario import keys
from cranesim.scenario.filled import outlasting
from cranesim.scenario.schema import Scenario
from cranesim.scenario.source import Source


def _held(data: Any, table: str, name: str) -> Any:
    return data[table].get(name) if isinstance(data.get(table), dict) else None


def changed(source: Source, values: Mapping[str, Any]) -> Source:
    problems: list[str] = []
    data = keys.normalised(source.data, Scenario, problems)
    first, touched = source.first_payload or _held(data, "hoist", "payload"), []
    for key, value in values.items():
        try:
            parts, _ = keys.locate(key)
        except InputError as error:
            problems += error.problems
            continue
        touched.append(keys.join(parts))
        try:
            data = keys.normalised(keys.assigned(data, parts, value), Scenario, problems)
        except InputError as error:
            problems += error.at(key).problems
    if problems:
        raise InputError(*problems).at(source.name)
    settings = (f"{key}={keys.value_text(value)}" for key, value in values.items())
    placed = _held(data, "trolley", "position") is not None
    return replace(
        source,
        data=data,
        files=dict(source.files),
        settings=(*source.settings, *settings),
        filled=outlasting(source.filled, touched, placed) if values else source.filled,
        first_payload=first if "hoist.payload" in touched else source.first_payload,
    )
