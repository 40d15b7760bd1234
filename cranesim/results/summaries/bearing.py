"""What every summary says of a bearing."""

from dataclasses import fields
from typing import Any, Self

from cranesim.bearings import Bearing, dynamic_rating, static_rating
from cranesim.bearings.naming import FROM_GEOMETRY, rating_sources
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
    source: str  # of the ratings: the user's, if either is
    estimated: bool  # whether its inner geometry is
    label: str
    dynamic_rating_source: str | None = None
    static_rating_source: str | None = None

    @classmethod
    def of(cls, bearing: Bearing) -> Self:
        facts: dict[str, Any] = {own.name: getattr(bearing, own.name, None) for own in fields(cls)}
        dynamic, static = rating_sources(bearing)
        facts.update(
            dynamic_rating=dynamic_rating(bearing),
            static_rating=static_rating(bearing),
            source=bearing.source or FROM_GEOMETRY,
            dynamic_rating_source=dynamic,
            static_rating_source=static,
        )
        return cls(**facts)
