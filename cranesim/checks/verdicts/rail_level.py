"""Each surveyed rail's levels against their tolerance."""

from cranesim import units
from cranesim.checks.verdict import Check, Verdict, worst
from cranesim.plant import Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.tolerances import LEVEL_LIMITS


def assess(plant: Plant, summary: RunSummary) -> Verdict | None:
    name, basis = "Rail level", "ISO 12488-1 class 3, second-hand"
    if summary.survey is None:
        return None
    return worst(
        [
            Verdict(
                name,
                f"{basis}, {words}",
                size,
                limit,
                units.SMALL_LENGTH,
                f"Level the {side} rail.",
            )
            for side, check in summary.survey.items()
            for size, words, limit in zip(
                (check.overall, check.over_two_metres),
                ("overall", "in 2 m"),
                LEVEL_LIMITS[3],
                strict=True,
            )
        ]
    )


CHECK = Check(RunSummary, assess)
