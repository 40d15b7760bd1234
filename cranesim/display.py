"""Numbers for people: metric or US customary units, and sensible digits."""

import math
import re
from dataclasses import dataclass
from typing import Any

from cranesim import units as u
from cranesim.errors import InputError, suggestion

# For each kind that is not shown in its usual unit or has a US one: metric, then US customary.
_UNITS = {
    u.LENGTH: ("m", "ft"),
    u.SMALL_LENGTH: ("mm", "in"),
    u.TINY_LENGTH: ("µm", "mil"),
    u.AREA: ("cm²", "in²"),
    u.SECTION_MODULUS: ("cm³", "in³"),
    u.SECOND_MOMENT: ("cm⁴", "in⁴"),
    u.MASS: ("kg", "lb"),
    u.LINE_MASS: ("kg/m", "lb/ft"),
    u.DENSITY: ("kg/m³", "lb/ft³"),
    u.SPEED: ("m/min", "ft/min"),
    u.ACCELERATION: ("m/s²", "ft/s²"),
    u.FORCE: ("kN", "kip"),
    u.MOMENT: ("kN·m", "kip·ft"),
    u.STIFFNESS: ("kN/mm", "kip/in"),
    u.DAMPING: ("kN·s/m", "lbf·s/in"),
    u.SLOWNESS: ("s/m", "s/ft"),
    u.STRESS: ("MPa", "ksi"),
    u.BED_MODULUS: ("N/mm²", "psi"),
    u.YEARS: ("years", "years"),
    u.DAYS: ("days", "days"),
}
NONE = "–"


def digits(value: float | None, count: int = 4) -> str:
    """So many significant digits, but every digit before the point, and no exponent."""
    if value is None or not math.isfinite(value):
        return NONE
    if abs(value) < 1e-9:
        return "0"
    return f"{value:.{max(count - 1 - math.floor(math.log10(abs(value)) + 1e-9), 0)}f}"


def short(value: float, count: int = 5) -> str:
    """For inputs: without the zeros that the user never typed."""
    text = digits(value, count)
    return text.rstrip("0").rstrip(".") if "." in text else text


def factor(value: float | None) -> str:
    return NONE if value is None else f"{value:.2f}"


def percent(value: float | None, sign: str = "") -> str:
    return NONE if value is None else f"{round(100 * value, 1) + 0.0:{sign}.1f} %"


@dataclass(frozen=True)
class Display:
    system: str = "metric"

    def __post_init__(self) -> None:
        if self.system.lower() not in ("metric", "us"):
            raise InputError(
                f'units: "{self.system}" is not a system. '
                f"{suggestion(self.system, ('metric', 'us'))}"
            )

    def unit(self, kind: u.Kind | None) -> str:
        return _UNITS.get(kind, (kind.usual,) * 2)[self.system.lower() == "us"] if kind else ""

    def scale(self, value: Any, kind: u.Kind | None) -> Any:
        return value / u.unit_size(self.unit(kind), kind) if kind else value

    def number(self, value: float | None, kind: u.Kind | None, count: int = 4) -> str:
        return NONE if value is None else digits(self.scale(value, kind), count)

    def text(self, value: float | None, kind: u.Kind | None, count: int = 4) -> str:
        return (
            NONE
            if value is None
            else f"{self.number(value, kind, count)} {self.unit(kind)}".strip()
        )

    def given(self, value: float, kind: u.Kind | None) -> str:
        return f"{short(self.scale(value, kind))} {self.unit(kind)}".strip()

    def label(self, name: str, kind: u.Kind | None) -> str:
        return f"{name} [{self.unit(kind)}]" if kind else name

    def message(self, text: str) -> str:
        """A warning, which is written in metric units, with each value in US units beside it."""
        kinds = {
            "kN": u.FORCE,
            "MPa": u.STRESS,
            "mm": u.SMALL_LENGTH,
            "m/min": u.SPEED,
            "m": u.LENGTH,
        }

        def both(match: re.Match[str]) -> str:
            kind = kinds[match[2]]
            return (
                f"{match[0]} ({self.text(float(match[1]) * u.unit_size(match[2], kind), kind, 3)})"
            )

        pattern = r"(\d+(?:\.\d+)?) (kN|MPa|mm|m/min|m)(?![\w/^*])"
        return re.sub(pattern, both, text) if self.system.lower() == "us" else text
