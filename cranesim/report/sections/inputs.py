"""The report's section on the crane and its runway."""

from functools import partial

from cranesim.display import Display
from cranesim.figures.plan import plan
from cranesim.plant import Input
from cranesim.plant.origins import within
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.wording.blocks import Block, Paragraph, Picture, Table


def _text(own: Input, show: Display) -> str:
    if isinstance(own.value, str):
        return own.value
    ends = own.value if isinstance(own.value, tuple) else (own.value,)
    return " to ".join(dict.fromkeys(show.given(end, own.kind) for end in ends))


def _two_abreast(rows: list[list[str]]) -> Table:
    half = (len(rows) + 1) // 2
    halves = rows[:half], [*rows[half:], [""] * 3]
    # A value wraps only if it must, as a file's name may.
    align = "".join("wll" if max(len(row[1]) for row in own) < 20 else "wwl" for own in halves)
    paired = [left + right for left, right in zip(*halves, strict=False)]
    return Table(["Input", "Value", "Note"] * 2, paired, align)


def _blocks(d: Dossier) -> list[Block]:
    plant, show, left_out = d.plant, d.display, [] if d.duties else ["duty"]
    rows = [
        [own.name, _text(own, show), own.note]
        for own in plant.inputs
        if own.used and not within(own.key, left_out)
    ]
    return [
        Picture(
            partial(plan, plant=plant, display=show),
            "Plan to scale, with the crane at the start of its travel. Triangles mark joints, and "
            "squares columns. Members' widths are not to scale.",
            4.0,
        ),
        Paragraph(
            "Every input, and then what follows from them, from catalogues or by assumption. "
            "Those without a note were given in the scenario."
        ),
        _two_abreast(rows),
    ]


SECTION = Section("inputs", "Crane and runway", _blocks, new_page=True)
