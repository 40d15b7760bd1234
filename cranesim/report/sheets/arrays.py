"""A result's arrays as tables, for CSV and for a workbook."""

from collections.abc import Iterator, Sequence
from typing import Any

import numpy as np

from cranesim.report.sheets.summary import headed
from cranesim.results import Result
from cranesim.workbook import Grid, Note, Sheet

MOST_SAMPLES = 250_000  # a quarter of Excel's rows, and about what it still opens with ease
_THINNED = 500_000  # if no two columns had an extreme in one row; a tenth of that is usual
_BLOCK = 1 << 14


def _parts(result: Result, name: str) -> list[str]:
    """What the columns of a variable stand for."""
    variable = result.variables[name]
    if len(variable.dimensions) == 1:
        return [""]
    folder, across = name.rpartition("/")[0], variable.dimensions[1]
    scale = f"{folder}/{across}" if f"{folder}/{across}" in result.variables else across
    return [str(part) for part in result[scale]]


def header_of(result: Result, names: Sequence[str]) -> list[str]:
    return [
        headed(f"{name.rpartition('/')[2]} {part}".strip(), result.variables[name].units)
        for name in names
        for part in _parts(result, name)
    ]


def along(result: Result, dimension: str, folder: str = "") -> list[str]:
    """The variables that run along one dimension, and so fit side by side."""
    return [
        name
        for name, own in result.variables.items()
        if own.dimensions[0] == dimension
        and name.rpartition("/")[0] == folder
        and len(own.dimensions) <= 2
    ]


def _extremes(blocks: list[Any], stretch: int) -> Any:
    """The rows in which any column is least or greatest within its stretch, and the two ends."""
    table = np.column_stack(blocks)
    padded = np.pad(table, ((0, -len(table) % stretch), (0, 0)), mode="edge")
    stretches = padded.reshape(-1, stretch, table.shape[1])
    starts = stretch * np.arange(len(stretches))[:, None]
    return np.union1d(starts + stretches.argmin(axis=1), starts + stretches.argmax(axis=1))


def rows_of(result: Result, names: Sequence[str], stretch: int = 1) -> Iterator[Sequence[object]]:
    arrays = [result.variables[name].values for name in names]
    size = stretch * max(_BLOCK // stretch, 1)
    for first in range(0, arrays[0].shape[0], size):
        blocks = [array[first : first + size] for array in arrays]
        if stretch > 1:
            kept = _extremes(blocks, stretch)
            blocks = [block[kept] for block in blocks]
        # Single precision has no more than these digits, and would print noise after them.
        exact = [b.astype(str).astype(float) if b.dtype == np.float32 else b for b in blocks]
        worded = any(block.dtype.kind in "OU" for block in exact)
        yield from np.column_stack([b.astype(object) if worded else b for b in exact]).tolist()


def array_sheets(result: Result) -> Iterator[Sheet]:
    groups = dict.fromkeys(
        (name.rpartition("/")[0], own.dimensions[0]) for name, own in result.variables.items()
    )
    for folder, dimension in groups:
        names = along(result, dimension, folder)
        if len(names) < 2:  # only the labels of some other table's columns
            continue
        header, count = header_of(result, names), result.variables[names[0]].values.shape[0]
        stretch, notes = 1, []
        if dimension == "time" and count > MOST_SAMPLES:
            stretch = -(-2 * len(header) * count // _THINNED)
            notes = [
                Note(
                    f"Thinned from {count} samples, to stay well within Excel's rows. Of every "
                    f"{stretch} samples, those are kept in which any column is least or greatest, "
                    "so no peak is lost, but the times are uneven. The CSV export has every sample."
                )
            ]
        title = "Histories" if dimension == "time" else (folder or f"by {dimension}").capitalize()
        yield Sheet(
            title.replace("_", " "), [*notes, Grid(header, rows_of(result, names, stretch))]
        )
