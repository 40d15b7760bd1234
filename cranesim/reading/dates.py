"""Dates and times of day, as people and spreadsheets write them."""

import re
import warnings
from collections.abc import Iterable
from contextlib import suppress
from datetime import UTC, date, datetime, time, timedelta
from functools import lru_cache
from typing import Any, Literal, NamedTuple, TypeAlias, get_args

from cranesim.errors import InputError

DateOrder: TypeAlias = Literal["day_first", "month_first", "year_first"]
_ORDERS: tuple[DateOrder, ...] = get_args(DateOrder)

_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?")
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?")  # a spreadsheet's count of days, 1954 to 2119
_MARK = r"( ?[./_-] ?| )"
_YEAR = r"((?:19|20|21)\d\d)"
# In the order in which they are tried. A time of day may look like the last two.
_SPELLINGS = (
    re.compile(rf"(?<![\d:.-])(\d\d?){_MARK}(\d\d?)(\2){_YEAR}(?![\d:])\.?"),
    re.compile(rf"(?<![\d:]){_YEAR}{_MARK}(\d\d?){_MARK}(\d\d?)(?![\d:])\.?"),
    re.compile(r"(?<![\d.:])((?:19|20)\d\d)()(\d\d)()(\d\d)(?=(?:\d{4}|\d{6})?(?!\d))"),
    re.compile(rf"(?<![\d:])(\d\d?){_MARK}(\d\d?){_MARK}({_YEAR[1:-1]}|\d\d)(?![\d:])"),
    re.compile(r"^(\d\d)()(\d\d)()(\d\d)(?!\d)"),
)
_MONTH = re.compile(r"(?i)(?<![a-z])(jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)")
_RUSSIAN_MONTHS = {
    "янв": "Jan", "фев": "Feb", "мар": "Mar", "апр": "Apr", "ма": "May", "июн": "Jun",
    "июл": "Jul", "авг": "Aug", "сен": "Sep", "окт": "Oct", "ноя": "Nov", "дек": "Dec",
}  # fmt: skip
_CLOCK = re.compile(r"(?i)\d\d?(?:[:h]\d\d|([.-])\d\d\1\d\d| ?[ap]\.?m)[\w :.,+-]*")
_OFFSET = re.compile(r"(?i) ?(?:utc|gmt)? ?([+-])(\d\d?)(?::?(\d\d))?$")


class _Figures(NamedTuple):
    """A date in figures alone, and the text around it."""

    readings: dict[DateOrder, date]  # in each order that gives a date
    usual: tuple[DateOrder, ...]  # the orders in which people write it so
    whole_year: bool
    points: bool
    rest: str


def _english(text: str) -> str:
    if not text.isascii():
        for stem, month in _RUSSIAN_MONTHS.items():
            text = re.sub(rf"(?i)\b{stem}\w*\.?", month, text)
        text = re.sub(r"\s*г(ода|\.|\b)", "", text)
    return text


@lru_cache(maxsize=4096)
def _readings(first: str, second: str, third: str) -> dict[DateOrder, date]:
    a, b, c = int(first), int(second), int(third)
    parts = [(c, b, a), (c, a, b), (a, b, c)]
    if len(first) == 4:
        parts = parts[2:] * 3
    elif len(first) != 2 or len(third) != 2:
        parts.pop()
    readings = {}
    for order, (year, month, day) in zip(_ORDERS, parts, strict=False):
        with suppress(ValueError):
            readings[order] = date(year + (year < 100) * (2000 if year < 70 else 1900), month, day)
    return readings


def _figures(text: str) -> _Figures | None:
    if _MONTH.search(text):
        return None
    for pattern in _SPELLINGS:
        if match := pattern.search(text):
            first, mark, second, _, third = match.groups()
            year_last = len(first) < 4 and (len(third) == 4 or "." in mark or "/" in mark)
            return _Figures(
                _readings(first, second, third),
                _ORDERS[:2] if year_last else _ORDERS,
                whole_year=4 in (len(first), len(third)),
                points="." in mark,
                rest=f"{text[: match.start()]} {text[match.end() :]}".strip(),
            )
    return None


def date_order(cells: Iterable[tuple[int, Any]], given: DateOrder | None) -> DateOrder:
    """The one order of day, month and year that fits every cell, each given with its row."""
    if given:
        return given
    years: set[int] = set()
    telling: dict[tuple[object, ...], tuple[int, str, _Figures]] = {}
    for row, cell in cells:
        if isinstance(cell, date):
            years.add(cell.year)
        elif _ISO.fullmatch(text := str(cell)):
            years.add(int(text[:4]))
        elif not _SERIAL.fullmatch(text) and (found := _figures(_english(text))):
            years.update(day.year for day in found.readings.values() if found.whole_year)
            if any(order in found.readings for order in found.usual):
                spelling = (*found.readings.items(), found.usual, found.points)
                telling.setdefault(spelling, (row, text, found))
    fitting, settled = list(_ORDERS), (0, "")
    for row, text, found in telling.values():
        left = [order for order in fitting if order in found.usual and order in found.readings]
        if not left:
            raise InputError(
                f'row {settled[0]} ("{settled[1]}") and row {row} ("{text}") put day, month and '
                "year in different orders. Use one order."
            )
        fitting, settled = left, settled if left == fitting else (row, text)
    # Years that other rows write in full show which figures are the year.
    of_those_years = [
        order
        for order in fitting
        if all(found.readings[order].year in years for *_, found in telling.values())
    ]
    fitting = of_those_years or fitting
    for row, text, found in telling.values():
        possible = {*fitting, "day_first"} if found.points else set(fitting)
        days = {found.readings[order] for order in _ORDERS if order in possible & {*found.readings}}
        # Points put the day first, unless they themselves show otherwise.
        points_agree = found.points and (
            "day_first" in fitting
            or any(f.points and "day_first" not in f.readings for *_, f in telling.values())
        )
        if len(days) > 1 and not points_agree:
            choices = " or ".join(f'"{order}"' for order in _ORDERS if order in possible)
            raise InputError(
                f'row {row}: "{text}" is ambiguous: it may be '
                f"{' or '.join(f'{day.day} {day:%B %Y}' for day in sorted(days))}. "
                f"Set date_order = {choices}."
            )
    return fitting[0]


def _with_plain_clock(text: str) -> str:
    """dateutil takes the tail of 06-30-15 for a zone, and gives UTC+3 the sign of POSIX."""
    text = re.sub(r"(?i)(^|[ T_])(\d\d?)([.-])(\d\d)\3(\d\d)(?=$|[ Z+])", r" \2:\4:\5", text)
    if re.search(r"(?<![\d.:])\d{1,2}\.\d\d( ?[AaPp][Mm])?$", text):
        raise ValueError  # 14.30 could be half past two, or 14.3 hours
    offset = _OFFSET.search(text)
    if offset and re.search(r"(?i)(\d:\d\d[\d.,]*|T\d{4,6})( ?[ap]m)?$", text[: offset.start()]):
        sign, hours, minutes = offset[1], int(offset[2]), offset[3] or "00"
        if hours > (14 if sign == "+" else 12) or minutes not in ("00", "30", "45"):
            raise ValueError  # no zone, but the end of a span such as 06:00-06:10
        return f"{text[: offset.start()]} {sign}{hours:02}:{minutes}"
    return text


def _from_text(text: str, order: DateOrder) -> datetime:
    if _ISO.fullmatch(text):
        return datetime.fromisoformat(text)
    if _SERIAL.fullmatch(text):
        days = float(text.replace(",", "."))
        return datetime(1899, 12, 30) + timedelta(seconds=round(86400 * days))
    text = _english(text)
    found = _figures(text)
    if found:
        if order not in found.readings:
            raise ValueError
        day, rest = found.readings[order], re.sub(r"^[,_-] ?", "", found.rest)
        if re.fullmatch(r"(\d\d?:\d\d(:\d\d)?)?", rest):
            return datetime.fromisoformat(f"{day} {re.sub(r'^(?=.:)', '0', rest)}".strip())
        text = f"{day.isoformat()} {_with_plain_clock(rest)}"
    elif _MONTH.search(text) or _OFFSET.search(text):
        text = _with_plain_clock(text)
    from dateutil import parser

    year_leads = bool(found) or order == "year_first" or bool(re.match(r"\d{4}", text))
    with warnings.catch_warnings(action="ignore"):  # a zone's unknown name: the time is local
        # With two different defaults, whatever the text leaves out shows as a difference.
        readings: set[datetime] = {
            parser.parse(
                text,
                dayfirst=order == "day_first" and not year_leads,
                yearfirst=year_leads,
                default=datetime(year, year % 7, year % 5),
            )
            for year in (2004, 2008)
        }
    moment = readings.pop()
    if readings or (found and moment.date() != day):
        raise ValueError
    if moment.tzinfo and not re.search(r"(?i)\d:\d\d.*[+-]|[a-z]", text):
        raise ValueError  # 06-30 is no hour with its zone
    return moment


def read_time(cell: Any, order: DateOrder) -> datetime:
    """A date with its time of day. One with a zone is taken to UTC."""
    if isinstance(cell, datetime):
        return cell
    if isinstance(cell, date):
        return datetime.combine(cell, time())
    try:
        moment = _from_text(str(cell), order)
        return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
    except (ValueError, OverflowError):
        raise InputError(
            f'"{cell}" is not a whole date and time. Write it like 2026-03-14 06:30.'
        ) from None


def some_reading(cell: Any) -> datetime | None:
    """The cell as a date in the first order that makes it one."""
    if isinstance(cell, date) or re.search(r"\d", str(cell)):
        for order in _ORDERS:
            with suppress(InputError):
                return read_time(cell, order)
    return None


def clock_text(cell: Any) -> str | None:
    """The time of day in a cell that holds nothing else."""
    if isinstance(cell, datetime) and cell.year <= 1904:  # a spreadsheet's day zero
        cell = cell.time()
    elif isinstance(cell, str) and re.fullmatch(r"0[.,]\d{3,}|0[.,](25|5|75)|0", cell):
        cell = float(cell.replace(",", "."))
    if isinstance(cell, timedelta):
        cell = cell / timedelta(days=1)
    if isinstance(cell, int | float) and 0 <= cell < 1:
        cell = (datetime.min + timedelta(seconds=min(round(86400 * cell), 86399))).time()
    if isinstance(cell, time):
        return cell.isoformat("seconds")
    if isinstance(cell, str) and _CLOCK.fullmatch(cell) and not re.search(r"[./-]\d{4}", cell):
        return None if re.match(r"\d\d?([.-])\d\d\1\d\d \d", cell) else cell
    return None
