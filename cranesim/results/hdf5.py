"""The HDF5 layout that all results share. docs/file-format.md describes it."""

import io
import json
import platform
import secrets
import sys
from collections.abc import Callable, Iterator, Mapping
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass
from functools import cache
from importlib.metadata import version
from pathlib import Path
from typing import Any

import h5py
import numpy as np

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.files import PathLike, replacing
from cranesim.scenario.filled import Filled
from cranesim.scenario.source import Source
from cranesim.version import __version__

FORMAT = "cranesim"
FORMAT_VERSION = 2
# Each kind is written in the oldest format that has it, so that earlier releases open all they can.
KINDS = {
    **dict.fromkeys(("run", "sweep", "sensitivity", "indices", "limit", "duty"), 1),
    **dict.fromkeys(("hoist", "skew", "buffer"), 2),
}
CHUNK = 1 << 14  # rows
_RESERVED = ("scenario", "summary", "inputs")


@cache
def versions() -> dict[str, str]:
    libraries = {  # a module that is loaded tells it sooner than its metadata
        name: getattr(sys.modules.get(name), "__version__", None) or version(name)
        for name in ("numpy", "scipy", "numba", "h5py")
    }
    return {"cranesim": __version__, "python": platform.python_version(), **libraries}


@dataclass(frozen=True)
class Variable:
    """A labelled array. One that is named after its only dimension is that dimension's scale."""

    dimensions: tuple[str, ...]
    values: Any  # has `shape` and `dtype`, and can be sliced
    units: str = ""
    long_name: str = ""


def is_result(path: Path) -> bool:
    """Whether a file is meant as a result, sound or not, and not as a scenario."""
    with suppress(OSError):
        return path.suffix.lower() in (".h5", ".hdf5") or (path.is_file() and _is_hdf5(path))
    return False


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    """Also while another program holds HDF5's lock on it, which a plain stream does not ask for."""
    with ExitStack() as exits:
        try:
            file = h5py.File(path, "r")
        except OSError:
            file = h5py.File(exits.enter_context(path.open("rb")), "r")
        yield exits.enter_context(file)


def _is_hdf5(path: Path) -> bool:
    with path.open("rb") as stream:
        return stream.read(4) == b"\x89HDF" or bool(h5py.is_hdf5(path))


def is_foreign(path: Path) -> bool:
    """Whether this is a sound HDF5 file of some other program."""
    with suppress(OSError), _opened(path) as file:
        return str(file.attrs.get("format")) != FORMAT
    return False


@contextmanager
def reading(path: Path) -> Iterator[Any]:
    """The open file, with every way in which it can be unsound turned into a clear message."""
    if not path.is_file():
        raise InputError(f"{path}: there is no such file. Check the name and the folder.")
    try:
        if not _is_hdf5(path):
            raise InputError(f"{path}: this is not an HDF5 file. Give one that cranesim wrote.")
        if path.suffix == ".partial":
            raise InputError(
                f"{path}: this is what a killed run left, and is incomplete. Delete it."
            )
        with _opened(path) as file:
            if str(file.attrs.get("format")) != FORMAT:
                raise InputError(f"{path}: cranesim did not write this file, or did not finish it.")
            if (
                int(file.attrs["format_version"]) > FORMAT_VERSION
                or file.attrs["kind"] not in KINDS
            ):
                raise InputError(
                    f"{path}: its format version {file.attrs['format_version']} is newer than this "
                    f"release reads ({FORMAT_VERSION}). Upgrade cranesim."
                )
            yield file
    except InputError:
        raise
    except PermissionError:
        raise InputError(
            f"{path}: the file may not be read. Check its rights, or close the program that has it."
        ) from None
    except (OSError, KeyError, ValueError, TypeError, RuntimeError, AttributeError) as error:
        raise InputError(
            f"{path}: the file is truncated or damaged ({error}). Copy it again, or run again."
        ) from None


@dataclass(frozen=True)
class StoredArray:
    """A dataset that is read when it is asked for, and holds no file open meanwhile."""

    path: Path
    identity: str
    name: str
    shape: tuple[int, ...]
    dtype: Any

    def __getitem__(self, part: Any) -> Any:
        with reading(self.path) as file:
            if file.attrs["id"] != self.identity:
                raise InputError(
                    f"{self.path}: the file was replaced since it was opened. Reopen it."
                )
            dataset = file[self.name]
            return (dataset.asstr() if self.dtype.kind == "O" else dataset)[part]


def stored_variables(path: Path, file: Any) -> dict[str, Variable]:
    found = {}

    def visit(group: Any, prefix: str) -> None:
        for name, item in group.items():
            if prefix + name in _RESERVED:
                continue
            if isinstance(item, h5py.Group):
                visit(item, f"{prefix}{name}/")
            else:
                array = StoredArray(
                    path.absolute(), file.attrs["id"], item.name, item.shape, item.dtype
                )
                dimensions = tuple(dimension.label for dimension in item.dims)
                found[prefix + name] = Variable(
                    dimensions, array, item.attrs["units"], item.attrs["long_name"]
                )

    visit(file["/"], "")  # older releases of h5py list the file itself by name, not in order
    return found


def stored_source(file: Any) -> Source:
    inputs = file["inputs"]
    files = {item.attrs["name"]: item[()].tobytes() for item in inputs.values()}
    stored = json.loads(inputs.attrs.get("filled", "[]"))
    filled = tuple(Filled(**own | {"trials": tuple(own.get("trials", ()))}) for own in stored)
    return Source(
        inputs.attrs["name"], json.loads(inputs.attrs["keys"]), None, files, filled=filled
    )


def create(file: Any, name: str, variable: Variable) -> Any:
    """An empty dataset for `variable`. Its dimensions' scales must be there already."""
    shape, text = variable.values.shape, variable.values.dtype.kind in "OU"
    folder, _, leaf = name.rpartition("/")
    group = file if not folder else file.get(folder) or file.create_group(folder, track_order=True)
    packing: Json = {}
    if not text and np.prod(shape) > 1000:
        chunks = (min(shape[0], CHUNK), *shape[1:])
        packing = {"chunks": chunks, "compression": "gzip", "compression_opts": 1, "shuffle": True}
    dtype = h5py.string_dtype() if text else variable.values.dtype
    dataset = group.create_dataset(leaf, shape, dtype, track_order=True, **packing)
    dataset.attrs.update(units=variable.units, long_name=variable.long_name or leaf)
    for axis, dimension in zip(dataset.dims, variable.dimensions, strict=True):
        axis.label = dimension
        if dimension == leaf:
            dataset.make_scale(leaf)
        else:
            axis.attach_scale(group[dimension] if dimension in group else file[dimension])
    return dataset


def put(file: Any, variables: Mapping[str, Variable]) -> None:
    for name, variable in variables.items():
        dataset = create(file, name, variable)
        rows = 256 if dataset.dtype.kind == "O" else 8 * CHUNK
        for first in range(0, dataset.shape[0], rows):
            part = variable.values[first : first + rows]
            dataset[first : first + rows] = part.astype(object) if part.dtype.kind == "U" else part


def finish(
    file: Any, kind: str, summary: Json, scenario: Json, source: Source, made_by: Mapping[str, str]
) -> None:
    """Write what describes the arrays. `format` comes last, so a file with it is whole."""
    file["scenario"] = json.dumps(scenario)
    file["summary"] = json.dumps(summary, allow_nan=False)
    inputs = file.create_group("inputs", track_order=True)
    name = source.name.encode(errors="replace").decode()
    inputs.attrs.update(name=name, keys=json.dumps(source.data, default=str))
    if source.filled:  # so that it keeps its estimates, whatever becomes of the rules
        inputs.attrs.update(filled=json.dumps(list(map(vars, source.filled))))
    for number, (name, content) in enumerate(source.files.items()):
        data = np.frombuffer(content, dtype=np.uint8)
        inputs.create_dataset(f"file_{number}", data=data, compression="gzip").attrs["name"] = name
    file.attrs.update({f"{library}_version": number for library, number in made_by.items()})
    file.attrs.update(kind=kind, title=summary.get("title", ""), id=secrets.token_hex(8))
    file.attrs.update(format_version=KINDS[kind], format=FORMAT)


class _Disk(io.FileIO):
    """A file that keeps its failures from HDF5, which crashes the process after a failed write."""

    failure: BaseException | None = None

    def write(self, data: Any) -> int:
        rest = memoryview(data)
        size = len(rest)
        try:
            while rest and not self.failure:
                rest = rest[super().write(rest) :]
        except (OSError, KeyboardInterrupt) as error:
            self.failure = error
        return size

    def truncate(self, size: int | None = None) -> int:
        try:
            super().truncate(size)
        except (OSError, KeyboardInterrupt) as error:
            self.failure = self.failure or error
        return size or 0

    def check(self) -> None:
        if self.failure:
            raise self.failure


@contextmanager
def writing(path: PathLike) -> Iterator[tuple[Any, Callable[[], None]]]:
    """A new file that appears at `path` only if the block ends well.

    With it comes a function that raises any failure to write so far, for long work to stop at.
    """
    with replacing(path) as scratch, _Disk(scratch, "w+") as disk:
        try:
            with h5py.File(disk, "w", track_order=True) as file:
                yield file, disk.check
        finally:
            disk.check()
