"""The whole crane on its runway, as one system."""

from dataclasses import dataclass
from functools import cached_property
from itertools import product

from cranesim.bearings import Spring
from cranesim.model.builder import Builder
from cranesim.model.frame import Frame
from cranesim.model.motion import motion_of
from cranesim.model.part import Assembly, Part, Parts
from cranesim.model.parts import PARTS, AxleBoxes, Bridge, Drive, Girders, Rope, Runway, Wheels
from cranesim.model.paths import rolling_contacts
from cranesim.model.signals import Signal
from cranesim.plant import Plant
from cranesim.solvers.system import Motion, RollingContact, Spans, System

# Users' programs may count on the order of an export's columns. Other signals follow these.
_RELEASED = (
    *("wheel_force", "axle_box_force", "axle_box_deflection", "longitudinal_force", "rope_force"),
    *("girder_moment", "girder_deflection", "girder_acceleration", "cab_acceleration"),
    *("swing_angle", "traction_force", "runway_moment", "runway_deflection", "column_reaction"),
    *("girder_stress", "girder_stress_under_trolley"),
)


@dataclass(frozen=True, eq=False)
class Model:
    """A system, and what its outputs mean."""

    system: System
    spring: Spring | None
    parts: Parts
    second_crane: Parts | None = None

    @cached_property
    def signals(self) -> tuple[Signal, ...]:
        """In the order in which they are stored."""
        ranks = {name: rank for rank, name in enumerate(_RELEASED)}
        signals = (signal for part in self.parts for signal in part.signals)
        return tuple(sorted(signals, key=lambda signal: ranks.get(signal.name, len(ranks))))

    @property
    def frame(self) -> Frame:
        return self.parts.the(Bridge).frame

    @property
    def wheels(self) -> Wheels:
        return self.parts.the(Wheels)

    @property
    def axle_boxes(self) -> AxleBoxes:
        return self.parts.the(AxleBoxes)

    @property
    def rope(self) -> Rope:
        return self.parts.the(Rope)

    @property
    def girders(self) -> Girders:
        return self.parts.the(Girders)

    @property
    def drive(self) -> Drive | None:
        return self.parts.find(Drive)

    @property
    def swing_coordinate(self) -> int | None:
        return self.drive.swing_coordinate if self.drive else None


def model_of(
    plant: Plant,
    spring: Spring | None,
    contacts: list[RollingContact] | None = None,
    motion: Motion | None = None,
    kinds: tuple[type[Part], ...] = PARTS,
) -> Model:
    """The wheels' paths and the motion are the plant's, unless others are given."""
    cranes = [(plant, spring)]
    if second := plant.second_crane:
        cranes.append((plant.of_second_crane(), second.crane.axle_box.spring))
    builder = Builder(sum(kind.coordinates(own) for kind in kinds for own, _ in cranes))
    assemblies = [Assembly(*own, builder) for own in cranes]
    for kind, assembly in product(kinds, assemblies):
        if part := kind.add(assembly):
            assembly.parts.append(part)
    runway = assemblies[0].parts.find(Runway)
    system = builder.system(
        contacts or rolling_contacts(plant),
        motion or motion_of(plant.travel),
        runway.spans if runway else Spans(),
    )
    parts = [Parts(part.located(system) for part in own.parts) for own in assemblies]
    return Model(system, spring, *parts)
