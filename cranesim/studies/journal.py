"""Each finished case on the disk as it arrives, so that a killed study can resume."""

import hashlib
import json
import os
import tempfile
from contextlib import suppress
from pathlib import Path
from typing import IO

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.files import check_writable


def digest(value: object) -> str:
    return hashlib.sha256(json.dumps(value, sort_keys=True, default=str).encode()).hexdigest()[:24]


class Journal:
    """Lines of "key record", after one with the inputs' fingerprint. Memory holds offsets only."""

    def __init__(self, path: Path | None, fingerprint: str) -> None:
        self.path, self._offsets = path, dict[str, int]()
        self._file: IO[bytes] = (
            check_writable(path).open("a+b") if path else tempfile.TemporaryFile()  # noqa: SIM115
        )
        heading = f"cranesim journal {fingerprint}\n".encode()
        self._file.seek(0)
        first = self._file.readline()
        if first == heading:
            self._index()
        elif heading.startswith(first) or self._is_empty(first):
            self._file.truncate(0)
            self._file.write(heading)
        else:
            self._file.close()
            raise InputError(
                f"{path}: this holds an unfinished study of other inputs, and cannot be resumed "
                "with these. Restore the inputs, choose another output, or delete it."
            )

    def _is_empty(self, first: bytes) -> bool:
        """Whether it is another study's journal with no case in it, and so nothing to lose."""
        return first.startswith(b"cranesim journal ") and not self._file.read(1)

    def _index(self) -> None:
        """A line that a kill cut short is dropped, with all after it."""
        at = self._file.tell()
        with suppress(ValueError):
            for line in self._file:
                key, record = line.decode().split(" ", 1)
                if not (line.endswith(b"\n") and json.loads(record)):
                    break
                self._offsets[key], at = at, at + len(line)
        self._file.truncate(at)

    def __contains__(self, values: Json) -> bool:
        return digest(values) in self._offsets

    def __len__(self) -> int:
        return len(self._offsets)

    def add(self, values: Json, record: str) -> None:
        at = self._file.seek(0, os.SEEK_END)
        self._file.write(f"{digest(values)} {record}\n".encode())
        self._file.flush()
        self._offsets[digest(values)] = at

    def record(self, values: Json) -> Json:
        self._file.seek(self._offsets[digest(values)])
        record: Json = json.loads(self._file.readline().split(b" ", 1)[1])
        return record

    def close(self, *, keep: bool, even_empty: bool = False) -> None:
        with suppress(OSError):
            self._file.close()
        if self.path and not (keep and (self._offsets or even_empty)):
            self.path.unlink(missing_ok=True)
