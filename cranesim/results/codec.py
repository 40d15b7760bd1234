"""Frozen dataclasses to JSON and back. Their fields are the keys.

A field that defaults to None is left out while it is None; any other None is written as null. In
reading, a missing key takes its field's default and an unknown one is passed over. So a field that
is added later needs a default: the value that was true of the results stored before it.
"""

from collections.abc import Callable, Mapping
from dataclasses import field, fields, is_dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, TypeVar, get_args, get_origin

from cranesim.base import Json

T = TypeVar("T")
_Reader = Callable[[Any], Any]
_SIMPLE, _LISTS = (float, str, int, NoneType), (tuple, list)


def beside(other: str) -> Any:
    """A field that is written, even as null, exactly when the field `other` is not None."""
    return field(default=None, metadata={beside: other})


@cache
def _keys(kind: type) -> tuple[tuple[str, str | None], ...]:
    """Each key, with the field that must not be None for it to be written."""
    return tuple(
        (own.name, own.metadata.get(beside, own.name) if own.default is None else None)
        for own in fields(kind)
    )


def _plain(value: Any) -> Any:
    if isinstance(value, _SIMPLE):
        return value
    if isinstance(value, _LISTS):
        return [_plain(item) for item in value]
    if isinstance(value, dict):
        return {key: _plain(item) for key, item in value.items()}
    return to_json(value)


def to_json(summary: Any) -> Json:
    return {
        key: _plain(getattr(summary, key))
        for key, needed in _keys(summary.__class__)
        if needed is None or getattr(summary, needed) is not None
    }


def _types(kind: type) -> list[tuple[str, Any]]:
    return [(own.name, own.type) for own in fields(kind)]


@cache
def _reader(kind: Any) -> _Reader | None:
    """None for a type that JSON holds as it is."""
    origin, parts = get_origin(kind), get_args(kind)
    if origin is UnionType:
        (present,) = (part for part in parts if part is not NoneType)
        inner = _reader(present)
        return (lambda value: None if value is None else inner(value)) if inner else None
    if origin is tuple:
        item = _reader(parts[0])
        return (lambda values: tuple(map(item, values))) if item else tuple
    if origin is Mapping:
        each = _reader(parts[1])
        return (lambda values: {k: each(v) for k, v in values.items()}) if each else dict
    if not (isinstance(kind, type) and is_dataclass(kind)):
        return None
    readers = [(key, _reader(part)) for key, part in _types(kind)]
    return lambda data: kind(
        **{key: read(data[key]) if read else data[key] for key, read in readers if key in data}
    )


def from_json(kind: type[T], data: Json) -> T:
    """Raises TypeError or AttributeError if `data` is not of that shape."""
    read = _reader(kind)  # type: ignore[arg-type]  # mypy does not see that a class is hashable
    assert read is not None
    summary: T = read(data)
    return summary
