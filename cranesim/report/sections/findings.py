"""The report's first page."""

from cranesim import units as u
from cranesim.checks.joint_size import joint_code
from cranesim.display import NONE, factor
from cranesim.errors import listing
from cranesim.report.dossier import Dossier
from cranesim.report.estimates import estimate_findings
from cranesim.report.hoisting import hoisting_findings
from cranesim.report.section import Section
from cranesim.report.sections.runway_actions import warnings_on_actions
from cranesim.results.result import summary_of
from cranesim.results.summaries.duty import DutySummary
from cranesim.wording.blocks import Block, Bullets, Heading, Paragraph, Table
from cranesim.wording.duty import duty_findings
from cranesim.wording.run import cause_of, contact_line

FIRST_PAGE_WARNINGS = 3


def _first_to_repair(d: Dossier) -> str:
    first, code = d.joints[0].load, joint_code(d.plant)
    text = (
        f"Of the joints that were met, {first.name} causes the highest load, so repairing it does "
        "most for the loads."
    )
    if (size := code.joint_utilisation(d.step_at(d.joints[0]), first.gap)) is None:
        return text
    sizes, size = ["step"] * bool(code.step) + ["gap"] * bool(code.gap), round(size, 6)
    if size < 1:
        state = f"{' and '.join(sizes)} {'are' if len(sizes) > 1 else 'is'} within"
    else:
        state = f"{' or '.join(sizes)} is {'beyond' if size > 1 else 'at'}"
    shape = "" if first.kind == "plain" else " No limit at hand covers its shape."
    return f"{text} Its {state} the tolerance ({code.name}).{shape}"


def _sentences(d: Dossier) -> list[str]:
    show, found = d.display, []
    if d.cases:
        wheel, girder = d.wheel, d.girder_moment
        cause = cause_of(d.cases[wheel.case - 1].summary, wheel.joint, show)
        times = f", {wheel.factor:.2f} times its load at rest" if wheel.factor else ""
        found.append(
            f"In travel, the highest load is on wheel {wheel.wheel}, {cause}: "
            f"{show.text(wheel.peak, u.FORCE)}{times}. "
            "The girder's greatest moment at mid-span is "
            f"{100 * (girder.peak / girder.static - 1):.0f} % "
            "above its value at rest."
        )
    found += estimate_findings(d) + hoisting_findings(d)
    met = {crossing.load.name for crossing in d.joints}
    if d.cases and (missed := [j.name for j in d.plant.runway.listed_joints if j.name not in met]):
        found.append(f"The loads and their checks leave out {listing(missed)}, where no wheel ran.")
    if d.cases and d.plant.second_crane:
        found.append("The loads on wheels and bridge, and their checks, are the first crane's.")
    exceeded = [verdict for verdict in d.verdicts if verdict.word == "EXCEEDED"]
    missing = [verdict for verdict in d.verdicts if verdict.utilisation is None]
    found += [f"{verdict.check}: exceeded. {show.message(verdict.advice)}" for verdict in exceeded]
    if missing:
        advice = show.message(" ".join(dict.fromkeys(verdict.advice for verdict in missing)))
        found.append(f"Not assessed: {'; '.join(v.check.lower() for v in missing)}. {advice}")
    if len(missing) < len(d.verdicts) and not exceeded:
        found.append(
            f"None of the {len(d.verdicts) - len(missing)} checks that were made is exceeded. The "
            "steelwork's static strength and stiffness are not among them."
        )
    elif d.verdicts:
        found.append("The steelwork's static strength and stiffness are not checked.")
    if len(d.joints) > 1:
        found.append(_first_to_repair(d))
    found += [
        text
        for study in d.duties[:1]
        for text in duty_findings(summary_of(study, DutySummary), show)[:1]
    ]
    if not d.duties:
        found.append(
            "Fatigue and service life are outside this report. They need this crane's duty study."
        )
    return found


def _governing(d: Dossier) -> Table:
    show, other = d.display, d.on_other_ends
    beside = {key: load.peak for key, load, _ in other.governing} if other else {}
    rows = [
        [
            load.label,
            show.text(load.static, kind),
            show.text(load.peak, kind),
            factor(load.factor),
            *[show.text(beside.get(key), kind)] * bool(other),
            str(load.case),
            load.wheel or NONE,
            load.joint or NONE,
            f"{load.time:.3f}",
        ]
        for key, load, kind in d.governing
    ]
    numbers = sorted({load.case for _, load, _ in d.governing})
    caption = [f"Case {number}: {d.cases[number - 1].name}." for number in numbers]
    caption += dict.fromkeys(contact_line(d.cases[number - 1].plant, show) for number in numbers)
    header = ["Governing load in travel", "Static", "Peak", "Factor"]
    if d.other_ends:
        radius = d.other_ends.edge_radius
        header.append("On rounded ends" if radius else "On square ends")
        state = f"rounded to {show.given(radius, u.SMALL_LENGTH)}" if radius else "new and square"
        caption.append(
            "Their state is the largest doubt, so the highest peak of all the scenario's cases is "
            f"also given for ends that are {state}."
        )
    align = "wrrr" + "r" * bool(other) + "rllr"
    return Table([*header, "Case", "Wheel", "Joint", "Time [s]"], rows, align, " ".join(caption))


def _blocks(d: Dossier) -> list[Block]:
    show = d.display
    blocks: list[Block] = [Bullets(_sentences(d))]
    if d.cases:
        blocks.append(_governing(d))
    if d.verdicts:
        rows = [
            [
                v.check,
                show.message(v.basis),
                show.text(v.demand, v.kind, 3),
                show.text(v.capacity, v.kind, 3),
                factor(v.utilisation),
                v.word,
            ]
            for v in d.verdicts
        ]
        blocks.append(
            Table(["Check", "Basis", "Demand", "Limit", "Utilisation", "Verdict"], rows, "wwrrrl")
        )
    more = len(d.warnings) - FIRST_PAGE_WARNINGS
    blocks.append(Heading("Warnings", 3))
    listed = d.warnings[:FIRST_PAGE_WARNINGS]
    listed += [f"{more} more are listed in {d.section('method')}."] * (more > 0)
    if count := len(warnings_on_actions(d)):
        where = d.section("runway_actions")
        listed.append(f"{where.capitalize()} has {count} on hoisting and the horizontal forces.")
    blocks.append(Bullets(listed) if listed else Paragraph("None."))
    blocks.append(
        Paragraph(
            "These loads are simulated, not measured. This report certifies compliance with no "
            "standard."
        )
    )
    return blocks


SECTION = Section("findings", "Findings", _blocks)
