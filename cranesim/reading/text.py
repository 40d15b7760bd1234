"""From a user's file to text, whichever way it was saved."""

import codecs
import re
import tomllib
from collections.abc import Mapping
from pathlib import Path

from cranesim.base import Json
from cranesim.errors import InputError

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF8, "utf-8-sig"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_WORD_PROCESSOR = str.maketrans("“”„\u00a0\u202f", '"""  ')


def read_bytes(path: Path, limit: int) -> bytes:
    try:
        if path.is_dir():
            raise InputError("this is a folder. Name a file.")
        with path.open("rb") as stream:
            content = stream.read(limit + 1)
    except FileNotFoundError:
        raise InputError("there is no such file. Check the name and the folder.") from None
    except (OSError, ValueError) as error:
        cause = getattr(error, "strerror", error)
        raise InputError(f"the file cannot be read ({cause}). Check its name and rights.") from None
    if len(content) > limit:
        raise InputError(
            f"the file is above the limit of {limit // 10**6} MB. Is it the right one?"
        )
    return content


def _code_page(content: bytes) -> str:
    """Cyrillic words are made of high bytes alone; western words mix them with ASCII letters."""
    words = re.findall(rb"[A-Za-z\xc0-\xff]+", content[:200_000])
    western_alone = (b"\xd7", b"\xd8", b"\xe0", b"\xe8", b"\xe9", b"\xf8")  # × Ø à è é ø
    cyrillic = sum(min(word) >= 0xC0 and word not in western_alone for word in words)
    western = sum(min(word) < 0xC0 <= max(word) for word in words)
    return "cp1251" if cyrillic > western else "cp1252"


def _encoding(content: bytes) -> str:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    head = content[:4000]
    if head.rstrip(b"\0").count(0) > len(head) / 8:
        return "utf-16-le" if head[1::2].count(0) > head[::2].count(0) else "utf-16-be"
    try:
        content.decode("utf-8")
    except UnicodeDecodeError:
        return _code_page(content)
    return "utf-8"


def decode(content: bytes, encoding: str | None = None) -> str:
    """Text with plain line ends, from UTF-8, UTF-16, UTF-32, Windows-1251 or Windows-1252."""
    try:
        text = content.decode(encoding or _encoding(content)).rstrip("\0\x1a")
    except LookupError:
        raise InputError(f'"{encoding}" is not an encoding. Use one such as "cp866".') from None
    except ValueError:
        text = "\0"
    if "\0" in text:
        raise InputError("this is not text in an encoding that cranesim knows. Save it as UTF-8.")
    return text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")


def _cure(line: str, above: list[str], shorthands: Mapping[str, str]) -> str:
    unquoted = re.sub(r"""(["']).*?\1|#.*""", "", line)
    if "\\" in line:
        return (
            "A backslash starts an escape. Write paths with forward slashes, or in single quotes."
        )
    if number := re.search(r"=\s*([+-]?\d+),(\d+)\s*$", unquoted):
        return (
            f"Outside quotes, a number cannot have a decimal comma. Write {number[1]}.{number[2]}, "
            f'or "{number[1]},{number[2]}".'
        )
    table = re.match(r"\[[\w.]*?(\w+)\]|(\w+)\.\w+\s*=", unquoted)
    name = table and (table[1] or table[2])
    for earlier in above if name else ():
        if given := re.match(rf"""\s*{name}\s*=\s*(".*?"|'.*?'|\w+)""", earlier):
            own = shorthands.get(str(name).lower(), "its key")
            return (
                f"{name} is given twice: as {name} = {given[1]}, and as this table. Remove that "
                f"line, and write {own} = {given[1]} inside the table."
            )
    return 'Write each entry once, as key = "value", with a number and its unit inside quotes.'


def parse_toml(text: str, shorthands: Mapping[str, str] | None = None) -> Json:
    """`shorthands` gives, for each table that one value may stand for, that value's key."""
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        complaint = str(error)
    try:
        return tomllib.loads(text.translate(_WORD_PROCESSOR))
    except (ValueError, RecursionError):
        place = re.search(r"line (\d+)", complaint)
    lines = text.split("\n")
    at = int(place[1]) - 1 if place else len(lines) - 1
    line = lines[at].strip()[:80]
    cure = _cure(line, lines[:at], shorthands or {})
    raise InputError(f"this is not valid TOML: {complaint}{': ' if line else ''}{line}. {cure}")
