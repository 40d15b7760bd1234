"""Units at the door: text such as "16,5 m" in, SI out."""

import math
import re
from dataclasses import dataclass
from functools import cache, lru_cache
from pathlib import Path
from typing import Any

from cranesim.errors import InputError, suggestion
from cranesim.numerals import LEADING_NUMBER, DecimalMark, parse_number, tidy


@dataclass(frozen=True)
class Kind:
    """A kind of quantity: its name in messages, its SI unit, and the unit people usually write."""

    name: str
    si: str
    usual: str


LENGTH = Kind("length", "m", "m")
SMALL_LENGTH = Kind("length", "m", "mm")
TINY_LENGTH = Kind("length", "m", "um")
AREA = Kind("area", "m^2", "cm^2")
SECTION_MODULUS = Kind("section modulus", "m^3", "cm^3")
SECOND_MOMENT = Kind("second moment of area", "m^4", "cm^4")
MASS = Kind("mass", "kg", "kg")
LINE_MASS = Kind("mass per length", "kg/m", "kg/m")
DENSITY = Kind("density", "kg/m^3", "kg/m^3")
TIME = Kind("time", "s", "s")
HOURS = Kind("time", "s", "h")
DAYS = Kind("time", "s", "day")
YEARS = Kind("time", "s", "year")
FREQUENCY = Kind("frequency", "Hz", "Hz")
RATE = Kind("rate", "Hz", "/h")
ANGLE = Kind("angle", "rad", "deg")
SPEED = Kind("speed", "m/s", "m/min")
ROTATION = Kind("speed of rotation", "rev/s", "rpm")
ACCELERATION = Kind("acceleration", "m/s^2", "m/s^2")
FORCE = Kind("force", "N", "kN")
MOMENT = Kind("moment", "N*m", "kN*m")
STIFFNESS = Kind("stiffness", "N/m", "kN/mm")
DAMPING = Kind("damping", "N*s/m", "kN*s/m")
SLOWNESS = Kind("time per length", "s/m", "s/m")
STRESS = Kind("stress", "Pa", "MPa")
BED_MODULUS = Kind("stiffness per length", "Pa", "N/mm^2")

_FACTOR = re.compile(r"([*/]?) ?([^\W\d]+)(?: ?\^ ?\(?(-?\d)\)?|(-?\d))? ?")
_FEET_AND_INCHES = re.compile(r"([+-]?) ?(\d+) ?(?:'|ft|feet) ?-? ?([\d.,/ -]+?) ?(?:\"|''|in)")
_SYMBOLS = {"**": "^", "·": "*", "⋅": "*", "×": "*", "°": "deg", '"': "in", "''": "in", "'": "ft"}
# These differ from a unit that we read only by letter case, and by a factor of a billion or so.
_FALSE_FRIENDS = {"mN": "MN", "mPa": "MPa", "мН": "МН", "мПа": "МПа", "Mm": "mm"}


@cache
def _registry() -> Any:
    import pint

    return pint.UnitRegistry(Path(__file__).with_name("units.txt"))


def _named_unit(name: str) -> Any:
    if name in _FALSE_FRIENDS:
        raise InputError(f'the unit "{name}" is unlikely. Did you mean "{_FALSE_FRIENDS[name]}"?')
    if name.lower() in ("ton", "tons"):
        raise InputError(
            f'"{name}" is ambiguous. Write "t" (1000 kg), "short_ton" (2000 lb) or "long_ton" '
            '(2240 lb); for a force, "tf" or "kip".'
        )
    known = set(_registry())
    if name.lower() not in known:
        raise InputError(f'"{name}" is not a known unit. {suggestion(name, sorted(known))}')
    return _registry().Quantity(1.0, name.lower())


@lru_cache(maxsize=512)
def _unit(text: str) -> Any:
    """A product of named units. Pint's own parser would also do arithmetic on what it is given."""
    for symbol, word in _SYMBOLS.items():
        text = text.replace(symbol, word)
    text = re.sub(r"(?i)\b(short|long|metric|us) (tons?)\b", r"\1_\2", text.rstrip("."))
    text = re.sub(r"(?<=[^\W\d])[.-](?=[^\W\d])", "*", re.sub(r"^1 ?/|\bper\b", "/", text))
    product, at = _registry().Quantity(1.0), 0
    while at < len(text):
        match = _FACTOR.match(text, at)
        if not match or at > 40:
            raise InputError(f'"{text[:40]}" is not a unit. Write it like "kN*s/m" or "cm^4".')
        power = int(match[3] or match[4] or 1)
        product = product * _named_unit(match[2]) ** (-power if match[1] == "/" else power)
        at = match.end()
    return product.to_root_units()


@lru_cache(maxsize=512)
def unit_size(unit: str, kind: Kind) -> float:
    """One `unit`, in SI."""
    given, wanted = _unit(tidy(unit)), _unit(kind.si)
    if kind == ROTATION and given.dimensionality == _unit("Hz").dimensionality:
        wanted = _unit("Hz")
    if given.dimensionality != wanted.dimensionality:
        raise InputError(f'"{unit}" is not a unit of {kind.name}. Use one such as "{kind.usual}".')
    return float(f"{given.magnitude / wanted.magnitude:.15g}")


def split_quantity(text: str) -> tuple[str, str]:
    """The number and the unit of `text`; either may be empty."""
    text = tidy(text)
    match = LEADING_NUMBER.match(text)
    if not match:
        return "", text
    number, unit = match[0], text[match.end() :].strip()
    if unit.startswith("/") and number.endswith(" 1"):  # "600 1/min"
        number = number[:-2]
    return number, unit


def parse_quantity(value: object, kind: Kind, mark: DecimalMark | None = None) -> float:
    """The SI value of text such as "16.5 m", "1 1/4 in" or "54 ft 2 in"."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f'this must be a {kind.name} with its unit, such as "10 {kind.usual}".')
    text = tidy(str(value))[:200]
    if kind.si == "m" and (match := _FEET_AND_INCHES.fullmatch(text)):
        inches = 12 * int(match[2]) + parse_number(match[3], mark)
        return (-0.0254 if match[1] == "-" else 0.0254) * inches
    number, unit = split_quantity(text)
    if not number:
        raise InputError(
            f'"{text}" is not a finite number with a unit. Write it like "10 {kind.usual}".'
        )
    if not unit:
        raise InputError(f'"{text}" has no unit. Write "{text} {kind.usual}".')
    # Rounding makes "16500 mm" and "16.5 m" the same float, and so the same answer.
    result = float(f"{parse_number(number, mark) * unit_size(unit, kind):.15g}")
    if not math.isfinite(result):
        raise InputError(f'"{text}" is not finite. Give a finite value.')
    return result


def usual_text(value: float, kind: Kind) -> str:
    """An SI value in the unit that people usually write, for messages."""
    return f"{value / unit_size(kind.usual, kind):.6g} {kind.usual}"
