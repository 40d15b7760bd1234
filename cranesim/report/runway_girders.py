"""What the report says of the runway girders: their envelope, beside the travel's peaks."""

from collections.abc import Callable

from cranesim import units as u
from cranesim.display import NONE
from cranesim.report.dossier import Dossier
from cranesim.results.summaries.run import RunwayLoads
from cranesim.wording.blocks import Block, Heading, Paragraph, Table


def _travelled(
    d: Dossier, effect: Callable[[RunwayLoads], float | None], kind: u.Kind
) -> list[str]:
    each = enumerate((case.summary.runway for case in d.cases), start=1)
    found = {number: value for number, own in each if own and (value := effect(own))}
    if not found:
        return [NONE, NONE]
    number = max(found, key=lambda number: abs(found[number]))
    return [d.display.number(found[number], kind), str(number)]


def _covers(d: Dossier) -> str:
    girders, second = d.plant.runway.girders, d.plant.second_crane
    assert girders is not None
    beams = (
        "simply supported"
        if girders.continuous == 1
        else f"continuous over {girders.continuous} spans"
    )
    cranes = "the crane"
    if second:
        apart = d.display.given(second.distance, u.LENGTH)
        cranes = (
            f"two cranes, with nearest wheels {apart} or more "
            "apart, and of either alone. The second has its rated load, with its trolley at "
            "its closest approach"
        )
    return (
        f"The girders are {beams}. The envelope is static, in the worst of this report's load "
        f"cases, over every position of {cranes}. Neither it nor the peaks hold the girders' own "
        "weight or any factor."
    )


def runway_girders(d: Dossier) -> list[Block]:
    if not (envelope := d.runway_envelope):
        return [Paragraph("The runway is rigid here. For its own loads, add runway.girders.")]

    def row(
        name: str, kind: u.Kind, static: float, effect: Callable[[RunwayLoads], float | None]
    ) -> list[str]:
        return [
            d.display.label(name, kind),
            d.display.number(static, kind),
            *_travelled(d, effect, kind),
        ]

    def sag(loads: RunwayLoads) -> float:
        return max((span.deflection_peak for span in loads.spans), default=0.0)

    rows = [
        row("Greatest moment", u.MOMENT, envelope.moment_peak, lambda own: own.moment_peak),
        row("Least moment, hogging", u.MOMENT, envelope.moment_least, lambda own: own.moment_least),
        row(
            "Greatest load on a column",
            u.FORCE,
            envelope.reaction_peak,
            lambda own: own.reaction_peak,
        ),
        row("Least load on a column", u.FORCE, envelope.reaction_least, lambda _: None),
        row("Greatest deflection", u.SMALL_LENGTH, envelope.deflection_peak, sag),
        row("Least deflection", u.SMALL_LENGTH, envelope.deflection_least, lambda _: None),
    ]
    caption = (
        "The dynamic peaks are only those of the stretch travelled, with deflections at mid-span, "
        "so they can be lower than the envelope. Deflections include the seats' give, but not "
        "shear, which can add a tenth."
    )
    header = ["", "Static, every position", "Dynamic, stretch travelled", "in case"]
    return [
        Heading("The runway's girders", 3),
        Paragraph(_covers(d)),
        Table(header, rows, "lrrr", caption),
    ]
