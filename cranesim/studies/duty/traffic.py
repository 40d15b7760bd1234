"""How busy the cranes were, how long orders waited, and where each crane was when."""

from collections.abc import Iterable, Sequence

import numpy as np

from cranesim.checks import iso_4301
from cranesim.results.hdf5 import Variable
from cranesim.results.summaries.duty import CraneClass, TrafficSummary
from cranesim.studies.duty.bay import Cycle, Drives

_SHIFT = 8 * 3600.0


class Traffic:
    def __init__(self, cranes: int) -> None:
        self.lifts, self._busy = 0, [0.0] * cranes
        self._loads = np.zeros((cranes, 2))  # each one's lifts, and the sum of their cubes
        self._waited = self._longest = self._distance = 0.0

    def add(self, cycles: Iterable[Cycle]) -> None:
        for cycle in cycles:
            self._busy[cycle.crane] += cycle.end - cycle.start
            self._distance += abs(cycle.origin.position - cycle.parked.position)
            if order := cycle.order:
                self.lifts += 1
                self._loads[cycle.crane] += 1, order.payload**3
                self._waited += cycle.start - order.time
                self._longest = max(self._longest, cycle.start - order.time)
                self._distance += abs(order.destination.position - cycle.origin.position)

    def crane_class(self, capacity: float, scale: float) -> CraneClass | None:
        """Of the crane that works hardest. `scale` takes the period to the design life."""
        if not capacity:
            return None
        found = []
        for lifts, cubes in self._loads[self._loads[:, 0] > 0].tolist():
            spectrum = cubes / lifts / capacity**3
            use, loading, group = iso_4301.classes(lifts * scale, spectrum)
            found.append(
                CraneClass(
                    utilisation=use,
                    loading=loading,
                    group=group,
                    lifts=lifts * scale,
                    spectrum_factor=spectrum,
                    capacity_mass=capacity,
                )
            )
        return max(found, key=lambda own: (own.group or "beyond", own.lifts * own.spectrum_factor))

    def summary(self, working_time: float) -> TrafficSummary:
        return TrafficSummary(
            lifts=self.lifts,
            distance=self._distance,
            utilisation=tuple(min(busy / working_time, 1.0) for busy in self._busy),
            mean_wait=self._waited / max(self.lifts, 1),
            longest_wait=self._longest,
            cycle_time=sum(self._busy) / max(self.lifts, 1),
        )


def waypoints(cycle: Cycle, drives: Drives) -> list[tuple[float, float, int]]:
    """Time, position and whether the crane is loaded from then on."""
    origin, order = cycle.origin, cycle.order
    arrival = cycle.start + drives.travel_time(abs(origin.position - cycle.parked.position))
    points = [(cycle.start, cycle.parked.position, 0), (arrival, origin.position, 0)]
    if order:
        leaving = cycle.start + drives.move_time(cycle.parked, origin) + drives.station_time
        end = order.destination.position
        arrival = leaving + drives.travel_time(abs(end - origin.position))
        points += [(leaving, origin.position, 1), (arrival, end, 1), (cycle.end, end, 0)]
    return points


def diagram(cycles: Sequence[Cycle], drives: Drives) -> dict[str, Variable]:
    """The first eight working hours."""
    until = min(cycle.start for cycle in cycles) + _SHIFT
    rows = [
        (*point, cycle.crane + 1)
        for cycle in cycles
        if cycle.start < until
        for point in waypoints(cycle, drives)
    ]
    columns = zip(
        ("time", "position", "loaded", "crane"), ("s", "m", "1", "1"), np.array(rows).T, strict=True
    )
    return {"shift/point": Variable(("point",), np.arange(len(rows)), "1")} | {
        f"shift/{name}": Variable(("point",), values, units) for name, units, values in columns
    }
