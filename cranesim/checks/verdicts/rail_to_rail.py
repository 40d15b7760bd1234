"""The level of one surveyed rail against the other's."""

from cranesim.checks.surveyed import both_rails, on_survey
from cranesim.checks.verdict import Check, Verdict
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.tolerances import RUSSIAN


def assess(plant: Plant, summary: RunSummary) -> Verdict | None:
    name, code = "Rail to rail", plant.runway.tolerances or RUSSIAN
    return on_survey(
        name,
        lambda: plant.runway.surveys.rails,
        lambda rails: both_rails(
            plant, name, "Bring the rails to one level", rails, code, code.rail_to_rail
        ),
    )


CHECK = Check(RunSummary, assess)
