"""What the `[duty]` keys come to: stations, working hours, and a plant's job log."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime, time
from functools import lru_cache
from itertools import pairwise
from typing import Any, NamedTuple

import numpy as np

from cranesim import units
from cranesim.errors import InputError, suggestion
from cranesim.numerals import tidy
from cranesim.reading.dates import day_comes_first, read_time
from cranesim.reading.tables import Column, read_table
from cranesim.scenario.crane import wheels_of
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_duty import Duty, Log

DAY = 86400.0
_LOG_NAMES = {
    "time": ("time", "date", "timestamp", "date time", "время", "дата"),
    "from": ("from", "origin", "source", "откуда"),
    "to": ("to", "destination", "куда"),
    "payload": ("payload", "mass", "weight", "load", "груз", "масса"),
}


class Spot(NamedTuple):
    position: float
    across: float


class Order(NamedTuple):
    """A lift that is asked for."""

    time: float  # in working seconds
    origin: Spot
    destination: Spot
    payload: float


def _plain(name: object) -> str:
    return tidy(str(name)).casefold()


def stations_of(scenario: Scenario, duty: Duty) -> dict[str, Spot]:
    usual = scenario.trolley.position
    return {
        _plain(s.name): Spot(s.position, usual if s.across is None else s.across)
        for s in duty.stations
    }


def find_station(name: object, stations: dict[str, Spot]) -> Spot:
    if _plain(name) not in stations:
        cure = suggestion(str(name), stations) if stations else "Add [[duty.stations]]."
        raise InputError(f'there is no station "{name}". {cure}')
    return stations[_plain(name)]


def hours_per_day(duty: Duty) -> float:
    worked = np.zeros(24 * 60, dtype=bool)
    for shift in duty.shifts:
        match = re.fullmatch(
            r"(\d\d?)(?:[:.]([0-5]\d))? ?- ?(\d\d?)(?:[:.]([0-5]\d))?", tidy(shift)
        )
        if not match or max(int(match[1]), int(match[3])) > 24:
            raise InputError(f'duty.shifts: "{shift}" is not a shift. Write it like "06:00-14:00".')
        start, end = (60 * int(match[hour]) + int(match[hour + 1] or 0) for hour in (1, 3))
        worked[(start + np.arange((end - start - 1) % len(worked) + 1)) % len(worked)] = True
    return float(worked.sum()) / 60 if duty.shifts else 24.0


def separation_of(scenario: Scenario, duty: Duty) -> float:
    length = 2 * wheels_of(scenario)[0].offset + scenario.wheels.diameter
    if duty.separation is not None and duty.separation < length:
        raise InputError(f"duty.separation: the cranes would overlap. Give {length:g} m or more.")
    return duty.separation or length + 2.0


@dataclass(frozen=True)
class Replay:
    orders: tuple[Order, ...]  # timed from the midnight before the first
    notes: tuple[str, ...]


def _pauses(rows: list[int], seconds: list[float]) -> Iterator[str]:
    """One mistyped date would stretch the period, and every life with it."""
    span = max(seconds) - min(seconds)
    for (before, first), (after, second) in pairwise(sorted(zip(seconds, rows, strict=True))):
        if after - before > max(4 * DAY, span / 5):
            yield (
                f"no lift falls in the {(after - before) / DAY:.0f} days between rows {first} and "
                f"{second}. That idle time lengthens every life: check both dates."
            )


@lru_cache(maxsize=2)
def _replay(
    content: bytes, keys: Log, stations: tuple[tuple[str, Spot], ...], across: float
) -> Replay:
    def names(key: str) -> tuple[str, ...]:
        own = getattr(keys, f"{key}_column")
        return (own,) if own else _LOG_NAMES[key]

    columns = {key: Column(names(key)) for key in ("time", "from", "to")}
    columns["payload"] = Column(names("payload"), units.MASS, keys.payload_unit, "payload_unit")
    table = read_table(
        content, columns, decimal_mark=keys.decimal_mark, encoding=keys.encoding, sheet=keys.sheet
    )
    known = dict(stations)

    def spots(key: str) -> list[Spot]:
        def read(cell: Any) -> Spot:
            number, unit = units.split_quantity(str(cell))
            if _plain(cell) in known or not (number and (unit or table.units[key])):
                return find_station(cell, known)
            position = units.parse_quantity(
                f"{number} {unit or table.units[key]}",
                units.LENGTH,
                table.mark if isinstance(cell, str) else ".",
            )
            return Spot(position, across)

        return table.convert(key, lru_cache(maxsize=None)(read))

    day_first = day_comes_first(table.row_numbers, table.cells["time"], keys.date_order)
    moments = table.convert("time", lambda cell: read_time(cell, day_first))
    payloads = table.numbers("payload")
    for index in np.flatnonzero(~((payloads >= 0) & (payloads <= 1e7))):
        raise InputError(
            f"row {table.row_numbers[index]}: the payload is blank or impossible. Correct it."
        )
    if not moments:
        raise InputError("the log has no lifts. Add rows below its header.")
    midnight = datetime.combine(min(moments).date(), time())
    seconds = [(moment - midnight).total_seconds() for moment in moments]
    orders = map(Order, seconds, spots("from"), spots("to"), np.round(payloads, 6).tolist())
    notes = (*table.notes, *_pauses(table.row_numbers, seconds))
    return Replay(tuple(sorted(orders, key=lambda order: order.time)), notes)


def replay_of(scenario: Scenario, duty: Duty) -> Replay | None:
    if duty.log is None:
        return None
    if not duty.log.file:
        raise InputError("duty.log.file: this is missing. Name a CSV or XLSX file.")
    try:
        stations = tuple(stations_of(scenario, duty).items())
        return _replay(
            scenario.source.read(duty.log.file), duty.log, stations, scenario.trolley.position
        )
    except InputError as error:
        raise error.at(f"duty.log: {duty.log.file}") from None


def duty_problems(scenario: Scenario) -> Iterator[str]:
    duty = scenario.duty
    if duty is None:
        return
    if bool(duty.jobs) == bool(duty.log):
        yield "duty.jobs: the duty takes either jobs or a log. Give exactly one of them."
    half, span = scenario.trolley.wheelbase / 2, scenario.crane.span
    for index, station in enumerate(duty.stations):
        if station.across is not None and not half <= station.across <= span - half:
            yield (
                f"duty.stations[{index}].across: the trolley cannot reach it. Give {half:g} to "
                f"{span - half:g} m."
            )
    for name, count in Counter(_plain(station.name) for station in duty.stations).items():
        if count > 1:
            yield f'duty.stations: "{name}" names two stations. Rename one.'
    for index, job in enumerate(duty.jobs):
        for key, name in (("from", job.origin), ("to", job.to)):
            try:
                find_station(name, stations_of(scenario, duty))
            except InputError as error:
                yield f"duty.jobs[{index}].{key}: {error}"
    hours_per_day(duty)
    separation_of(scenario, duty)
    replay_of(scenario, duty)
