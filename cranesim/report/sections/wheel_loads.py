"""The report's section on wheel loads."""

from collections.abc import Iterator
from functools import partial

from cranesim import units as u
from cranesim.display import factor
from cranesim.report.dossier import Dossier
from cranesim.report.runway_girders import runway_girders
from cranesim.report.section import Section
from cranesim.wording.blocks import Block, Paragraph, Table


def _envelope(d: Dossier) -> Table:
    rows, force = [], partial(d.display.number, kind=u.FORCE)
    for name, own in d.by_wheel.items():
        each = own.values()
        high = max(own, key=lambda number: own[number].peak)
        low = min(own, key=lambda number: own[number].minimum)
        statics = [wheel.static for wheel in each]
        row = [name, force(min(statics)), force(max(statics))]
        row += [force(own[high].peak), str(high), force(own[low].minimum), str(low)]
        row.append(force(max(wheel.longitudinal_maximum for wheel in each)))
        row.append(force(min(wheel.longitudinal_minimum for wheel in each)))
        rows.append(row)
    header = ["Wheel", "Least static", "Greatest static", "Peak", "in case", "Least", "in case"]
    caption = (
        "Vertical loads over all cases, and the force on the wheel along +x from the slope of its "
        f"path, which is nil at rest, in {d.display.unit(u.FORCE)}."
    )
    if d.plant.runway.girders or d.plant.runway.surveyed:
        caption += " Static loads are those at each case's start, on the runway as it lies."
    if len(sides := {own.load.side for own in d.joints}) == 1:
        caption += (
            f" Only the {sides.pop()} rail has a joint here. At a joint of their own, the other "
            "rail's wheels would have higher peaks."
        )
    return Table([*header, "Along rail, most", "Along rail, least"], rows, "lrrrrrrrr", caption)


def _together(d: Dossier) -> Table:
    show, names, rows = d.display, list(d.by_wheel), []
    for name, own in d.by_wheel.items():
        number, top = max(own.items(), key=lambda each: each[1].peak)
        loads = [show.number(top.loads_at_peak.get(other), u.FORCE) for other in names]
        rows.append([name, str(number), show.number(top.position, u.LENGTH), *loads])
    header = ["Peak of", "Case", show.label("at x", u.LENGTH), *names]
    caption = f"All wheels' loads at the instant of each wheel's peak, in {show.unit(u.FORCE)}."
    return Table(header, rows, "l" + "r" * (2 + len(names)), caption)


def _traction(d: Dossier) -> Iterator[Block]:
    each = enumerate((case.summary.traction_force for case in d.cases), start=1)
    if found := {number: pull.peak for number, pull in each if pull}:
        number = max(found, key=found.__getitem__)
        yield Paragraph(
            "Starting and stopping, swing included, pull along both rails together with up to "
            f"{d.display.text(found[number], u.FORCE)} (case {number})."
        )


def _cases(d: Dossier) -> Table:
    show, rows = d.display, []
    for number, case in enumerate(d.cases, start=1):
        wheels, moment = case.summary.wheels, case.summary.girder_moment
        name, least = case.summary.worst.wheel, min(w.minimum for w in wheels.values())
        loads = wheels[name].static, wheels[name].peak, least
        girder = show.number(moment.peak, u.MOMENT), factor(moment.dynamic_factor)
        forces = (show.number(load, u.FORCE) for load in loads)
        rows.append([str(number), case.name, name, *forces, *girder])
    header = ["Case", "", "Worst wheel"]
    header += [show.label(name, u.FORCE) for name in ("Static", "Peak", "Least of any")]
    header += [show.label("Girder moment", u.MOMENT), "Girder factor"]
    caption = "The load cases. The CSV file beside this report has every wheel in every case."
    return Table(header, rows, "rwlrrrrr", caption)


def _blocks(d: Dossier) -> list[Block]:
    return [
        Paragraph(
            "These are loads as they occur, with no partial factors. Forces across the rail, from "
            f"skewing or from the trolley, are in {d.section('runway_actions')}."
        ),
        _envelope(d),
        _together(d),
        *_traction(d),
        _cases(d),
        *runway_girders(d),
    ]


SECTION = Section("wheel_loads", "Wheel loads for the runway's designer", _blocks, needs_runs=True)
