"""What the `[axle_box]` keys come to: a bearing, a law and a spring."""

from dataclasses import fields, replace
from functools import lru_cache
from typing import Any

import numpy as np

from cranesim import units
from cranesim.bearings import Bearing, CatalogueRow, Spring, from_row, lookup
from cranesim.bearings.geometry import row_count
from cranesim.bearings.laws import (
    Law,
    check_law,
    default_law,
    make_spring,
    measured_spring,
    mounted,
)
from cranesim.errors import InputError
from cranesim.reading.tables import Column, read_table
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_crane import AxleBox, BearingKeys, TableFile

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


def bearing_of(box: AxleBox) -> Bearing | None:
    try:
        return bearing_from(box.bearing) if box.bearing else None
    except InputError as error:
        raise InputError(*(f"axle_box.bearing.{problem}" for problem in error.problems)) from None


def law_of(box: AxleBox) -> str:
    if box.law:
        name = box.law.lower()
        return name.replace("_", "-") if name.startswith("chernyshenko_") else name
    if box.table:
        return "table"
    if box.stiffness:
        return "linear"
    if bearing := bearing_of(box):
        return default_law(bearing)
    raise InputError('axle_box: it has no spring. Give a bearing, such as bearing = "1318".')


def clearance_of(box: AxleBox) -> tuple[float, str]:
    """The clearance, and where it comes from."""
    if law_of(box) == "rigid":
        return 0.0, "rigid"
    if box.clearance is not None:
        return box.clearance, "given"
    bearing = bearing_of(box)
    if bearing and bearing.clearance is not None and law_of(box) != "table":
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


_named_spring = lru_cache(maxsize=32)(make_spring)


def spring_of(scenario: Scenario, law: Law | Spring | None = None) -> Spring | None:
    """One bearing's spring on its pad, or None if wheel and frame are joined rigidly."""
    box = scenario.axle_box
    bearing, name, clearance = bearing_of(box), law_of(box), clearance_of(box)[0]
    if law is not None:
        spring = law if isinstance(law, Spring) else make_spring(bearing, law, clearance=clearance)
    elif name == "rigid":
        return _named_spring(stiffness=box.pad_stiffness) if box.pad_stiffness else None
    elif name == "table":
        if not (box.table and box.table.file):
            raise InputError('axle_box.table: the law "table" needs it. Name a CSV or XLSX file.')
        try:
            spring = _measured(scenario.source.read(box.table.file), box.table, clearance)
        except InputError as error:
            raise error.at(f"axle_box.table: {box.table.file}") from None
    elif name == "linear" and box.stiffness is None:
        raise InputError('axle_box.stiffness: the law "linear" needs it. Give it per bearing.')
    else:
        try:
            check_law(name, bearing, ("rigid", "table"))
            spring = _named_spring(bearing, name, clearance=clearance, stiffness=box.stiffness)
        except InputError as error:
            raise error.at("axle_box.law") from None
    if box.stiffness_factor == 1 and box.pad_stiffness is None:
        return spring
    return mounted(spring, box.stiffness_factor, box.pad_stiffness)
