"""What each kind of study found, in words and tables."""

from cranesim.display import Display
from cranesim.plant.loading import plant_of
from cranesim.results.result import Result, summary_of
from cranesim.results.summaries.study import StudySummary
from cranesim.wording import duty, hoist, indices, limit, plan, sensitivity, sweep
from cranesim.wording.blocks import Block, Paragraph
from cranesim.wording.run import contact_line

_STUDIES = {
    "sweep": sweep.describe,
    "sensitivity": sensitivity.describe,
    "indices": indices.describe,
    "limit": limit.describe,
    "duty": duty.describe,
}
# These meet no joint, so the wheels' contact is nothing to them.
_ACTIONS = {"hoist": hoist.describe, "skew": plan.describe_skew, "buffer": plan.describe_buffer}


def describe_study(result: Result, display: Display) -> list[Block]:
    if result.kind in _ACTIONS:
        return _ACTIONS[result.kind](result, display)
    blocks = _STUDIES[result.kind](result, display)
    if not {"wheels.contact", "runway.edge_radius"} & set(result.variables):  # unless it varies
        blocks.append(Paragraph(contact_line(plant_of(result.scenario), display)))
    if (check := summary_of(result, StudySummary).check) and check.difference is not None:
        blocks.append(
            Paragraph(
                f"The governing case, run again on SciPy's {check.solver}, agrees within "
                f"{max(100 * check.difference, 0.01):.2f} % on the peaks of wheel, axle box, "
                "girder moment and rope."
            )
        )
    return blocks
