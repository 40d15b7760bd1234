"""What a bearing is: its type, its inner geometry and its ratings, in SI."""

import math
from dataclasses import dataclass
from typing import Literal, TypeAlias, get_args

import numpy as np

from cranesim.base import FloatArray
from cranesim.errors import InputError, suggestion

BearingType: TypeAlias = Literal[
    "self_aligning_ball",
    "spherical_roller",
    "cylindrical_roller",
    "deep_groove_ball",
    "tapered_roller",
]
RollerProfile: TypeAlias = Literal["straight", "crowned", "logarithmic"]
TYPES: tuple[BearingType, ...] = get_args(BearingType)


def row_count(bearing_type: BearingType) -> int:
    return 2 if bearing_type in ("self_aligning_ball", "spherical_roller") else 1


def has_line_contact(bearing_type: BearingType) -> bool:
    """A tapered roller is taken as a cylinder of its mean diameter, at the contact angle."""
    return bearing_type in ("cylindrical_roller", "tapered_roller")


def is_angular(bearing_type: BearingType) -> bool:
    """Whether its elements bear at an angle, which must then be known."""
    return row_count(bearing_type) == 2 or bearing_type == "tapered_roller"


@dataclass(frozen=True, kw_only=True)
class Bearing:
    """A radial rolling bearing. Lengths in m, angles in rad, ratings in N."""

    type: BearingType
    elements_per_row: int
    element_diameter: float
    pitch_diameter: float
    contact_angle: float = 0.0
    groove_conformity: float = 0.53  # inner groove radius over ball diameter
    outer_groove_conformity: float = 0.53
    roller_length: float = 0.0  # effective
    roller_contour_radius: float | None = None  # spherical rollers; 0.97 of the raceways' if None
    roller_profile: RollerProfile = "straight"  # cylindrical rollers
    crown_radius: float | None = None
    crown_length: float | None = None  # each rounded end; half the roller if None
    dynamic_rating: float | None = None
    static_rating: float | None = None
    designation: str = ""
    source: str = ""  # whose ratings these are
    estimated: bool = False  # the inner geometry was inferred from the ratings
    clearance: float | None = None  # diametral; the middle of its class, where that is known

    def __post_init__(self) -> None:
        if problems := self._problems():
            raise InputError(*problems)

    def _problems(self) -> list[str]:
        if self.type not in TYPES:
            return [f'type: "{self.type}" is not known. {suggestion(str(self.type), TYPES)}']
        if not 0 < self.element_diameter < self.pitch_diameter < math.inf:
            return ["element_diameter: it must be above zero and below pitch_diameter. Check both."]
        if self.elements_per_row < 3:
            return ["elements_per_row: fewer than 3 cannot centre a shaft. Give 3 or more."]
        problems = []
        room = math.pi / math.asin(self.element_diameter / self.pitch_diameter)
        if self.elements_per_row > room:
            problems.append(
                f"elements_per_row: {self.elements_per_row} elements do not fit on the pitch "
                f"circle, which holds {int(room)}. Count one row only, and check the diameters."
            )
        if not 0 <= self.contact_angle <= math.pi / 4:
            problems.append("contact_angle: a radial bearing's lies from 0 to 45 deg. Check it.")
        for key in ("groove_conformity", "outer_groove_conformity"):
            if not 0.5 < getattr(self, key) < math.inf:
                problems.append(f"{key}: the ball does not fit the groove. Give more than 0.5.")
        if not self.has_balls and not 0 < self.roller_length < math.inf:
            problems.append('roller_length: rollers need their effective length, such as "12 mm".')
        if not 0 < self.contour_radius < self.sphere_radius:
            problems.append(
                "roller_contour_radius: it must be below the raceway's radius, "
                f"{self.sphere_radius * 1e3:.4g} mm. Reduce it, or leave it out."
            )
        if self.roller_profile != "straight" and self.type != "cylindrical_roller":
            problems.append("roller_profile: only cylindrical rollers take one. Remove it.")
        if (self.roller_profile == "crowned") != (self.crown_radius is not None):
            problems.append('crown_radius: it goes with roller_profile = "crowned". Give both.')
        if self.crown_length is not None and not 0 < self.crown_length <= self.roller_length / 2:
            problems.append("crown_length: each end can take half the roller at most. Shorten it.")
        return problems

    @property
    def rows(self) -> int:
        return row_count(self.type)

    @property
    def has_balls(self) -> bool:
        return self.type.endswith("ball")

    @property
    def cos_contact_angle(self) -> float:
        return math.cos(self.contact_angle)

    @property
    def diameter_ratio(self) -> float:
        """γ of ISO 76 and ISO 281."""
        return self.element_diameter * self.cos_contact_angle / self.pitch_diameter

    @property
    def inner_radius(self) -> float:
        """Radius of the inner raceway in the rolling plane, along the contact normal."""
        return (self.pitch_diameter / self.cos_contact_angle - self.element_diameter) / 2

    @property
    def sphere_radius(self) -> float:
        """The same for the outer raceway, which is a sphere in the self-aligning types."""
        return self.inner_radius + self.element_diameter

    @property
    def contour_radius(self) -> float:
        given = self.roller_contour_radius
        return 0.97 * self.sphere_radius if given is None else given

    @property
    def element_angles(self) -> FloatArray:
        """Angle of each element of a row from the load line, with the first under the load."""
        return np.arange(self.elements_per_row, dtype=float) * 2 * math.pi / self.elements_per_row

    @property
    def loaded_cosines(self) -> FloatArray:
        """Cosines of the elements within 90° of the load, on one side, from the load outwards."""
        return np.cos(self.element_angles[: (self.elements_per_row + 3) // 4])

    @property
    def label(self) -> str:
        """A name that never hides an estimate, nor the type: GOST and ISO share some numbers."""
        kind = self.type.replace("_", " ").replace("self ", "self-")
        name = f"{kind} bearing {self.designation}".strip()
        return name + (" (estimated geometry)" if self.estimated else "")
