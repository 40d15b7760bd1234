"""Building a `System` part by part. A part names its motion by a row over the coordinates."""

import numpy as np

from cranesim.base import GRAVITY, FloatArray
from cranesim.bearings import Spring
from cranesim.bearings.spring import rows_of
from cranesim.solvers.system import Connector, Motion, RollingContact, Spans, System


class Builder:
    def __init__(self, capacity: int) -> None:
        self.capacity, self.size = capacity, 0
        self.mass, self.damping, self.stiffness = np.zeros((3, capacity, capacity))
        self.load, self.alone = np.zeros(capacity), np.zeros((2, capacity))
        self._connectors: list[tuple[Connector, FloatArray]] = []
        self._springs: list[FloatArray] = []
        self._probes: list[tuple[FloatArray, FloatArray, dict[int, float], float, float]] = []

    def coordinates(self, count: int) -> FloatArray:
        """The rows of `count` new coordinates."""
        self.size += count
        return np.eye(count, self.capacity, self.size - count)

    def add_mass(self, row: FloatArray, mass: float, *, weighs: bool = True) -> None:
        self.mass += mass * np.outer(row, row)
        self.load -= weighs * mass * GRAVITY * row

    def add_spring(self, row: FloatArray, stiffness: float, damping: float) -> None:
        self.stiffness += stiffness * np.outer(row, row)
        self.damping += damping * np.outer(row, row)

    def connect(self, row: FloatArray, connector: Connector) -> int:
        """Add a connector whose δ is `row` q, and give its number."""
        self._connectors.append((connector, row))
        return len(self._connectors) - 1

    def spring(self, spring: Spring) -> int:
        """Add a bearing's table, and give its number."""
        self._springs.append(rows_of(spring))
        return len(self._springs) - 1

    def probe(
        self,
        scale: float,
        *,
        position: FloatArray | None = None,
        acceleration: FloatArray | None = None,
        forces: dict[int, float] | None = None,
        constant: float = 0.0,
    ) -> int:
        """Add an output that is linear in q, q″ and g. `scale` is what its errors are judged by."""
        zero = np.zeros(self.capacity)
        rows = (zero if row is None else row for row in (position, acceleration))
        self._probes.append((next(rows), next(rows), forces or {}, constant, scale))
        return len(self._probes) - 1

    def system(self, contacts: list[RollingContact], motion: Motion, spans: Spans) -> System:
        size, count = self.size, len(self._connectors)
        mass, damping, stiffness = (
            matrix[:size, :size].copy() for matrix in (self.mass, self.damping, self.stiffness)
        )
        coupling = np.array([row[:size] for _, row in self._connectors])
        forcing = np.column_stack([-stiffness, -damping, -coupling.T, self.load[:size]])
        accelerations = np.linalg.solve(mass, forcing)
        probes = np.zeros((len(self._probes), 2 * size + count + 1))
        for row, (position, acceleration, forces, constant, _) in zip(
            probes, self._probes, strict=True
        ):
            row += acceleration[:size] @ accelerations
            row[:size] += position[:size]
            row[[2 * size + number for number in forces]] += list(forces.values())
            row[-1] += constant
        return System(
            mass=mass,
            damping=damping,
            stiffness=stiffness,
            load=self.load[:size].copy(),
            coupling=coupling,
            connectors=tuple(connector for connector, _ in self._connectors),
            contacts=tuple(contacts),
            springs=tuple(self._springs),
            motion=motion,
            spans=spans,
            probes=probes,
            probe_scales=np.array([probe[-1] for probe in self._probes], dtype=float),
            alone=self.alone[:, :size].copy(),
        )
