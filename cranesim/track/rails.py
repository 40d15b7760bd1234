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
    name: str = ""
    unconfirmed: tuple[str, ...] = ()  # the values that no source at hand confirms


def _key(name: str) -> str:
    return re.sub(r"[\s_#-]", "", name.upper()).translate(str.maketrans("АКРХ×*", "AKRXXX"))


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
            unconfirmed=tuple(row["unconfirmed"].split()),
        )
        for row in csv.DictReader(text.splitlines())
    }


def find_rail(name: str) -> Rail:
    """A rail such as "A65", or a flat bar such as "50x30": width by height, in mm."""
    if bar := re.fullmatch(r"([1-9]\d{1,2})X([1-9]\d{1,2})(?:MM)?", _key(name)):
        width, height = int(bar[1]) / 1e3, int(bar[2]) / 1e3
        return Rail(
            name=f"{bar[1]}x{bar[2]}",
            head_width=width,
            mass_per_length=STEEL_DENSITY * width * height,
            second_moment=width * height**3 / 12,
        )
    if _key(name) not in _rails():
        known = [rail.name for rail in _rails().values()]
        raise InputError(
            f'"{name}" is not a known rail, nor a flat bar in mm such as "50x30". '
            + suggestion(name, known)
        )
    return _rails()[_key(name)]


def bedded_rail(bed_modulus: float, bending: float, mass_per_length: float) -> tuple[float, float]:
    """Point stiffness and moving mass of an endless rail of stiffness EI on a continuous bed.

    The mass is that of the static deflected shape, whose square integrates to 3/(2β).
    """
    beta = (bed_modulus / (4 * bending)) ** 0.25
    return 2 * bed_modulus / beta, 1.5 * mass_per_length / beta
