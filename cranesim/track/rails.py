"""Rail sections by name, from makers' tables, and a rail on an elastic pad."""

import csv
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

from cranesim.base import STEEL_DENSITY
from cranesim.errors import InputError, suggestion


@dataclass(frozen=True, kw_only=True)
class Rail:
    """A rail's section, in SI. Without a crown radius its head is flat."""

    head_width: float
    crown_radius: float | None = None
    mass_per_length: float | None = None
    second_moment: float | None = None
    hardness: float | None = None  # Brinell
    corners: float = 0.0  # the part of the head's width, both sides together, that cannot bear
    name: str = ""
    is_bar: bool = False  # its values follow from its name, and from no table
    unconfirmed: tuple[str, ...] = ()  # the values that no source at hand confirms

    @property
    def bearing_width(self) -> float:
        return self.head_width - self.corners


_STANDARD = re.compile(
    r"\(?(?:(?:ACC\.? )?(?:TO|PER|ПО) )?"
    r"(?:DIN ?-?536(?:[-/]1| P1| TEIL 1)?(?::\d{4})?|DIN|ASTM ?A ?759"
    r"|(?:GOST|ГОСТ)(?: ?[RР]?[ -]?\d{4,5}(?:-\d+)?)?|YB/T ?5055(?:-\d+)?|GB(?:/T)?)\)?"
)
_WORDS = re.compile(r"CRANE RAIL|RAIL|РЕЛЬС|FLAT BAR|FLAT|^FB|^FL|BAR")
_POUNDS = re.compile(r"(?<=\d) ?(?:#|LBS?\.?(?: ?/ ?YD| PER YARD)?)")


def _key(name: str) -> str:
    """One spelling for a rail, without its standard, and whichever way round its series stands."""
    text = _POUNDS.sub("", _WORDS.sub("", _STANDARD.sub("", name.upper())))
    text = re.sub(r"[\s_#,-]", "", text).translate(str.maketrans("АКРХ×*", "AKRXXX"))
    text = re.sub(r"^(K?)P", r"\1R", text)  # the Cyrillic Р, typed as the P that it looks like
    return re.sub(r"^(\d+)(CR|ASCE)$", r"\2\1", text)


def _corners(head: str, radius: str | None, effective: str | None) -> float:
    """Two radii, as DIN 15070 counts them; or, for want of a radius, what CMAA 70 leaves out."""
    return (2 * float(radius) if radius else float(head) - float(effective or head)) / 1e3


@cache
def _rails() -> dict[str, Rail]:
    text = (Path(__file__).parent / "data" / "rails.csv").read_text(encoding="utf-8")
    return {
        _key(row["name"]): Rail(
            name=row["name"],
            head_width=float(row["head_width_mm"]) / 1e3,
            crown_radius=float(row["crown_radius_mm"]) / 1e3 if row["crown_radius_mm"] else None,
            mass_per_length=float(row["mass_kg_per_m"]),
            second_moment=float(row["second_moment_cm4"]) / 1e8,
            corners=_corners(
                row["head_width_mm"], row["corner_radius_mm"], row["effective_width_mm"]
            ),
            unconfirmed=tuple(re.sub(r"\bmass\b", "mass_per_length", row["unconfirmed"]).split()),
        )
        for row in csv.DictReader(text.splitlines())
    }


def find_rail(name: str) -> Rail:
    """A rail such as "A65", or a flat bar such as "50x30": width by height, in mm."""
    if bar := re.fullmatch(r"([1-9]\d{1,2})(?:MM)?X([1-9]\d{1,2})(?:MM)?", _key(name)):
        width, height = int(bar[1]) / 1e3, int(bar[2]) / 1e3
        return Rail(
            name=f"{bar[1]}x{bar[2]}",
            is_bar=True,
            head_width=width,
            mass_per_length=STEEL_DENSITY * width * height,
            second_moment=width * height**3 / 12,
        )
    key = _key(name)
    if key.isdigit() and _POUNDS.search(name.upper()):  # US rails go by their pounds to the yard
        key = next((series + key for series in ("CR", "ASCE") if series + key in _rails()), key)
    if key not in _rails():
        known = [rail.name for rail in _rails().values()]
        raise InputError(
            f'"{name}" is not a known rail, nor a flat bar in mm such as "50x30". '
            + suggestion(name, known)
        )
    return _rails()[key]


def bedded_rail(bed_modulus: float, bending: float, mass_per_length: float) -> tuple[float, float]:
    """Point stiffness and moving mass of an endless rail of stiffness EI on a continuous bed.

    The mass is that of the static deflected shape, whose square integrates to 3/(2β).
    """
    beta = (bed_modulus / (4 * bending)) ** 0.25
    return 2 * bed_modulus / beta, 1.5 * mass_per_length / beta
