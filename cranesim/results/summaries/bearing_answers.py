"""What the `bearing` commands answer."""

from collections.abc import Mapping

from cranesim.results.summaries import record
from cranesim.results.summaries.bearing import BearingFacts


@record
class RingLoads:
    """By Gaidamaka's method."""

    element_loads: tuple[float, ...]
    tangential_forces: tuple[float, ...]


@record
class StiffnessAnswer:
    bearing: BearingFacts
    law: str
    load: float
    clearance: float
    clearance_source: str
    deflection: float
    secant_stiffness: float
    tangent_stiffness: float
    element_loads: tuple[float, ...]
    load_zone: float
    contact_stress: float
    stiffness_ripple: float
    static_safety: float
    warnings: tuple[str, ...]
    gaidamaka: RingLoads | None = None


@record
class CandidateFacts:
    designation: str | None
    source: str
    dynamic_rating: float
    static_rating: float
    required_rating: float
    equivalent_load: float
    static_safety: float
    sufficient: bool


@record
class SelectionAnswer(CandidateFacts):
    """The figures are the nearest bearing's. It has no designation if even that is too small."""

    nearest: str
    candidates: tuple[CandidateFacts, ...]
    warnings: tuple[str, ...]


@record
class ProfilePeak:
    pressure: float
    approach: float
    edge_loaded: bool


@record
class CrownAnswer:
    radius: float
    end_load: float
    middle_load: float
    approach: float
    stress_ratio: float
    roller_load: float
    crown_length: float
    disc_constant: float
    tilt: float
    profiles: Mapping[str, ProfilePeak]
    warnings: tuple[str, ...] = ()
