"""What the report says of the estimates that its loads rest on."""

from cranesim.report.dossier import Dossier
from cranesim.wording.blocks import Block, Heading, Paragraph
from cranesim.wording.estimates import effects_table, range_sentence, sheet_lines


def estimate_findings(d: Dossier) -> list[str]:
    if not (count := len(d.plant.own_estimates)):
        return []
    rest = (
        f"The loads rest on {count} estimate{'s' * (count > 1)}, listed in {d.section('inputs')}."
    )
    if not d.ranges:
        return [rest]
    return [f"{rest} {range_sentence(d.ranges.ranges, d.ranges.look_up, d.display)}"]


def estimate_blocks(d: Dossier) -> list[Block]:
    if not d.plant.filled:
        return []
    blocks = [Heading("What was not given", 3), *sheet_lines(d.plant, d.display)]
    if d.ranges and d.ranges.look_up:
        blocks += [
            Paragraph(
                "Each estimate was taken to the ends of its own spread, in the one or two load "
                "cases that govern. Their effects are added as independent ones. A range is thus "
                "likely to hold the true crane's load, but is no bound on it."
            ),
            effects_table(d.ranges.ranges, d.ranges.look_up, d.display),
        ]
    return blocks
