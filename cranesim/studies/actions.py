"""A crane's actions by code."""

from cranesim.base import Json
from cranesim.checks.actions import tabulate
from cranesim.errors import InputError
from cranesim.plant.loading import plant_of
from cranesim.results.codec import to_json
from cranesim.scenario import Scenario
from cranesim.scenario.schema_codes import CodeName, Designation


def actions(scenario: Scenario, code: str | None = None) -> Json:
    """The loads that a code puts on the runway, as the mapping that `--json` prints, in SI.

    `code` is EN1991-3, ASCE7, AIST13, GB50009, IS875 or SP20. The default is `codes.name`.
    """
    if not isinstance(scenario, Scenario):
        raise InputError("actions takes a scenario. Get one with cranesim.load(path).")
    plant = plant_of(scenario)
    try:
        name = plant.codes.name if code is None else Designation(CodeName).read(code)
    except InputError as error:
        raise error.at("code") from None
    try:
        return to_json(tabulate(plant, name))
    except InputError as error:
        raise error.at(plant.name) from None
