"""What the `[axle_box]` keys come to: a bearing, a law and a clearance."""

from dataclasses import fields, replace
from functools import lru_cache, partial
from typing import Any

import numpy as np

from cranesim import units
from cranesim.bearings import Bearing, CatalogueRow, Spring, from_row, lookup
from cranesim.bearings.geometry import row_count
from cranesim.bearings.laws import default_law, measured_spring
from cranesim.errors import InputError
from cranesim.plant.axle_box import AxleBox, Mounting
from cranesim.reading.tables import Column, read_table
from cranesim.scenario import schema_crane
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_crane import BearingKeys, TableFile
from cranesim.scenario.source import Source

_ROW = ("type", "bore", "outside_diameter", "width", "dynamic_rating", "static_rating")
_GEOMETRY = ("type", "elements_per_row", "element_diameter", "pitch_diameter")


def _require(given: dict[str, Any], names: tuple[str, ...], what: str) -> None:
    if missing := [name for name in names if name not in given]:
        raise InputError(*(f"{name}: this is missing. {what} needs it." for name in missing))


def bearing_from(keys: BearingKeys) -> Bearing:
    given = {name: getattr(keys, name) for name in BearingKeys.model_fields}
    given = {name: value for name, value in given.items() if value is not None}
    if "crown_radius" in given:
        given.setdefault("roller_profile", "crowned")
    inner = {field.name: given[field.name] for field in fields(Bearing) if field.name in given}
    if all(name in given for name in _GEOMETRY):
        if row_count(given["type"]) == 2:
            _require(given, ("contact_angle",), "A double-row bearing")
        rated = "dynamic_rating" in given or "static_rating" in given
        return Bearing(**inner, source="user's" if rated else "")
    if any(name in given for name in ("bore", "outside_diameter", "width")):
        _require(given, _ROW, "A catalogue row")
        return replace(from_row(CatalogueRow(**{n: given[n] for n in _ROW}, y1=keys.y1)), **inner)
    if not keys.designation:
        _require(given, _GEOMETRY, "A bearing without a designation")
    try:
        bearing = lookup(inner.pop("designation"))
    except InputError as error:
        raise error.at("designation") from None
    if inner.get("type", bearing.type) != bearing.type:
        raise InputError(f"type: {bearing.designation} is a {bearing.type}. Remove the type.")
    return replace(bearing, **inner)


def _bearing(box: schema_crane.AxleBox) -> Bearing | None:
    try:
        return bearing_from(box.bearing) if box.bearing else None
    except InputError as error:
        raise InputError(*(f"axle_box.bearing.{problem}" for problem in error.problems)) from None


def _law(box: schema_crane.AxleBox, bearing: Bearing | None) -> str:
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


def _clearance(box: schema_crane.AxleBox, bearing: Bearing | None, law: str) -> tuple[float, str]:
    """The clearance, and where it comes from."""
    if law == "rigid":
        return 0.0, "rigid"
    if box.clearance is not None:
        return box.clearance, "given"
    if bearing and bearing.clearance is not None and law != "table":
        return bearing.clearance, "middle of its class"
    return 0.0, "assumed"


@lru_cache(maxsize=8)
def _measured(content: bytes, keys: TableFile, clearance: float) -> Spring:
    columns = {
        "deflection": Column(("deflection", "displacement", "деформация"), units.TINY_LENGTH),
        "force": Column(("force", "load", "сила", "нагрузка"), units.FORCE),
    }
    table = read_table(
        content, columns, decimal_mark=keys.decimal_mark, encoding=keys.encoding, sheet=keys.sheet
    )
    deflections, forces = table.numbers("deflection"), table.numbers("force")
    for index in np.flatnonzero(np.isnan(deflections + forces) | (deflections < 0) | (forces < 0)):
        raise InputError(
            f"row {table.row_numbers[index]}: a value is blank or negative. Give both, positive."
        )
    points = np.unique(np.column_stack([deflections, forces]), axis=0)
    return measured_spring(*points.T, clearance=clearance, name=f"table {keys.file}")


def _read_table(source: Source, file: str, keys: TableFile, clearance: float) -> Spring:
    try:
        return _measured(source.read(file), keys, clearance)
    except InputError as error:
        raise error.at(f"axle_box.table: {file}") from None


def mounting_of(scenario: Scenario) -> Mounting:
    box = scenario.axle_box
    bearing = _bearing(box)
    law = _law(box, bearing)
    clearance, clearance_source = _clearance(box, bearing, law)
    reader = None
    if law == "table" and box.table and box.table.file:
        reader = partial(_read_table, scenario.source, box.table.file, box.table)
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
