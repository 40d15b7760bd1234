"""The largest step, gap or speed, in words and a table."""

import math

from cranesim import units as u
from cranesim.display import Display, digits
from cranesim.errors import listing
from cranesim.plant import Plant
from cranesim.plant.loading import plant_of
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.limit import LimitAtSpeed, LimitSummary
from cranesim.studies.limit import KINDS
from cranesim.studies.measures import MEASURES
from cranesim.track.joints import Joint
from cranesim.wording.blocks import Block, Paragraph, Table


def _rounded_down(value: float, kind: u.Kind, display: Display) -> str:
    """To three digits. Rounded up, it could be a value that breaks the limit."""
    size = display.scale(value, kind)
    unit = 10.0 ** (math.floor(math.log10(size) + 1e-9) - 2) if size else 1.0
    return f"{digits(math.floor(size / unit + 1e-6) * unit, 3)} {display.unit(kind)}"


def _shape(joint: Joint, display: Display) -> str:
    long = f", {display.given(joint.length, u.SMALL_LENGTH)} long" if joint.length else ""
    return joint.name if joint.kind == "plain" else f"{joint.name} ({joint.kind}{long})"


def _covered(summary: LimitSummary, plant: Plant, display: Display) -> str:
    alone = (
        "It covers the scenario's own travel alone: the other way, or another payload or trolley "
        "position, may allow less."
    )
    if summary.case is None:  # stored by release 0.1
        drawn = (
            f" On the pattern it is the end of the range from which each {summary.of} was drawn, "
            "and no wheel may have met one so large."
        )
        patterned = plant.runway.pattern is not None and summary.of != "speed"
        return f"{alone}{drawn * patterned} Run `cranesim limit` again to cover all load cases."
    verb = "comes closest" if summary.exceeded_at is None else "governs"
    text = f'Of {summary.case_count} load cases, "{summary.case}" {verb}.'
    text = alone if summary.cases == "given" else text
    if met := [joint for joint in plant.runway.joints if joint.name in summary.joints]:
        text += f" The wheels cross {listing([_shape(joint, display) for joint in met])}."
        if all(joint.kind != "plain" for joint in met):
            text += " The limit is for that shape, and not for a plain joint."
    return text


def describe(result: Result, display: Display) -> list[Block]:
    summary, plant = summary_of(result, LimitSummary), plant_of(result.scenario)
    figure, of, kind = MEASURES[summary.figure], summary.of, KINDS[summary.of]
    keeps = (
        f"the {figure.label} {'at or below' if figure.sense > 0 else 'above'} "
        f"{display.given(summary.value, figure.kind)}"
    )

    def allowable(row: LimitSummary | LimitAtSpeed) -> str:
        if row.allowable is None:
            return "none"
        return _rounded_down(row.allowable, kind, display) + (
            ", where the search ends" * (row.exceeded_at is None)
        )

    if summary.allowable is None:
        text = (
            f"No {of} keeps {keeps}: it is exceeded already at "
            f"{display.given(summary.searched[0], kind)}."
        )
    elif summary.exceeded_at is None:
        text = f"Every {of} that was tried, up to {allowable(summary)}, keeps {keeps}."
    else:
        text = (
            f"The largest {of} that keeps {keeps} is {allowable(summary)}. This is the first "
            "crossing of the limit."
        )
    width = 3 if summary.cases == "all" else 2
    header = ["Speed", f"Allowable {of}", "Load case"][:width]
    rows = [
        [display.given(row.speed, u.SPEED), allowable(row), row.case or ""][:width]
        for row in summary.by_speed
    ]
    table = [Table(header, rows, "rrw"[:width])] * bool(rows)
    return [Paragraph(text), Paragraph(_covered(summary, plant, display)), *table]
