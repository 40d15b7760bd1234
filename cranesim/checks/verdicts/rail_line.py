"""Each surveyed rail's line in plan against its tolerance."""

from cranesim.checks.surveyed import each_rail, on_survey
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.tolerances import ISO_CLASSES


def assess(plant: Plant, summary: RunSummary) -> Verdict | None:
    name, code = "Rail line", plant.runway.tolerances or ISO_CLASSES[3]
    return on_survey(
        name,
        lambda: plant.runway.surveys.lines,
        lambda rails: each_rail(plant, name, "Align", rails, code, code.line),
    )


CHECK = Check(RunSummary, assess)
