"""One look for all figures, which survives a grey printer, and their way to a file."""

import io
import math
import textwrap
import warnings
from collections.abc import Callable
from pathlib import Path
from typing import Any

from cranesim.errors import InputError
from cranesim.files import PathLike, replacing

# Neighbours differ in lightness, so that they differ in grey as well.
COLOURS = ("#0b2f5b", "#e08a1e", "#2a8a7a", "#a3283c", "#9aa3ad", "#6f9bd1")
DASHES = ("-", "--", "-.", ":")
MARKERS = ("o", "s", "^", "D", "v", "x")
GREY = "#6b7280"
_RC: Any = {
    "font.size": 8.5,
    "font.family": "DejaVu Sans",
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


def rendered(
    draw: Callable[[Any], object], form: str, size: tuple[float, float], title: str = ""
) -> bytes:
    import matplotlib
    from matplotlib.figure import Figure

    with matplotlib.rc_context(_RC), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")
        figure, content = Figure(figsize=size, layout="constrained"), io.BytesIO()
        draw(figure)
        if title:
            figure.suptitle(textwrap.fill(title, 95, max_lines=2), fontsize=10.5, fontweight="bold")
        unsigned = {"Date": None, "Creator": None} if form == "svg" else {"Software": None}
        figure.savefig(content, format=form, dpi=130, metadata=unsigned)
    return content.getvalue()


def plot_format(path: PathLike) -> str:
    form = Path(path).suffix.lower().lstrip(".")
    if form not in ("png", "svg"):
        raise InputError(f"{path}: a plot is PNG or SVG. End its name in .png or .svg.")
    return form


def save_figure(
    draw: Callable[[Any], object], path: PathLike, height: float, title: str = ""
) -> Path:
    content = rendered(draw, plot_format(path), (9.0, height), title)
    with replacing(path) as scratch:
        scratch.write_bytes(content)
    return Path(path)
