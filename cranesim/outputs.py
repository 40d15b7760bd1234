"""What a command may replace: an earlier file of its own kind, and never an input."""

import re
import zipfile
from collections.abc import Iterable, Iterator
from contextlib import suppress
from itertools import islice
from pathlib import Path
from typing import Literal, TypeAlias

from cranesim import limits
from cranesim.errors import InputError
from cranesim.files import PathLike

Form: TypeAlias = Literal[
    "result", "table", "wheel loads", "curve", "model", "workbook", "schema",
    "png", "svg", "html", "pdf",
]  # fmt: skip

MAKER = "cranesim"  # as the author of our workbooks
_SUFFIXES: dict[Form, tuple[str, ...]] = {
    "result": (".h5", ".hdf5"),
    "table": (".csv",),
    "wheel loads": (".csv",),
    "curve": (".csv",),
    "model": (),  # whatever else is in an .inp or a .py is someone's own work
    "workbook": (".xlsx",),
    "png": (".png",),
    "svg": (".svg",),
    "html": (".html", ".htm"),
    "pdf": (".pdf",),
    "schema": (".json",),
}
# How each begins. A spreadsheet may have saved our CSV again, with semicolons or a mark.
_BEGINNINGS: dict[Form, bytes] = {
    "result": rb"\x89HDF",
    "png": rb"\x89PNG",
    "pdf": rb"%PDF",
    "html": rb"(?i)\s*<(!doctype )?html",
    "svg": rb"(?s)\s*(<\?xml.*)?<svg",
    "model": rb"(\*\*|#) One bearing, radial",
    "schema": rb'(?s)\s*\{.*"\$schema"',
    "wheel loads": rb"case[,;]name[,;]wheel[,;]",
    "curve": rb"deflection \[m\][,;]force \[N\]",
    "table": (
        rb"(time \[s\][,;](?!from)|factor[,;]|case[,;]\w+\.|joint[,;]side[,;]|figure[,;]value"
        rb"|(speed|tried)( \[\S+\])?[,;](allowable|exceeded|\w+_)|.*[,;]warnings[,;]error\r?\n)"
    ),
}
# Files that are plainly something, though nothing of ours: a workbook, a picture, a scenario, JSON,
# a table, or text in UTF-16.
_OTHERS = re.compile(
    rb"(?m)\A(PK\x03\x04|\xd0\xcf\x11\xe0|\xff[\xd8\xfe]|\xfe\xff|\s*[{\[])|^\s*\[[\w.]+\]"
    rb"|\d[.,]?[,;|\t ]+[-+]?\d.*[\r\n]|[,;\t|].*[\r\n]+.*\d"
)
_REFERENCE = re.compile(
    r"""(?i)(?:file|profile|log|table)["']?\s*=\s*(?:"([^"\n]+)"|'([^'\n]+)')"""
)
_MOST_SCENARIOS = 500


def workbook_subject(path: Path) -> str | None:
    """What one of our workbooks says that it holds, or None for any other file."""
    with suppress(Exception), zipfile.ZipFile(path) as archive:  # a damaged zip can raise anything
        about = archive.read("docProps/core.xml").decode()
        if f"<dc:creator>{MAKER}<" in about:
            return "".join(re.findall(r"<dc:subject>(\w+)<", about))
    return None


def _form_of(path: Path) -> Form | Literal["other", "unknown"]:
    with path.open("rb") as stream:
        head = stream.read(1 << 18).removeprefix(b"\xef\xbb\xbf")
    for form, beginning in _BEGINNINGS.items():
        if re.match(beginning, head):
            return form
    if workbook_subject(path) is not None:
        return "workbook"
    return "other" if _OTHERS.search(head[:4000]) else "unknown"


def same_file(one: Path, other: Path) -> bool:
    """Also through a link, or in other letter case where the disk ignores that."""
    with suppress(OSError, ValueError):
        return one.resolve() == other.resolve() or one.samefile(other)
    return False


def _scenarios_near(target: Path) -> Iterator[Path]:
    folder = target.absolute().parent
    for place in dict.fromkeys([folder, folder.parent, Path.cwd()]):
        with suppress(OSError):
            yield from islice(place.glob("*.toml"), _MOST_SCENARIOS)


def _referrer(target: Path) -> Path | None:
    """A scenario nearby that names this file. It need not be the one that is being run."""
    for scenario in _scenarios_near(target):
        with suppress(OSError), scenario.open("rb") as stream:
            text = stream.read(limits.SCENARIO_BYTES).replace(b"\0", b"").decode(errors="replace")
            for quoted in _REFERENCE.findall(re.sub(r"(?m)^\s*#.*", "", text)):
                if same_file(scenario.parent / re.sub(r"\\+", "/", "".join(quoted)), target):
                    return scenario
    return None


def check_output(
    path: PathLike, form: Form, inputs: Iterable[PathLike] = (), contents: Iterable[bytes] = ()
) -> Path:
    """Refuse a `path` that holds something to keep. `contents` are those of stored inputs."""
    target = Path(path)
    cure = "Choose another name with -o, or delete the file if it is of no use."
    if not target.is_file():
        return target
    size = target.stat().st_size
    is_input = any(same_file(Path(own), target) for own in inputs)
    try:
        is_input = is_input or any(len(c) == size and c == target.read_bytes() for c in contents)
        found = _form_of(target)
    except PermissionError:  # held by another program, so it cannot be replaced either
        found = form
    if is_input:
        raise InputError(f"{target}: this would overwrite an input. Choose another name with -o.")
    if referrer := _referrer(target):
        raise InputError(
            f"{target}: this would overwrite an input of {referrer.name}. Choose another name "
            "with -o."
        )
    unknown_but_so_named = found == "unknown" and target.suffix.lower() in _SUFFIXES[form]
    # Release 0.1 wrote its CSV under whatever name it was given.
    misnamed = form == "workbook" and found in ("table", "curve")
    if size and not (found == form or unknown_but_so_named or misnamed):
        raise InputError(f"{target}: this would overwrite a file of another kind. {cure}")
    return target
