"""The report's section on the crane and its runway."""

from functools import partial

from cranesim import units as u
from cranesim.display import Display
from cranesim.figures.plan import plan
from cranesim.model.assembly import total_mass
from cranesim.report.dossier import Dossier
from cranesim.report.entries import entry_text
from cranesim.report.section import Section
from cranesim.scenario import Scenario, crane, keys
from cranesim.scenario.axle_box import bearing_of, clearance_of, law_of
from cranesim.scenario.fields import entries
from cranesim.scenario.runway import pad_of, rail_of
from cranesim.wording.blocks import Block, Paragraph, Picture, Table

_HEADING_KEYS = ("title", "project", "author", "revision", "estimates", "cases")


def _unused(scenario: Scenario, d: Dossier) -> tuple[str, ...]:
    """Keys whose defaults play no part in this scenario."""
    unused = _HEADING_KEYS + ("duty",) * (not d.duties)
    unused += ("hoist.rope_modulus", "hoist.rope_fill_factor") * (not scenario.hoist.rope_diameter)
    return unused + ("hoist.swing_damping_ratio",) * (not crane.changes_speed(scenario))


def _derived(scenario: Scenario, show: Display) -> list[list[str]]:
    """What follows from names, plates and catalogues."""
    rows = [["Whole crane with payload", show.given(total_mass(scenario), u.MASS), "derived"]]

    def add(name: str, value: float | None, kind: u.Kind | None, mark: str = "derived") -> None:
        if value is not None:
            rows.append([name, show.given(value, kind), mark])

    beams = {
        "Girder": scenario.crane.girders,
        "End carriage": scenario.crane.end_carriages,
        "Runway girder": scenario.runway.girders,
    }
    kinds = u.LINE_MASS, u.SECOND_MOMENT, u.SECOND_MOMENT, u.SECTION_MODULUS, u.AREA
    for name, beam in beams.items():
        if beam and beam.plates:
            for (part, value), kind in zip(
                vars(crane.section_of(scenario, beam, name)).items(), kinds, strict=True
            ):
                add(f"{name}, {part.replace('_', ' ')}", value, kind)
    if scenario.hoist.rope_diameter:
        add("Rope stiffness", crane.rope_stiffness(scenario.hoist), u.STIFFNESS)
    if scenario.wheels.bogie_wheelbase and not scenario.wheels.bogie_mass:
        add("Balancer's mass", crane.bogie_mass(scenario), u.MASS, "assumed")
    for side in ("left", "right"):
        if getattr(scenario.trolley, f"approach_{side}") is None:
            add(f"Trolley's approach, {side}", scenario.trolley.wheelbase / 2, u.LENGTH, "assumed")
    box = scenario.axle_box
    rows += [["Bearing law", law_of(box), "default"]] * (not box.law)
    if box.clearance is None:
        add("Bearing clearance", clearance_of(box)[0], u.TINY_LENGTH, clearance_of(box)[1])
    if (bearing := bearing_of(box)) and bearing.estimated:
        add("Bearing, elements in a row", bearing.elements_per_row, None, "estimate")
        for part in ("element_diameter", "roller_length", "pitch_diameter"):
            add(
                f"Bearing, {part.replace('_', ' ')}",
                getattr(bearing, part) or None,
                u.SMALL_LENGTH,
                "estimate",
            )
        add("Bearing, contact angle", bearing.contact_angle, u.ANGLE, "estimate")
    if (rail := rail_of(scenario)).name:
        for part, kind in (
            ("head_width", u.SMALL_LENGTH),
            ("crown_radius", u.SMALL_LENGTH),
            ("second_moment", u.SECOND_MOMENT),
        ):
            add(
                f"Rail, {part.replace('_', ' ')}",
                getattr(rail, part),
                kind,
                "unconfirmed" if part in rail.unconfirmed else "table",
            )
    if pad := pad_of(scenario):
        add("Rail on its pad, stiffness", pad[0], u.STIFFNESS)
        add("Rail on its pad, moving mass", pad[1], u.MASS)
    return rows


def _two_abreast(rows: list[list[str]]) -> Table:
    half = (len(rows) + 1) // 2
    halves = rows[:half], [*rows[half:], [""] * 3]
    # A value wraps only if it must, as a file's name may.
    align = "".join("wll" if max(len(row[1]) for row in own) < 20 else "wwl" for own in halves)
    paired = [left + right for left, right in zip(*halves, strict=False)]
    return Table(["Input", "Value", "Note"] * 2, paired, align)


def _blocks(d: Dossier) -> list[Block]:
    scenario, show, unused = d.scenario, d.display, _unused(d.scenario, d)
    estimates = [keys.join(keys.locate(key)[0]) for key in scenario.estimates]

    def within(key: str, tables: list[str] | tuple[str, ...]) -> bool:
        return any(key == table or key.startswith((table + ".", table + "[")) for table in tables)

    rows = [
        [
            entry.key,
            entry_text(entry, show),
            "estimate" if within(entry.key, estimates) else "" if entry.given else "default",
        ]
        for entry in entries(scenario)
        if not within(entry.key, unused)
    ]
    return [
        Picture(
            partial(plan, scenario=scenario, display=show),
            "Plan to scale, with the crane at the start of its travel. Triangles mark joints, and "
            "squares columns. Members' widths are not to scale.",
            4.0,
        ),
        Paragraph(
            "Every input, and then what follows from them, from catalogues or by assumption. "
            "Those without a note were given in the scenario."
        ),
        _two_abreast(rows + _derived(scenario, show)),
    ]


SECTION = Section("inputs", "Crane and runway", _blocks, new_page=True)
