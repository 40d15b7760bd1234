"""The lifts that are asked for, in order of time: drawn at random, or replayed from a log."""

import heapq
import math
from collections.abc import Iterator
from dataclasses import dataclass
from itertools import count

import numpy as np
from scipy.special import ndtr, ndtri

from cranesim import limits
from cranesim.base import FloatArray
from cranesim.errors import InputError
from cranesim.plant import DAY, Job, Order, Replay, Spot, Work

_DRAWS = 1024


def _payloads(job: Job, shares: FloatArray) -> FloatArray:
    if job.distribution == "triangular":
        shares = np.where(shares < 0.5, np.sqrt(shares / 2), 1 - np.sqrt((1 - shares) / 2))
    elif job.distribution == "normal":
        shares = 0.5 + ndtri(ndtr(-3) + shares * (ndtr(3) - ndtr(-3))) / 6
    return job.payload[0] + shares * (job.payload[1] - job.payload[0])


@dataclass(frozen=True)
class Demand:
    """The clock counts working time only, so a lift that a shift leaves goes on in the next."""

    work: Work
    replay: Replay | None
    period: float  # calendar seconds
    working_time: float

    def _stream(self, number: int, job: Job) -> Iterator[Order]:
        rng, clock = np.random.default_rng([self.work.seed, number]), 0.0
        route = job.origin, job.destination
        for block in count():
            if job.arrivals == "regular":
                times = (block * _DRAWS + np.arange(_DRAWS)) / job.rate
            else:
                times = clock + np.cumsum(rng.exponential(1 / job.rate, _DRAWS))
            for clock, payload in zip(
                times.tolist(), _payloads(job, rng.random(_DRAWS)).tolist(), strict=True
            ):
                if clock >= self.working_time * (1 - 1e-12):
                    return
                yield Order(clock, *route, payload)

    def orders(self) -> Iterator[Order]:
        if self.replay:
            return iter(self.replay.orders)
        return iter(heapq.merge(*(self._stream(*each) for each in enumerate(self.work.jobs))))

    def idle_jobs(self) -> list[int]:
        """The numbers of those jobs of which no lift falls within the period."""
        jobs = enumerate(() if self.replay else self.work.jobs)
        return [n for n, job in jobs if next(self._stream(n, job), None) is None]

    @property
    def spots(self) -> set[Spot]:
        if self.replay:
            return {spot for order in self.replay.orders for spot in order[1:3]}
        return {spot for job in self.work.jobs for spot in (job.origin, job.destination)}

    @property
    def payloads(self) -> tuple[set[float], bool]:
        """The payloads that are named, and whether others occur between them."""
        if self.replay:
            return {order.payload for order in self.replay.orders}, False
        ranges = [job.payload for job in self.work.jobs]
        return {end for ends in ranges for end in ends}, any(low < high for low, high in ranges)


def demand_of(work: Work) -> Demand:
    if replay := work.replay:
        last = replay.orders[-1].time
        period = work.period or DAY * (math.floor(last / DAY) + 1)
        if period < last - replay.orders[0].time:
            raise InputError(
                "duty.period: the log covers a longer time. Lengthen it, or leave it out."
            )
        return Demand(work, replay, period, period)
    period = work.period or 7 * DAY
    working_time = period * work.hours_per_day / 24 * work.days_per_week / 7
    if (lifts := working_time * sum(job.rate for job in work.jobs)) > limits.LIFTS:
        raise InputError(
            f"duty.period: {lifts:.3g} lifts are above the limit of {limits.LIFTS}. Shorten it."
        )
    return Demand(work, None, period, working_time)
