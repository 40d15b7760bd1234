"""The distance between the surveyed rails against its tolerance."""

from cranesim.checks.surveyed import both_rails, on_survey
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.tolerances import RUSSIAN


def assess(plant: Plant, summary: RunSummary) -> Verdict | None:
    name, code = "Runway span", plant.runway.tolerances or RUSSIAN
    return on_survey(
        name,
        lambda: plant.runway.surveys.lines,
        lambda rails: both_rails(
            plant, name, "Set the rails to their span", rails, code, code.span
        ),
    )


CHECK = Check(RunSummary, assess)
