"""The table of responses, filled as it is needed, and interpolation in it.

Sizes are interpolated linearly in speed, payload and trolley position. The ringing keeps the shape
of the nearest entry: a blend of ringings of different frequencies would cancel itself.
"""

from bisect import bisect_left
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from functools import partial
from itertools import product

import numpy as np

from cranesim.results.summaries.duty import InterpolationError, Scatter
from cranesim.scenario.source import Source
from cranesim.studies.duty.responses import Point, Response, Shape, respond
from cranesim.studies.runner import Counter
from cranesim.studies.workers import Workers

_TRIALS = 12


def nodes(values: Iterable[float], most: int, *, continuous: bool = False) -> tuple[float, ...]:
    """The values themselves if they are few, or else evenly spaced ones that span them."""
    own = sorted(set(values))
    if len(own) <= most and not continuous:
        return tuple(own)
    return tuple(np.unique(np.linspace(own[0], own[-1], most)).tolist())


def _bracket(grid: Sequence[float], value: float) -> list[tuple[float, float]]:
    above = min(bisect_left(grid, value - 1e-9), len(grid) - 1)
    if not above or grid[above] <= value + 1e-9:
        return [(grid[above], 1.0)]
    share = (value - grid[above - 1]) / (grid[above] - grid[above - 1])
    return [(grid[above - 1], 1 - share), (grid[above], share)]


@dataclass
class ResponseTable:
    source: Source
    sections: tuple[float, ...]  # of the girders, from the left rail
    workers: Workers
    speeds: tuple[float, ...]  # from zero, at which nothing happens
    payloads: tuple[float, ...]
    positions: tuple[float, ...]
    between_payloads: bool  # whether lifts have payloads that are no entry's
    between_positions: bool
    progress: Counter | None = None
    entries: dict[Point, Response] = field(default_factory=dict)

    def corners(self, point: Point) -> Iterator[tuple[Point, float]]:
        brackets = map(_bracket, (self.speeds, self.payloads, self.positions), point[2:])
        for (speed, first), (payload, second), (across, third) in product(*brackets):
            if speed:
                yield (
                    Point(point.shape, point.direction, speed, payload, across),
                    first * second * third,
                )

    def _simulate(self, points: Iterable[Point]) -> Iterator[tuple[Point, Response]]:
        ordered = sorted(points, key=lambda point: point.across)  # each frame is reduced once
        return self.workers.map(partial(respond, self.source, self.sections), ordered, len(ordered))

    def fill(self, points: Iterable[Point]) -> None:
        """Simulate whatever entries these points lie between, and the table lacks."""
        missing = {
            corner
            for point in points
            for corner, _ in self.corners(point)
            if corner not in self.entries
        }
        total = len(self.entries) + len(missing)
        for corner, response in self._simulate(missing):
            self.entries[corner] = response
            if self.progress:
                self.progress(len(self.entries), total)

    def at(self, point: Point) -> Response | None:
        """None at a standstill."""
        near = [(self.entries[corner], weight) for corner, weight in self.corners(point)]
        if len(near) < 2 and (not near or near[0][1] == 1):
            return near[0][0] if near else None
        return max(near, key=lambda each: each[1])[0]._replace(
            swing=sum(weight * response.swing for response, weight in near),
            peaks=1 + np.sum([weight * (response.peaks - 1) for response, weight in near], axis=0),
            wear=np.sum([weight * response.wear for response, weight in near], axis=0),
        )

    def measured_error(self, shapes: Sequence[Shape], seed: int) -> InterpolationError | None:
        """Interpolated against simulated, at random points between the entries."""
        if not shapes:
            return None
        rng = np.random.default_rng([seed, 2**32])
        lows = (self.speeds[1], self.payloads[0], self.positions[0])
        highs = (self.speeds[-1], self.payloads[-1], self.positions[-1])
        points = []
        for _ in range(_TRIALS):
            speed, payload, across = rng.uniform(lows, highs).tolist()
            payload = payload if self.between_payloads else float(rng.choice(self.payloads))
            across = across if self.between_positions else float(rng.choice(self.positions))
            shape, direction = shapes[int(rng.integers(len(shapes)))], int(rng.choice([-1, 1]))
            points.append(Point(shape, direction, speed, payload, across))
        self.fill(points)
        direct, errors = dict(self._simulate(points)), []
        for point in points:
            ours, theirs = self.at(point), direct[point]
            assert ours is not None
            errors.append(
                [ours.swing / theirs.swing - 1, ours.peaks[0].max() / theirs.peaks[0].max() - 1]
            )
        stress, box = (
            Scatter(rms=float(np.sqrt(np.mean(size**2))), worst=float(size.max()))
            for size in np.abs(errors).T
        )
        return InterpolationError(points=_TRIALS, stress_range=stress, axle_box_peak=box)
