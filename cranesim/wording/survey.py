"""What a run says of its surveyed rails."""

from cranesim.checks.verdict import Verdict
from cranesim.display import Display
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.wording.blocks import Paragraph


def _line(verdict: Verdict, show: Display) -> str:
    sizes = (show.text(size, verdict.kind, 3) for size in (verdict.demand, verdict.capacity))
    figures = "" if verdict.share is None else f", {' against '.join(sizes)}"
    advice = "" if verdict.word == "within" else f" {show.message(verdict.advice)}"
    return f"{verdict.check}: {verdict.word}{figures} ({show.message(verdict.basis)}).{advice}"


def survey_lines(summary: RunSummary, plant: Plant, show: Display) -> list[Paragraph]:
    if not plant.runway.surveyed:
        return []
    from cranesim.checks.verdicts import SURVEY_CHECKS  # most runs need not wait for the checks

    classes = [
        f"Taken alone, the {side} rail's levels meet class {check.tolerance_class} of ISO 12488-1 "
        "(as read at second hand)."
        for side, check in (summary.survey or {}).items()
        if check.tolerance_class
    ]
    verdicts = (check.assess(plant, summary) for check in SURVEY_CHECKS)
    return [Paragraph(text) for text in (*classes, *(_line(own, show) for own in verdicts if own))]
