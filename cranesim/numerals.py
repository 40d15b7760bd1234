"""Numbers as people type them: decimal commas, grouped thousands, fractions, powers of ten."""

import math
import re
import unicodedata
from typing import Literal, TypeAlias

from cranesim.errors import InputError

DecimalMark: TypeAlias = Literal[".", ","]

_FRACTION = r"(?:(\d+)[ -])?(\d+) ?/ ?(\d+)"
_TEN_TO = r"10 ?(?:\^|\*\*) ?(?:\([+-]?\d+\)|[+-]?\d+)"
_TIMES_TEN_TO = rf" ?[xX×·⋅*х] ?{_TEN_TO}"
_DECIMAL = rf"{_TEN_TO}|(?:\d+(?:[ '.,]\d+)*[.,]?|[.,]\d+)(?:[eE][+-]?\d+|{_TIMES_TEN_TO})?"
LEADING_NUMBER = re.compile(rf"[+-]? ?(?:{_FRACTION}|{_DECIMAL})", re.ASCII)
_PLAIN = re.compile(r"[+-]?\d+", re.ASCII)
_SUPERSCRIPTS = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺", "0123456789-+")
_SIGNS = str.maketrans("−–—’′″”⁄", "---''\"\"/")


def tidy(text: str) -> str:
    """One spelling for the many kinds of space, minus, fraction and raised digit."""
    if not text.isascii():
        text = re.sub("[⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺]+", lambda run: "^" + run[0].translate(_SUPERSCRIPTS), text)
        text = re.sub("([¼-¾⅐-⅞])", r" \1", text).replace("º", "°").translate(_SIGNS)
        text = unicodedata.normalize("NFKC", text).translate(_SIGNS)
        text = re.sub("[\u200b-\u200f\ufeff]", "", text)
    return " ".join(text.split())


def _digits(text: str, mark: DecimalMark) -> str | None:
    """`text` in Python's spelling, if it is a number when `mark` is the decimal mark."""
    text = re.sub(r"(?:^|(?<=[\d.,]) ?[xX×·⋅*х] ?)10 ?(?:\^|\*\*) ?\(?([+-]?\d+)\)?$", r"e\1", text)
    mantissa, _, exponent = re.sub("^e", "1e", text.lower()).partition("e")
    whole, _, fraction = mantissa.partition(mark)
    if not re.fullmatch(r"\d*|[1-9]\d{0,2}([ '.,])\d{3}(\1\d{3})*", whole):
        return None
    if not re.fullmatch(r"\d*|(\d{3} )+\d{1,3}", fraction):
        return None
    return f"0{re.sub('[^0-9]', '', whole)}.{fraction.replace(' ', '')}e{exponent or 0}"


def possible_marks(text: str) -> set[DecimalMark]:
    """The decimal marks under which tidy `text` is a number."""
    match = LEADING_NUMBER.fullmatch(text)
    if not match:
        return set()
    marks: set[DecimalMark] = {".", ","}
    if match[3] or _PLAIN.fullmatch(text):
        return marks
    return {mark for mark in marks if _digits(text.lstrip("+- "), mark)}


def parse_number(text: str, mark: DecimalMark | None = None) -> float:
    """The finite number in `text`.

    Without `mark` a lone point is a decimal point, and so is a lone comma unless it could be
    grouping thousands, which is refused.
    """
    text = tidy(text)
    match = LEADING_NUMBER.fullmatch(text) if len(text) < 100 else None
    marks = possible_marks(text) if match else set()
    if not match or not marks or (mark and mark not in marks):
        raise InputError(f'"{text[:100]}" is not a finite number. Write it like 16.5 or 1/16.')
    sign, body = (-1.0 if text[0] == "-" else 1.0), text.lstrip("+- ")
    if match[3]:
        value = int(match[1] or 0) + int(match[2]) / int(match[3]) if int(match[3]) else math.inf
    else:
        if mark is None and len(marks) == 2 and "," in body:
            raise InputError(
                f'"{text}" is ambiguous: the comma may mark thousands or decimals. '
                f"Write {text.replace(',', '')} or "
                f"{text.replace(',', '.').rstrip('0').rstrip('.')}."
            )
        value = float(_digits(body, mark or ("." if "." in marks else ",")) or "nan")
    if not math.isfinite(value):
        raise InputError(f'"{text}" is not a finite number. Give a finite value.')
    return sign * value
