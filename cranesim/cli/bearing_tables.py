"""The answers of the `bearing` commands, as JSON, as tables and as plots."""

import math
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import partial
from typing import Any

from cranesim import bearings as b
from cranesim import units as u
from cranesim.base import Json
from cranesim.bearings.geometry import TYPES
from cranesim.bearings.laws import COVERS
from cranesim.bearings.naming import rating_sources
from cranesim.bearings.selection import Selection
from cranesim.display import Display, factor, percent, short
from cranesim.errors import InputError, suggestion
from cranesim.figures.bearing import roller_pressure, spring_and_elements
from cranesim.results.codec import to_json
from cranesim.studies import bearing as questions
from cranesim.wording.blocks import Block, Paragraph, Table

SHOW = Display()


@dataclass(frozen=True)
class Answer:
    figures: Json
    blocks: list[Block]
    draw: Callable[[Any], object] | None = None
    title: str = ""  # of the plot


def _about(bearing: b.Bearing) -> Paragraph:
    length = "" if bearing.has_balls else f" × {SHOW.number(bearing.roller_length, u.SMALL_LENGTH)}"
    dynamic, static = rating_sources(bearing)
    ratings = f"{static} ratings" if bearing.source else "ratings from the geometry"
    if dynamic != static:
        ratings = f"C: {dynamic}; C₀: {static}"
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
    found, spring, state = questions.stiffness(bearing, load, law, clearance, ring)
    play = found.clearance
    rows = [
        ["Law", spring.law],
        ["Clearance", f"{SHOW.given(play, u.TINY_LENGTH)} ({found.clearance_source})"],
        ["Deflection", SHOW.text(found.deflection, u.TINY_LENGTH)],
        ["Secant stiffness", SHOW.text(found.secant_stiffness, u.STIFFNESS)],
        ["Tangent stiffness", SHOW.text(found.tangent_stiffness, u.STIFFNESS)],
        ["Element loads", _newtons(found.element_loads, 0)],
        ["Load zone (hertz)", f"±{math.degrees(state.load_zone):.1f}°"],
        ["Peak contact stress (hertz)", SHOW.text(state.contact_stress, u.STRESS)],
        ["Stiffness ripple (hertz)", percent(found.stiffness_ripple)],
        ["Static safety", factor(found.static_safety)],
    ]
    if own := found.gaidamaka:
        kind = "bending" if ring else "rigid"
        rows.append([f"Element loads (Gaidamaka, {kind} ring)", _newtons(own.element_loads, 0)])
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
        to_json(found),
        [_about(bearing), Table([f"Under {SHOW.given(load, u.FORCE)}", ""], rows, "lw")],
        draw,
        bearing.label,
    )


def selection(found: Selection) -> Answer:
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
        "ratings), of those listed. That is by L10 life and static safety alone: its maker's "
        "limits on speed and axial load are not checked."
    )
    table = Table(
        ["Bearing", "d × D × B [mm]", "C [kN]", "Required C [kN]", "Static safety", ""],
        rows,
        "llrrrl",
    )
    return Answer(
        to_json(questions.selection(found)), [table, *[Paragraph(text)] * bool(found.chosen)]
    )


def crown(
    bearing: b.Bearing, load: float, crown_length: float | None, tilt: float, constant: float | None
) -> Answer:
    found, profiles = questions.crown(bearing, load, crown_length, tilt, constant)
    text = (
        f"For {SHOW.text(load, u.FORCE)} on the roller, round "
        f"{SHOW.given(found.crown_length, u.SMALL_LENGTH)} of each end "
        f"to a radius of {SHOW.text(found.radius, u.SMALL_LENGTH)}. "
        f"The middle then carries {SHOW.text(found.middle_load, u.FORCE)} and each end "
        f"{SHOW.text(found.end_load, u.FORCE)}, at {found.stress_ratio:.3f} times a straight "
        "roller's Hertz stress."
    )
    rows = [
        [
            name,
            SHOW.number(p.pressure, u.STRESS),
            SHOW.number(p.approach, u.TINY_LENGTH),
            "yes: 2 to 3 times higher there" if p.edge_loaded else "no",
        ]
        for name, p in found.profiles.items()
    ]
    table = Table(["Profile", "Peak pressure [MPa]", "Approach [µm]", "Edge loaded"], rows, "lrrl")
    return Answer(
        to_json(found),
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
