"""The scenario on the page, with its files. Once opened, it reads nothing from the disk."""

import re
from collections.abc import Iterator, Mapping
from contextlib import suppress
from dataclasses import dataclass, field, replace
from pathlib import Path, PurePosixPath
from typing import Any

from cranesim import limits
from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.plant.loading import build
from cranesim.reading.text import decode, read_bytes
from cranesim.scenario import Scenario, keys
from cranesim.scenario.fields import ListOf, Number, Reader, Settings, Span, Switch, reader_of
from cranesim.scenario.overrides import changed
from cranesim.scenario.source import Source
from cranesim.web.rewriting import keys_in, rewritten

MOST_FILES = 10
_NAMES_A_FILE = re.compile(r"(^|[._])file$")


def bare_name(name: str) -> str:
    """A file's name without its folders, whichever system wrote it."""
    printable = "".join(sign for sign in name if sign.isprintable())
    return PurePosixPath(printable.replace("\\", "/")).name.strip()[-200:]


def names_a_file(key: str) -> bool:
    return bool(_NAMES_A_FILE.search(key))


def _named_files(data: Any, parts: tuple[keys.Part, ...] = ()) -> Iterator[tuple[str, str]]:
    """Each key that names a file, with that name."""
    if isinstance(data, dict | list):
        for part, item in data.items() if isinstance(data, dict) else enumerate(data):
            yield from _named_files(item, (*parts, part))
    elif isinstance(data, str) and names_a_file(key := keys.join(parts)) and data.strip():
        yield key, data.strip()


def _typed(reader: Reader | None, text: str) -> Any:
    """What a field's text would be in a file. A mistake is kept as it was typed."""
    text = text.strip()
    if isinstance(reader, ListOf) and text and not text.startswith("["):
        return [part.strip() for part in text.split(";")]
    if isinstance(reader, ListOf | Span | Settings):
        return keys.parse_value(text)
    if isinstance(reader, Switch) and text in ("true", "false"):
        return text == "true"
    if isinstance(reader, Number) and not reader.kind:
        for number in (int, float):
            with suppress(ValueError):
                if len(text) < 16 and text[-1:].isdigit() and str(number(text)) == text:
                    return number(text)
    return text or None


def value_at(data: Any, parts: list[keys.Part]) -> Any:
    for part in parts:
        if isinstance(part, int):
            data = data[part] if isinstance(data, list) and part < len(data) else None
        else:
            data = data.get(part) if isinstance(data, dict) else None
    return data


@dataclass(frozen=True)
class Paper:
    name: str
    opened: str  # the text as it came, whose comments and order are kept
    data: Json  # the keys as they are now
    files: Mapping[str, bytes] = field(default_factory=dict, repr=False)

    @classmethod
    def uploaded(cls, name: str, content: bytes) -> "Paper":
        name = bare_name(name) or "crane.toml"
        try:
            text = decode(content)
            return cls(name, text, keys_in(text))
        except InputError as error:
            raise error.at(name) from None

    @classmethod
    def from_disk(cls, path: Path, values: Mapping[str, Any] | None = None) -> "Paper":
        """For a scenario that the server is started with: the files that it names come along."""
        try:
            content = read_bytes(path, limits.SCENARIO_BYTES)
        except InputError as error:
            raise error.at(str(path)) from None
        paper = cls.uploaded(path.name, content)
        source = Source(paper.name, paper.data, path.absolute().parent)
        source = changed(source, values or {})
        with suppress(InputError):  # the page shows what is wrong
            build(source)
        for _, name in _named_files(source.data):
            with suppress(InputError):
                source.read(name)
        return replace(paper, data=source.data, files=source.files)

    def with_text(self, text: str) -> "Paper":
        return replace(self, opened=text, data=keys_in(text))

    def with_value(self, key: str, text: str) -> "Paper":
        """An empty text removes the key, or an entry of a list; "{}" adds an entry to one."""
        parts, schema = keys.locate(key)
        is_entry = isinstance(parts[-1], int)
        value = ({} if text else None) if is_entry else _typed(reader_of(schema), text)
        if value is None and value_at(self.data, parts) is None:
            return self
        data = keys.assigned(self.data, parts, value)
        # An empty table would still ask for its other keys.
        while value is None and (parts := parts[:-1]) and isinstance(parts[-1], str):
            if value_at(data, parts) in ({}, []):
                data = keys.assigned(data, parts, None)
        return replace(self, data=keys.normalised(data, Scenario, []))

    def with_file(self, name: str, content: bytes) -> "Paper":
        """It takes the place of any file of that name, in whichever folder that lay."""
        name = bare_name(name)
        alike = [own for own in self.files if bare_name(own) == name]
        files = {own: self.files[own] for own in self.files if [own] != alike} | {name: content}
        if len(files) > MOST_FILES:
            used = {bare_name(own) for _, own in self._wanted()} | {name}
            files = {own: files[own] for own in files if bare_name(own) in used}
        if len(files) > MOST_FILES:
            raise InputError(f"{name}: a scenario on the page has at most {MOST_FILES} files.")
        return replace(self, files=files)

    def _wanted(self) -> list[tuple[str, str]]:
        """The files that it names, and those that a second crane's scenario names in turn."""
        wanted = list(_named_files(self.data))
        for key, name in wanted[:]:
            content = self.files.get(name) or self.files.get(bare_name(name))
            if content and key == "runway.second_crane.file":
                with suppress(InputError):
                    folder = PurePosixPath(name.replace("\\", "/")).parent
                    table = value_at(keys_in(decode(content)), ["axle_box", "table", "file"])
                    if isinstance(table, str):
                        wanted.append((key, str(folder / table.replace("\\", "/"))))
        return wanted

    def uses(self, name: str) -> bool:
        return any(bare_name(own) == bare_name(name) for _, own in self._wanted())

    def scenario(self) -> Scenario:
        """A browser tells no folders, so a file is known by its name, unless two share it."""
        wanted, files, missing = self._wanted(), {}, []
        for key, name in wanted:
            bare = bare_name(name)
            alone = all(own == name for _, own in wanted if bare_name(own) == bare)
            if name in self.files or (alone and bare in self.files):
                files[name] = self.files[name if name in self.files else bare]
            elif alone:
                missing.append(f'{key}: "{name}" was not opened with the scenario. Choose it here.')
            else:
                missing.append(f'{key}: two files are called "{bare}". Rename one, and choose it.')
        if missing:
            raise InputError(*missing)
        return build(Source(self.name, self.data, folder=None, files=files))

    def text(self) -> str:
        return rewritten(self.opened, self.data)
