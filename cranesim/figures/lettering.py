"""Users' words in a plot: fonts that have their signs, and room for long names."""

import textwrap
import warnings
from collections.abc import Iterable
from contextlib import suppress
from functools import cache

from cranesim.errors import Notice

FONT = "DejaVu Sans"  # it comes with Matplotlib, and has Latin, Greek and Cyrillic
_LINE, _LINES = 22, 3


@cache
def fonts_for(signs: str) -> tuple[list[str], str]:
    """This machine's fonts that have those of `signs` which ours lacks, and what none has."""
    from matplotlib.font_manager import fontManager
    from matplotlib.ft2font import FT2Font

    fonts = [font for font in fontManager.ttflist if font.style == "normal"]
    families, missing = [], {sign for sign in signs if sign.isprintable() and not sign.isascii()}
    for font in sorted(fonts, key=lambda own: (own.name != FONT, "Sans" not in own.name, own.name)):
        if not missing:
            break
        if "Last Resort" in font.name or "Emoji" in font.name:  # boxes, and bitmaps
            continue
        with suppress(OSError, RuntimeError):
            known = FT2Font(font.fname).get_charmap()
            if found := {sign for sign in missing if ord(sign) in known}:
                families.append(font.name)
                missing -= found
    return [name for name in dict.fromkeys(families) if name != FONT], "".join(sorted(missing))


def undrawable(texts: Iterable[str]) -> list[str]:
    """A warning if no font of this machine has some of these signs."""
    text = "".join(texts)
    missing = "" if text.isascii() else fonts_for(text)[1]
    if not missing:
        return []
    return [
        f"No font here has {len(missing)} characters of the plot's text, such as "
        f"U+{ord(missing[0]):04X}, so they are drawn as boxes. Install a font that has them."
    ]


def label(name: str) -> str:
    """A name in a few short lines."""
    lines = textwrap.wrap(name, _LINE)
    if len(lines) > _LINES:
        warnings.warn(f'The name "{name}" is too long for the plot, and is cut.', Notice, 2)
        lines[_LINES - 1 :] = [lines[_LINES - 1] + "…"]
    return "\n".join(lines)


def label_width(name: str) -> int:
    """In letters."""
    return min(len(name), _LINE)
