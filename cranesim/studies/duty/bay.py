"""The bay's traffic, in SimPy: cranes that share a runway and cannot pass one another.

Orders are served first come, first served. A crane claims the whole stretch that its job needs
before it moves, and idle cranes in the way are sent clear at the same moment. A crane at work never
waits for another, so there can be no deadlock.
"""

import math
from collections import deque
from collections.abc import Generator, Iterable, Iterator
from dataclasses import dataclass
from typing import Any, NamedTuple

import simpy

from cranesim.plant import Order, Spot


@dataclass(frozen=True, kw_only=True)
class Drives:
    speed: float
    acceleration: float
    trolley_speed: float
    station_time: float  # to lower the hook, handle the load and raise it again
    separation: float

    def travel_time(self, distance: float) -> float:
        if distance < self.speed**2 / self.acceleration:
            return 2 * math.sqrt(distance / self.acceleration)
        return distance / self.speed + self.speed / self.acceleration

    def speed_at(self, position: float, start: float, end: float) -> float:
        room = min(abs(position - start), abs(end - position))
        return min(self.speed, math.sqrt(2 * self.acceleration * room))

    def move_time(self, start: Spot, end: Spot) -> float:
        """The bridge travels first, and then the trolley."""
        across = abs(end.across - start.across) / self.trolley_speed
        return self.travel_time(abs(end.position - start.position)) + across


class Cycle(NamedTuple):
    """A crane's empty run from `parked`, then its lift. Without an order it only makes way."""

    crane: int
    start: float
    end: float
    parked: Spot
    origin: Spot
    order: Order | None


@dataclass
class _Crane:
    spot: Spot  # where it is, or will be when it has finished
    claim: tuple[float, float]
    free_at: float = 0.0


class Bay:
    def __init__(
        self,
        drives: Drives,
        cranes: int,
        home: Spot,
        orders: Iterable[Order],
        until: float = math.inf,
    ) -> None:
        """No job begins after `until`."""
        self.drives, self.env, self._until = drives, simpy.Environment(), until
        spots = [
            Spot(home.position + number * drives.separation, home.across)
            for number in range(cranes)
        ]
        self.cranes = [_Crane(spot, (spot.position, spot.position)) for spot in spots]
        self._jobs: list[simpy.Process | None] = [None] * cranes
        self._done: deque[Cycle] = deque()
        self.env.process(self._dispatch(orders))

    def _plan(self, number: int, order: Order) -> tuple[float, float, list[int], dict[int, float]]:
        """When the crane could be at the origin and how much it must disturb; then the cranes that
        it must wait for, and where those in its way must go."""
        own, gap = self.cranes[number], self.drives.separation
        stretch = own.spot.position, order.origin.position, order.destination.position
        awaited, pushes = [number], {}
        for way, edge in ((-1, min(stretch)), (1, max(stretch))):
            for other in range(number + way, len(self.cranes) if way > 0 else -1, way):
                crane, edge = self.cranes[other], edge + way * gap
                reach = (
                    crane.claim[way < 0] if crane.free_at > self.env.now else crane.spot.position
                )
                if way * (reach - edge) < -1e-9:
                    awaited.append(other)
                if way * (crane.spot.position - edge) >= -1e-9:
                    break
                pushes[other] = edge
        ready = max(self.env.now, *(self.cranes[other].free_at for other in awaited))
        disturbance = sum(abs(x - self.cranes[other].spot.position) for other, x in pushes.items())
        return ready + self.drives.move_time(own.spot, order.origin), disturbance, awaited, pushes

    def _dispatch(self, orders: Iterable[Order]) -> Generator[simpy.Event, Any, None]:
        for order in orders:
            if order.time > self.env.now:
                yield self.env.timeout(order.time - self.env.now)
            plans = [self._plan(number, order) for number in range(len(self.cranes))]
            *_, awaited, pushes = min(plans, key=lambda plan: plan[0] + plan[1] / self.drives.speed)
            for job in (self._jobs[number] for number in awaited):
                if job and job.is_alive:
                    yield job
            if self.env.now >= self._until:
                return
            for number, position in pushes.items():
                self._begin(number, Spot(position, self.cranes[number].spot.across), None)
            self._begin(awaited[0], order.origin, order)

    def _begin(self, number: int, origin: Spot, order: Order | None) -> None:
        crane, drives = self.cranes[number], self.drives
        legs = [drives.move_time(crane.spot, origin)]
        if order:
            legs += [
                drives.station_time,
                drives.move_time(origin, order.destination),
                drives.station_time,
            ]
        cycle = Cycle(number, self.env.now, self.env.now + sum(legs), crane.spot, origin, order)
        last = order.destination if order else origin
        stretch = crane.spot.position, origin.position, last.position
        crane.spot, crane.claim, crane.free_at = last, (min(stretch), max(stretch)), cycle.end
        self._jobs[number] = self.env.process(self._work(cycle))

    def _work(self, cycle: Cycle) -> Generator[simpy.Event, Any, None]:
        yield self.env.timeout(cycle.end - cycle.start)
        self._done.append(cycle)

    def cycles(self) -> Iterator[Cycle]:
        """As they finish. None is kept, so a long period takes no more memory than a short one."""
        while self.env.peek() < math.inf:
            self.env.step()
            while self._done:
                yield self._done.popleft()
