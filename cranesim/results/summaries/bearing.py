"""What every summary says of a bearing."""

from dataclasses import fields
from typing import Self

from cranesim.bearings import Bearing, dynamic_rating, static_rating
from cranesim.results.summaries import record


@record
class BearingFacts:
    type: str
    elements_per_row: int
    element_diameter: float
    pitch_diameter: float
    contact_angle: float
    groove_conformity: float
    outer_groove_conformity: float
    roller_length: float
    roller_contour_radius: float | None
    roller_profile: str
    crown_radius: float | None
    crown_length: float | None
    dynamic_rating: float
    static_rating: float
    designation: str
    source: str  # of the ratings
    estimated: bool  # whether its inner geometry is
    label: str

    @classmethod
    def of(cls, bearing: Bearing) -> Self:
        facts = {own.name: getattr(bearing, own.name) for own in fields(cls)}
        facts.update(
            dynamic_rating=dynamic_rating(bearing),
            static_rating=static_rating(bearing),
            source=bearing.source or "from the geometry",
        )
        return cls(**facts)
