"""Writing files so that a failure loses nothing, and text so that it stays text."""

import csv
import os
import secrets
import shutil
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager, suppress
from itertools import count
from pathlib import Path
from typing import TypeAlias

from cranesim.errors import InputError, RunError

PathLike: TypeAlias = str | os.PathLike[str]


class KeptAside(RunError):
    """The file is finished, but its name could not be had. It lies at `path`."""

    def __init__(self, wanted: Path, path: Path) -> None:
        super().__init__(
            f"{wanted}: could not be replaced, as another program may have it open. The new file "
            f"was kept as {path}."
        )
        self.path = path


def check_writable(path: PathLike) -> Path:
    """Make the folder of `path`, or say before any long work why the file cannot go there."""
    target = Path(path)
    try:
        if target.exists() and not target.is_file():
            raise InputError(f"{target}: this is a folder or a device. Give the name of a file.")
        target.parent.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise InputError(
            f"{target}: cannot write here ({error.strerror}). Choose another place."
        ) from None
    if not os.access(target.parent, os.W_OK):
        raise InputError(f"{target}: the folder is read-only. Choose another place.")
    return target


def write_failure(target: Path, error: OSError) -> RunError:
    cause = os.strerror(error.errno) if error.errno else str(error)
    return RunError(
        f"{target}: could not be written ({cause}). Any earlier file of that name is unchanged."
        + "".join(f" {note}" for note in getattr(error, "__notes__", ()))
    )


def _move(scratch: Path, target: Path, named: Path) -> None:
    """Windows replaces no file that is open: for a moment in a virus scanner, or in Excel."""
    for pause in (0.05, 0.2, 0.0):
        try:
            scratch.replace(target)
        except PermissionError:
            if not target.exists():
                raise
            time.sleep(pause)
        else:
            return
    others = (named.with_name(f"{named.stem}-{number}{named.suffix}") for number in count(2))
    free = next(other for other in others if not other.exists())
    shutil.move(scratch, free)
    raise KeptAside(named, free)


@contextmanager
def replacing(path: PathLike) -> Iterator[Path]:
    """A scratch file that takes the place of `path` only once it is whole and on the disk."""
    target = check_writable(path).resolve()
    scratch = target.with_name(f".{target.name[:60]}.{secrets.token_hex(4)}.partial")
    try:
        yield scratch
        with scratch.open("rb+") as written:
            os.fsync(written.fileno())
        _move(scratch, target, Path(path))
    except OSError as error:
        raise write_failure(Path(path), error) from None
    finally:
        with suppress(OSError):
            scratch.unlink()


def write_text(path: PathLike, text: str) -> Path:
    with replacing(path) as scratch:
        scratch.write_text(text, encoding="utf-8")
    return Path(path)


def _cell(value: object) -> object:
    """A spreadsheet would run text that starts like a formula; an apostrophe prevents that."""
    if isinstance(value, str) and value.lstrip()[:1] in ("=", "+", "-", "@"):
        return "'" + value
    return value


def write_csv(path: PathLike, header: Sequence[str], rows: Iterable[Sequence[object]]) -> Path:
    with replacing(path) as scratch, scratch.open("w", newline="", encoding="utf-8") as stream:
        writer = csv.writer(stream)
        writer.writerow(map(_cell, header))
        writer.writerows(map(_cell, row) for row in rows)
    return Path(path)
