"""From a solver's closely spaced samples to extremes, and to histories at an even rate."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from cranesim.base import FloatArray, IntArray
from cranesim.compiling import compiled, inlined
from cranesim.errors import RunError

Store: TypeAlias = NDArray[np.float32] | Callable[[int, Any], None]
"""All the rows, to fill in; or what is given some, after the first one's number."""

_HISTORY_BLOCK = 1 << 14


class Extremes(NamedTuple):
    highest: FloatArray
    lowest: FloatArray
    highest_time: FloatArray
    at_highest: FloatArray  # for each wheel, all the outputs at the instant of its peak
    unloaded: FloatArray  # for each connector, how long its force was zero
    edges: FloatArray  # times that divide the run into epochs
    epoch_highest: FloatArray


@inlined
def _vertex(times: FloatArray, rows: FloatArray, sample: int, column: int) -> float:
    """The extreme of the parabola through a sample and its neighbours, where they are smooth."""
    value = float(rows[sample, column])
    if sample == 0 or sample == len(times) - 1:
        return value
    back, forth = times[sample] - times[sample - 1], times[sample + 1] - times[sample]
    before, after = rows[sample - 1, column], rows[sample + 1, column]
    if min(back, forth) <= 0 or (value - before) * (after - value) >= 0 or before * after <= 0:
        return value
    bend = ((after - value) / forth - (value - before) / back) / (back + forth)
    gain = -(((value - before) / back + bend * back) ** 2) / (4 * bend)
    return value + gain if abs(gain) < 1e-3 * abs(value) else value  # more would mean a jump


@inlined
def _within(row: FloatArray, lowest: FloatArray, highest: FloatArray) -> bool:
    """Most rows set no record, which a loop without branches finds sooner."""
    inside = 0
    for column in range(len(row)):
        inside += (lowest[column] <= row[column]) & (row[column] <= highest[column])
    return inside == len(row)


@compiled
def _track(found: Extremes, times: FloatArray, rows: FloatArray, epoch: int) -> int:
    """Update the extremes. Gives the last epoch, or −1 at a value that is not finite."""
    for sample in range(len(times)):
        while epoch < len(found.edges) and times[sample] > found.edges[epoch]:
            epoch += 1
        row = rows[sample]
        for column in range(
            0 if _within(row, found.lowest, found.epoch_highest[epoch]) else len(row)
        ):
            value = row[column]
            if not abs(value) < 1e300:
                return -1
            if value > found.epoch_highest[epoch, column]:
                top = max(value, _vertex(times, rows, sample, column))
                found.epoch_highest[epoch, column] = top
                if top > found.highest[column]:
                    found.highest[column], found.highest_time[column] = top, times[sample]
                    if column < len(found.at_highest):
                        for other in range(len(row)):
                            found.at_highest[column, other] = row[other]
            if value < found.lowest[column]:
                found.lowest[column] = min(value, _vertex(times, rows, sample, column))
        for column in range(len(found.unloaded) if sample else 0):
            if row[column] == 0:
                found.unloaded[column] += times[sample] - times[sample - 1]
    return epoch


@compiled
def _resample(
    times: FloatArray,
    rows: FloatArray,
    wanted: FloatArray,
    columns: IntArray,
    scales: FloatArray,
    out: Any,
    line: FloatArray,
) -> None:
    """`line` is scratch for the stored outputs at a sample, and for their rise to the next."""
    sample, drawn, lows, rises = 1, 0, line[0], line[1]
    for index in range(len(wanted)):
        while sample < len(times) - 1 and times[sample] < wanted[index]:
            sample += 1
        if sample != drawn:
            drawn, before, after = sample, rows[sample - 1], rows[sample]
            for place in range(len(columns)):
                lows[place] = scales[place] * before[columns[place]]
                rises[place] = scales[place] * after[columns[place]] - lows[place]
        width = times[sample] - times[sample - 1]
        share = min((wanted[index] - times[sample - 1]) / width, 1.0) if width > 0 else 1.0
        target = out[index]
        for place in range(len(lows)):
            target[place] = lows[place] + share * rises[place]


class Sampling(NamedTuple):
    """Which outputs to store, each times a scale, at `count` instants `1/rate` apart."""

    rate: float
    count: int  # type: ignore[assignment]
    columns: IntArray
    scales: FloatArray
    store: Store


class Recorder:
    """The sink of a solver."""

    def __init__(
        self,
        at_rest: FloatArray,
        wheels: int,
        connectors: int,
        edges: FloatArray,
        sampling: Sampling | None = None,
        progress: Callable[[float], None] | None = None,
    ) -> None:
        self.extremes = Extremes(
            at_rest.copy(),
            at_rest.copy(),
            np.zeros(len(at_rest)),
            np.tile(at_rest, (wheels, 1)),
            np.zeros(connectors),
            edges,
            np.full((len(edges) + 1, len(at_rest)), -np.inf),
        )
        self.time, self._last, self._rows = 0.0, at_rest, np.empty((0, len(at_rest)))
        self._epoch = self._stored = 0
        self._sampling, self._progress = sampling, progress
        self._block = np.empty((_HISTORY_BLOCK, len(sampling.columns) if sampling else 0), "f4")

    def __call__(self, times: FloatArray, rows: FloatArray) -> None:
        if len(self._rows) <= len(rows):  # kept, as fresh memory costs more than the copy does
            self._rows = np.empty((len(rows) + 1, rows.shape[1]))
        times = np.append(self.time, times)
        rows = np.concatenate([[self._last], rows], out=self._rows[: len(times)])
        self._epoch = _track(self.extremes, times, rows, self._epoch)
        if self._epoch < 0:
            raise RunError("the loads ceased to be finite")
        if self._sampling:
            self._sample(self._sampling, times, rows)
        self.time, self._last = float(times[-1]), rows[-1]
        if self._progress:
            self._progress(self.time)

    def _sample(self, sampling: Sampling, times: FloatArray, rows: FloatArray) -> None:
        """Fill the rows that are due. What takes them gets whole blocks, as each call is dear."""
        due = min(int(times[-1] * sampling.rate + 1e-6) + 1, sampling.count)
        store, line = sampling.store, np.empty((2, len(sampling.columns)))
        while (first := self._stored) < due:
            start = first - first % _HISTORY_BLOCK
            full = min(start + _HISTORY_BLOCK, sampling.count)
            self._stored = min(full, due)
            wanted = np.arange(first, self._stored) / sampling.rate
            out = self._block[first - start :] if callable(store) else store[first:]
            _resample(times, rows, wanted, sampling.columns, sampling.scales, out, line)
            if callable(store) and self._stored == full:
                store(start, self._block[: full - start])
                self._block = np.empty_like(self._block)
