"""The largest step, gap or speed, in words and a table."""

from cranesim import units as u
from cranesim.display import Display
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.limit import LimitAtSpeed, LimitSummary
from cranesim.studies.limit import KINDS
from cranesim.studies.measures import MEASURES
from cranesim.wording.blocks import Block, Paragraph, Table


def describe(result: Result, display: Display) -> list[Block]:
    summary = summary_of(result, LimitSummary)
    figure, of, kind = MEASURES[summary.figure], summary.of, KINDS[summary.of]
    keeps = (
        f"the {figure.label} {'at or below' if figure.sense > 0 else 'above'} "
        f"{display.given(summary.value, figure.kind)}"
    )

    def allowable(row: LimitSummary | LimitAtSpeed) -> str:
        if row.allowable is None:
            return "none"
        return display.text(row.allowable, kind, 3) + " or more" * (row.exceeded_at is None)

    if summary.allowable is None:
        text = (
            f"No {of} keeps {keeps}: it is exceeded already at "
            f"{display.given(summary.searched[0], kind)}."
        )
    elif summary.exceeded_at is None:
        text = (
            f"Every {of} up to {display.given(summary.allowable, kind)}, where the search ends, "
            f"keeps {keeps}."
        )
    else:
        text = (
            f"The largest {of} that keeps {keeps} is {allowable(summary)}. This is the first "
            "crossing of the limit."
        )
    rows = [[display.given(row.speed, u.SPEED), allowable(row)] for row in summary.by_speed]
    return [Paragraph(text), *[Table(["Speed", f"Allowable {of}"], rows, "rr")] * bool(rows)]
