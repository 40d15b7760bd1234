"""The report's section that sets each action on the runway beside a code's."""

from collections.abc import Iterator
from itertools import chain

from cranesim import units as u
from cranesim.checks.actions import CODES
from cranesim.checks.actions.code import SECOND_HAND
from cranesim.display import NONE
from cranesim.figures.actions import forces_in_plan
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.results.summaries.runway_actions import Action, RunwayActions
from cranesim.wording.actions import NOT_ASSESSED, basis_line
from cranesim.wording.blocks import Block, Bullets, Heading, Paragraph, Picture, Table
from cranesim.wording.estimates import estimates_table

_SILENT = "No source at hand gives this code's rule for it."


def _table(d: Dossier, own: RunwayActions, title: str, action: Action, *caption: str) -> Table:
    show, rows = d.display, list[list[str]]()
    for pair in action.forces.values():
        if pair.simulated is not None or pair.by_code is not None or not rows:
            simulated = NOT_ASSESSED if action.not_assessed else NONE
            if pair.simulated is not None:
                simulated = show.number(pair.simulated, u.FORCE)
            rows.append([pair.label, simulated, show.number(pair.by_code, u.FORCE)])
    header = [title + " (rests on a guess)" * action.guessed]
    header += [show.label(name, u.FORCE) for name in ("Simulated", CODES[own.code.code].title)]
    remarks = [f"Not assessed: {action.not_assessed}"] if action.not_assessed else []
    return Table(header, rows, "wrr", show.message(" ".join([*remarks, *caption])))


def _hoisting(d: Dossier, own: RunwayActions) -> tuple[str, str]:
    winch, code = d.plant.winch, own.code
    why = (
        "The simulated winch changes speed at once, on this crane's own stiffness. The code "
        "assumes a soft drive, so a stiff crane comes out well above it."
    )
    if winch.creep_speed or winch.acceleration or winch.deceleration:
        why = (
            "The simulation has this crane's stiffness, and its creep speed and ramps where they "
            "are given; without a ramp the speed changes at once. The code's factor has none of "
            "these."
        )
    if code.groups:
        return why, (
            f"By code: φ2 = {code.factors.phi2:.3f} included, and on the wheel φ1 = 1.1 (group 1). "
            "Second-hand."
        )
    return why, f"By code: {code.notes.with_impact or code.notes.factors}"


def _travel(d: Dossier, own: RunwayActions) -> tuple[str, str]:
    why = (
        "The simulated peak is the wheel's blow at a joint, which lasts about a millisecond and "
        "matters most to the rail and its fastenings. The code's load is a static equivalent for "
        f"the structure, whose own factor is in {d.section('factors')}."
    )
    if phi4 := own.code.factors.phi4:
        return why, (
            f"By code: φ4 = {phi4:g} included (group 4); 1 holds only on a track within tolerance. "
            "Second-hand."
        )
    return why, f"By code: {own.code.notes.with_impact or own.code.notes.factors}"


def _tables(d: Dossier, own: RunwayActions) -> Iterator[Table]:
    notes = own.code.notes
    yield _table(d, own, "Hoisting", own.hoisting, *_hoisting(d, own))
    yield _table(d, own, "Travel over joints", own.travel, *_travel(d, own))
    why = (
        "The simulation starts and stops the crane on its own drives, with the load swinging; the "
        "code takes a share of the wheel loads, whatever the drives. The trolley's own travel is "
        "not simulated."
    )
    trolley = notes.trolley.replace(SECOND_HAND, "Second-hand too.")
    by_code = f"By code: {notes.drive}", f"Trolley: {trolley}"
    yield _table(d, own, "Driving", own.driving, why, *by_code)
    why = (
        "The simulated crane runs onto its guide at the angle of EN 1991-3. Stopping its drift "
        "and the guide's drag add to the force, and the give of guide and frame takes from it. "
        "The formula of EN 1991-3 has none of these."
    )
    yield _table(d, own, "Skewing", own.skewing, why, f"By code: {notes.skewing or _SILENT}")
    why = (
        "In the simulation both buffers act, and the payload swings on instead of striking. "
        "EN 1991-3 counts all of it as rigid, and adds φ7."
    )
    if d.plant.codes.rigid_hook:
        why = "The guided load strikes too, on both buffers. EN 1991-3 adds φ7."
    why += (
        f" The simulation is at {100 * d.plant.buffers.speed_share:g} % of the travel's speed, and "
        "EN 1991-3 at 70 %. As the crane turns on its buffers, its treads can slide across."
    )
    yield _table(d, own, "Buffers", own.buffers, why, f"By code: {notes.buffer or _SILENT}")


def _estimates(d: Dossier, own: RunwayActions) -> Iterator[Block]:
    listed = {each.key for each in d.plant.estimates}
    made = own.code.estimates, *(action.estimates for action in own.each)
    used = {each.key: each for each in chain(*made)}
    if more := [each for key, each in used.items() if key not in listed]:
        yield Heading(f"Estimated for these actions, beyond {d.section('inputs')}", 3)
        yield estimates_table(more, d.display)


def warnings_on_actions(d: Dossier) -> list[str]:
    if not (own := d.actions):
        return []
    said = set(d.notes) | set(d.plant.doubts)
    warnings = dict.fromkeys(chain(*(action.warnings for action in own.each), own.code.warnings))
    return [d.display.message(text) for text in warnings if text not in said]


def _blocks(d: Dossier) -> list[Block]:
    own, show = d.actions, d.display
    if own is None:
        return [Paragraph("The actions are not assessed; see the warnings.")]
    code, doubts = own.code, warnings_on_actions(d)
    caption = (
        f"The code's forces on the rails, in {show.unit(u.FORCE)}, with the factors that the "
        "tables below name. Each can act the other way, and with the trolley at the other end. "
        "Not to scale."
    )
    return [
        Paragraph(
            f"{basis_line(code, show)} Simulated forces are peaks with no factor, and need not "
            "occur together. No force has a partial factor, and none was compared with a "
            "measurement. The command cranesim actions prints the code's whole tables."
        ),
        Picture(lambda figure: forces_in_plan(figure, d.plant, code, show), caption, 3.9),
        *_tables(d, own),
        *((Heading("Warnings on these actions", 3), Bullets(doubts)) if doubts else ()),
        *_estimates(d, own),
    ]


SECTION = Section("runway_actions", "Actions for the runway's designer", _blocks)
