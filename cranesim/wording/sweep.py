"""A sweep's first cases as a table."""

from itertools import islice

from cranesim.display import Display
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.sweep import SweepSummary
from cranesim.studies.axes import find_key
from cranesim.studies.measures import MAIN, MEASURES
from cranesim.studies.sweep import cases_of
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.measures import heads

_MOST_ROWS = 40


def describe(result: Result, display: Display) -> list[Block]:
    summary = summary_of(result, SweepSummary)
    rows = []
    for case in islice(cases_of(result), _MOST_ROWS):
        own = case.summary
        figures = [
            display.number(MEASURES[n].read(own), MEASURES[n].kind) if own else "failed"
            for n in MAIN
        ]
        values = [find_key(key).text(value, display) for key, value in case.values.items()]
        rows.append([*values, *figures, str(len(own.warnings)) if own else ""])
    more = (
        f"These are the first {_MOST_ROWS} of {summary.count} cases, and need not hold the worst. "
        "The CSV export has all."
    )
    table = Table(
        [*summary.keys, *heads(display), "Warnings"], rows, "w" * len(summary.keys) + "r" * 5
    )
    return [table, *[Paragraph(more)] * (summary.count > _MOST_ROWS)]
