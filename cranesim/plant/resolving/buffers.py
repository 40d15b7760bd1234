"""What the buffers' keys come to, with estimates for those that are missing."""

from collections.abc import Iterator
from functools import lru_cache, partial

import numpy as np

from cranesim import reading
from cranesim import units as u
from cranesim.errors import InputError
from cranesim.plant import Buffers, Crane
from cranesim.plant.gear import Curve
from cranesim.plant.resolving.gear import Estimates, rated_mass
from cranesim.scenario.schema import Scenario
from cranesim.scenario.schema_gear import BufferTable
from cranesim.scenario.source import Source

_DEFLECTION = ("deflection", "stroke", "compression", "displacement", "travel", "ход", "деформация")
_FORCE = ("force", "load", "сила", "нагрузка", "усилие")
_USUAL_SHARE = 0.7
_USUAL_DECELERATION = 5.0  # m/s², at its peak


@lru_cache(maxsize=8)
def _measured(content: bytes, keys: BufferTable) -> tuple[Curve, tuple[str, ...]]:
    deflection = (keys.deflection_column,) if keys.deflection_column else _DEFLECTION
    force = (keys.force_column,) if keys.force_column else _FORCE
    columns = {
        "deflection": reading.Column(
            deflection, u.SMALL_LENGTH, keys.deflection_unit, "deflection_unit"
        ),
        "force": reading.Column(force, u.FORCE, keys.force_unit, "force_unit"),
    }
    table = reading.read_table(
        content, columns, decimal_mark=keys.decimal_mark, encoding=keys.encoding, sheet=keys.sheet
    )
    read = np.column_stack([table.numbers(name) for name in columns])
    points, firsts = np.unique(read, axis=0, return_index=True)
    (deflections, forces), rows = points.T, np.array(table.row_numbers, dtype=int)[firsts]
    for row in rows[~((deflections >= 0) & (forces >= 0))]:
        raise InputError(f"row {row}: a value is blank or negative. Give both, positive.")
    for row in rows[(deflections > 10) | (forces > 1e9)]:
        raise InputError(f"row {row}: a value is too large for a buffer. Check its unit.")
    for at in np.flatnonzero(np.diff(deflections) < 1e-7):
        raise InputError(
            f"rows {rows[at]} and {rows[at + 1]} give two forces at one deflection. Keep the "
            "loading branch alone."
        )
    if not (len(forces) and deflections[-1] > 0 and forces[-1] > 0):
        raise InputError("the curve must end at a deflection and a force above zero. Add rows.")
    if deflections[0] > 0:
        deflections, forces = np.append(0.0, deflections), np.append(0.0, forces)
    notes = tuple(f"buffers.table: {keys.file}: {note}" for note in table.notes)
    return (tuple(deflections.tolist()), tuple(forces.tolist())), notes


def _read(source: Source, keys: BufferTable) -> tuple[Curve, tuple[str, ...]]:
    if not keys.file:
        raise InputError("buffers.table.file: this is missing. Name the file with the curve.")
    try:
        return _measured(source.read(keys.file), keys)
    except InputError as error:
        raise error.at(f"buffers.table: {keys.file}") from None


def buffers_of(scenario: Scenario, crane: Crane) -> Buffers:
    keys, own = scenario.buffers, Estimates("buffers")
    share = keys.speed_share or _USUAL_SHARE
    speed, stiffness, stroke = share * scenario.travel.speed, keys.stiffness, keys.stroke
    # With the trolley at one end, a buffer may have to take well over half of this.
    energy = rated_mass(crane) * speed**2 / 2
    kind = "table" if keys.table else "hydraulic" if keys.force else "linear"
    if keys.force:
        basis = "enough for one buffer to stop the loaded crane"
        stroke = own.take("stroke", stroke, energy / keys.force, u.SMALL_LENGTH, basis)
    elif not keys.table:
        usual = rated_mass(crane) / 2 * (_USUAL_DECELERATION / speed) ** 2
        basis = f"a spring that slows the loaded crane at up to {_USUAL_DECELERATION:g} m/s²"
        if stroke:
            usual, basis = 2 * energy / stroke**2, "a spring that stops the crane within its stroke"
        stiffness = own.take("stiffness", stiffness, usual, u.STIFFNESS, basis)
    return Buffers(
        kind=kind,
        stiffness=stiffness,
        force=keys.force,
        given_stroke=stroke,
        speed_share=share,
        guessed=not (keys.table or keys.force or keys.stiffness),
        estimates=own.made,
        read_table=partial(_read, scenario.source, keys.table) if keys.table else None,
    )


def buffer_problems(s: Scenario) -> Iterator[str]:
    given = [name for name in ("stiffness", "table", "force") if getattr(s.buffers, name)]
    if len(given) > 1:
        yield f"buffers.{given[1]}: {given[0]} gives the buffer's force too. Remove one."
    if s.buffers.table:
        _read(s.source, s.buffers.table)
