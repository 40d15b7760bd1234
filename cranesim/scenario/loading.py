"""From a TOML file to a checked scenario, with all of its mistakes reported at once."""

from collections.abc import Mapping
from contextlib import suppress
from dataclasses import replace
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from cranesim import limits
from cranesim.base import Json
from cranesim.bearings import Bearing, lookup
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.reading.text import decode, parse_toml, read_bytes
from cranesim.scenario import keys
from cranesim.scenario.axle_box import bearing_from
from cranesim.scenario.fields import Table, reader_of, table_of
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_crane import BearingKeys
from cranesim.scenario.source import Source
from cranesim.scenario.validation import contradictions

T = TypeVar("T", bound=Table)


def _problem(table: type[Table], error: Mapping[str, Any]) -> str:
    *path, last = error["loc"]
    for part in path:
        if isinstance(part, str):
            table = table_of(keys.fields_of(table)[part])[0] or table
    if error["type"] == "extra_forbidden":
        cause = keys.unknown_key(last, table)
    elif error["type"] == "missing":
        field = keys.fields_of(table)[last]
        reader = reader_of(field)
        cause = f"this is missing. Add it ({reader.describe() if reader else 'a table'})."
    elif error["type"] == "value_error":
        cause = str(error["ctx"]["error"])
    else:
        name = keys.join([part for part in error["loc"] if isinstance(part, str)])
        header = (
            f"[[{name}]]" if error["type"] == "tuple_type" or last != str(last) else f"[{name}]"
        )
        cause = f"this must be a table. Put its keys under {header}."
    return f"{keys.join(error['loc'])}: {cause}"


def _salvaged(table: type[T], data: Any) -> T:
    """What is sound in a faulty table. Using any other of its keys raises AttributeError."""
    if not isinstance(data, dict):
        raise InputError
    partial = table.model_construct()
    misspelt = not set(data) <= set(keys.fields_of(table))
    for name, field in table.model_fields.items():
        if (field.alias or name) not in data:
            if misspelt and not field.default:  # this may be the key that was meant
                partial.__dict__.pop(name, None)
            continue
        value = data[field.alias or name]
        partial.__dict__.pop(name, None)
        reader, (inner, many) = reader_of(field), table_of(field)
        with suppress(InputError):
            if reader:
                partial.__dict__[name] = reader.read(value)
            elif inner and many and isinstance(value, list):
                partial.__dict__[name] = tuple(_salvaged(inner, item) for item in value)
            elif inner and not many:
                partial.__dict__[name] = _salvaged(inner, value)
    return partial


def _validated(table: type[T], data: Json) -> tuple[T, list[str]]:
    try:
        return table.model_validate(data), []
    except ValidationError as error:
        return _salvaged(table, data), [_problem(table, each) for each in error.errors()]


def build(source: Source, *, check: bool = True) -> Scenario:
    """The scenario that a source describes. A stored one is not checked again across its keys."""
    problems: list[str] = []
    source = replace(source, data=keys.normalised(source.data, Scenario, problems))
    scenario, faults = _validated(Scenario, source.data)
    scenario._source = source
    problems += faults
    if check:
        problems += contradictions(scenario, partial=bool(faults))
    if problems:
        more = [f"and {len(problems) - 50} more mistakes."] if len(problems) > 50 else []
        raise InputError(*problems[:50], *more).at(source.name)
    return scenario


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


def _read(path: Path) -> Json:
    try:
        return parse_toml(decode(read_bytes(path, limits.SCENARIO_BYTES)))
    except InputError as error:
        raise error.at(str(path)) from None


def load(path: PathLike, values: Mapping[str, Any] | None = None) -> Scenario:
    """Read and check a scenario. `values` overrides keys, as in {"travel.speed": "1 m/s"}."""
    file = Path(path)
    return build(changed(Source(str(file), _read(file), file.absolute().parent), values or {}))


def load_bearing(name: str) -> Bearing:
    """A bearing by designation, or from a TOML file with the keys of [axle_box.bearing]."""
    if not (name.lower().endswith(".toml") or Path(name[:255]).is_file()):
        return lookup(name)
    data: Any = _read(Path(name))
    for table in ("axle_box", "bearing"):
        data = data.get(table, data) if isinstance(data, dict) else data
    problems: list[str] = []
    data = keys.normalised(data, BearingKeys, problems)
    if not isinstance(data, dict):
        raise InputError(f"{name}: bearing: this must be a table or a designation.")
    bearing, faults = _validated(BearingKeys, data)
    try:
        if problems or faults:
            raise InputError(*problems, *faults)
        return bearing_from(bearing)
    except InputError as error:
        raise error.at(name) from None
