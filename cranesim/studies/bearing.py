"""Questions about one bearing, apart from any crane."""

from dataclasses import replace

from cranesim import bearings as b
from cranesim.bearings.crowning import RollerLoad
from cranesim.bearings.equilibrium import LoadDistribution
from cranesim.bearings.laws import element_loads
from cranesim.bearings.naming import doubts_about
from cranesim.bearings.ratings import REFERENCE_STRESS
from cranesim.bearings.selection import Candidate, Selection
from cranesim.errors import InputError
from cranesim.results.summaries.bearing import BearingFacts
from cranesim.results.summaries.bearing_answers import (
    CandidateFacts,
    CrownAnswer,
    ProfilePeak,
    RingLoads,
    SelectionAnswer,
    StiffnessAnswer,
)


def stiffness(
    bearing: b.Bearing,
    load: float,
    law: str | None,
    clearance: float | None,
    ring: b.OuterRing | None = None,
) -> tuple[StiffnessAnswer, b.Spring, LoadDistribution]:
    """With the spring and Hertz's element loads, for a plot."""
    source = "assumed" if bearing.clearance is None else "middle of its class"
    play = (bearing.clearance or 0.0) if clearance is None else clearance
    state = b.load_distribution(bearing, load, clearance=play)
    spring = b.make_spring(bearing, law, clearance=play)
    deflection, safety = spring.deflection(load), b.static_rating(bearing) / load
    ring_loads = None
    if ring or (bearing.rows == 1 and not bearing.contact_angle):
        own = b.gaidamaka_loads(bearing, load, clearance=play, ring=ring)
        ring_loads = RingLoads(
            element_loads=tuple(own.loads.tolist()),
            tangential_forces=tuple(own.tangential_forces.tolist()),
        )
    answer = StiffnessAnswer(
        bearing=BearingFacts.of(bearing),
        law=spring.law,
        load=load,
        clearance=play,
        clearance_source=source if clearance is None else "given",
        deflection=deflection,
        secant_stiffness=load / deflection,
        tangent_stiffness=spring.tangent_stiffness(deflection),
        element_loads=tuple(element_loads(bearing, spring.law, load, play).tolist()),
        load_zone=state.load_zone,
        contact_stress=state.contact_stress,
        stiffness_ripple=b.stiffness_ripple(bearing, load, clearance=play).relative,
        static_safety=safety,
        warnings=(
            *doubts_about(bearing),
            *spring.warnings,
            *["The load is past the static rating."] * (safety < 1),
        ),
        gaidamaka=ring_loads,
    )
    return answer, spring, state


def _facts(candidate: Candidate) -> CandidateFacts:
    return CandidateFacts(
        designation=candidate.row.designation,
        source=candidate.row.source,
        dynamic_rating=candidate.row.dynamic_rating,
        static_rating=candidate.row.static_rating,
        required_rating=candidate.required_rating,
        equivalent_load=candidate.equivalent_load,
        static_safety=candidate.static_safety,
        sufficient=candidate.sufficient,
    )


def selection(found: Selection) -> SelectionAnswer:
    nearest = found.nearest
    name = nearest.row.designation
    shortfall = (
        f"No bearing of this type and bore suffices. The nearest is {name}, "
        f"which would need {nearest.utilisation:.2f} times its rating."
    )
    return SelectionAnswer(
        **vars(replace(_facts(nearest), designation=name if found.chosen else None)),
        nearest=name,
        candidates=tuple(map(_facts, found.candidates)),
        warnings=() if found.chosen else (shortfall,),
    )


def crown(
    bearing: b.Bearing, load: float, crown_length: float | None, tilt: float, constant: float | None
) -> tuple[CrownAnswer, dict[str, RollerLoad]]:
    """`load` is one roller's. With the pressure along each profile, for a plot."""
    if bearing.type != "cylindrical_roller":
        raise InputError(
            f"{bearing.label} has no cylindrical rollers to crown. Give one that has, such as 2726."
        )
    length = crown_length or bearing.crown_length or bearing.roller_length / 5
    constant = constant or b.disc_constant(bearing, load)
    own = b.crown(load=load, length=bearing.roller_length, crown_length=length, constant=constant)
    plain = replace(bearing, roller_profile="straight", crown_radius=None, crown_length=None)
    shapes = {
        "straight": plain,
        "crowned": replace(
            plain, roller_profile="crowned", crown_radius=own.radius, crown_length=length
        ),
        "logarithmic": replace(plain, roller_profile="logarithmic"),
    } | ({"as given": bearing} if bearing.crown_radius else {})
    profiles = {
        name: b.roller_load(shape, load, tilt=tilt, constant=constant)
        for name, shape in shapes.items()
    }
    peaks = {
        name: ProfilePeak(
            pressure=float(p.pressure.max()), approach=p.approach, edge_loaded=p.edge_loaded
        )
        for name, p in profiles.items()
    }
    warnings = doubts_about(bearing)
    if min(peak.pressure for peak in peaks.values()) > (most := REFERENCE_STRESS[bearing.type]):
        warnings.append(
            f"Every profile is pressed past the {most / 1e6:.0f} MPa of the static rating, and "
            "would be dented. Lower the load or the tilt."
        )
    answer = CrownAnswer(
        **vars(own),
        roller_load=load,
        crown_length=length,
        disc_constant=constant,
        tilt=tilt,
        profiles=peaks,
        warnings=tuple(warnings),
    )
    return answer, profiles
