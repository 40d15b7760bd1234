"""Dotted keys such as `runway.joints[0].step`: finding them in the schema, and setting them."""

import json
import re
from collections.abc import Iterator, Sequence
from functools import cache
from typing import Any, TypeAlias

from pydantic.fields import FieldInfo

from cranesim.base import Json
from cranesim.errors import InputError, suggestion
from cranesim.reading.text import parse_toml
from cranesim.scenario.fields import Reader, Table, entries, plain_name, reader_of, table_of
from cranesim.scenario.schema import Scenario

Part: TypeAlias = str | int


@cache
def fields_of(table: type[Table]) -> dict[str, FieldInfo]:
    return {field.alias or name: field for name, field in table.model_fields.items()}


def all_keys(table: type[Table] = Scenario, prefix: str = "") -> Iterator[str]:
    for name, field in fields_of(table).items():
        yield prefix + name
        if inner := table_of(field)[0]:
            yield from all_keys(inner, f"{prefix}{name}.")


def join(parts: Sequence[Part]) -> str:
    words = (f"[{p}]" if isinstance(p, int) or p == "*" else f".{p}" for p in parts)
    return "".join(words).lstrip(".")


def unknown_key(name: str, table: type[Table]) -> str:
    cure = suggestion(name, fields_of(table))
    if name in ("count", "number") and "spacings" in fields_of(table):
        return "there is no such key. For more than four wheels, list wheels.spacings."
    homes = [key for key in all_keys() if key.rpartition(".")[2] == name]
    if homes and not cure.startswith("Did"):
        cure = "Did you mean " + " or ".join(homes[:3]) + "?"
    return f"there is no such key. {cure}"


def locate(key: str) -> tuple[list[Part], FieldInfo]:
    """The parts of a dotted key, and what the schema says of it."""
    words = re.findall(r"[^.\[\]]+", key.strip()) or [""]
    parts: list[Part] = []
    table: type[Table] | None = Scenario
    many = False
    for word in words:
        if many:
            if not re.fullmatch(r"[0-9]{1,6}|\*", word):
                raise InputError(f"{key}: say which, as in {join(parts)}[0], or [*] for all.")
            parts.append(word if word == "*" else int(word))
            many = False
            continue
        if table is None:
            raise InputError(f"{key}: {join(parts)} is a single value. Leave out the rest.")
        if plain_name(word) not in fields_of(table):
            raise InputError(f"{key}: {unknown_key(plain_name(word), table)}")
        parts.append(plain_name(word))
        field = fields_of(table)[plain_name(word)]
        table, many = table_of(field)
    return parts, field


def reader_for(key: str) -> Reader | None:
    return reader_of(locate(key)[1])


def normalised(data: Any, table: type[Table], problems: list[str], prefix: str = "") -> Any:
    """`data` with its keys spelt as in the schema, and shorthands written out."""
    if hasattr(table, "shorthand") and isinstance(data, str | int):
        return {table.shorthand: data}
    if not isinstance(data, dict):
        return data
    merged: Json = {}
    for spelling, value in data.items():
        name = plain_name(spelling)
        if name in merged:  # such as [Crane] beside [crane.girders]
            tables = isinstance(value, dict) and isinstance(merged[name], dict)
            if not tables or value.keys() & merged[name].keys():
                problems.append(f"{prefix}{name}: it is given twice. Remove one.")
            value = merged[name] | value if tables else value
        merged[name] = value
    result: Json = {}
    for name, value in merged.items():
        inner, many = (
            table_of(fields_of(table)[name]) if name in fields_of(table) else (None, False)
        )
        if inner and many and isinstance(value, list | dict):
            items = value if isinstance(value, list) else [value]
            value = [
                normalised(item, inner, problems, f"{prefix}{name}[{index}].")
                for index, item in enumerate(items)
            ]
        elif inner:
            value = normalised(value, inner, problems, f"{prefix}{name}.")
        result[name] = value
    return result


def assigned(data: Any, parts: Sequence[Part], value: Any) -> Any:
    """A copy of `data` with one value set, or removed if it is None."""
    if not parts:
        return value
    head, rest = parts[0], parts[1:]
    if isinstance(head, int) or head == "*":
        items = list(data) if isinstance(data, list) else []
        if (head == "*" and not items) or (isinstance(head, int) and head > len(items)):
            raise InputError(
                f"the list has {len(items)} entries, numbered from 0. Name one of them."
            )
        items += [{}] * (head == len(items))
        items = [
            assigned(item, rest, value) if head in ("*", index) else item
            for index, item in enumerate(items)
        ]
        return [item for item in items if item is not None]
    table = dict(data) if isinstance(data, dict) else {}
    if value is not None or head in table:
        table[head] = assigned(table.get(head), rest, value)
    return {name: item for name, item in table.items() if item is not None}


def parse_value(text: str) -> Any:
    """A value typed on a command line: TOML if it reads as such, or else plain text."""
    text = text.strip()
    if not text.startswith(("[", "{", '"', "'")):
        return text or None
    try:
        return parse_toml(f"value = {text}")["value"]
    except InputError:
        return text


def value_text(value: Any, *, quoted: bool = False) -> str:
    """What `parse_value` reads back as `value`."""
    if isinstance(value, dict):
        pairs = (
            f"{json.dumps(key)} = {value_text(item, quoted=True)}" for key, item in value.items()
        )
        return "{" + ", ".join(pairs) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(value_text(item, quoted=True) for item in value) + "]"
    text = "" if value is None else str(value)
    return (
        json.dumps(text, ensure_ascii=False)
        if quoted or text.startswith(("[", "{", '"', "'"))
        else text
    )


def parse_setting(text: str) -> tuple[str, str]:
    key, equals, value = text.partition("=")
    if not equals:
        raise InputError(f'"{text}" has no "=". Write it like "travel.speed=40 m/min".')
    return key.strip(), value


def resolved(scenario: Scenario) -> Json:
    """Every key, defaults included, in SI. It reads back as the same scenario."""
    data: Json = {}
    for entry in entries(scenario):
        data = assigned(data, locate(entry.key)[0], entry.reader.write(entry.value))
    return data
