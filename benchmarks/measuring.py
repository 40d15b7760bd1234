"""Timing a call or a whole command, and the figures that come of it."""

import os
import subprocess
import sys
import time
from contextlib import suppress
from dataclasses import dataclass
from functools import partial
from pathlib import Path

import psutil

ROOT = Path(__file__).parents[1]
WORKSHOP = ROOT / "scenarios" / "workshop-step.toml"


@dataclass(frozen=True)
class Figure:
    name: str
    value: float
    unit: str = ""
    most: float | None = None
    least: float | None = None

    @property
    def missed(self):
        return not (self.least or 0) <= self.value <= (self.most or self.value)

    def __str__(self):
        target = f"≤ {self.most:g}" if self.most else f"≥ {self.least:g}" if self.least else ""
        value = f"{self.value:.3g}" if self.value < 100 else f"{self.value:.0f}"
        return f"{self.name:<62}{value:>8} {self.unit:<5}{target:<8}{'MISSED' * self.missed}"


def quickest(call, repeats=3):
    """The least of several times, in s. Whatever else the machine does can only add to it."""
    times = []
    for _ in range(repeats):
        started = time.perf_counter()
        call()
        times.append(time.perf_counter() - started)
    return min(times)


def side_by_side(*calls, repeats=5):
    """The quickest time of each. They take turns, so that the machine's drift meets all alike."""
    rounds = [[quickest(call, 1) for call in calls] for _ in range(repeats + 1)]
    return [min(times) for times in zip(*rounds[1:], strict=True)]


def _megabytes(process):
    """Of a process and its workers together, with the pages that they share counted once."""
    total = 0
    with suppress(psutil.Error):
        for each in (process, *process.children(recursive=True)):
            memory = each.memory_full_info()
            total += getattr(memory, "pss", memory.rss)
    return total / 1e6


def python(*words):
    """A call that runs Python on these, as a process of its own."""
    return partial(subprocess.run, [sys.executable, *words], check=True, capture_output=True)


def settings_of(values):
    return [word for item in values.items() for word in ("--set", "=".join(item))]


def command(*words, values=None, **environment):
    """Seconds and peak megabytes of one cranesim command, as a process of its own."""
    words = [sys.executable, "-m", "cranesim", *map(str, words), *settings_of(values or {})]
    started, peak = time.perf_counter(), 0.0
    with Path("output.txt").open("w") as output:
        process = psutil.Popen(words, stdout=output, stderr=output, env=os.environ | environment)
        while True:
            with suppress(psutil.TimeoutExpired, subprocess.TimeoutExpired):
                status = process.wait(0.25)
                break
            peak = max(peak, _megabytes(process))
    if status:
        raise RuntimeError(f"{words} failed:\n{Path('output.txt').read_text()}")
    return time.perf_counter() - started, peak
