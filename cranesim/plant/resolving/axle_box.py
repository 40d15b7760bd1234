"""What the `[axle_box]` keys come to: a bearing, a law and a clearance."""

from dataclasses import fields, replace
from functools import partial
from typing import Any

from cranesim.bearings import Bearing, CatalogueRow, from_row, lookup
from cranesim.bearings.geometry import is_angular
from cranesim.bearings.laws import default_law
from cranesim.bearings.naming import USERS, catalogued, disagreement
from cranesim.errors import InputError
from cranesim.plant.axle_box import AxleBox, Mounting
from cranesim.plant.resolving.spring_table import read_spring
from cranesim.scenario import schema_wheels
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_wheels import BearingKeys

_ROW = ("type", "bore", "outside_diameter", "width", "dynamic_rating", "static_rating")
_GEOMETRY = ("type", "elements_per_row", "element_diameter", "pitch_diameter")


def _require(given: dict[str, Any], names: tuple[str, ...], what: str) -> None:
    if missing := [name for name in names if name not in given]:
        raise InputError(*(f"{name}: this is missing. {what} needs it." for name in missing))


def _as_named(bearing: Bearing) -> Bearing:
    """With the ratings and the clearance of its designation, if its geometry fits that."""
    named = catalogued(bearing.designation)
    if not named or disagreement(bearing):
        return bearing
    return replace(
        bearing,
        dynamic_rating=bearing.dynamic_rating or named.dynamic_rating,
        static_rating=bearing.static_rating or named.static_rating,
        source=bearing.source or named.source,
        clearance=named.clearance,
    )


def bearing_from(keys: BearingKeys) -> Bearing:
    given = {name: getattr(keys, name) for name in BearingKeys.model_fields}
    given = {name: value for name, value in given.items() if value is not None}
    if "crown_radius" in given:
        given.setdefault("roller_profile", "crowned")
    inner = {field.name: given[field.name] for field in fields(Bearing) if field.name in given}
    if keys.dynamic_rating or keys.static_rating:
        inner.update(source=USERS)
    if all(name in given for name in _GEOMETRY):
        if is_angular(given["type"]):
            _require(given, ("contact_angle",), "A double-row or tapered bearing")
        return _as_named(Bearing(**inner))
    if any(name in given for name in ("bore", "outside_diameter", "width")):
        _require(given, _ROW, "A catalogue row")
        row = CatalogueRow(**{name: given[name] for name in _ROW}, y1=keys.y1)
        return _as_named(replace(from_row(row), **inner))
    if not keys.designation:
        _require(given, _GEOMETRY, "A bearing without a designation")
    try:
        bearing = lookup(inner.pop("designation"))
    except InputError as error:
        raise error.at("designation") from None
    if inner.get("type", bearing.type) != bearing.type:
        raise InputError(f"type: {bearing.designation} is a {bearing.type}. Remove the type.")
    return replace(bearing, **inner)


def _bearing(box: schema_wheels.AxleBox) -> Bearing | None:
    try:
        return bearing_from(box.bearing) if box.bearing else None
    except InputError as error:
        raise InputError(*(f"axle_box.bearing.{problem}" for problem in error.problems)) from None


def _law(box: schema_wheels.AxleBox, bearing: Bearing | None) -> str:
    if box.law:
        name = box.law.lower()
        return name.replace("_", "-") if name.startswith("chernyshenko_") else name
    if box.table:
        return "table"
    if box.stiffness:
        return "linear"
    if bearing:
        return default_law(bearing)
    raise InputError('axle_box: it has no spring. Give a bearing, such as bearing = "1318".')


def _clearance(box: schema_wheels.AxleBox, bearing: Bearing | None, law: str) -> tuple[float, str]:
    """The clearance, and where it comes from."""
    if law == "rigid":
        return 0.0, "rigid"
    if box.clearance is not None:
        return box.clearance, "given"
    if bearing and bearing.clearance is not None and law != "table":
        return bearing.clearance, "middle of its class"
    return 0.0, "assumed"


def mounting_of(scenario: Scenario) -> Mounting:
    box = scenario.axle_box
    bearing = _bearing(box)
    if bearing and bearing.type == "tapered_roller" and box.bearings_per_wheel % 2:
        raise InputError(
            "axle_box.bearings_per_wheel: tapered roller bearings work in opposed pairs. Give an "
            "even number."
        )
    law = _law(box, bearing)
    clearance, clearance_source = _clearance(box, bearing, law)
    reader = None
    if law == "table" and box.table and box.table.file:
        reader = partial(read_spring, scenario.source, box.table.file, box.table)
    return Mounting(
        bearing=bearing,
        law=law,
        clearance=clearance,
        clearance_source=clearance_source,
        stiffness=box.stiffness,
        stiffness_factor=box.stiffness_factor,
        pad_stiffness=box.pad_stiffness,
        read_table=reader,
    )


def axle_box_of(scenario: Scenario) -> AxleBox:
    box = scenario.axle_box
    return AxleBox(
        **vars(mounting_of(scenario)),
        bearings_per_wheel=box.bearings_per_wheel,
        damping=box.damping,
    )
