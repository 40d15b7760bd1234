"""A test rig's file, read into the spring of one bearing."""

from dataclasses import replace
from functools import lru_cache

import numpy as np

from cranesim import reading, units
from cranesim.base import FloatArray
from cranesim.bearings import Spring
from cranesim.bearings.laws import measured_spring
from cranesim.errors import InputError
from cranesim.scenario.schema_wheels import SpringTable
from cranesim.scenario.source import Source

_DEFLECTION = ("deflection", "displacement", "деформация")
_FORCE = ("force", "load", "сила", "нагрузка")
_NOISE = 0.005  # of the largest reading: what a gauge may show when there is nothing to show
_FAR_STIFFNESS = 5.0  # times that at the point before


def _noisy(deflections: FloatArray, forces: FloatArray) -> int:
    """How many of the first points show only the gauge's noise, before the bearing takes load."""
    quiet = np.abs(forces) <= _NOISE * forces.max(initial=0.0)
    lead = forces[: int(np.argmin(quiet))]
    earlier = np.maximum.accumulate(np.append(0.0, lead))[:-1]
    wrong = (lead < 0) | ((lead <= earlier) & (earlier > 0))
    wrong |= (deflections[: len(lead)] < 0) | ((deflections[: len(lead)] == 0) & (lead != 0))
    if not wrong.any():
        return 0
    level = np.abs(lead[: np.flatnonzero(wrong)[-1] + 1]).max()
    return int(np.flatnonzero(np.abs(lead) <= level)[-1]) + 1


@lru_cache(maxsize=8)
def _measured(content: bytes, keys: SpringTable, clearance: float) -> Spring:
    deflection = (keys.deflection_column,) if keys.deflection_column else _DEFLECTION
    force = (keys.force_column,) if keys.force_column else _FORCE
    columns = {
        "deflection": reading.Column(
            deflection, units.TINY_LENGTH, keys.deflection_unit, "deflection_unit"
        ),
        "force": reading.Column(force, units.FORCE, keys.force_unit, "force_unit"),
    }
    table = reading.read_table(
        content, columns, decimal_mark=keys.decimal_mark, encoding=keys.encoding, sheet=keys.sheet
    )
    read = np.column_stack([table.numbers(key) for key in columns])
    points, firsts = np.unique(read, axis=0, return_index=True)
    (deflections, forces), rows = points.T, np.array(table.row_numbers, dtype=int)[firsts]
    notes = list(table.notes)
    if len(points) and np.isfinite(points).all() and (noisy := _noisy(deflections, forces)):
        forces[:noisy] = 0.0
        slight = np.abs(deflections[:noisy]) <= _NOISE * deflections.max()
        deflections[:noisy] = np.where(slight, deflections[:noisy].clip(0), deflections[:noisy])
        notes.append(
            f"the forces up to row {rows[noisy - 1]} were taken as noise about zero, and "
            f"{1e6 * deflections[noisy - 1]:g} um as free play."
        )
    for row in rows[~((deflections >= 0) & (forces >= 0))]:
        raise InputError(f"row {row}: a value is blank or negative. Give both, positive.")
    loaded = np.maximum.accumulate(forces)[:-1] > 0
    for at in np.flatnonzero(loaded & ((np.diff(forces) <= 0) | (np.diff(deflections) == 0))):
        raise InputError(
            f"rows {rows[at]} and {rows[at + 1]}: the curve is not monotone, as force and "
            "deflection do not both rise. Correct them, or keep the loading branch alone."
        )
    spring = measured_spring(deflections, forces, clearance=clearance, name=f"table {keys.file}")
    # A slip within the table breaks its rise; one in its last row does not.
    secants = forces[forces > 0] / deflections[forces > 0]
    if len(secants) > 2 and abs(np.log(secants[-1] / secants[-2])) > np.log(_FAR_STIFFNESS):
        notes.append(f"row {rows[-1]} is far from the curve of all the others. Check it.")
    return replace(spring, warnings=tuple(f"{keys.file}: {note}" for note in notes))


def read_spring(source: Source, file: str, keys: SpringTable, clearance: float) -> Spring:
    try:
        return _measured(source.read(file), keys, clearance)
    except InputError as error:
        raise error.at(f"axle_box.table: {file}") from None
