"""Morris or Sobol indices as a table."""

from cranesim.display import Display, digits
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.indices import IndicesSummary
from cranesim.studies.measures import MAIN, MEASURES
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.measures import heads


def describe(result: Result, display: Display) -> list[Block]:
    summary = summary_of(result, IndicesSummary)
    sobol = summary.method == "sobol"
    index = "total" if sobol else "mu_star"

    def cell(name: str, key: str) -> str:
        own, kind = summary.indices[name][key], None if sobol else MEASURES[name].kind
        size, error = (display.scale(part, kind) for part in own.interval(index))
        return f"{size:.2f} ± {error:.2f}" if sobol else f"{digits(size, 3)} ± {digits(error, 2)}"

    columns = [MEASURES[name].label.capitalize() for name in MAIN] if sobol else heads(display)
    meaning = (
        "Sobol total indices: the share of the variance in which each key has a part"
        if sobol
        else "Morris μ*: the mean size of a figure's slope over a step of a half to two thirds of "
        "a key's range, times that range. It ranks the keys, and is the change from end to end "
        "only where the figure is straight; a sweep shows that change"
    )
    return [
        Table(
            ["Key", *columns],
            [[key, *(cell(name, key) for name in MAIN)] for key in summary.ranges],
            "wrrrr",
        ),
        Paragraph(
            f"{meaning}. The intervals are of 95 % confidence, from {summary.count} cases (seed "
            f"{summary.seed}) of the scenario's own travel."
        ),
    ]
