"""Glukhenky's choice of the smallest sufficient bearing, with a static check added."""

import math
from dataclasses import dataclass

from cranesim.bearings.geometry import TYPES
from cranesim.bearings.ratings import life_exponent
from cranesim.bearings.rows import CatalogueRow, catalogue
from cranesim.errors import InputError, suggestion

# The paper's Table 2: F_a/C₀ up to, e, Y. Each bound lies in the middle of the hole that the paper
# leaves between two rows, and the end rows are open.
_DEEP_GROOVE = (
    (0.0215, 0.19, 2.30),
    (0.0425, 0.22, 1.99),
    (0.0705, 0.26, 1.77),
    (0.0975, 0.28, 1.55),
    (0.145, 0.30, 1.46),
    (0.225, 0.34, 1.31),
    (0.355, 0.38, 1.15),
    (0.505, 0.42, 1.04),
    (math.inf, 0.44, 1.00),
)


@dataclass(frozen=True)
class Candidate:
    row: CatalogueRow
    equivalent_load: float
    required_rating: float
    static_safety: float
    utilisation: float  # the worse of the dynamic and the static check

    @property
    def sufficient(self) -> bool:
        return self.utilisation <= 1


@dataclass(frozen=True)
class Selection:
    candidates: tuple[Candidate, ...]  # all of the type and bore, by rising dynamic rating

    @property
    def chosen(self) -> Candidate | None:
        return next((candidate for candidate in self.candidates if candidate.sufficient), None)

    @property
    def nearest(self) -> Candidate:
        """The chosen bearing or, when none suffices, the one that falls least short."""
        return self.chosen or min(self.candidates, key=lambda candidate: candidate.utilisation)


def _equivalent_loads(
    row: CatalogueRow, radial: float, axial: float, rotation_factor: float
) -> tuple[float, float]:
    """The dynamic and the static equivalent load."""
    turning = rotation_factor * radial
    if row.e and row.y1 and row.y2 and row.y0:
        x = 0.65 if row.type == "self_aligning_ball" else 0.67
        light = axial <= row.e * turning
        dynamic = turning + row.y1 * axial if light else x * turning + row.y2 * axial
        return dynamic, radial + row.y0 * axial
    if row.type == "tapered_roller" and row.e and row.y1 and row.y0:
        dynamic = turning if axial <= row.e * turning else 0.4 * turning + row.y1 * axial
        return dynamic, max(radial, 0.5 * radial + row.y0 * axial)
    if row.type == "cylindrical_roller" and axial:
        raise InputError("a cylindrical roller bearing is rated for no axial load. Leave it out.")
    e, y = next((e, y) for bound, e, y in _DEEP_GROOVE if axial / row.static_rating <= bound)
    dynamic = turning if axial <= e * turning else 0.56 * turning + y * axial
    return dynamic, max(radial, 0.6 * radial + 0.5 * axial)


def select_bearing(
    bearing_type: str,
    *,
    bore: float,
    radial: float,
    speed: float,
    life: float,
    axial: float = 0.0,
    service_factor: float = 1.3,
    temperature_factor: float = 1.0,
    rotation_factor: float = 1.0,
    duty_factor: float = 1.0,
    static_safety: float = 1.0,
) -> Selection:
    """Try the catalogue's bearings of one bore. `speed` is in turns a second, `life` in seconds.

    The factors are the paper's K_b, K_t, V and K_HE. The static check takes K_b too.
    """
    if bearing_type not in TYPES:
        raise InputError(f'"{bearing_type}" is not a type. {suggestion(bearing_type, TYPES)}')
    factors = (service_factor, temperature_factor, rotation_factor, duty_factor, static_safety)
    positive = (radial + axial, speed, life, *factors)
    if min(radial, axial) < 0 or not all(0 < value < math.inf for value in positive):
        raise InputError(
            "loads, speed, life and factors must be finite and above zero. Check them."
        )
    of_type = [row for row in catalogue() if row.type == bearing_type]
    rows = [row for row in of_type if abs(row.bore - bore) < 1e-5]
    if not rows:
        bores = sorted({row.bore for row in of_type}, key=lambda other: abs(other - bore))[:2]
        nearest = " or ".join(f"{other * 1e3:g} mm" for other in sorted(bores))
        raise InputError(f"no {bearing_type} has a bore of {bore * 1e3:g} mm. Try {nearest}.")

    def candidate(row: CatalogueRow) -> Candidate:
        dynamic, static = _equivalent_loads(row, radial, axial, rotation_factor)
        load = dynamic * service_factor * temperature_factor
        required = load * (speed * life * duty_factor / 1e6) ** (1 / life_exponent(row.type))
        safety = row.static_rating / (static * service_factor)
        utilisation = max(required / row.dynamic_rating, static_safety / safety)
        return Candidate(row, load, required, safety, utilisation)

    return Selection(tuple(map(candidate, sorted(rows, key=lambda row: row.dynamic_rating))))
