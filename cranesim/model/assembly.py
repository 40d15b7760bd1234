"""The former entry points, which take a scenario."""

from dataclasses import dataclass

from cranesim.bearings import Spring
from cranesim.model.crane import model_of
from cranesim.model.frame import Frame, FrameDesign
from cranesim.model.parts.bridge import design_of
from cranesim.model.paths import Crossing, crossings_of
from cranesim.plant.loading import plant_of
from cranesim.scenario import Scenario
from cranesim.solvers.system import Motion, RollingContact, System


@dataclass(frozen=True, eq=False)
class Model:
    system: System
    frame: Frame
    spring: Spring | None
    columns: dict[str, list[int]]
    swing_coordinate: int | None


def frame_design(scenario: Scenario) -> FrameDesign:
    return design_of(plant_of(scenario))


def total_mass(scenario: Scenario) -> float:
    return plant_of(scenario).crane.loaded_mass


def swing_period(scenario: Scenario) -> float | None:
    return plant_of(scenario).swing_period


def crossings(scenario: Scenario, motion: Motion) -> list[Crossing]:
    return crossings_of(plant_of(scenario), motion)


def assemble(
    scenario: Scenario,
    spring: Spring | None,
    contacts: list[RollingContact] | None = None,
    motion: Motion | None = None,
) -> Model:
    model = model_of(plant_of(scenario), spring, contacts, motion)
    columns = {own.name: own.columns for own in model.signals if "stress" not in own.name}
    if stress := model.girders.stress_under_trolley:
        columns |= {"seat_moment": stress.columns}
    return Model(model.system, model.frame, spring, columns, model.swing_coordinate)
