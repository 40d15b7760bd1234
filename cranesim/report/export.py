"""A result as a CSV file."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import numpy as np

from cranesim.files import PathLike, write_csv
from cranesim.results import Result
from cranesim.results.result import opened_for, summary_of
from cranesim.results.summaries.duty import DutySummary, Repair
from cranesim.results.summaries.sweep import SweepSummary
from cranesim.studies.measures import MEASURES
from cranesim.studies.sweep import cases_of

_Rows = Iterator[Sequence[object]]
_ROWS_ALONG = {"run": "time", "sensitivity": "factor", "indices": "case", "limit": "speed"}


def _head(result: Result, name: str, part: str = "") -> str:
    units = result.variables[name].units
    return f"{name} {part}".strip() + (f" [{units}]" if units not in ("", "1") else "")


def _along(result: Result, dimension: str) -> tuple[list[str], _Rows]:
    """Every variable that runs along one dimension, side by side."""
    own = {
        name: v
        for name, v in result.variables.items()
        if v.dimensions[0] == dimension and "/" not in name
    }
    header = [
        _head(result, name, part)
        for name, variable in own.items()
        for part in (result[variable.dimensions[1]] if len(variable.dimensions) > 1 else [""])
    ]

    def rows() -> _Rows:
        for first in range(0, own[dimension].values.shape[0], 1 << 14):
            blocks = [variable.values[first : first + (1 << 14)] for variable in own.values()]
            # Single precision has no more than these digits, and would print noise after them.
            exact = [b.astype(str).astype(float) if b.dtype == np.float32 else b for b in blocks]
            yield from np.column_stack(exact).tolist()

    return header, rows()


def _cases(result: Result) -> tuple[list[str], _Rows]:
    def rows() -> _Rows:
        for case in cases_of(result):
            own = case.summary
            figures = [measure.read(own) if own else None for measure in MEASURES.values()]
            yield [
                *case.values.values(),
                *figures,
                " ".join(own.warnings) if own else "",
                case.error,
            ]

    names = [*summary_of(result, SweepSummary).keys, *MEASURES]
    return [*(_head(result, name) for name in names), "warnings", "error"], rows()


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


def export(result: Result | PathLike, path: PathLike) -> Path:
    """Write a run's histories, or a study's table, as CSV in SI."""
    own = opened_for(result, path)
    if own.kind in ("sweep", "duty"):
        return write_csv(path, *(_cases if own.kind == "sweep" else _repairs)(own))
    dimension = _ROWS_ALONG[own.kind]
    return write_csv(path, *_along(own, dimension if dimension in own.variables else "tried"))
