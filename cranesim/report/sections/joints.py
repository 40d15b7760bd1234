"""The report's section that ranks the joints."""

from cranesim import units as u
from cranesim.display import Display, factor
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.track.tolerances import JOINT_CODES
from cranesim.wording.blocks import Block, Paragraph, Table

_MOST_JOINTS = 40
_LETTERS = "ABCD"


def _ranking(d: Dossier) -> Table:
    show, rows = d.display, []
    shaped = any(own.load.kind != "plain" for own in d.joints)
    for crossing in d.joints[:_MOST_JOINTS]:
        (joint, case, static), met = crossing, d.step_at(crossing)
        sizes = (joint.gap, joint.step, *[met] * shaped)
        rows.append(
            [
                joint.name + ("" if joint.kind == "plain" else f" ({joint.kind})"),
                joint.side,
                show.number(joint.position, u.LENGTH),
                *(show.number(size, u.SMALL_LENGTH, 2) for size in sizes),
                show.number(joint.peak, u.FORCE),
                factor(joint.peak / static if static > 0 else None),
                str(case),
                *(factor(code.joint_utilisation(met, joint.gap)) for code in JOINT_CODES),
            ]
        )
    header = ["Joint", "Rail", show.label("x", u.LENGTH)]
    header += [show.label(name, u.SMALL_LENGTH) for name in ("Gap", "Step", *["Met"] * shaped)]
    header += [show.label("Wheel peak", u.FORCE), "Factor", "Case", *_LETTERS]
    caption = (
        "Ranked by the highest load on a wheel that crosses them. A to D are the joint's size over "
        "each tolerance below: above 1 is outside."
    )
    if shaped:
        caption += " They take the step that is met: the plain one that turns a wheel as sharply."
    if len(d.joints) > _MOST_JOINTS:
        caption += f" Only the first {_MOST_JOINTS} of {len(d.joints)} are listed."
    return Table(header, rows, "wl" + "r" * (len(header) - 2), caption)


def _tolerances(show: Display) -> Table:
    rows = []
    for letter, limit in zip(_LETTERS, JOINT_CODES, strict=True):
        sizes = (show.text(size, u.SMALL_LENGTH, 2) for size in (limit.gap, limit.step))
        rows.append([letter, limit.name, *sizes, limit.standing])
    return Table(["", "Tolerance", "Gap", "Step", "Figures are"], rows, "lwrrl")


def _blocks(d: Dossier) -> list[Block]:
    if not d.joints:
        return [Paragraph("The travel meets no joint.")]
    return [_ranking(d), _tolerances(d.display)]


SECTION = Section(
    "joints", "Joints, in the order in which to repair them", _blocks, needs_runs=True
)
