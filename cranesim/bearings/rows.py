"""The catalogue: outer sizes, ratings and clearances by designation.

Rows marked NSK, and all clearances, are from the NSK general catalogue; the outer raceways of its
cylindrical roller bearings are mostly from FAG's rows of the same size. The smaller deep-groove
rows are GOST 8338 as given in Table 1 of Glukhenky (2007), with three slips mended:
C₀ of 417, and the outside diameters of 1000907 and 1000912.
"""

import csv
import re
from collections.abc import Container, Mapping
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from cranesim.bearings.geometry import Bearing, BearingType
from cranesim.errors import InputError, suggestion


@dataclass(frozen=True, kw_only=True)
class CatalogueRow:
    """What a maker's catalogue says of a bearing, in SI."""

    type: BearingType
    bore: float
    outside_diameter: float
    width: float
    dynamic_rating: float
    static_rating: float
    designation: str = ""
    source: str = "user's"
    e: float | None = None
    y1: float | None = None
    y2: float | None = None
    y0: float | None = None
    geometry: Bearing | None = None  # where the maker publishes it
    inner_raceway: float | None = None  # diameters under and over cylindrical rollers
    outer_raceway: float | None = None


_RAILWAY_AXLE_BOX = CatalogueRow(
    type="cylindrical_roller",
    designation="2726",
    source="maker's",
    bore=0.130,
    outside_diameter=0.250,
    width=0.080,
    dynamic_rating=554e3,
    static_rating=722e3,
    geometry=Bearing(
        type="cylindrical_roller",
        elements_per_row=14,
        element_diameter=0.032,
        roller_length=0.044,
        pitch_diameter=0.190,
    ),
)
# Series that GOST and ISO number differently; the last two digits give the bore in both.
_SERIES = {
    "15": "22", "16": "23", "35": "222", "36": "223",
    "619": "10009", "60": "1", "62": "2", "63": "3", "64": "4",
}  # fmt: skip
_MAKER = re.compile(
    r"\b(SKF|FAG|INA|NSK|NTN|SNR|KOYO|NACHI|TIMKEN|ZKL|ZWZ|NKE|URB|RHP|ГПЗ|GPZ)(?![A-Z])"
)
# NJ and NUP are NU with more ribs: the same rollers and ratings. A suffix E is a stronger design.
_CYLINDRICAL = re.compile(r"(?:NUP?|NJ)[ -]?(\d{3,4})(?!\d)[ ./-]*(E?)([\w /.+-]*)")
_DESIGNATION = re.compile(r"(\d{3,7}?)[ ./-]*((?:[A-ZА-Я]|2[RZ]|(?<=[ ./-])2[A-Z])[\w /.+-]*)?")


@cache
def _read(name: str) -> list[dict[str, str]]:
    text = (Path(__file__).parent / "data" / name).read_text(encoding="utf-8")
    return list(csv.DictReader(text.splitlines()))


def _millimetres(text: str | None) -> float | None:
    return float(text) / 1e3 if text else None


@cache
def catalogue() -> tuple[CatalogueRow, ...]:
    rows = (
        CatalogueRow(
            type=row["type"],  # type: ignore[arg-type]
            designation=row["designation"],
            source=row["source"],
            bore=float(row["bore_mm"]) / 1e3,
            outside_diameter=float(row["outside_mm"]) / 1e3,
            width=float(row["width_mm"]) / 1e3,
            dynamic_rating=float(row["dynamic_rating_kN"] + "e3"),
            static_rating=float(row["static_rating_kN"] + "e3"),
            e=float(row["e"]) if row["e"] else None,
            y1=float(row["Y1"]) if row["Y1"] else None,
            y2=float(row["Y2"]) if row["Y2"] else None,
            y0=float(row["Y0"]) if row["Y0"] else None,
            inner_raceway=_millimetres(row.get("Fw_mm")),
            outer_raceway=_millimetres(row.get("Ew_mm")),
        )
        for row in _read("bearings.csv")
    )
    return (*rows, _RAILWAY_AXLE_BOX)


def middle_clearance(row: CatalogueRow, clearance_class: str) -> float | None:
    """The middle of a class of radial clearance, or None where the data has none."""
    for limits in _read("clearances.csv"):
        bores = float(limits["bore_over_mm"]), float(limits["bore_to_mm"])
        named = (limits["type"], limits["class"]) == (row.type, clearance_class)
        # Some hold for one maker's rows alone, so that no other bearing gains a clearance unasked.
        named &= limits.get("only") in ("", row.source)
        if named and bores[0] < round(row.bore * 1e3, 6) <= bores[1]:
            return (float(limits["least_um"]) + float(limits["most_um"])) / 2e6
    return None


def _catalogued(number: str, rows: Container[str]) -> str:
    return number if number in rows else _SERIES.get(number[:-2], number[:-2]) + number[-2:]


def _whole_number(text: str, rows: Mapping[str, CatalogueRow]) -> str | None:
    """In 63102RS the last 2 counts the seals, but in 6312RS it is part of the number."""
    match = re.match(r"(\d+)([^\W\d])", text)
    row = rows.get(_catalogued(match[1], rows)) if match else None
    if not (match and row):
        return None
    sealed = match[1][-1] + match[2] in ("2R", "2Z") and match[1][:-1] in rows
    return None if sealed and not row.type.endswith("ball") else match[1]


def find_row(designation: str) -> tuple[CatalogueRow, str]:
    """The row and the clearance class that a designation such as "SKF 22216 E/C3" names."""
    rows = {row.designation: row for row in catalogue()}
    # The Cyrillic С looks the same as the C of a clearance class.
    text = re.sub("[–—−]", "-", " ".join(designation.upper().replace("С", "C").split()))
    text = _MAKER.sub("", text).strip(" -()")
    if whole := _whole_number(text, rows):
        text = f"{whole} {text[len(whole) :]}"
    match = _DESIGNATION.fullmatch(text)
    number, suffix = (match[1], match[2] or "") if match else (designation, "")
    if match := _CYLINDRICAL.fullmatch(text):
        number, suffix = f"NU{match[1]}{match[2]}", match[3]
    number = _catalogued(number, rows)
    if number not in rows:
        raise InputError(
            f'"{designation}" is not in the catalogue. {suggestion(number, rows)} '
            "See `cranesim bearing list`, or give the bearing's catalogue row or geometry."
        )
    classes = re.findall(r"C[1-5N](?!\d)", suffix)
    return rows[number], classes[-1] if classes else "CN"
