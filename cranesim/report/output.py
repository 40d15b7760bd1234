"""A result as a plot or a CSV file."""

import json
from collections.abc import Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import Any

import numpy as np

from cranesim.errors import InputError
from cranesim.files import PathLike, write_csv
from cranesim.report.display import Display
from cranesim.report.run_plots import histories
from cranesim.report.study_text import study_picture
from cranesim.report.style import save_figure
from cranesim.results import Result, open_result
from cranesim.results.result import CASES
from cranesim.studies.figures import FIGURES

_Rows = Iterator[Sequence[object]]
_ROWS_ALONG = {"run": "time", "sensitivity": "factor", "indices": "case", "limit": "speed"}


def _opened(result: Result | PathLike, path: PathLike) -> Result:
    own = result if isinstance(result, Result) else open_result(result)
    if Path(path).suffix.lower() in (".h5", ".toml") or (
        own.path and own.path.resolve() == Path(path).resolve()
    ):
        raise InputError(
            f"{path}: this would overwrite a result or a scenario. Choose another name."
        )
    return own


def plot(result: Result | PathLike, path: PathLike, *, units: str = "metric") -> Path:
    """Draw a run's forces against time, or a study's chart, as PNG or SVG."""
    own, display = _opened(result, path), Display(units)
    title = own.summary(cases=False)["title"]
    if own.kind == "run":
        return save_figure(partial(histories, result=own, display=display), path, 7.0, title)
    picture = study_picture(own, display)
    return save_figure(picture.draw, path, picture.height + 0.6, title)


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
    texts = result.variables[CASES].values

    def rows() -> _Rows:
        for first in range(0, texts.shape[0], 256):
            for case in map(json.loads, texts[first : first + 256]):
                own = case["summary"]
                figures = [figure.read(own) if own else None for figure in FIGURES.values()]
                yield [
                    *case["values"].values(),
                    *figures,
                    " ".join(own["warnings"]) if own else "",
                    case["error"],
                ]

    names = [*result.summary(cases=False)["keys"], *FIGURES]
    return [*(_head(result, name) for name in names), "warnings", "error"], rows()


def _repairs(result: Result) -> tuple[list[str], _Rows]:
    def row(joint: dict[str, Any]) -> list[object]:
        own = [joint[name] for name in ("name", "side", "position", "gap", "step")]
        return [*own, *joint["share"].values(), joint["share_without_cut_off"]]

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
    return [*header, "girder share without cut-off"], map(row, result.summary()["joints"])


def export(result: Result | PathLike, path: PathLike) -> Path:
    """Write a run's histories, or a study's table, as CSV in SI."""
    own = _opened(result, path)
    if own.kind in ("sweep", "duty"):
        return write_csv(path, *(_cases if own.kind == "sweep" else _repairs)(own))
    dimension = _ROWS_ALONG[own.kind]
    return write_csv(path, *_along(own, dimension if dimension in own.variables else "tried"))
