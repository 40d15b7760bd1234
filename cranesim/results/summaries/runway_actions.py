"""Each action on the runway, simulated beside a code's."""

from collections.abc import Mapping

from cranesim.results.summaries import record
from cranesim.results.summaries.actions import ActionsSummary
from cranesim.results.summaries.estimates import Estimate


@record
class Pair:
    """One force two ways. Either is None where it is not assessed."""

    label: str
    simulated: float | None
    by_code: float | None


@record
class Action:
    forces: Mapping[str, Pair]
    not_assessed: str | None = None  # why it was not simulated
    guessed: bool = False  # its forces rest on a guess alone
    warnings: tuple[str, ...] = ()
    estimates: tuple[Estimate, ...] = ()


@record
class RunwayActions:
    """With the rated load, and the trolley at its closest approach to the heavy rail."""

    code: ActionsSummary
    hoisting: Action
    hoisting_girder_moment: float | None = None  # at mid-span, with the trolley there
    travel: Action
    driving: Action
    skewing: Action
    buffers: Action
    bottomed: bool  # a buffer runs out of stroke, in the simulation or by the code

    @property
    def each(self) -> tuple[Action, ...]:
        return self.hoisting, self.travel, self.driving, self.skewing, self.buffers
