"""A grid of cases over any scenario keys."""

import json
import math
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.files import PathLike
from cranesim.results import Result
from cranesim.results.codec import to_json
from cranesim.results.hdf5 import Variable
from cranesim.results.result import CASES, read_stored
from cranesim.results.summaries.sweep import SweepCase, SweepSummary
from cranesim.scenario import Scenario
from cranesim.scenario.overrides import changed
from cranesim.studies.axes import Key, Vary, grid_axes
from cranesim.studies.measures import MEASURES
from cranesim.studies.runner import Counter, Study, studying

_FRAME_KEYS = ("crane.", "trolley.", "material.", "solver.mode_cutoff")


@dataclass(frozen=True)
class _Grid:
    axes: dict[Key, list[Any]]

    @property
    def shape(self) -> tuple[int, ...]:
        return tuple(map(len, self.axes.values()))

    def values(self, number: int) -> Json:
        places = np.unravel_index(number, self.shape)
        return {key.name: own[at] for (key, own), at in zip(self.axes.items(), places, strict=True)}

    def case(self, values: Json) -> Json:
        return {key.name: key.reader.write(values[key.name]) for key in self.axes}

    def cases(self) -> Iterator[Json]:
        """With the frame's keys changing slowest, so that each frame is reduced once."""
        order = sorted(self.axes, key=lambda key: not key.name.startswith(_FRAME_KEYS))
        for values in product(*(self.axes[key] for key in order)):
            yield self.case({key.name: value for key, value in zip(order, values, strict=True)})


@dataclass(frozen=True)
class _Records:
    """The cases as JSON texts, read from the journal when they are sliced."""

    study: Study
    grid: _Grid
    shape: tuple[int]
    dtype = np.dtype(object)

    def record(self, number: int) -> SweepCase:
        values = self.grid.values(number)
        outcome = self.study.outcome(self.grid.case(values))
        return SweepCase(values=values, summary=outcome.summary, error=outcome.error)

    def __getitem__(self, part: slice) -> Any:
        numbers = range(*part.indices(self.shape[0]))
        return np.array(
            [json.dumps(to_json(self.record(number))) for number in numbers], dtype=object
        )


def sweep(
    scenario: Scenario,
    vary: Vary,
    *,
    output: PathLike | None = None,
    jobs: int | None = None,
    scheduler: str | None = None,
    progress: Counter | None = None,
) -> Result:
    """Run every combination of the values in `vary`; the last key changes fastest.

    Each key takes a list, or text such as "1 mm;2 mm" or "0.01..100:9:log". With `output`, the
    study is saved there, and resumes if it was interrupted.
    """
    grid = _Grid(grid_axes(vary))
    count, names = math.prod(grid.shape), tuple(key.name for key in grid.axes)
    changed(scenario.source, grid.case(grid.values(0)))
    for key, values in grid.axes.items():
        if key.name.startswith(("runway.profile", "axle_box.table")):
            for value in values:  # read the files here, for workers that have no disk of ours
                with suppress(InputError):
                    scenario.source.files.update(
                        scenario.replace({key.name: key.reader.write(value)}).source.files
                    )
    definition = ["sweep", [[key.name, values] for key, values in grid.axes.items()]]
    with studying(scenario, definition, output, jobs, scheduler, progress) as study:
        study.run(grid.cases)
        records = _Records(study, grid, (count,))
        table, warned = np.full((len(MEASURES), count), np.nan), 0
        failures: list[str] = []
        for number in range(count):
            record = records.record(number)
            if summary := record.summary:
                table[:, number] = [measure.read(summary) for measure in MEASURES.values()]
                warned += bool(summary.warnings)
            elif not failures:
                failures.append(f"{json.dumps(record.values)}: {record.error}")
        failed = np.isnan(table[0])
        governing = grid.case(grid.values(int(np.nan_to_num(table[0]).argmax())))
        variables = {
            key.name: Variable(
                (key.name,), np.array(own if key.number else list(map(str, own))), key.units
            )
            for key, own in grid.axes.items()
        }
        for (name, measure), row in zip(MEASURES.items(), table, strict=True):
            variables[name] = Variable(names, row.reshape(grid.shape), measure.si, measure.label)
        variables["failed"] = Variable(names, failed.astype(np.int8).reshape(grid.shape), "1")
        variables["cases/number"] = Variable(("number",), np.arange(count), "1")
        variables[CASES] = Variable(("number",), records, "", "values and summary, as JSON")
        warnings = [
            f"{failed.sum()} of {count} cases failed. The first is {text}" for text in failures
        ]
        warnings += [f"{warned} of {count} cases have warnings of their own."] * bool(warned)
        whole = SweepSummary(
            keys=names, count=count, failed=int(failed.sum()), warnings=tuple(warnings)
        )
        return study.finish(whole, variables, governing)


def cases_of(result: Result) -> Iterator[SweepCase]:
    """A sweep's cases in order, of which only a few are in memory at a time."""
    texts = result.variables[CASES].values
    for first in range(0, texts.shape[0], 256):
        for text in texts[first : first + 256]:
            yield read_stored(result, SweepCase, json.loads(text))
