"""Times in a job log, as people and spreadsheets write them."""

import re
from collections.abc import Sequence
from datetime import UTC, date, datetime, time, timedelta
from typing import Any

from dateutil import parser

from cranesim.errors import InputError

_NUMERIC = re.compile(r"(\d{1,2})([./-])(\d{1,2})\2(\d{4}|\d{2})(?!\d)")
_YEAR_FIRST = re.compile(r"\d{4}([./-]\d{1,2}[./-]\d{1,2}|\d{4}T)")
_SERIAL = re.compile(r"[2-7]\d{4}([.,]\d+)?")  # a spreadsheet's count of days, 1954 to 2119
_MONTHS = {
    "янв": "Jan", "фев": "Feb", "мар": "Mar", "апр": "Apr", "ма": "May", "июн": "Jun",
    "июл": "Jul", "авг": "Aug", "сен": "Sep", "окт": "Oct", "ноя": "Nov", "дек": "Dec",
}  # fmt: skip


def day_comes_first(rows: Sequence[int], cells: Sequence[Any], given: str | None) -> bool:
    """One order for the whole file. Dates with points put the day first wherever they are used."""
    if given:
        return given == "day_first"
    proof: dict[bool, int] = {}
    doubt = None
    for row, cell in zip(rows, cells, strict=True):
        if (
            isinstance(cell, str)
            and not _YEAR_FIRST.match(cell)
            and (match := _NUMERIC.search(cell))
        ):
            first, second = int(match[1]), int(match[3])
            if max(first, second) > 12:
                proof.setdefault(first > 12, row)
            elif first != second and match[2] != ".":
                doubt = doubt or (row, cell)
    if len(proof) == 2:
        raise InputError(
            f"row {proof[True]} puts the day first and row {proof[False]} the month. Use one order."
        )
    if doubt and not proof:
        raise InputError(
            f'row {doubt[0]}: "{doubt[1]}" is ambiguous: day or month may come first. '
            'Set date_order = "day_first" or "month_first".'
        )
    return next(iter(proof), True)


def _from_text(text: str, day_first: bool) -> datetime:
    if _SERIAL.fullmatch(text):
        return datetime(1899, 12, 30) + timedelta(
            seconds=round(86400 * float(text.replace(",", ".")))
        )
    if re.match(r"\d{4}-\d\d-\d\d([ T]\d\d:\d\d(:\d\d)?)?$", text):
        return datetime.fromisoformat(text)
    for stem, month in _MONTHS.items():
        text = re.sub(rf"(?i)\b{stem}\w*\.?", month, text)
    text = re.sub(r"\s*г\.", "", text)
    if re.search(r"(?<![\d.:])\d{1,2}\.\d\d$", text):
        raise ValueError  # 14.30 could be half past two, or 14.3 hours
    first = day_first and not _YEAR_FIRST.match(text)
    # With two different defaults, whatever the text leaves out shows as a difference.
    readings: set[datetime] = {
        parser.parse(text, dayfirst=first, default=datetime(year, year % 7, year % 5))
        for year in (2004, 2008)
    }
    match = None if _YEAR_FIRST.match(text) else _NUMERIC.search(text)
    if len(readings) > 1 or (match and int(match[1 if first else 3]) != min(readings).day):
        raise ValueError
    return readings.pop()


def read_time(cell: Any, day_first: bool) -> datetime:
    """A date with its time of day. One with a zone is taken to UTC."""
    if isinstance(cell, datetime):
        return cell
    if isinstance(cell, date):
        return datetime.combine(cell, time())
    try:
        moment = _from_text(str(cell), day_first)
        return moment.astimezone(UTC).replace(tzinfo=None) if moment.tzinfo else moment
    except (ValueError, OverflowError):
        raise InputError(
            f'"{cell}" is not a whole date and time. Write it like 2026-03-14 06:30.'
        ) from None
