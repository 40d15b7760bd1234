"""The report's section on the crane and its runway."""

from collections.abc import Iterable
from functools import partial

from cranesim.display import Display
from cranesim.figures.plan import plan
from cranesim.plant import Input
from cranesim.plant.origins import within
from cranesim.report.dossier import Dossier
from cranesim.report.estimates import estimate_blocks
from cranesim.report.section import Section
from cranesim.scenario.labels import label_of, part_of
from cranesim.wording.blocks import Block, Paragraph, Picture, Table
from cranesim.wording.inputs import value_text


def _by_part(inputs: Iterable[Input], show: Display) -> Table:
    parts: dict[str, list[list[str]]] = {}
    for own in inputs:
        label, value = label_of(own.key) or own.name, value_text(own.value, own.kind, show)
        parts.setdefault(part_of(own.key), []).append([label, own.key, value, own.note])
    rows = [row for heading, own in parts.items() for row in ([heading], *own)]
    return Table(["Input", "Key", "Value", "Note"], rows, "wkwl")


def _blocks(d: Dossier) -> list[Block]:
    plant, show = d.plant, d.display
    left_out = [] if d.duties else ["duty"]
    inputs = (own for own in plant.inputs if own.used and not within(own.key, left_out))
    return [
        Picture(
            partial(plan, plant=plant, display=show),
            "Plan to scale, with the crane at the start of its travel. Triangles mark joints, and "
            "squares columns. Members' widths are not to scale.",
            4.0,
        ),
        Paragraph(
            "Every input of each part, and then what follows from them, from catalogues or by "
            "assumption. Those without a note were given in the scenario."
        ),
        _by_part(inputs, show),
        *estimate_blocks(d),
    ]


SECTION = Section("inputs", "Crane and runway", _blocks, new_page=True)
