"""The report's last section: how the figures were made, and how far they can be trusted."""

from cranesim.display import NONE, percent
from cranesim.plant.loading import plant_of
from cranesim.report.convergence import change_of
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.report.sections.findings import FIRST_PAGE_WARNINGS
from cranesim.results.hdf5 import versions
from cranesim.studies.measures import MAIN, MEASURES
from cranesim.wording.blocks import Block, Bullets, Command, Heading, Paragraph, Table
from cranesim.wording.tables import row_accounts

_ASSUMPTIONS = (
    "The bridge is a grillage of beams, reduced to its modes. The trolley stands still on it, and "
    "the payload hangs on a rope that can go slack.",
    "Each wheel's contact with the rail is damped, and can open. Bearings are nonlinear springs.",
    "Over joints, motion is vertical and the travel is prescribed. Hoisting is simulated apart, on "
    "the same model; driving, skewing and buffers on a model in plan, with static wheel loads.",
    "Everything is elastic. Real rail ends flatten with use, which changes the blow.",
    "Damping is an estimate. It bears most on least wheel loads, and on landings after lift-off.",
    "The program is verified against closed forms and separately written models. It has not been "
    "compared with a measured joint crossing.",
)
_CONTACTS = {
    "elastic": "With elastic contact, wheel and rail ends are elastic bodies, and a wheel can bear "
    "on both ends of a joint at once.",
    "point": "With point contact, a wheel is a rigid circle that strikes a square rail end all at "
    "once. That overstates most blows, but is no upper bound.",
}
_STANDING = (
    ("Hertz contact; beam theory", "Exact, and checked against outside figures."),
    (
        "Chernyshenko's bearing stiffness",
        "From the paper, with its slips mended. For size 1318 it is within 1.5 % of Hertz's.",
    ),
    (
        "EN 13001-2 φ4",
        "Unconfirmed: not read in any source. The closed forms agree with their own model.",
    ),
    ("GB/T 3811; Russian factors; EN 1090-2; EN 1993-1-9", "Unconfirmed: not read in any source."),
    (
        "CMAA 70; Russian joint limits; ISO 12488-1; EN 13001-3-3; EN 1991-3",
        "Second-hand: read in a catalogue or another program.",
    ),
    (
        "ASCE 7; AIST 13; GB 50009; IS 875; SP 20",
        "Second-hand, or unconfirmed where their tables say so.",
    ),
    ("ISO 76; ISO 281", "Second-hand. They reproduce makers' ratings."),
)


def _convergence(d: Dossier) -> Block:
    if not (c := d.confirmation):
        return Paragraph(
            "This report is made from saved results, so no case was run again with more modes."
        )
    rows = [
        [
            MEASURES[name].label.capitalize(),
            *(
                d.display.text(MEASURES[name].read(own), MEASURES[name].kind) if own else NONE
                for own in (c.scipy, c.fast, c.refined)
            ),
            percent(change_of(name, c.refined, c.scipy), "+") if c.refined else NONE,
        ]
        for name in MAIN
    ]
    caption = (
        f"The case with the highest wheel load is reported from SciPy's {c.scipy.solver}, and "
        f"the others from the fast solver. Refined: {c.refinement}."
    )
    return Table(["Governing case", "SciPy", "Fast", "Refined", "Change"], rows, "wrrrr", caption)


def _blocks(d: Dossier) -> list[Block]:
    results = [case.result for case in d.cases if case.result] + d.studies
    made = dict.fromkeys(
        ", ".join(map(" ".join, own.items()))
        for own in (versions(), *(r.versions for r in results))
    )
    plants = [case.plant for case in d.cases] + [plant_of(own.scenario) for own in d.studies]
    contacts = {plant.crane.wheelset.contact for plant in plants}
    more: list[Block] = (
        [Heading("All warnings", 3), Bullets(d.warnings)]
        if len(d.warnings) > FIRST_PAGE_WARNINGS
        else []
    )
    return [
        Bullets(
            [*_ASSUMPTIONS[:2], *map(_CONTACTS.__getitem__, sorted(contacts)), *_ASSUMPTIONS[2:]]
        ),
        Table(
            ["Formula", "How far it is confirmed"],
            _STANDING,
            "ww",
            "No standard's own text was at hand.",
        ),
        _convergence(d),
        *map(Paragraph, dict.fromkeys(text for own in plants for text in row_accounts(own))),
        *more,
        Heading("To make this report again", 3),
        Command(d.command),
        Paragraph("Made with " + "; and with ".join(made) + "."),
    ]


SECTION = Section("method", "Method, assumptions and limits", _blocks)
