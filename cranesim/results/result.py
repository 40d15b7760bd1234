"""What a run or a study found."""

import json
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from functools import cached_property
from pathlib import Path
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from cranesim.base import Json
from cranesim.errors import InputError, suggestion
from cranesim.files import PathLike, check_writable
from cranesim.outputs import Form, check_output
from cranesim.plant.reopening import reopened
from cranesim.results import hdf5
from cranesim.results.codec import from_json, to_json
from cranesim.results.hdf5 import Variable
from cranesim.results.summaries import Summary
from cranesim.scenario import Scenario
from cranesim.scenario.keys import resolved
from cranesim.scenario.overrides import changed
from cranesim.scenario.source import Source

T = TypeVar("T")
S = TypeVar("S", bound=Summary)
CASES = "cases/record"  # a sweep's cases as JSON texts, kept out of memory until they are wanted


@dataclass(eq=False, repr=False)
class Result:
    """A summary and labelled arrays, in SI. `result["wheel_force"]` gives an array."""

    kind: str
    _summary: Json  # as it is stored, so that nothing of another release's summary is lost
    _source: Source
    variables: Mapping[str, Variable]
    versions: Mapping[str, str] = field(default_factory=hdf5.versions)
    _resolved: Json | None = None
    path: Path | None = None  # of the file that it was opened from
    _typed: Summary | None = None

    @cached_property
    def scenario(self) -> Scenario:
        return reopened(self._source, self._resolved)

    def summary(self, *, cases: bool = True) -> Json:
        """The mapping that `--json` prints. `cases=False` leaves out a sweep's list of cases."""
        summary: Json = json.loads(json.dumps(self._summary))
        if cases and CASES in self.variables:
            summary["cases"] = [json.loads(text) for text in self[CASES]]
        return summary

    def __getitem__(self, name: str) -> NDArray[Any]:
        if name not in self.variables:
            raise InputError(f'the result has no "{name}". {suggestion(name, self.variables)}')
        return np.array(self.variables[name].values[:])

    def __repr__(self) -> str:
        return f"<cranesim {self.kind}: {', '.join(self.variables)}>"

    def save(self, path: PathLike) -> Path:
        """Write the HDF5 file. An earlier file there is replaced only by a whole new one."""
        _check_result(self._source, path)
        scenario = self._resolved or resolved(self.scenario)
        with hdf5.writing(path) as (file, _):
            hdf5.put(file, self.variables)
            hdf5.finish(file, self.kind, self._summary, scenario, self._source, self.versions)
        if self.path and self.path.resolve() == Path(path).resolve():
            self.variables = open_result(path).variables
        return Path(path)


def result_of(summary: Summary, source: Source, variables: Mapping[str, Variable]) -> Result:
    return Result(summary.kind, to_json(summary), source, variables, _typed=summary)


def read_stored(result: Result, kind: type[T], stored: Json) -> T:
    """A part of the result's JSON, as its type."""
    try:
        return from_json(kind, stored)
    except (TypeError, AttributeError) as error:
        raise InputError(
            f"{result.path or result.kind}: its summary is damaged ({error}). Copy the file again, "
            "or run again."
        ) from None


def summary_of(result: Result, kind: type[S]) -> S:
    """The typed summary. `kind` is the class for `result.kind`, or one that it derives from."""
    if not isinstance(result._typed, kind):
        result._typed = read_stored(result, kind, result._summary)
    return result._typed


def _as_it_was_run(source: Source, keys: Json) -> Source:
    """Release 0.1 had point contact only, and no key for it. `keys` are all that a result knew."""
    if "contact" in keys.get("wheels", {}):
        return source
    return replace(changed(source, {"wheels.contact": "point"}), settings=source.settings)


def open_result(path: PathLike) -> Result:
    """A saved run or study. Its arrays stay on the disk until they are asked for."""
    with hdf5.reading(Path(path)) as file:
        suffix = "_version"
        made_by = {
            name.removesuffix(suffix): str(value)
            for name, value in file.attrs.items()
            if name.endswith(suffix) and name != "format_version"
        }
        keys = json.loads(file["scenario"][()])
        return Result(
            file.attrs["kind"],
            json.loads(file["summary"][()]),
            _as_it_was_run(hdf5.stored_source(file), keys),
            hdf5.stored_variables(Path(path), file),
            made_by,
            keys,
            Path(path),
        )


def check_beside(subject: Scenario | Result, path: PathLike, form: Form) -> Path:
    """Refuse to write over what `subject` was made from, or over a file of another kind."""
    source = subject._source
    stored = [subject.path] if isinstance(subject, Result) and subject.path else []
    inputs = [*stored, *source.paths(*(own.parent for own in stored))]
    return check_output(path, form, inputs, source.files.values())


def _check_result(source: Source, path: PathLike) -> None:
    target = check_output(path, "result", source.paths(), source.files.values())
    if target.is_file() and hdf5.is_foreign(target):
        raise InputError(
            f"{path}: this would overwrite another program's file. Choose another name."
        )


def check_runnable(scenario: Scenario) -> None:
    if refusals := scenario.source.refusals:
        raise InputError(*refusals)


def output_for(scenario: Scenario, output: PathLike | None) -> Path | None:
    """Where the result of `scenario` goes. What would fail after the work is refused before it."""
    check_runnable(scenario)
    if output is None:
        return None
    _check_result(scenario.source, output)
    return check_writable(output)


def opened_for(result: Result | PathLike, path: PathLike, form: Form) -> Result:
    """A result of which something is to be written to `path`."""
    own = result if isinstance(result, Result) else open_result(result)
    if Path(path).suffix.lower() in (".h5", ".toml"):
        raise InputError(
            f"{path}: this would overwrite a result or a scenario. Choose another name."
        )
    check_beside(own, path, form)
    return own
