"""The report's section on wheel loads, and the CSV file that goes with it."""

from collections.abc import Iterator, Sequence

from cranesim import units as u
from cranesim.report.content import Block, Heading, Paragraph, Table
from cranesim.report.display import factor
from cranesim.report.dossier import Dossier

_CSV_COLUMNS = {
    "static": "static [N]",
    "peak": "peak [N]",
    "minimum": "least [N]",
    "longitudinal_maximum": "greatest along +x [N]",
    "longitudinal_minimum": "least along +x [N]",
    "joint": "joint",
    "time": "time [s]",
    "position": "position [m]",
}
_RUNWAY_EFFECTS = {
    ("traction_force", "peak", u.FORCE): (
        "Starting and stopping, swing included, pull along both rails together with up to"
    ),
    ("runway", "moment_peak", u.MOMENT): (
        "The crane's greatest moment in a runway girder, without the girder's own weight, is"
    ),
    ("runway", "reaction_peak", u.FORCE): "The crane's greatest load on a column is",
}


def csv_rows(d: Dossier) -> Iterator[Sequence[object]]:
    """A header, then each wheel in each case, in SI."""
    names = list(d.by_wheel)
    others = [f"{name} at that instant [N]" for name in names]
    yield ["case", "name", "wheel", *_CSV_COLUMNS.values(), *others]
    for number, name, wheel in d.wheel_cases():
        figures = [*map(wheel.get, _CSV_COLUMNS), *map(wheel["loads_at_peak"].get, names)]
        yield [number, d.cases[number - 1].name, name, *figures]


def _envelope(d: Dossier) -> Table:
    rows = []
    for name, own in d.by_wheel.items():
        row = [name]
        for pick, key in (
            (min, "static"),
            (max, "static"),
            (max, "peak"),
            (min, "minimum"),
            (max, "longitudinal_maximum"),
            (min, "longitudinal_minimum"),
        ):
            loads = {number: wheel[key] for number, wheel in own.items()}
            number = pick(loads, key=loads.__getitem__)
            row.append(d.display.number(loads[number], u.FORCE))
            row += [str(number)] if key in ("peak", "minimum") else []
        rows.append(row)
    header = ["Wheel", "Least static", "Greatest static", "Peak", "in case", "Least", "in case"]
    caption = (
        "Vertical loads over all cases, and the force on the wheel along +x from the slope of its "
        f"path, which is nil at rest, in {d.display.unit(u.FORCE)}."
    )
    return Table([*header, "Along rail, most", "Along rail, least"], rows, "lrrrrrrrr", caption)


def _together(d: Dossier) -> Table:
    show, names, rows = d.display, list(d.by_wheel), []
    for name, own in d.by_wheel.items():
        number, top = max(own.items(), key=lambda each: each[1]["peak"])
        loads = [show.number(top["loads_at_peak"].get(other), u.FORCE) for other in names]
        rows.append([name, str(number), show.number(top["position"], u.LENGTH), *loads])
    header = ["Peak of", "Case", show.label("at x", u.LENGTH), *names]
    caption = f"All wheels' loads at the instant of each wheel's peak, in {show.unit(u.FORCE)}."
    return Table(header, rows, "l" + "r" * (2 + len(names)), caption)


def _runway_effects(d: Dossier) -> Iterator[Block]:
    for (key, part, kind), text in _RUNWAY_EFFECTS.items():
        if found := d.highest(key, part):
            number, own = found
            yield Paragraph(f"{text} {d.display.text(own[part], kind)} (case {number}).")


def _cases(d: Dossier) -> Table:
    show, rows = d.display, []
    for number, case in enumerate(d.cases, start=1):
        wheels, moment = case.summary["wheels"], case.summary["girder_moment"]
        name, least = case.summary["worst"]["wheel"], min(w["minimum"] for w in wheels.values())
        loads = wheels[name]["static"], wheels[name]["peak"], least
        girder = show.number(moment["peak"], u.MOMENT), factor(moment["dynamic_factor"])
        forces = (show.number(load, u.FORCE) for load in loads)
        rows.append([str(number), case.name, name, *forces, *girder])
    header = ["Case", "", "Worst wheel"]
    header += [show.label(name, u.FORCE) for name in ("Static", "Peak", "Least of any")]
    header += [show.label("Girder moment", u.MOMENT), "Girder factor"]
    caption = "The load cases. The CSV file beside this report has every wheel in every case."
    return Table(header, rows, "rwlrrrrr", caption)


def wheel_loads(d: Dossier) -> list[Block]:
    return [
        Heading("3  Wheel loads for the runway's designer"),
        Paragraph(
            "These are loads as they occur, with no partial factors. Forces across the rail, from "
            "skewing or from the trolley, are not modelled."
        ),
        _envelope(d),
        _together(d),
        *_runway_effects(d),
        _cases(d),
    ]
