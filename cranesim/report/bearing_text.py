"""What the `bearing` commands answer: each gives its figures in SI, its tables and its plot."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from cranesim import bearings as b
from cranesim import units as u
from cranesim.base import Json
from cranesim.bearings.geometry import TYPES
from cranesim.bearings.laws import COVERS, element_loads
from cranesim.bearings.ratings import bearing_summary
from cranesim.bearings.selection import Candidate, Selection
from cranesim.errors import InputError, suggestion
from cranesim.report.bearing_plots import roller_pressure, spring_and_elements
from cranesim.report.content import Block, Paragraph, Table
from cranesim.report.display import Display, factor, percent, short

SHOW = Display()


@dataclass(frozen=True)
class Answer:
    figures: Json
    blocks: list[Block]
    draw: Callable[[Any], object] | None = None


def _about(bearing: b.Bearing) -> Paragraph:
    length = "" if bearing.has_balls else f" × {SHOW.number(bearing.roller_length, u.SMALL_LENGTH)}"
    ratings = f"{bearing.source} ratings" if bearing.source else "ratings from the geometry"
    return Paragraph(
        f"{bearing.label}: {bearing.rows} × {bearing.elements_per_row} elements of "
        f"{SHOW.number(bearing.element_diameter, u.SMALL_LENGTH)}{length} mm "
        f"on {SHOW.given(bearing.pitch_diameter, u.SMALL_LENGTH)}, contact angle "
        f"{math.degrees(bearing.contact_angle):.1f}°. "
        f"C {SHOW.text(b.dynamic_rating(bearing), u.FORCE)}, C₀ "
        f"{SHOW.text(b.static_rating(bearing), u.FORCE)} ({ratings})."
    )


def _newtons(forces: Iterable[float], decimals: int) -> str:
    return ", ".join(f"{force:.{decimals}f}" for force in forces) + " N"


def stiffness(
    bearing: b.Bearing,
    load: float,
    law: str | None,
    clearance: float | None,
    ring: b.OuterRing | None = None,
) -> Answer:
    source = "assumed" if bearing.clearance is None else "middle of its class"
    source = source if clearance is None else "given"
    play = (bearing.clearance or 0.0) if clearance is None else clearance
    state = b.load_distribution(bearing, load, clearance=play)
    spring = b.make_spring(bearing, law, clearance=play)
    deflection, safety = spring.deflection(load), b.static_rating(bearing) / load
    figures: Json = {
        "bearing": bearing_summary(bearing),
        "law": spring.law,
        "load": load,
        "clearance": play,
        "clearance_source": source,
        "deflection": deflection,
        "secant_stiffness": load / deflection,
        "tangent_stiffness": spring.tangent_stiffness(deflection),
        "element_loads": element_loads(bearing, spring.law, load, play).tolist(),
        "load_zone": state.load_zone,
        "contact_stress": state.contact_stress,
        "stiffness_ripple": b.stiffness_ripple(bearing, load, clearance=play).relative,
        "static_safety": safety,
        "warnings": [*spring.warnings, *["The load is past the static rating."] * (safety < 1)],
    }
    rows = [
        ["Law", spring.law],
        ["Clearance", f"{SHOW.given(play, u.TINY_LENGTH)} ({source})"],
        ["Deflection", SHOW.text(deflection, u.TINY_LENGTH)],
        ["Secant stiffness", SHOW.text(figures["secant_stiffness"], u.STIFFNESS)],
        ["Tangent stiffness", SHOW.text(figures["tangent_stiffness"], u.STIFFNESS)],
        ["Element loads", _newtons(figures["element_loads"], 0)],
        ["Load zone (hertz)", f"±{math.degrees(state.load_zone):.1f}°"],
        ["Peak contact stress (hertz)", SHOW.text(state.contact_stress, u.STRESS)],
        ["Stiffness ripple (hertz)", percent(figures["stiffness_ripple"])],
        ["Static safety", factor(safety)],
    ]
    if ring or (bearing.rows == 1 and not bearing.contact_angle):
        own = b.gaidamaka_loads(bearing, load, clearance=play, ring=ring)
        figures["gaidamaka"] = {
            "element_loads": own.loads.tolist(),
            "tangential_forces": own.tangential_forces.tolist(),
        }
        kind = "bending" if ring else "rigid"
        rows.append([f"Element loads (Gaidamaka, {kind} ring)", _newtons(own.loads, 0)])
        rows.append(["Tangential forces (Gaidamaka)", _newtons(own.tangential_forces, 2)])

    def draw(figure: Any) -> None:
        springs = {
            name: b.make_spring(bearing, name, clearance=play)
            for name in COVERS
            if bearing.type in COVERS[name]
        }
        spring_and_elements(
            figure, springs | {spring.law: spring}, {"this load": load}, state, SHOW
        )

    return Answer(
        figures,
        [_about(bearing), Table([f"Under {SHOW.given(load, u.FORCE)}", ""], rows, "lw")],
        draw,
    )


def selection(found: Selection) -> Answer:
    def figures(candidate: Candidate) -> Json:
        row = {
            name: getattr(candidate.row, name)
            for name in ("designation", "source", "dynamic_rating", "static_rating")
        }
        return row | {
            name: getattr(candidate, name)
            for name in ("required_rating", "equivalent_load", "static_safety", "sufficient")
        }

    nearest, rows = found.nearest, []
    for each in found.candidates:
        ratings = (
            SHOW.number(value, u.FORCE) for value in (each.row.dynamic_rating, each.required_rating)
        )
        verdict = (
            "chosen" if each is found.chosen else "suffices" if each.sufficient else "too small"
        )
        rows.append(
            [each.row.designation, _size(each.row), *ratings, factor(each.static_safety), verdict]
        )
    text = (
        f"The smallest sufficient bearing is {nearest.row.designation} ({nearest.row.source} "
        "ratings)."
    )
    shortfall = (
        f"No bearing of this type and bore suffices. The nearest is {nearest.row.designation}, "
        f"which would need {nearest.utilisation:.2f} times its rating."
    )
    answer = figures(nearest) | {
        "designation": found.chosen and nearest.row.designation,
        "nearest": nearest.row.designation,
        "candidates": list(map(figures, found.candidates)),
        "warnings": [] if found.chosen else [shortfall],
    }
    table = Table(
        ["Bearing", "d × D × B [mm]", "C [kN]", "Required C [kN]", "Static safety", ""],
        rows,
        "llrrrl",
    )
    return Answer(answer, [table, *[Paragraph(text)] * bool(found.chosen)])


def crown(
    bearing: b.Bearing, load: float, crown_length: float | None, tilt: float, constant: float | None
) -> Answer:
    """`load` is one roller's."""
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
        name: {
            "pressure": float(p.pressure.max()),
            "approach": p.approach,
            "edge_loaded": p.edge_loaded,
        }
        for name, p in profiles.items()
    }
    figures = vars(own) | {
        "roller_load": load,
        "crown_length": length,
        "disc_constant": constant,
        "tilt": tilt,
        "profiles": peaks,
        "warnings": [],
    }
    text = (
        f"For {SHOW.text(load, u.FORCE)} on the roller, round {SHOW.given(length, u.SMALL_LENGTH)} "
        f"of each end to a radius of {SHOW.text(own.radius, u.SMALL_LENGTH)}. "
        f"The middle then carries {SHOW.text(own.middle_load, u.FORCE)} and each end "
        f"{SHOW.text(own.end_load, u.FORCE)}, at {own.stress_ratio:.3f} times a straight roller's "
        "Hertz stress."
    )
    rows = [
        [
            name,
            SHOW.number(p["pressure"], u.STRESS),
            SHOW.number(p["approach"], u.TINY_LENGTH),
            "yes: 2 to 3 times higher there" if p["edge_loaded"] else "no",
        ]
        for name, p in peaks.items()
    ]
    table = Table(["Profile", "Peak pressure [MPa]", "Approach [µm]", "Edge loaded"], rows, "lrrl")
    return Answer(
        figures,
        [_about(bearing), Paragraph(text), table],
        partial(roller_pressure, profiles=profiles, display=SHOW),
    )


def _size(row: b.CatalogueRow) -> str:
    return " × ".join(short(1e3 * size) for size in (row.bore, row.outside_diameter, row.width))


def listing(bearing_type: str | None, bore: float | None) -> Answer:
    if bearing_type and bearing_type not in TYPES:
        raise InputError(
            f'--type: "{bearing_type}" is not a type. {suggestion(bearing_type, TYPES)}'
        )
    found = [
        row
        for row in b.catalogue()
        if bearing_type in (None, row.type) and (bore is None or abs(row.bore - bore) < 1e-5)
    ]
    rows = [
        [
            r.designation,
            r.type,
            _size(r),
            short(r.dynamic_rating / 1e3),
            short(r.static_rating / 1e3),
            r.source,
        ]
        for r in found
    ]
    figures = [
        {name: value for name, value in vars(row).items() if name != "geometry"} for row in found
    ]
    table = Table(
        ["Bearing", "Type", "d × D × B [mm]", "C [kN]", "C₀ [kN]", "Ratings"], rows, "lllrrl"
    )
    return Answer(
        {"bearings": figures, "warnings": ["No bearing of the catalogue matches."] * (not found)},
        [table],
    )
