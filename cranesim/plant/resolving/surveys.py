"""A surveyor's file, read into the levels of both rails."""

from contextlib import suppress
from functools import lru_cache, partial

import numpy as np

from cranesim import reading, units
from cranesim.base import FloatArray, IntArray
from cranesim.errors import InputError
from cranesim.plant import SIDES, Surveys
from cranesim.plant.resolving.lines import line_column, line_of
from cranesim.reading.outliers import far_values
from cranesim.scenario.schema_runway import Profile
from cranesim.scenario.source import Source
from cranesim.track.survey import Survey

_POSITION = ("position", "station", "chainage", "distance", "x", "позиция", "расстояние", "пикет")
_LEVEL = ("level", "elevation", "height", "z", "отметка", "уровень", "высота")
_OTHER_TONGUES = {
    "left": ("левый", "левая", "левый рельс", "links"),
    "right": ("правый", "правая", "правый рельс", "rechts"),
}
_FAR_LEVEL = 0.01  # m; less than this is within what a sound runway may show


def _level_column(keys: Profile, side: str, alone: bool, required: bool) -> "reading.Column":
    """`alone` if the file is of this rail only, so that its name need not say which."""
    own, rails = getattr(keys, f"{side}_column"), (side, f"{side} rail")
    words = ("elev", *_LEVEL[:4])
    names = (*rails, f"{side} level", *_OTHER_TONGUES[side], *_LEVEL * alone)
    rarer = [f"{rail} {word}" for rail in rails for word in words] + ["elev"] * alone
    rarer += [f"{word} {side}" for word in words]
    return reading.Column(
        (own,) if own else names,
        units.SMALL_LENGTH,
        keys.level_unit,
        "level_unit",
        required or bool(own),
        rarer=() if own else tuple(rarer),
    )


def _far_notes(side: str, rows: IntArray, positions: FloatArray, levels: FloatArray) -> list[str]:
    stations = [
        f"row {rows[at]}: the position {positions[at]:g} m is far from all the others. Check it."
        for at in far_values(positions, 0.0, spreads=5.0)
    ]
    return stations + [
        f"row {rows[at]}: the {side} level, {1e3 * levels[at]:g} mm, is far from all the others. "
        "Check it."
        for at in far_values(levels, _FAR_LEVEL)
    ]


def _rail(table: "reading.Table", side: str, origin: float, notes: list[str]) -> Survey:
    positions, levels = table.numbers("position"), table.numbers(side)
    rows = np.array(table.row_numbers, dtype=int)
    measured = ~np.isnan(levels)
    for row in rows[measured & np.isnan(positions)]:
        raise InputError(f"row {row}: a level has no position. Fill it in, or remove the row.")
    if blank := rows[~measured].tolist():
        notes.append(f"{len(blank)} rows have no {side} level (the first is row {blank[0]}).")
    positions, levels, rows = positions[measured], levels[measured], rows[measured]
    for row in rows[~((np.abs(positions) < 1e7) & (np.abs(levels) < 1e4))]:
        raise InputError(f"row {row}: a value is too large for a runway. Check its unit.")
    steps = np.diff(positions)
    if np.any(steps > 0) and np.any(steps < 0):
        turn = rows[1:][steps * steps[steps != 0][0] < 0][0]
        notes.append(f"the stations change direction at row {turn}, and were sorted.")
    order = np.argsort(positions, kind="stable")
    positions, levels, rows = positions[order], levels[order], rows[order]
    repeated = np.diff(positions) < 1e-7
    for index in np.flatnonzero(repeated & (np.abs(np.diff(levels)) > 1e-9)):
        raise InputError(
            f"rows {rows[index]} and {rows[index + 1]} give two {side} levels at "
            f"{positions[index]:g} m. Keep one; enter a step as a joint."
        )
    if len(positions) - repeated.sum() < 2:
        raise InputError(f"the {side} rail has fewer than two points. Add more.")
    single = np.append(True, ~repeated)
    positions, levels, rows = positions[single], levels[single], rows[single]
    rises = np.abs(np.diff(levels))
    for index in np.flatnonzero((rises > 0.01) & (rises > 0.2 * np.diff(positions))):
        raise InputError(
            f"rows {rows[index]} and {rows[index + 1]}: the {side} level changes by "
            f"{rises[index]:g} m, which no rail does. Check both values and the units."
        )
    notes += _far_notes(side, rows, positions, levels)
    return Survey(np.round(positions - origin, 9), levels)


_Files = tuple[tuple[str, tuple[str, ...], bytes], ...]


def _table(
    keys: Profile, sides: tuple[str, ...], content: bytes, *, lines: bool
) -> "reading.Table":
    own, alone = keys.position_column, len(sides) == 1
    names, rarer = ((own,), ()) if own else (_POSITION, ("sta",))
    position = reading.Column(names, units.LENGTH, keys.position_unit, "position_unit", rarer=rarer)
    columns = {"position": position}
    for side in sides:
        columns[side] = _level_column(keys, side, alone, required=alone and not lines)
        if lines:
            columns[f"{side} offset"] = line_column(keys, side, alone)
    return reading.read_table(
        content, columns, decimal_mark=keys.decimal_mark, encoding=keys.encoding, sheet=keys.sheet
    )


def _levels(keys: Profile, sides: tuple[str, ...], content: bytes) -> "reading.Table":
    try:
        return _table(keys, sides, content, lines=False)
    except InputError:
        with suppress(InputError):  # it may be a survey of the line alone
            table = _table(keys, sides, content, lines=True)
            if not any(side in table.cells for side in sides):
                return table
        raise


def _lines(keys: Profile, files: _Files) -> tuple[dict[str, Survey], tuple[str, ...]]:
    lines: dict[str, Survey] = {}
    notes: list[str] = []
    for name, sides, content in files:
        found: list[str] = []
        try:
            table = _table(keys, sides, content, lines=True)
            surveyed = [side for side in sides if f"{side} offset" in table.cells]
            lines |= {side: line_of(table, side, keys.origin, found) for side in surveyed}
        except InputError as error:
            raise error.at(f"runway.profile: {name}") from None
        notes += [f"{name}: {note}" for note in found]
    return lines, tuple(notes)


@lru_cache(maxsize=4)
def _read(keys: Profile, files: _Files) -> Surveys:
    rails: dict[str, Survey] = {}
    notes: list[str] = []
    accounts: list[str] = []
    for name, sides, content in files:
        try:
            table = _levels(keys, sides, content)
            found = list(table.notes)
            rails |= {s: _rail(table, s, keys.origin, found) for s in sides if s in table.cells}
        except InputError as error:
            raise error.at(f"runway.profile: {name}") from None
        notes += [f"{name}: {note}" for note in dict.fromkeys(found)]
        accounts.append(f"{name}: {table.account}.")
    means = [float(survey.levels.mean()) for survey in rails.values()] or [0.0]
    if np.ptp(means) > 0.3:
        raise InputError(
            f"runway.profile: the rails lie {np.ptp(means):g} m apart in level. Give both from "
            "one datum, and check their units."
        )
    missing = [f"no {s} rail, which is" for s in SIDES if s not in rails]
    notes += [
        f"the survey has {what} taken as level."
        for what in (missing if rails else ["no levels, so both rails are"])
    ]
    datum = sum(means) / len(means)
    levelled = {s: Survey(r.positions, np.round(r.levels - datum, 11)) for s, r in rails.items()}
    return Surveys(levelled, tuple(notes), partial(_lines, keys, files), tuple(accounts))


def read_surveys(source: Source, keys: Profile) -> Surveys:
    named = [(keys.file, SIDES), (keys.left_file, SIDES[:1]), (keys.right_file, SIDES[1:])]
    if bool(keys.file) == bool(keys.left_file or keys.right_file):
        raise InputError("runway.profile: give either file, or left_file and right_file.")
    files = []
    for name, sides in named:
        try:
            files += [(name, sides, source.read(name))] if name else []
        except InputError as error:
            raise error.at(f"runway.profile: {name}") from None
    try:
        return _read(keys, tuple(files))
    except InputError:
        if not source.refusals:
            raise
        return Surveys({}, ())  # a stored result gives no verdict on a survey that is now refused
