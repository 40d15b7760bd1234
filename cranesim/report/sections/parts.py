"""The report's section on the bearings and the wheel–rail contact."""

from functools import partial

from cranesim import units as u
from cranesim.bearings import Spring, load_distribution
from cranesim.checks.wheel import EXPONENT, contact_limits, rail_limits
from cranesim.display import NONE, digits, factor
from cranesim.figures.bearing import spring_and_elements
from cranesim.plant.strength import bearing_width, run_in_pressure
from cranesim.report.dossier import Dossier
from cranesim.report.section import Section
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.run import RunSummary
from cranesim.wording.blocks import Block, Heading, Paragraph, Picture, Table
from cranesim.wording.run import axle_box_line


def _stored_spring(result: Result) -> Spring | None:
    if "spring/force" not in result.variables:
        return None
    deflections, forces = result["spring/deflection"], result["spring/force"]
    return Spring(
        summary_of(result, RunSummary).axle_box.law,
        deflections[1:] - deflections[0],
        forces[1:],
        deflections[0],
    )


def _bearings(d: Dossier) -> list[Block]:
    show, load = d.display, d.axle_box
    case = d.cases[load.case - 1]
    box, wheel = case.plant.crane.axle_box, d.wheel_of(load)
    blocks: list[Block] = [
        Paragraph(f"{axle_box_line(case.summary, show)} Each wheel has {box.bearings_per_wheel}.")
    ]
    bearing, count = box.bearing, box.bearings_per_wheel
    if spring := _stored_spring(case.result) if case.result else box.spring:
        loads = {
            "static": load.static / count,
            "least": max(wheel.axle_box_minimum, 0) / count,
            "peak": load.peak / count,
        }
        state = (
            load_distribution(bearing, load.peak / count, clearance=case.summary.axle_box.clearance)
            if bearing
            else None
        )
        draw = partial(
            spring_and_elements,
            springs={spring.law + " on its pad" * bool(box.pad_stiffness): spring},
            loads=loads,
            state=state,
            display=show,
        )
        caption = f"One bearing of wheel {load.wheel} in case {load.case}"
        if bearing:
            caption += f": {bearing.label}, with its element loads at the peak"
            caption += " and the load zone shaded"
        blocks.insert(0, Picture(draw, caption + ".", 2.9))
    if not d.plant.known_bearing:
        return [*blocks, Paragraph("Static safety is not assessed. Add axle_box.bearing.")]
    worst = {
        name: max(own.items(), key=lambda each: each[1].axle_box_peak)
        for name, own in d.by_wheel.items()
    }
    rows = [
        [
            name,
            str(number),
            *(show.number(force, u.FORCE) for force in (own.axle_box_static, own.axle_box_peak)),
            factor(own.static_safety),
            show.number(own.bearing_stress, u.STRESS),
        ]
        for name, (number, own) in worst.items()
    ]
    header = [
        "Axle box",
        "Case",
        show.label("Static", u.FORCE),
        show.label("Peak", u.FORCE),
        "Static safety",
        show.label("Contact stress", u.STRESS),
    ]
    return [
        *blocks,
        Table(
            header,
            rows,
            "lrrrrr",
            "Static safety is C₀ over one bearing's peak load. Makers ask for more than 1 under "
            "shock: see their catalogues.",
        ),
    ]


def _contact(d: Dossier) -> list[Block]:
    show, load = d.display, d.wheel
    case = d.cases[load.case - 1]
    stress = show.text(d.wheel_of(load).tread_stress, u.STRESS)
    plant, crowned = case.plant, bool(case.plant.runway.rail.crown_radius)
    run_in = show.text(run_in_pressure(plant, load.peak / plant.crane.wheelset.treads), u.STRESS)
    width = show.given(bearing_width(plant), u.SMALL_LENGTH)
    text = (
        f"At the peak of {show.text(load.peak, u.FORCE)}, Hertz's pressure on "
        f"{'the crown of new, ' * crowned}plain rail would be {stress}. "
    )
    if crowned:
        text += (
            "The code's formula takes the head as run in, and a new crown that is pressed past its "
            f"strength flattens until it is. Across {width} the pressure is then {run_in}. "
        )
    text += "On the edge of a rail end it is far higher, and the edge is rounded in use."
    blocks: list[Block] = [Heading("Wheel and rail", 3), Paragraph(text)]
    tread, rail = contact_limits(plant), rail_limits(plant)
    if plant.chose("wheels.diameter"):
        missing = "wheels.diameter" + " and wheels.hardness" * (not (tread or rail))
        return [*blocks, Paragraph(f"The contact check is not assessed. Add {missing}.")]
    if not (tread or rail):
        return [*blocks, Paragraph("The contact check is not assessed. Add wheels.hardness.")]
    heaviest = max(wheel.static for *_, wheel in d.wheel_cases())
    rows = [
        [
            name,
            show.number(own.static, u.FORCE),
            factor(load.peak / own.static),
            show.number(own.fatigue_reference, u.FORCE),
            digits(1e-6 / own.damage(heaviest**EXPONENT), 3),
        ]
        if own
        else [name, "not assessed", NONE, NONE, NONE]
        for name, own in (("Tread", tread), ("Rail head", rail))
    ]
    header = ["Part", show.label("Static limit", u.FORCE), "Utilisation"]
    header += [show.label("Reference load for fatigue", u.FORCE), "Million contacts"]
    caption = (
        "By the formulas of EN 13001-3-3 (second-hand), with all modifying factors 1 and a line "
        f"contact across {width}: the lesser of the tread and the head without its corners. The "
        "contacts are those that the part would last on plain rail, under the greatest static "
        f"load of {show.text(heaviest, u.FORCE)}."
    )
    return [*blocks, Table(header, rows, "lrrrr", caption)]


def _blocks(d: Dossier) -> list[Block]:
    return [*_bearings(d), *_contact(d)]


SECTION = Section("parts", "Bearings and wheel–rail contact", _blocks, needs_runs=True)
