"""From a user's file to text, whichever way it was saved."""

import codecs
import re
import tomllib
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


def parse_toml(text: str) -> Json:
    try:
        return tomllib.loads(text)
    except (ValueError, RecursionError) as error:
        complaint = str(error)
    try:
        return tomllib.loads(text.translate(_WORD_PROCESSOR))
    except (ValueError, RecursionError):
        place = re.search(r"line (\d+)", complaint)
    line = text.split("\n")[int(place[1]) - 1].strip()[:80] if place else ""
    cure = 'Write each entry once, as key = "value", with a number and its unit inside quotes.'
    if "\\" in line:
        cure = "Write paths with forward slashes, or inside single quotes."
    raise InputError(f"this is not valid TOML: {complaint}{': ' if line else ''}{line}. {cure}")
