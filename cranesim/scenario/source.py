"""A scenario as its user wrote it."""

from dataclasses import dataclass, field
from pathlib import Path

from cranesim import limits
from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.reading.text import read_bytes
from cranesim.scenario.filled import Filled


@dataclass(frozen=True)
class Source:
    """The keys and the files that they name. It needs no disk once those have been read."""

    name: str
    data: Json
    folder: Path | None = None
    files: dict[str, bytes] = field(default_factory=dict, repr=False)
    settings: tuple[str, ...] = ()  # the overrides so far, as `--set` would take them
    refusals: tuple[str, ...] = ()  # of a stored one: what was read then, and is refused now
    filled: tuple[Filled, ...] = ()  # for the keys that `data` leaves out
    first_payload: object = None  # as it was written, once an override has changed it

    def paths(self, *folders: Path) -> list[Path]:
        """Where it and its files lie; for a stored one, where they may: also in `folders`."""
        homes = [self.folder] if self.folder else [Path(self.name).parent, *folders]
        names = [Path(self.name).name, *(name.replace("\\", "/") for name in self.files)]
        return [home / name for home in homes for name in names]

    def read(self, name: str) -> bytes:
        if name not in self.files:
            if self.folder is None:
                raise InputError("this file was not stored with the scenario. Load it afresh.")
            path = self.folder / name.replace("\\", "/")
            self.files[name] = read_bytes(path, limits.TABLE_BYTES)
        return self.files[name]
