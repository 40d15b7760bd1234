"""A date and its time of day, where they stand in two columns."""

from datetime import datetime, time
from typing import Any, Literal, NamedTuple

from cranesim.errors import InputError
from cranesim.reading.cells import Row, Uncalculated, cell_at
from cranesim.reading.dates import DateOrder, clock_text, read_time, some_reading
from cranesim.reading.grid import Grid
from cranesim.reading.layout import Block, Column, after_name, twice


class Stamp(NamedTuple):
    day: Any
    clock: Any

    def moment(self, order: DateOrder) -> datetime:
        day, clock = read_time(self.day, order), clock_text(self.clock)
        if clock is None or day.time() != time():
            raise InputError(
                f'"{self.day}" and "{self.clock}" are not a date and a time of day. Write them '
                "like 2026-03-14 and 06:30."
            )
        return read_time(f"{day.date()} {clock}", order)


def _holds(cells: list[Any]) -> Literal["moments", "days", "clocks", "other"]:
    filled = [cell for cell in cells if cell != ""]
    sample = filled[:: len(filled) // 50 + 1]
    if sample and all(isinstance(cell, Uncalculated) for cell in sample):
        return "clocks"  # so that it is taken, and then refused
    moments = [moment for cell in sample if (moment := some_reading(cell)) and moment.year > 1904]
    clocks = sum(clock_text(cell) is not None for cell in sample)
    if 2 * clocks > len(sample) and len(moments) < clocks:
        return "clocks"
    if 2 * len(moments) <= len(sample):
        return "other"
    return "days" if all(moment.time() == time() for moment in moments) else "moments"


def stamps(grid: Grid, block: Block, key: str, column: Column, rows: list[Row]) -> list[Any]:
    """The cells of a column of dates, each joined to its partner if it has one."""
    own, header = block.places[key], grid.layout.header
    cells = {at: [row[at] for _, row in rows] for at in (own, *block.partners)}
    if not (block.partners and rows):
        return cells[own]
    holds = {at: _holds(values) for at, values in cells.items()}
    twins = [at for at in cells if after_name(cell_at(header, at), column.names) is not None]
    lacking = {"days": "clocks", "clocks": "days"}.get(holds[own])
    fitting = [at for at in block.partners if holds[at] == lacking]
    fitting = [at for at in fitting if at in twins] or fitting
    whole = [at for at in twins if holds[at] == "moments"]
    if len(whole) == 1:
        return cells[whole[0]]
    if len(fitting) == 1:
        day, clock = (own, fitting[0]) if lacking == "clocks" else (fitting[0], own)
        return list(map(Stamp, cells[day], cells[clock]))
    if len(rivals := fitting or twins) > 1:
        number = grid.rows[grid.layout.start - 1][0]
        raise twice(number, header[rivals[0]], header[rivals[1]], key)
    return cells[own]
