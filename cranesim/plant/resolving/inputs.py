"""The origin of every value: the scenario's own keys, and what follows from them."""

from collections.abc import Iterator, Sequence

from cranesim import units as u
from cranesim.bearings import dynamic_rating, static_rating
from cranesim.bearings.naming import FROM_GEOMETRY, rating_sources
from cranesim.plant import Crane, Input, Origin, Runway, Section
from cranesim.plant.origins import within
from cranesim.scenario import keys
from cranesim.scenario.fields import Entry, Number, Span
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_crane import Beam

_NOT_INPUTS = ("title", "project", "author", "revision", "estimates", "cases")
_SECTION_KINDS = {
    "mass_per_length": u.LINE_MASS,
    "second_moment": u.SECOND_MOMENT,
    "torsion_constant": u.SECOND_MOMENT,
    "section_modulus": u.SECTION_MODULUS,
    "shear_area": u.AREA,
    "lateral_second_moment": u.SECOND_MOMENT,
}
_BEARING_PARTS = {
    "elements_per_row": ("elements in a row", None),
    "element_diameter": ("element diameter", u.SMALL_LENGTH),
    "roller_length": ("roller length", u.SMALL_LENGTH),
    "pitch_diameter": ("pitch diameter", u.SMALL_LENGTH),
    "contact_angle": ("contact angle", u.ANGLE),
}
_RAIL_PARTS = {
    "head_width": u.SMALL_LENGTH,
    "crown_radius": u.SMALL_LENGTH,
    "mass_per_length": u.LINE_MASS,
    "second_moment": u.SECOND_MOMENT,
}


def _keys(scenario: Scenario, entries: Sequence[Entry]) -> Iterator[Input]:
    estimates = [keys.join(keys.locate(key)[0]) for key in scenario.estimates]
    unused = (
        [] if scenario.hoist.rope_diameter else ["hoist.rope_modulus", "hoist.rope_fill_factor"]
    )
    if not (scenario.travel.acceleration or scenario.travel.deceleration):
        unused.append("hoist.swing_damping_ratio")
    if scenario.wheels.contact == "point":
        unused.append("runway.edge_radius")
    filled = {own.key: own for own in scenario.source.filled}
    for entry in entries:
        if entry.key.startswith(_NOT_INPUTS):
            continue
        reader = entry.reader.number if isinstance(entry.reader, Span) else entry.reader
        if isinstance(reader, Number):
            value, kind = entry.value, reader.kind
        else:
            value, kind = reader.show(entry.value), None
        origin, basis = Origin.GIVEN if entry.given else Origin.DEFAULT, ""
        if estimates and within(entry.key, estimates):
            origin, basis = Origin.ESTIMATED, "the scenario's own estimate"
        if own := filled.get(entry.key):
            origin, basis = Origin(own.origin), own.basis
        used = entry.key not in unused
        yield Input(entry.key, value, kind, origin, basis, used=used, filled=bool(own))


def _plates(place: str, name: str, beam: Beam, section: Section) -> Iterator[Input]:
    origin = Origin.CATALOGUED if beam.section else Origin.DERIVED
    basis = f"section {beam.section}" if beam.section else "its plates"
    for part, kind in _SECTION_KINDS.items():
        if (beam.plates or beam.section) and (value := getattr(section, part)) is not None:
            label = f"{name}, {part.replace('_', ' ')}"
            yield Input(f"{place}.{part}", value, kind, origin, basis, label)


def _sections(scenario: Scenario, crane: Crane, runway: Runway) -> Iterator[Input]:
    bridge, under = scenario.crane, scenario.runway.girders
    yield from _plates("crane.girders", "Girder", bridge.girders, crane.girders.section)
    yield from _plates(
        "crane.end_carriages", "End carriage", bridge.end_carriages, crane.end_carriage
    )
    if under and runway.girders:
        yield from _plates("runway.girders", "Runway girder", under, runway.girders.section)


def _assumed(key: str, value: float, kind: u.Kind, basis: str, label: str) -> Input:
    return Input(key, value, kind, Origin.DEFAULT, basis, label, "assumed")


def _crane(scenario: Scenario, crane: Crane) -> Iterator[Input]:
    if scenario.hoist.rope_diameter and (stiffness := crane.hoist.rope_stiffness):
        basis, label = "its diameter, falls and length", "Rope stiffness"
        yield Input("hoist.rope_stiffness", stiffness, u.STIFFNESS, Origin.DERIVED, basis, label)
    if crane.balancer and not scenario.wheels.bogie_mass:
        basis, label = "as much as its wheels", "Balancer's mass"
        yield _assumed("wheels.bogie_mass", crane.balancer.mass, u.MASS, basis, label)
    for side in crane.trolley.assumed_approaches:
        name, label = f"approach_{side}", f"Trolley's approach, {side}"
        value, basis = getattr(crane.trolley, name), "the trolley reaches the span's end"
        yield _assumed(f"trolley.{name}", value, u.LENGTH, basis, label)


def _axle_box(scenario: Scenario, crane: Crane) -> Iterator[Input]:
    given, box = scenario.axle_box, crane.axle_box
    if not given.law:
        yield Input("axle_box.law", box.law, None, Origin.DEFAULT, label="Bearing law")
    if given.clearance is None:
        source, label = box.clearance_source, "Bearing clearance"
        origin = Origin.CATALOGUED if source == "middle of its class" else Origin.DEFAULT
        yield Input(
            "axle_box.clearance", box.clearance, u.TINY_LENGTH, origin, source, label, source
        )
    if bearing := box.bearing:
        for (key, value), source in zip(
            (
                ("dynamic_rating", dynamic_rating(bearing)),
                ("static_rating", static_rating(bearing)),
            ),
            rating_sources(bearing),
            strict=True,
        ):
            origin = Origin.DERIVED if source == FROM_GEOMETRY else Origin.CATALOGUED
            yield Input(f"axle_box.bearing.{key}", value, u.FORCE, origin, source, remark=source)
    if box.bearing and box.bearing.estimated:
        for part, (words, kind) in _BEARING_PARTS.items():
            if (value := getattr(box.bearing, part)) or part == "contact_angle":
                key, basis = f"axle_box.bearing.{part}", "the bearing's size and ratings"
                yield Input(key, value, kind, Origin.ESTIMATED, basis, f"Bearing, {words}")


def _runway(runway: Runway) -> Iterator[Input]:
    rail = runway.rail
    for part, kind in _RAIL_PARTS.items():
        if rail.name and (value := getattr(rail, part)) is not None:
            key, label = f"runway.rail.{part}", f"Rail, {part.replace('_', ' ')}"
            remark = "unconfirmed" if part.removesuffix("_per_length") in rail.unconfirmed else ""
            origin = Origin.DERIVED if rail.is_bar else Origin.CATALOGUED
            yield Input(key, value, kind, origin, f"rail {rail.name}", label, remark)
    if rail.corners:
        doubted = {"head_width", "corner_radius", "effective_width"} & set(rail.unconfirmed)
        yield Input(
            "runway.rail.bearing_width",
            rail.bearing_width,
            u.SMALL_LENGTH,
            Origin.CATALOGUED,
            f"rail {rail.name}",
            "Head without its corners",
            "unconfirmed" if doubted else "",
        )
    if pad := runway.pad:
        for part, words, value, kind in (
            ("stiffness", "stiffness", pad.stiffness, u.STIFFNESS),
            ("mass", "moving mass", pad.mass, u.MASS),
        ):
            basis, label = "a beam on an elastic bed", f"Rail on its pad, {words}"
            yield Input(f"runway.pad.{part}", value, kind, Origin.DERIVED, basis, label)


def inputs_of(
    scenario: Scenario, entries: Sequence[Entry], crane: Crane, runway: Runway
) -> tuple[Input, ...]:
    basis, label = "the sum of its parts", "Whole crane with payload"
    held = {own.key: own for own in _keys(scenario, entries)}
    following = (
        Input("crane.loaded_mass", crane.loaded_mass, u.MASS, Origin.DERIVED, basis, label),
        *_sections(scenario, crane, runway),
        *_crane(scenario, crane),
        *_axle_box(scenario, crane),
        *_runway(runway),
    )
    # A key that overrides a plate's or a table's value is the user's, and is listed once.
    return *held.values(), *(own for own in following if own.key not in held)
