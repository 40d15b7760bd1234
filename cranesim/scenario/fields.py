"""The kinds of value that a scenario key can take, and the base of its tables."""

import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from functools import cache
from typing import Any, Literal, NamedTuple, get_args, get_origin

from pydantic import BaseModel, ConfigDict, Field
from pydantic.fields import FieldInfo
from pydantic_core import core_schema

from cranesim.base import GRAVITY, Json
from cranesim.errors import InputError, suggestion
from cranesim.numerals import parse_number
from cranesim.units import FORCE, MASS, Kind, parse_hardness, parse_quantity, usual_text

FILLED: Any = None
"""The default of a key that is always filled in where it is missing, so that its type holds."""


class Table(BaseModel):
    """A table of the scenario, with its values in SI. A class variable `heading` may name it."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)


class Reader:
    """How one key is read, written back and described."""

    def read(self, value: Any) -> Any:
        raise NotImplementedError

    def write(self, value: Any) -> Any:
        return value

    def show(self, value: Any) -> str:
        return str(value).lower() if isinstance(value, bool) else str(value)

    def describe(self) -> str:
        raise NotImplementedError

    def json_schema(self) -> Json:
        raise NotImplementedError

    def doubt(self, value: Any) -> str | None:
        """Why a possible value is unlikely, if it is."""
        return None

    def __get_pydantic_core_schema__(self, source: Any, handler: Any) -> core_schema.CoreSchema:
        return core_schema.no_info_plain_validator_function(self.read)


@dataclass(frozen=True)
class Number(Reader):
    """A quantity of some `kind`, or a pure number, from `low` to `high`."""

    kind: Kind | None
    low: float
    high: float
    likely: tuple[float, float] = (-math.inf, math.inf)
    whole: bool = False

    def read(self, value: Any) -> float:
        if self.kind:
            number = parse_quantity(value, self.kind)
        elif isinstance(value, str) and value.strip().endswith("%"):
            number = parse_number(value.strip()[:-1]) / 100
        else:
            number = parse_number(str(value))
        if not self.low <= number <= self.high:
            raise InputError(
                f'"{value}" is out of range. Give {self.show(self.low)} to {self.show(self.high)}.'
            )
        if self.whole and number != int(number):
            raise InputError(f"{value} is not a whole number. Round it.")
        return int(number) if self.whole else number

    def write(self, value: float) -> Any:
        return f"{value!r} {self.kind.si}" if self.kind else value

    def show(self, value: float) -> str:
        return usual_text(value, self.kind) if self.kind else f"{value:.10g}"

    def describe(self) -> str:
        return self.kind.name if self.kind else "whole number" if self.whole else "number"

    def json_schema(self) -> Json:
        if self.kind:
            return {"type": "string", "examples": [f"1 {self.kind.usual}"]}
        return {
            "type": "integer" if self.whole else "number",
            "minimum": self.low,
            "maximum": self.high,
        }

    def doubt(self, value: float) -> str | None:
        low, high = self.likely
        if (value and value < low) or abs(value) > high:
            side, bound = ("above", high) if abs(value) > high else ("below", low)
            return f"{self.show(value)} is unusual ({side} {self.show(bound)}). Check its unit."
        return None


class Weight(Number):
    """A force, which makers as often give in tonnes."""

    def read(self, value: Any) -> float:
        with suppress(InputError):
            if not _is_force(value):
                value = f"{GRAVITY * parse_quantity(value, MASS):.15g} N"
        return super().read(value)


def _is_force(value: Any) -> bool:
    with suppress(InputError):
        return math.isfinite(parse_quantity(value, FORCE))
    return False


class Hardness(Number):
    """A Brinell number, which may bear its sign: "280 HB"."""

    def read(self, value: Any) -> float:
        return super().read(f"{parse_hardness(value):.15g}")

    def json_schema(self) -> Json:
        return {"anyOf": [super().json_schema(), {"type": "string", "examples": ["280 HB"]}]}


@dataclass(frozen=True)
class Span(Reader):
    """One value, or a list of two between which it varies. Read as a pair."""

    number: Number

    def read(self, value: Any) -> tuple[float, float]:
        ends = value if isinstance(value, list) else [value, value]
        if len(ends) != 2:
            raise InputError("this takes one value, or a list of two: the least and the most.")
        low, high = sorted(map(self.number.read, ends))
        return low, high

    def write(self, value: tuple[float, float]) -> Any:
        return [self.number.write(end) for end in value]

    def show(self, value: tuple[float, float]) -> str:
        return " to ".join(dict.fromkeys(map(self.number.show, value)))

    def describe(self) -> str:
        return f"{self.number.describe()}, or [least, most]"

    def json_schema(self) -> Json:
        one = self.number.json_schema()
        return {"anyOf": [one, {"type": "array", "items": one, "minItems": 2, "maxItems": 2}]}

    def doubt(self, value: tuple[float, float]) -> str | None:
        return self.number.doubt(value[0]) or self.number.doubt(value[1])


@dataclass(frozen=True)
class ListOf(Reader):
    item: Reader

    def read(self, value: Any) -> tuple[Any, ...]:
        if not isinstance(value, list):
            raise InputError("this takes a list. Write its values in square brackets.")
        return tuple(map(self.item.read, value))

    def write(self, value: tuple[Any, ...]) -> Any:
        return list(map(self.item.write, value))

    def show(self, value: tuple[Any, ...]) -> str:
        return ", ".join(map(self.item.show, value))

    def describe(self) -> str:
        return f"list of {self.item.describe()}"

    def json_schema(self) -> Json:
        return {"type": "array", "items": self.item.json_schema()}


class Text(Reader):
    def read(self, value: Any) -> str:
        if isinstance(value, dict | list | bool) or len(str(value)) > 2000:
            raise InputError("this takes a line of text. Put it in quotes.")
        # Control characters would act on a terminal, and HDF5 cannot hold all of them.
        return "".join(sign if sign.isprintable() else " " for sign in str(value)).strip()

    def describe(self) -> str:
        return "text"

    def json_schema(self) -> Json:
        return {"type": "string"}


class ColumnName(Text):
    def describe(self) -> str:
        return "text, or whole number"

    def json_schema(self) -> Json:
        return {"type": ["string", "integer"]}


class FileName(Text):
    def read(self, value: Any) -> str:
        escapes = {"\b": "b", "\t": "t", "\n": "n", "\f": "f", "\r": "r"}
        name = str(value).rstrip()
        if isinstance(value, str) and any(sign in name for sign in escapes):
            typed = super().read("".join(f"\\{escapes[s]}" if s in escapes else s for s in name))
            meant = typed.replace("\\", "/")
            raise InputError(
                f'in "{typed}", TOML takes the backslash for the start of a control character. '
                f'Write it with forward slashes, as "{meant}", or inside single quotes.'
            )
        return super().read(value)


class Switch(Reader):
    def read(self, value: Any) -> bool:
        word = str(value).strip().lower()
        if word not in ("true", "false", "yes", "no"):
            raise InputError(f'"{value}" is neither true nor false. Write one of them.')
        return word in ("true", "yes")

    def describe(self) -> str:
        return "true or false"

    def json_schema(self) -> Json:
        return {"type": "boolean"}


class Settings(Reader):
    """Scenario keys with their values, checked when they are applied."""

    def read(self, value: Any) -> Json:
        if not isinstance(value, dict):
            raise InputError('this takes a table, such as { "travel.speed" = "1 m/s" }.')
        flat: Json = {}
        for key, item in value.items():
            inner = self.read(item) if isinstance(item, dict) else {"": item}
            flat |= {f"{key}.{rest}".rstrip("."): each for rest, each in inner.items()}
        return flat

    def describe(self) -> str:
        return "table of keys"

    def json_schema(self) -> Json:
        return {"type": "object"}


def plain_name(name: object) -> str:
    """A key or a choice without regard to letter case, spaces or hyphens."""
    return "_".join(str(name).casefold().replace("-", " ").split())


class Choice(Reader):
    """One of the words of a Literal type, or of a tuple."""

    def __init__(self, literal: Any) -> None:
        self.words: tuple[str, ...] = get_args(literal) or literal

    def read(self, value: Any) -> str:
        for word in self.words:
            if plain_name(word) == plain_name(value):
                return word
        raise InputError(f'"{value}" is not a choice here. {suggestion(str(value), self.words)}')

    def describe(self) -> str:
        return ", ".join(f"`{word}`" for word in self.words)

    def json_schema(self) -> Json:
        return {"enum": list(self.words)}


def key(
    description: str, default: Any = ..., *, name: str | None = None, label: str | None = None
) -> Any:
    """A key of a table. `name` is for a key that is a reserved word in Python.

    `label` is what the trade calls it, where that is not simply its name.
    """
    return Field(default, description=description, alias=name, title=label)


def reader_of(field: FieldInfo) -> Reader | None:
    return next((item for item in field.metadata if isinstance(item, Reader)), None)


def table_of(field: FieldInfo) -> tuple[type[Table] | None, bool]:
    """The table that a key holds, if any, and whether it holds a list of them."""
    if get_origin(field.annotation) is not Literal:
        for option in (field.annotation, *get_args(field.annotation)):
            if isinstance(option, type) and not get_origin(option) and issubclass(option, Table):
                return option, get_origin(field.annotation) is tuple
    return None, False


class Entry(NamedTuple):
    """One value of a scenario."""

    key: str
    value: Any
    reader: Reader
    given: bool  # by the user, not by default


@cache
def _keys_of(kind: type[Table]) -> list[tuple[str, str, Reader | None]]:
    return [(name, own.alias or name, reader_of(own)) for name, own in kind.model_fields.items()]


def entries(table: Table, prefix: str = "") -> Iterator[Entry]:
    given = table.model_fields_set
    for name, key, reader in _keys_of(type(table)):
        if (value := getattr(table, name)) is None:
            continue
        path = prefix + key
        if reader:
            if value != () and value != "":
                yield Entry(path, value, reader, name in given)
        elif isinstance(value, Table):
            yield from entries(value, path + ".")
        else:
            for index, item in enumerate(value):
                yield from entries(item, f"{path}[{index}].")
