"""Units at the door: text such as "16,5 m" in, SI out."""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from cranesim.errors import InputError, suggestion
from cranesim.numerals import LEADING_NUMBER, DecimalMark, parse_number, tidy
from cranesim.unit_table import Unit, named_units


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
SMALL_ANGLE = Kind("angle", "rad", "mrad")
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
_FEET_AND_INCHES = re.compile(
    r"([+-]?) ?(\d+) ?(?:'|ft\.?|feet) ?-? ?([\d.,/ -]+?) ?(?:\"|''|in\.?|inch(?:es)?)"
)
_FIGURE = r"\d+(?:[.,]\d+)?"
_PAIR = re.compile(
    rf"(?:(\d+)[ -])?({_FIGURE}) ?(?:[^\W\d]+ ?)?/ ?({_FIGURE})((?: ?/ ?{_FIGURE})*)(.*)"
)
_BRINELL = r"(?:hb[ws]?|bhn|нв|brinell)"
_HARDNESS = re.compile(rf"(?i)(?:{_BRINELL} ?=? ?)?(.*?) ?(?:{_BRINELL}(?: ?[\d.,]+/\d+)?)?")
_SYMBOLS = {
    "#": "lb",
    ".^": "^",
    "**": "^",
    "·": "*",
    "⋅": "*",
    "×": "*",
    "°": "deg",
    '"': "in",
    "''": "in",
    "'": "ft",
}
# These differ from a unit that we read only by letter case, and by a factor of a billion or so.
_FALSE_FRIENDS = {"mN": "MN", "mPa": "MPa", "мН": "МН", "мПа": "МПа", "Mm": "mm"}


def _named_unit(name: str) -> Unit:
    if name in _FALSE_FRIENDS:
        raise InputError(f'the unit "{name}" is unlikely. Did you mean "{_FALSE_FRIENDS[name]}"?')
    if name.lower() in ("ton", "tons"):
        raise InputError(
            f'"{name}" is ambiguous. Write "t" (1000 kg), "short_ton" (2000 lb) or "long_ton" '
            '(2240 lb); for a force, "tf" or "kip".'
        )
    known = named_units()
    if name.lower() not in known:
        raise InputError(f'"{name}" is not a known unit. {suggestion(name, sorted(known))}')
    return known[name.lower()]


@lru_cache(maxsize=512)
def _unit(text: str) -> Unit:
    """A product of named units, and no other arithmetic."""
    for symbol, word in _SYMBOLS.items():
        text = text.replace(symbol, word)
    text = re.sub(r"(?i)\b(short|long|metric|us) (tons?)\b", r"\1_\2", text.rstrip("."))
    text = re.sub(r"(?i)\bsq\.? ?([^\W\d]+)", r"\1^2", text)
    text = re.sub(r"(?i)\bcu\.? ?([^\W\d]+)", r"\1^3", text)
    text = re.sub(r"(?<=[^\W\d])\.(?=[\d/*-]| )", "", text)  # as in "in.4" and "lb./ft"
    text = re.sub(r"(?<=[^\W\d])[.-](?=[^\W\d])", "*", re.sub(r"^1 ?/|\bper\b", "/", text))
    product, at = Unit(), 0
    while at < len(text):
        match = _FACTOR.match(text, at)
        if not match or at > 40:
            raise InputError(f'"{text[:40]}" is not a unit. Write it like "kN*s/m" or "cm^4".')
        power = int(match[3] or match[4] or 1)
        product = product * _named_unit(match[2]) ** (-power if match[1] == "/" else power)
        at = match.end()
    return product


def _by_weight(unit: str, given: Unit, kind: Kind) -> Unit:
    """Data sheets give weights for masses, and forces in pounds; older ones, stresses in kg/cm²."""
    gravity = _unit("g")
    if kind in (MASS, LINE_MASS):
        return given / gravity
    in_pounds = re.search(r"(?i)\blbs?\b|pound|#", unit) and kind in (
        FORCE,
        MOMENT,
        STIFFNESS,
        STRESS,
    )
    if in_pounds or (kind == STRESS and re.match(r"(?i)kg|кг", unit)):
        return given * gravity
    return given


@lru_cache(maxsize=512)
def unit_size(unit: str, kind: Kind) -> float:
    """One `unit`, in SI."""
    given, wanted = _unit(tidy(unit)), _unit(kind.si)
    if kind == ROTATION and given.powers == _unit("Hz").powers:
        wanted = _unit("Hz")
    if given.powers != wanted.powers:
        given = _by_weight(tidy(unit), given, kind)
    if given.powers != wanted.powers:
        raise InputError(f'"{unit}" is not a unit of {kind.name}. Use one such as "{kind.usual}".')
    return float(f"{given.size / wanted.size:.15g}")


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


def refuse_pair(text: str, kind: Kind) -> None:
    """A data sheet gives two hoists as "20/5 t", and two speeds as "5/20 m/min": no fractions."""
    match = _PAIR.fullmatch(text.lstrip("+- "))
    if not match or (not match[3].strip("0") and not match[4]):
        return
    whole, first, second, more, unit = match.groups()
    if LEADING_NUMBER.fullmatch(text[: len(text) - len(unit)].strip()) and not more:
        above, below = int(first), int(second)
        lowest = math.gcd(above, below) == 1
        if kind.si in ("kg", "N", "m/s") and not whole:
            if above < below and lowest and (above == 1 or below in (3, 4, 8)):
                return
        elif above < below or (lowest and below in (2, 4, 8, 16, 32, 64) and _is_inch(unit)):
            return
    greater = max(first, second, key=lambda figure: float(figure.replace(",", ".")))
    raise InputError(
        f'"{text}" is ambiguous: it may be a pair of values, as for a main and an auxiliary hoist, '
        f'or a fraction. Give the one that applies: "{greater} {unit.strip() or kind.usual}"?'
    )


def _is_inch(unit: str) -> bool:
    return unit.strip(" .").lower() in ('"', "''", "in", "inch", "inches")


def parse_hardness(value: object) -> float:
    """A Brinell number, bare or as data sheets write it: "280 HB", "HB 280", "280 HBW 10/3000"."""
    text = tidy(str(value))[:200]
    if re.search(r"(?i)hr[abc]|hv|rockwell|vickers|\brc\b", text):
        raise InputError(f'"{text}" is not on the Brinell scale. Convert it, and write "280 HB".')
    match = _HARDNESS.fullmatch(text)
    number = match[1] if match else text
    if ends := re.fullmatch(r"(\d+) ?(?:-|/|÷|\.\.\.?|to) ?(\d+)", number):
        least = min(map(int, ends.groups()))
        raise InputError(f'"{text}" is a range. Give its lower end, which is safe: "{least} HB".')
    return parse_number(number)


def parse_quantity(value: object, kind: Kind, mark: DecimalMark | None = None) -> float:
    """The SI value of text such as "16.5 m", "1 1/4 in" or "54 ft 2 in"."""
    if isinstance(value, bool) or not isinstance(value, str | int | float):
        raise InputError(f'this must be a {kind.name} with its unit, such as "10 {kind.usual}".')
    text = tidy(str(value))[:200]
    if kind.si == "m" and (match := _FEET_AND_INCHES.fullmatch(text)):
        inches = 12 * int(match[2]) + parse_number(match[3], mark)
        return (-0.0254 if match[1] == "-" else 0.0254) * inches
    refuse_pair(text, kind)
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
