"""Whether a bearing is what its designation says, and whose its ratings are."""

from dataclasses import replace

from cranesim.bearings.estimate import lookup
from cranesim.bearings.geometry import Bearing
from cranesim.bearings.ratings import static_rating
from cranesim.errors import InputError

FROM_GEOMETRY = "from the geometry"
USERS = "user's"
# Makers' designs of one size differ by less than these, and most neighbouring sizes by more.
_PITCH = 0.04
_STRENGTH = 1.25
_OVERRATED = 2.0  # a given C₀ over the geometry's


def catalogued(designation: str) -> Bearing | None:
    """None if the designation is only a name of the user's own."""
    try:
        return lookup(designation) if designation else None
    except InputError:
        return None


def _strength(bearing: Bearing) -> float:
    """C₀ from the geometry alone, which is free of any catalogue's conventions."""
    return static_rating(replace(bearing, static_rating=None))


def disagreement(bearing: Bearing) -> str | None:
    """How its geometry is not that of its designation, if it is not."""
    if not (named := catalogued(bearing.designation)):
        return None
    if named.type != bearing.type:
        return f"it is a {named.type}, not a {bearing.type}".replace("_", " ")
    if abs(bearing.pitch_diameter / named.pitch_diameter - 1) > _PITCH:
        return (
            f"its pitch diameter is about {1e3 * named.pitch_diameter:.4g} mm, not "
            f"{1e3 * bearing.pitch_diameter:.4g} mm"
        )
    if not 1 / _STRENGTH <= (ratio := _strength(bearing) / _strength(named)) <= _STRENGTH:
        return f"these elements would bear {ratio:.2f} times what its own do"
    return None


def doubts_about(bearing: Bearing) -> list[str]:
    ours = static_rating(bearing)
    if (why := disagreement(bearing)) and (named := catalogued(bearing.designation)):
        return [
            f"The designation {bearing.designation} disagrees with the geometry: {why}. The "
            f"catalogue's C₀ is {static_rating(named) / 1e3:.4g} kN, and {ours / 1e3:.4g} kN is "
            "used. Correct one of the two."
        ]
    if bearing.source == USERS and ours > _OVERRATED * (own := _strength(bearing)):
        return [
            f"The static rating of {ours / 1e3:.4g} kN is far above the {own / 1e3:.4g} kN that "
            "follows from the geometry. Check that it is C₀, and of one bearing."
        ]
    return []


def rating_sources(bearing: Bearing) -> tuple[str, str]:
    """Of C and of C₀."""
    named = catalogued(bearing.designation)

    def source(own: float | None, listed: float | None) -> str:
        if own is None:
            return FROM_GEOMETRY
        return named.source if named and own == listed else bearing.source or USERS

    return (
        source(bearing.dynamic_rating, named.dynamic_rating if named else None),
        source(bearing.static_rating, named.static_rating if named else None),
    )
