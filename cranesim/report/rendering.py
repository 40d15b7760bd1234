"""One description of the content, as HTML or as PDF. Text reaches both as data, never as markup."""

import base64
import json
import re
import tempfile
from collections.abc import Sequence
from pathlib import Path

from cranesim.base import Json
from cranesim.errors import RunError, missing_extra
from cranesim.figures.style import rendered
from cranesim.wording.blocks import Block, Picture

_TEMPLATES = Path(__file__).parent / "templates"
_WIDTH = 7.2  # inches


def described(heading: Json, blocks: Sequence[Block]) -> Json:
    """The document as plain data, with its pictures drawn."""
    content = []
    for block in blocks:
        own: Json = vars(block) | {"type": type(block).__name__.lower()}
        if isinstance(block, Picture):
            own["svg"] = rendered(own.pop("draw"), "svg", (_WIDTH, block.height)).decode()
        content.append(own)
    return heading | {"blocks": content}


def html(document: Json) -> bytes:
    import jinja2

    loader = jinja2.FileSystemLoader(_TEMPLATES)
    environment = jinja2.Environment(
        loader=loader, autoescape=True, undefined=jinja2.StrictUndefined
    )
    environment.filters["base64"] = lambda text: base64.b64encode(text.encode()).decode()
    # A long key may break after any of its points or underscores.
    environment.filters["pieces"] = re.compile(r"(?<=[a-z\]][._])(?=[a-z])").split
    return environment.get_template("report.html").render(document).encode(errors="replace")


def _font_folder() -> Path:
    import matplotlib

    return Path(matplotlib.get_data_path(), "fonts", "ttf")


def require_typst() -> None:
    try:
        import typst  # noqa: F401
    except ImportError:
        raise missing_extra("A PDF report", "pdf") from None


def unprintable(text: str) -> list[str]:
    """A warning if the PDF's font lacks some of `text`, which Typst would not mention."""
    from matplotlib.ft2font import FT2Font

    known = FT2Font(str(_font_folder() / "DejaVuSans.ttf")).get_charmap()
    missing = [
        sign for sign in dict.fromkeys(text) if ord(sign) not in known and sign.isprintable()
    ]
    if not missing:
        return []
    return [
        f"The PDF's font lacks {len(missing)} characters of the scenario's text, such as "
        f"U+{ord(missing[0]):04X}. They may print as boxes; the HTML report shows them."
    ]


def pdf(document: Json) -> bytes:
    import typst

    with tempfile.TemporaryDirectory(prefix="cranesim-") as folder:
        main = Path(folder, "report.typ")
        main.write_bytes((_TEMPLATES / "report.typ").read_bytes())
        Path(folder, "report.json").write_bytes(
            json.dumps(document, ensure_ascii=False).encode(errors="replace")
        )
        try:
            content = typst.compile(str(main), root=folder, font_paths=[str(_font_folder())])
        except Exception as error:  # Typst's own class has changed between its releases
            raise RunError(
                f"Typst could not set the report ({error}). Write it as HTML instead."
            ) from None
    assert isinstance(content, bytes)
    return content
