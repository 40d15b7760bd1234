"""Whether the governing case comes out the same on another solver, and with more modes."""

from cranesim.display import percent
from cranesim.results.summaries.run import RunSummary
from cranesim.studies.load_cases import Confirmation
from cranesim.studies.measures import MAIN, MEASURES

# Beyond these shares the refined run is at odds with the one that is reported.
_SETTLED = {
    "wheel_peak": 0.015,
    "axle_box_peak": 0.025,
    "girder_moment_peak": 0.01,
    "rope_peak": 0.01,
}


def change_of(name: str, other: RunSummary, reported: RunSummary) -> float:
    ours, theirs = MEASURES[name].read(reported), MEASURES[name].read(other)
    return theirs / ours - 1 if ours and theirs else 0.0


def doubts_of(confirmation: Confirmation) -> list[str]:
    if confirmation.refined is None:
        return [
            "The governing case could not be run with more modes, so its convergence is not shown."
        ]
    return [
        f"The {MEASURES[name].label} changes by {percent(change, '+')} {how}. Raise "
        "solver.mode_cutoff and tighten solver.tolerance."
        for how, other in (
            ("on the fast solver", confirmation.fast),
            (f"with {confirmation.refinement}", confirmation.refined),
        )
        for name in MAIN
        if abs(change := change_of(name, other, confirmation.scipy)) > _SETTLED[name]
    ]
