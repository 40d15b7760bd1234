"""The workbook of a result: its summary, its inputs and its tables."""

from collections.abc import Iterator
from contextlib import suppress

from cranesim.base import Json
from cranesim.display import Display
from cranesim.errors import InputError
from cranesim.plant.loading import plant_of
from cranesim.report.sheets.arrays import array_sheets
from cranesim.report.sheets.summary import summary_sheets
from cranesim.results import Result
from cranesim.results.field_units import unit_of
from cranesim.results.result import summary_of
from cranesim.results.summaries import Summary
from cranesim.scenario.fields import Number
from cranesim.scenario.keys import reader_for
from cranesim.studies.measures import MEASURES
from cranesim.units import Kind
from cranesim.wording.tables import row_accounts
from cranesim.workbook import Grid, Note, Sheet


def _names(value: object) -> Iterator[str]:
    if isinstance(value, list):
        yield from (name for member in value for name in _names(member))
    elif isinstance(value, dict):
        for name, member in value.items():
            yield str(member) if name == "key" else name
            yield from _names(member)


def known_units(summary: Json) -> dict[str, str]:
    """Those that no field's name shows: of measures, of scenario keys, and of what was sought."""
    known = {name: measure.si for name, measure in MEASURES.items()}
    for key in (name for name in _names(summary) if "." in name):
        with suppress(InputError):
            reader = reader_for(key)
            known[key] = reader.kind.si if isinstance(reader, Number) and reader.kind else ""
    if sought := summary.get("of"):
        known |= dict.fromkeys(("allowable", "exceeded_at", "searched"), unit_of([sought], {}))
        known |= {"value": known.get(summary.get("figure", ""), "")}
    return {name: "" if unit == "1" else unit for name, unit in known.items()}


def _usual(value: float, kind: Kind | None) -> float:
    return float(f"{Display().scale(value, kind):.12g}")  # without the noise of the conversion


def _inputs(result: Result) -> Sheet:
    rows = []
    for own in plant_of(result.scenario).inputs:
        ends = own.value if isinstance(own.value, tuple) else (own.value, own.value)
        low, high = (v if isinstance(v, str) else _usual(v, own.kind) for v in ends)
        unit = "" if isinstance(low, str) else Display().unit(own.kind)
        if own.used:
            rows.append([own.name, low, None if high == low else high, unit, own.origin, own.basis])
    grid = Grid(["Input", "Value", "Up to", "Unit", "Origin", "Basis"], rows)
    return Sheet("Inputs", [grid, *map(Note, row_accounts(plant_of(result.scenario)))])


def result_sheets(result: Result, cases: Grid | None) -> list[Sheet]:
    """`cases` are a sweep's, which say all that its arrays do."""
    summary, common = result.summary(cases=False), summary_of(result, Summary)
    source = result.scenario.source
    heading = [
        Note(common.title or source.name, bold=True),
        Note(
            f"{result.kind.capitalize()} of {source.name}, by cranesim "
            f"{result.versions.get('cranesim', '')}. Results are in SI units."
        ),
        *(Note(f"Warning: {text}") for text in (*source.refusals, *common.warnings)),
    ]
    arrays = [Sheet("Cases", [cases])] if cases else list(array_sheets(result))
    heading += [
        Note(f"{sheet.name}: {part.text}")
        for sheet in arrays
        for part in sheet.parts
        if isinstance(part, Note)
    ]
    first, tables = summary_sheets(summary, known_units(summary), heading)
    return [first, _inputs(result), *tables, *arrays]
