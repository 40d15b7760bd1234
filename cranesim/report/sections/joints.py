"""The report's section that ranks the joints."""

from cranesim import units as u
from cranesim.display import Display, factor
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.track.tolerances import JOINT_LIMITS
from cranesim.wording.blocks import Block, Paragraph, Table

_MOST_JOINTS = 40
_LETTERS = "ABCD"


def _ranking(d: Dossier) -> Table:
    show = d.display
    rows = [
        [
            joint.name + ("" if joint.kind == "plain" else f" ({joint.kind})"),
            joint.side,
            show.number(joint.position, u.LENGTH),
            *(show.number(size, u.SMALL_LENGTH, 2) for size in (joint.gap, joint.step)),
            show.number(joint.peak, u.FORCE),
            factor(joint.peak / static if static > 0 else None),
            str(case),
            *(factor(limit.utilisation(joint.joint)) for limit in JOINT_LIMITS),
        ]
        for joint, case, static in d.joints[:_MOST_JOINTS]
    ]
    header = ["Joint", "Rail", show.label("x", u.LENGTH)]
    header += [show.label(name, u.SMALL_LENGTH) for name in ("Gap", "Step")]
    header += [show.label("Wheel peak", u.FORCE), "Factor", "Case", *_LETTERS]
    caption = (
        "Ranked by the highest load on a wheel that crosses them. A to D are the joint's size over "
        "each tolerance below: above 1 is outside."
    )
    if len(d.joints) > _MOST_JOINTS:
        caption += f" Only the first {_MOST_JOINTS} of {len(d.joints)} are listed."
    return Table(header, rows, "wl" + "r" * 10, caption)


def _tolerances(show: Display) -> Table:
    rows = []
    for letter, limit in zip(_LETTERS, JOINT_LIMITS, strict=True):
        sizes = (show.text(size, u.SMALL_LENGTH, 2) for size in (limit.gap, limit.step))
        rows.append([letter, limit.source, *sizes, limit.standing])
    return Table(["", "Tolerance", "Gap", "Step", "Figures are"], rows, "lwrrl")


def _blocks(d: Dossier) -> list[Block]:
    if not d.joints:
        return [Paragraph("The travel meets no joint.")]
    return [_ranking(d), _tolerances(d.display)]


SECTION = Section(
    "joints", "Joints, in the order in which to repair them", _blocks, needs_runs=True
)
