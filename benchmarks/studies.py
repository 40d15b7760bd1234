"""Many runs: sweeps, limits and duty."""

import time

import numpy as np

import cranesim
from benchmarks.measuring import ROOT, WORKSHOP, Figure, command

_DUTY = ROOT / "scenarios" / "steelworks-duty.toml"


def _cases_a_second(jobs):
    """Between the 200th and the 480th case, so without the start and the SciPy check."""
    times = {}
    cranesim.sweep(
        cranesim.load(WORKSHOP),
        {"axle_box.stiffness_factor": "0.01..100:40:log", "travel.speed": "1 m/s..1.5 m/s:12"},
        jobs=jobs,
        progress=lambda done, _: times.update({done: time.perf_counter()}),
    )
    return 280 / (times[480] - times[200])


def sweep():
    def run(speeds):
        factors = "axle_box.stiffness_factor=0.01..100:40:log"
        speeds = f"travel.speed=1 m/s..1.5 m/s:{speeds}"
        return command("sweep", WORKSHOP, "--vary", factors, "--vary", speeds, "--jobs", 2)

    # A shared machine's speed drifts, so the two are timed in turn, several times.
    gains = [_cases_a_second(2) / _cases_a_second(1) for _ in range(5)]
    yield Figure("two workers over one, median of five", np.median(gains), least=1.7)
    yield Figure("two workers over one, least of five", min(gains))
    (seconds, memory), (_, more_memory) = run(25), run(250)
    yield Figure("1,000 cases on two workers", seconds, "s", most=120)
    yield Figure("1,000 cases: memory of all processes", memory, "MB")
    yield Figure("memory, 10,000 cases over 1,000", more_memory / memory, most=1.1)


def limit():
    one = command("limit", WORKSHOP, "--speeds", "75 m/min")[0]
    yield Figure("workshop-step, all load cases at one speed", one, "s", most=30)
    yield Figure("six speeds over one", command("limit", WORKSHOP)[0] / one)


def _busy_year(years):
    """The example's bay with 100,000 lifts a year, and 20 joints that all differ."""
    scenario = cranesim.load(_DUTY)
    jobs, (first, *_, last) = scenario.duty.jobs, sorted(s.position for s in scenario.duty.stations)
    scale = 100_000 / (365.25 * 86400) / sum(job.rate for job in jobs)
    return {
        "runway.joints": "",
        "runway.pattern.start": f"{first + 1} m",
        "runway.pattern.end": f"{last} m",
        "runway.pattern.rail_length": f"{(last - first) / 10} m",
        "runway.pattern.stagger": "1.3 m",
        "runway.pattern.gap": '["2 mm", "6 mm"]',
        "runway.pattern.step": '["-2 mm", "2 mm"]',
        "duty.period": f"{years} year",
        "duty.shifts": "",
        "duty.days_per_week": "7",
    } | {f"duty.jobs[{index}].rate": f"{job.rate * scale} /s" for index, job in enumerate(jobs)}


def duty():
    yield Figure("steelworks-duty", command("duty", _DUTY)[0], "s", most=20)
    seconds, memory = command("duty", _DUTY, "-o", "year.h5", "-j", 2, values=_busy_year(1))
    year = cranesim.open_result("year.h5").summary()
    yield Figure("a year: lifts", year["traffic"]["lifts"], least=99_000)
    yield Figure("a year: joints", len(year["joints"]), least=20)
    yield Figure("a year", seconds, "s", most=120)
    yield Figure("a year: memory of all processes", memory, "MB", most=500)
    seconds, more_memory = command("duty", _DUTY, "-j", 2, values=_busy_year(10))
    yield Figure("ten years", seconds, "s")
    yield Figure("memory, ten years over one", more_memory / memory, most=1.05)
