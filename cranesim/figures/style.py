"""One look for all figures, which survives a grey printer, and their way to a file."""

import io
import logging
import math
import re
import textwrap
import warnings
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from cranesim.errors import InputError, Notice
from cranesim.figures.lettering import FONT, fonts_for, undrawable
from cranesim.files import PathLike, replacing
from cranesim.outputs import Form

# Neighbours differ in lightness, so that they differ in grey as well.
COLOURS = ("#0b2f5b", "#e08a1e", "#2a8a7a", "#a3283c", "#9aa3ad", "#6f9bd1")
DASHES = ("-", "--", "-.", ":")
MARKERS = ("o", "s", "^", "D", "v", "x")
GREY = "#6b7280"
_RC: Any = {
    "font.size": 8.5,
    "axes.titlesize": 9,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.grid": True,
    "axes.axisbelow": True,
    "axes.formatter.useoffset": False,
    "axes.formatter.use_mathtext": False,
    "grid.color": "#e5e7eb",
    "grid.linewidth": 0.6,
    "lines.linewidth": 1.1,
    "lines.markersize": 3.5,
    "legend.frameon": False,
    "legend.fontsize": 8,
    "svg.hashsalt": "cranesim",
    "svg.fonttype": "path",
    "text.parse_math": False,  # a user's "$" is a dollar
    "text.usetex": False,
}


def line(number: int, *, dashed: bool = True, marked: bool = False) -> dict[str, Any]:
    look = {
        "color": COLOURS[number % len(COLOURS)],
        "linestyle": DASHES[number % len(DASHES) * dashed],
    }
    return look | ({"marker": MARKERS[number % len(MARKERS)]} if marked else {})


def legend_above(axes: Any, columns: int = 6) -> None:
    axes.legend(
        loc="lower right",
        bbox_to_anchor=(1, 0.98),
        ncols=columns,
        borderpad=0,
        borderaxespad=0.2,
        columnspacing=1.2,
    )


def _power_of_ten(value: float) -> str:
    if 1e-3 <= value <= 1e4:
        return f"{value:g}"
    return "10" + f"{math.log10(value):.0f}".translate(str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹"))


def logarithmic(axes: Any, which: str = "x") -> None:
    """With plain numbers, as mathematical text is switched off."""
    getattr(axes, f"set_{which}scale")("log")
    axis = getattr(axes, f"{which}axis")
    axis.set_major_formatter(lambda value, _: _power_of_ten(value))
    axis.set_minor_formatter(lambda value, _: "")


@contextmanager
def _quiet(name: str) -> Iterator[None]:
    logger = logging.getLogger(name)
    earlier, logger.disabled = logger.disabled, True
    try:
        yield
    finally:
        logger.disabled = earlier


def rendered(
    draw: Callable[[Any], object], form: str, size: tuple[float, float], title: str = ""
) -> bytes:
    import matplotlib
    from matplotlib.figure import Figure

    def content(families: list[str]) -> tuple[bytes, str]:
        """The picture, and the signs in it that these fonts lack."""
        # From Matplotlib's own defaults, and not from the user's style, which may be a dark one.
        usual = {k: v for k, v in matplotlib.rcParamsDefault.items() if "backend" not in k}
        look: Any = usual | _RC | {"font.family": families}
        with matplotlib.rc_context(look), warnings.catch_warnings(record=True) as heard:
            warnings.simplefilter("always")
            figure, stream = Figure(figsize=size, layout="constrained"), io.BytesIO()
            draw(figure)
            if title:
                lines = textwrap.fill(title, 95, max_lines=2)
                figure.suptitle(lines, fontsize=10.5, fontweight="bold")
            unsigned = {"Date": None, "Creator": None} if form == "svg" else {"Software": None}
            figure.savefig(stream, format=form, dpi=130, metadata=unsigned)
        texts = {str(own.message): own.category for own in heard}
        codes = [int(found[1]) for text in texts if (found := re.match(r"Glyph (\d+)", text))]
        for text, category in texts.items():
            if not re.match(r"Glyph \d|Matplotlib currently does not support", text):
                warnings.warn(text, category, stacklevel=3)
        return stream.getvalue(), "".join(map(chr, codes))

    picture, missing = content([FONT])
    if missing and (others := fonts_for(missing)[0]):
        with _quiet("matplotlib.font_manager"):  # about a font that has no bold
            picture, missing = content([FONT, *others])
    for text in undrawable([missing]):
        warnings.warn(text, Notice, stacklevel=2)
    return picture


def plot_format(path: PathLike) -> Form:
    form = Path(path).suffix.lower().lstrip(".")
    if form not in ("png", "svg"):
        raise InputError(f"{path}: a plot is PNG or SVG. End its name in .png or .svg.")
    return "png" if form == "png" else "svg"


def save_figure(
    draw: Callable[[Any], object], path: PathLike, height: float, title: str = ""
) -> Path:
    content = rendered(draw, plot_format(path), (9.0, height), title)
    with replacing(path) as scratch:
        scratch.write_bytes(content)
    return Path(path)
