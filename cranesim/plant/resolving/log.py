"""A plant's job log, read into lifts between stations."""

from collections.abc import Iterator
from datetime import datetime, time
from functools import lru_cache
from itertools import pairwise
from typing import Any

import numpy as np

from cranesim import reading, units
from cranesim.errors import InputError, suggestion
from cranesim.numerals import tidy
from cranesim.plant import DAY, Order, Replay, Spot
from cranesim.reading.outliers import far_multiples, far_values
from cranesim.scenario.schema_duty import Log
from cranesim.scenario.source import Source

_LOG_NAMES = {
    "time": ("time", "date", "timestamp", "date time", "время", "дата"),
    "from": ("from", "origin", "source", "откуда"),
    "to": ("to", "destination", "куда"),
    "payload": ("payload", "mass", "weight", "load", "груз", "масса"),
}
_DAY_OR_CLOCK = (
    *("date", "day", "дата", "datum"),
    *("time", "time of day", "clock", "start", "start time", "время", "zeit", "uhrzeit"),
)
_FAR_PAYLOAD = 4.5  # times any other; a slipped decimal mark makes ten, less the others' spread


def station_name(name: object) -> str:
    return tidy(str(name)).casefold()


def find_station(name: object, stations: dict[str, Spot]) -> Spot:
    if station_name(name) not in stations:
        cure = suggestion(str(name), stations) if stations else "Add [[duty.stations]]."
        raise InputError(f'there is no station "{name}". {cure}')
    return stations[station_name(name)]


def _pauses(rows: list[int], seconds: list[float]) -> Iterator[str]:
    """One mistyped date would stretch the period, and every life with it."""
    span = max(seconds) - min(seconds)
    for (before, first), (after, second) in pairwise(sorted(zip(seconds, rows, strict=True))):
        if after - before > max(4 * DAY, span / 5):
            yield (
                f"no lift falls in the {(after - before) / DAY:.0f} days between rows {first} and "
                f"{second}. That idle time lengthens every life: check both dates."
            )


def _doubts(rows: list[int], orders: list[Order], stations: set[Spot]) -> Iterator[str]:
    payloads = np.array([order.payload for order in orders])
    for at in far_multiples(payloads, _FAR_PAYLOAD)[:10]:
        yield (
            f"row {rows[at]}: the payload of {payloads[at] / 1e3:g} t is far from all the others "
            f"(their median is {np.median(payloads) / 1e3:g} t). Check it."
        )
    spots = [spot for order in orders for spot in (order.origin, order.destination)]
    for at in far_values(np.array([spot.position for spot in spots]), 20.0)[:10]:
        if spots[at] not in stations:
            yield (
                f"row {rows[at // 2]}: the position {spots[at].position:g} m is far from all the "
                "others. Check it."
            )
    days = {order.time for order in orders}
    if len(days) < len(orders) and not any(day % DAY for day in days):
        yield (
            "no row has a time of day, so every lift is taken at midnight. If the times stand in a "
            "column of their own, set time_column and date_column."
        )


@lru_cache(maxsize=2)
def _replay(
    content: bytes, keys: Log, stations: tuple[tuple[str, Spot], ...], across: float
) -> Replay:
    def names(key: str) -> tuple[str, ...]:
        own = getattr(keys, f"{key}_column")
        return (own,) if own else _LOG_NAMES[key]

    partners = (keys.date_column,) if keys.date_column else _DAY_OR_CLOCK
    columns = {"time": reading.Column(names("time"), partners=partners)}
    columns |= {key: reading.Column(names(key)) for key in ("from", "to")}
    columns["payload"] = reading.Column(
        names("payload"), units.MASS, keys.payload_unit, "payload_unit"
    )
    table = reading.read_table(
        content, columns, decimal_mark=keys.decimal_mark, encoding=keys.encoding, sheet=keys.sheet
    )
    known = dict(stations)

    def spots(key: str) -> list[Spot]:
        def read(cell: Any) -> Spot:
            number, unit = units.split_quantity(str(cell))
            if station_name(cell) in known or not (number and (unit or table.units[key])):
                return find_station(cell, known)
            position = units.parse_quantity(
                f"{number} {unit or table.units[key]}",
                units.LENGTH,
                table.mark if isinstance(cell, str) else ".",
            )
            return Spot(position, across)

        return table.convert(key, lru_cache(maxsize=None)(read))

    moments = table.moments("time", keys.date_order)
    payloads = table.numbers("payload")
    for index in np.flatnonzero(~((payloads >= 0) & (payloads <= 1e7))):
        raise InputError(
            f"row {table.row_numbers[index]}: the payload is blank or impossible. Correct it."
        )
    if not moments:
        raise InputError("the log has no lifts. Add rows below its header.")
    midnight = datetime.combine(min(moments).date(), time())
    seconds = [(moment - midnight).total_seconds() for moment in moments]
    orders = list(map(Order, seconds, spots("from"), spots("to"), np.round(payloads, 6).tolist()))
    rows, account = table.row_numbers, f"{keys.file}: {table.account}."
    notes = (*table.notes, *_pauses(rows, seconds), *_doubts(rows, orders, set(known.values())))
    return Replay(tuple(sorted(orders, key=lambda order: order.time)), notes, account)


def read_log(source: Source, keys: Log, stations: dict[str, Spot], across: float) -> Replay:
    """`across` is where the trolley stands at a place that is given by its position."""
    if not keys.file:
        raise InputError("duty.log.file: this is missing. Name a CSV file or a workbook.")
    try:
        return _replay(source.read(keys.file), keys, tuple(stations.items()), across)
    except InputError as error:
        if source.refusals:  # a stored result has its lifts counted, and needs the log no more
            return Replay((), ())
        raise error.at(f"duty.log: {keys.file}") from None
