"""The cells of an OpenDocument spreadsheet.

Read here because python-calamine gives errors and formulas without a result as blank cells.
"""

import re
from datetime import datetime, timedelta
from typing import IO, Any
from xml.etree.ElementTree import Element, iterparse

from cranesim import limits
from cranesim.reading.cells import Uncalculated

_TABLE, _OFFICE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{name}:1.0}}" for name in ("table", "office", "text")
)
_WIDEST = 256
_DURATION = re.compile(r"P(?:(\d+)D)?T(?:(\d+)H)?(?:(\d+)M)?(?:([\d.]+)S)?")


def _text(element: Element) -> str:
    if element.tag in (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break"):
        return " "
    return (element.text or "") + "".join(_text(part) + (part.tail or "") for part in element)


def _value(cell: Element) -> Any:
    kind = cell.get(f"{_OFFICE}value-type")
    paragraphs = cell.findall(f"{_TEXT}p")  # and not those of a comment on the cell
    text = " ".join(map(_text, paragraphs))
    if text.startswith(("#", "Err:")) and cell.get(f"{_TABLE}formula"):
        return text
    if kind in ("float", "percentage", "currency") and (value := cell.get(f"{_OFFICE}value")):
        if cell.get(f"{_TABLE}formula") and not paragraphs and not float(value):
            return Uncalculated()  # a spreadsheet would have stored the zero's text as well
        return int(float(value)) if float(value).is_integer() else float(value)
    if kind == "date":
        return datetime.fromisoformat(cell.get(f"{_OFFICE}date-value", "")).replace(tzinfo=None)
    if kind == "time" and (match := _DURATION.fullmatch(cell.get(f"{_OFFICE}time-value", ""))):
        days, hours, minutes, seconds = (float(part or 0) for part in match.groups())
        return timedelta(days=days, hours=hours, minutes=minutes, seconds=seconds)
    if cell.get(f"{_TABLE}formula") and not paragraphs and kind != "string":
        return Uncalculated()
    return text or cell.get(f"{_OFFICE}string-value", "")


def _cells(row: Element) -> list[Any]:
    cells: list[Any] = []
    for cell in row:
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        cells += [_value(cell)] * min(repeats, _WIDEST - len(cells))
    while cells and cells[-1] == "":
        cells.pop()
    return cells


def ods_sheets(content: IO[bytes]) -> dict[str, list[list[Any]]]:
    """The rows of each sheet, from the file's content.xml."""
    sheets: dict[str, list[list[Any]]] = {}
    rows: list[list[Any]] = []
    empty = 0  # rows not yet added, as a sheet often ends in a million of them
    for _, element in iterparse(content):
        if element.tag == f"{_TABLE}table-row":
            repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
            if cells := _cells(element):
                room = limits.TABLE_ROWS + 1000  # enough to be refused as too long
                rows += [[]] * min(empty, room - len(rows))
                rows += [cells] * min(repeats, room - len(rows))
            empty = 0 if cells else empty + repeats
            element.clear()
        elif element.tag == f"{_TABLE}table":
            sheets[element.get(f"{_TABLE}name", "")], rows, empty = rows, [], 0
    return sheets
