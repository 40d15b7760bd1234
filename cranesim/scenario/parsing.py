"""From TOML to tables of values in SI, with what is wrong with each single value."""

from collections.abc import Iterator, Mapping
from contextlib import suppress
from pathlib import Path
from typing import Any, TypeVar

from pydantic import ValidationError

from cranesim import limits
from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.reading.text import decode, parse_toml, read_bytes
from cranesim.scenario import keys
from cranesim.scenario.fields import Table, reader_of, table_of
from cranesim.scenario.schema import Scenario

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


def validated(table: type[T], data: Json) -> tuple[T, list[str]]:
    """The table and its faults. If it has any, only its sound keys can be used."""
    try:
        return table.model_validate(data), []
    except ValidationError as error:
        return _salvaged(table, data), [_problem(table, each) for each in error.errors()]


def _shorthands(table: type[Table]) -> Iterator[tuple[str, str]]:
    for name, field in keys.fields_of(table).items():
        if inner := table_of(field)[0]:
            yield from [(name, inner.shorthand)] if hasattr(inner, "shorthand") else ()
            yield from _shorthands(inner)


def scenario_data(text: str) -> Json:
    return parse_toml(text, dict(_shorthands(Scenario)))


def read_toml(path: Path) -> Json:
    try:
        return scenario_data(decode(read_bytes(path, limits.SCENARIO_BYTES)))
    except InputError as error:
        raise error.at(str(path)) from None
