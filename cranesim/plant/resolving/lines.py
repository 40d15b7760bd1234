"""A surveyor's file, read into the line of both rails: how far each lies towards +y."""

import numpy as np

from cranesim import reading, units
from cranesim.errors import InputError
from cranesim.reading.outliers import far_values
from cranesim.scenario.schema_runway import Profile
from cranesim.track.survey import Survey

_WORDS = ("offset", "line", "alignment", "lateral", "y")
_RUSSIAN = {"left": "левый", "right": "правый"}
_FAR = 0.02  # m; less than this is within what a sound runway may show
_WIDEST = 0.3  # m


def line_column(keys: Profile, side: str, alone: bool) -> "reading.Column":
    """`alone` if the file holds only this rail."""
    own = keys.left_offset_column if side == "left" else keys.right_offset_column
    orders = (f"{side} {{}}", f"{side} rail {{}}", f"{{}} {side}")
    names = [order.format(word) for order in orders for word in _WORDS]
    names += [f"смещение {_RUSSIAN[side]}", *((*_WORDS[:-1], "смещение") if alone else ())]
    unit = keys.offset_unit or keys.level_unit
    return reading.Column(
        (own,) if own else tuple(names), units.SMALL_LENGTH, unit, "offset_unit", bool(own)
    )


def line_of(table: "reading.Table", side: str, origin: float, notes: list[str]) -> Survey:
    read = np.column_stack([table.numbers("position"), table.numbers(f"{side} offset")])
    rows = np.array(table.row_numbers, dtype=int)
    measured = ~np.isnan(read[:, 1])
    if blank := rows[~measured].tolist():
        notes.append(f"{len(blank)} rows have no {side} offset (the first is row {blank[0]}).")
    for row in rows[measured & np.isnan(read[:, 0])]:
        raise InputError(f"row {row}: an offset has no position. Fill it in, or remove the row.")
    points, firsts = np.unique(read[measured], axis=0, return_index=True)
    (positions, offsets), rows = points.T, rows[measured][firsts]
    if len(positions) < 2:
        raise InputError(f"the {side} rail has fewer than two offsets. Add more.")
    for row in rows[np.abs(offsets) > _WIDEST]:
        raise InputError(
            f"row {row}: the {side} offset is over {1e3 * _WIDEST:g} mm. Measure each rail from "
            "its own design line, and check the unit."
        )
    for at in np.flatnonzero(np.diff(positions) < 1e-7):
        raise InputError(
            f"rows {rows[at]} and {rows[at + 1]} give two {side} offsets at {positions[at]:g} m. "
            "Keep one; enter a jump as a joint's offset."
        )
    notes += [
        f"row {rows[at]}: the {side} offset, {1e3 * offsets[at]:g} mm, is far from all the others. "
        "Check it."
        for at in far_values(offsets, _FAR)
    ]
    return Survey(np.round(positions - origin, 9), offsets)
