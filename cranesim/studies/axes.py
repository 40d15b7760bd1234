"""The values that a study gives to one scenario key."""

import re
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from typing import Any, TypeAlias

import numpy as np

from cranesim import limits
from cranesim.display import Display
from cranesim.errors import InputError
from cranesim.scenario import keys
from cranesim.scenario.fields import Number, Reader, Span, Text
from cranesim.units import Kind, split_quantity

Vary: TypeAlias = Mapping[str, str | Iterable[Any]]
_RANGE = re.compile(r"(.+?)\.\.(.+?)(?::\s*([0-9]{1,15}))?(?::\s*(log|lin))?\s*", re.IGNORECASE)


@dataclass(frozen=True)
class Key:
    name: str
    reader: Reader

    @property
    def number(self) -> Number | None:
        return self.reader if isinstance(self.reader, Number) else None

    @property
    def kind(self) -> Kind | None:
        return self.number.kind if self.number else None

    @property
    def units(self) -> str:
        return self.kind.si if self.kind else "1" if self.number else ""

    def text(self, value: Any, display: Display) -> str:
        return display.given(value, self.kind) if self.number else str(value)

    def read(self, value: Any) -> Any:
        try:
            return self.reader.read(value.item() if isinstance(value, np.generic) else value)
        except InputError as error:
            raise error.at(self.name) from None

    def nearest(self, value: float) -> float:
        """The value that the key can take."""
        return round(value) if self.number and self.number.whole else float(f"{value:.12g}")


def find_key(name: str) -> Key:
    parts, _ = keys.locate(name)
    reader = keys.reader_for(name)
    return Key(keys.join(parts), reader.number if isinstance(reader, Span) else reader or Text())


@dataclass(frozen=True)
class Range:
    key: Key
    low: float
    high: float
    count: int | None
    logarithmic: bool

    def at(self, share: float) -> float:
        if self.logarithmic:
            return self.key.nearest(self.low * (self.high / self.low) ** share)
        return self.key.nearest(self.low + (self.high - self.low) * share)


def parse_range(key: Key, text: str) -> Range | None:
    """LOW..HIGH, with :COUNT and :log as needed."""
    match = _RANGE.fullmatch(text) if key.number else None
    if not match:
        return None
    low = key.read(match[1])
    high = key.read(match[2])
    logarithmic = (match[4] or "").lower() == "log"
    if low == high or (logarithmic and low * high <= 0):
        raise InputError(
            f"{key.name}: a range needs two different ends, of one sign if it is :log."
        )
    return Range(key, low, high, int(match[3]) if match[3] else None, logarithmic)


def _split(key: Key, text: str) -> list[str]:
    if ";" in text:
        return [item.strip() for item in text.split(";") if item.strip()]
    items = [item.strip() for item in text.split(",")]
    if key.number and re.search(r"\d,\d", text):
        # Signs that some of these commas are decimal marks, or group thousands.
        bare = any(not split_quantity(item)[1] for item in items[:-1])
        odd = any(re.match(r"0\d", item) for item in items) or len(set(items)) < len(items)
        zero = "." not in text and ("0" in items[:-1] or ", " in text)
        if bare if key.number.kind else odd or zero:
            raise InputError(
                f'{key.name}: "{text}" is ambiguous: its commas may be decimal marks. Separate the '
                "values with semicolons, and give each its unit if it has one."
            )
    return items


def too_many(count: int) -> InputError:
    return InputError(
        f"The study has {count:,} cases, above the limit of {limits.CASES:,}. Use fewer."
    )


def grid_axes(vary: Vary) -> dict[Key, list[Any]]:
    """Each key's values in SI. A grid that is too large is refused before any is worked out."""
    given: dict[Key, Range | list[Any]] = {}
    size = 1
    for name, values in vary.items():
        key = find_key(name)
        if any(key.name == other.name for other in given):
            raise InputError(f"{key.name}: it is varied twice. Join the two lists.")
        span = parse_range(key, values) if isinstance(values, str) else None
        if span and (span.count or 0) < 2:
            raise InputError(
                f'{key.name}: the range needs a count of 2 or more, as in "{values}:9".'
            )
        given[key] = span or (_split(key, values) if isinstance(values, str) else list(values))
        size *= span.count if span and span.count else len(given[key])  # type: ignore[arg-type]
    if not given or not size:
        raise InputError(
            'There is nothing to vary. Give a key and values: "travel.speed=1 m/s,2 m/s".'
        )
    if size > limits.CASES:
        raise too_many(size)
    axes = {}
    for key, own in given.items():
        if isinstance(own, Range):
            axes[key] = list(dict.fromkeys(map(own.at, np.linspace(0, 1, own.count or 2).tolist())))
        else:
            axes[key] = [key.read(value) for value in own]
            if len(set(map(str, axes[key]))) < len(own):
                raise InputError(f"{key.name}: a value is given twice. Remove one.")
    return axes
