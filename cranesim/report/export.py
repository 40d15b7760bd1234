"""A result as a CSV file or a workbook."""

from collections.abc import Iterator, Sequence
from pathlib import Path

from cranesim.files import PathLike, replacing, write_csv
from cranesim.plaintext import plain_signs
from cranesim.report.sheets.arrays import along, header_of, rows_of
from cranesim.report.sheets.result import known_units, result_sheets
from cranesim.report.sheets.summary import headed, single_figures
from cranesim.results import Result
from cranesim.results.result import opened_for, summary_of
from cranesim.results.summaries.duty import DutySummary, Repair
from cranesim.results.summaries.sweep import SweepSummary
from cranesim.studies.measures import MEASURES
from cranesim.studies.sweep import cases_of
from cranesim.workbook import Grid, write_workbook

_Rows = Iterator[Sequence[object]]
_ROWS_ALONG = {"run": "time", "sensitivity": "factor", "indices": "case", "limit": "speed"}


def _cases(result: Result) -> tuple[list[str], _Rows]:
    def rows() -> _Rows:
        for case in cases_of(result):
            own = case.summary
            figures = [measure.read(own) if own else None for measure in MEASURES.values()]
            yield [
                *case.values.values(),
                *figures,
                plain_signs(" ".join(own.warnings)) if own else "",
                case.error and plain_signs(case.error),
            ]

    names = [*summary_of(result, SweepSummary).keys, *MEASURES]
    return [
        *(headed(name, result.variables[name].units) for name in names),
        "warnings",
        "error",
    ], rows()


def _repairs(result: Result) -> tuple[list[str], _Rows]:
    def row(joint: Repair) -> list[object]:
        own = joint.name, joint.side, joint.position, joint.gap, joint.step
        return [
            *own,
            joint.share.girder,
            joint.share.bearings,
            joint.share.wheels,
            joint.share_without_cut_off,
        ]

    header = [
        "joint",
        "side",
        "position [m]",
        "gap [m]",
        "step [m]",
        "girder share",
        "bearings share",
        "wheels share",
    ]
    return [*header, "girder share without cut-off"], map(
        row, summary_of(result, DutySummary).joints
    )


def _table(result: Result) -> tuple[list[str], _Rows]:
    if result.kind in ("sweep", "duty"):
        return (_cases if result.kind == "sweep" else _repairs)(result)
    named = (_ROWS_ALONG.get(result.kind), "tried", "time")
    dimension = next((name for name in named if name in result.variables), None)
    if dimension is None:
        summary = result.summary(cases=False)
        return ["figure", "value", "unit"], single_figures(summary, known_units(summary))
    names = along(result, dimension)
    return header_of(result, names), rows_of(result, names)


def export(result: Result | PathLike, path: PathLike) -> Path:
    """Write a run's histories, or a study's table, as CSV in SI.

    A name that ends in .xlsx gets a workbook, with the summary and the inputs as well.
    """
    if Path(path).suffix.lower() != ".xlsx":
        return write_csv(path, *_table(opened_for(result, path, "table")))
    own = opened_for(result, path, "workbook")
    with replacing(path) as scratch:
        cases = Grid(*_cases(own)) if own.kind == "sweep" else None
        write_workbook(scratch, result_sheets(own, cases), own.kind)
    return Path(path)
