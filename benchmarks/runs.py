"""One run: its start, its springs, and how its cost grows with the runway."""

from functools import partial
from pathlib import Path

import numpy as np

import cranesim
from benchmarks.measuring import (
    ROOT,
    WORKSHOP,
    Figure,
    command,
    python,
    quickest,
    settings_of,
    side_by_side,
)
from cranesim import bearings
from cranesim.bearings import element, laws
from cranesim.simulation.running import peaks

_JOINT_EVERY_6_M = {
    "runway.joints": "",
    "runway.pattern.rail_length": "12 m",
    "runway.pattern.start": "2 m",
    "runway.pattern.stagger": "6 m",
    "runway.pattern.gap": "5 mm",
    "runway.pattern.step": "1 mm",
}
_GIRDERS = {
    "runway.girders.span": "6 m",
    "runway.girders.first_column": "2 m",
    "runway.girders.second_moment": "8e-4 m^4",
    "runway.girders.mass_per_length": "150 kg/m",
}


def start():
    cache = {"NUMBA_CACHE_DIR": str(Path("compiled").absolute())}
    yield Figure("first run ever", command("run", WORKSHOP, **cache)[0], "s", most=40)
    yield Figure("warm run", quickest(lambda: command("run", WORKSHOP, **cache)), "s", most=5)
    yield Figure("--help", quickest(lambda: command("--help")), "s", most=0.4)


def springs():
    def build(designation, law):
        bearings.from_row.cache_clear()
        element._log_curve.cache_clear()
        element.point_contact.cache_clear()
        bearings.make_spring(bearings.lookup(designation), law).force(1e-4)

    slowest = max(
        quickest(partial(build, row.designation, law))
        for row in bearings.catalogue()
        for law, types in laws.COVERS.items()
        if row.type in types
    )
    yield Figure("slowest spring of any row and law, from its name", 1e3 * slowest, "ms", most=50)


def long_travel():
    def run(metres):
        return command("run", WORKSHOP, values=_JOINT_EVERY_6_M | {"travel.end": f"{metres} m"})

    run(1)
    (short, _), (long, memory) = run(100), run(300)
    yield Figure("300 m on DOP853", long, "s")
    yield Figure("300 m on DOP853: memory", memory, "MB", most=500)
    yield Figure("time per metre, 300 m over 100 m", long / 3 / short, most=1.2)


def _saved(scenario, solver="fast"):
    cranesim.simulate(scenario, solver, output="run.h5")


def _per_metre(values, metres, run=_saved):
    values = {key: value or None for key, value in values.items()} | {"travel.end": f"{metres} m"}
    return quickest(lambda: run(cranesim.load(WORKSHOP, values)), 1) / metres


def _survey(points, noise=0.0, per_metre=100):
    """Long waves, densely surveyed. Each size is a file of its own, read when it is timed."""
    x = np.arange(points) / per_metre - 5
    levels = [np.sin(x / 1.3 + side) + 0.3 * np.sin(x / 0.4 - side) for side in (0, 2)]
    levels += noise * np.random.default_rng(0).normal(size=(2, points))  # mm
    header, path = "position [m],left [mm],right [mm]", Path(f"{points} {noise}.csv").absolute()
    np.savetxt(path, np.column_stack([x, *levels]), "%.6f", ",", header=header, comments="")
    return {"runway.profile": str(path)}


def long_runway():
    _per_metre({}, 1)
    for name, values in (("rigid", {}), ("flexible", _GIRDERS)):
        few, many = (_per_metre(_JOINT_EVERY_6_M | values, 6 * joints) for joints in (20, 200))
        yield Figure(f"fast, {name} runway with 200 joints: time per metre", 1e3 * many, "ms")
        yield Figure(f"fast, {name} runway: the same over that with 20", many / few, most=1.2)
    few, many = (_per_metre(_JOINT_EVERY_6_M | _survey(n), n / 100 - 10) for n in (10**4, 10**5))
    yield Figure("fast, survey of 100,000 points: time per metre", 1e3 * many, "ms")
    yield Figure("fast, survey: the same over that of 10,000", many / few, most=1.2)


def _noise_over_none(run, metres):
    """For each spacing and noise, from reading the files to the end of `run`."""

    def timed(noise, per_metre, turn):  # files of other lengths, so that each is read afresh
        survey = _survey((metres + 10) * per_metre + turn, noise, per_metre)
        return _per_metre(_JOINT_EVERY_6_M | survey, metres, run)

    noises = 0.005, 0.02, 0.05, 0.1
    timed(0.0, 10, 0)
    for per_metre in (100, 200, 500, 1000):
        turns = [[timed(noise, per_metre, turn) for noise in (0.0, *noises)] for turn in range(3)]
        smooth, *noisy = np.min(turns, axis=0)
        for noise, own in zip(noises, noisy, strict=True):
            yield noise, f"{noise} mm of noise every {1000 // per_metre} mm", own / smooth


def noisy_survey():
    for noise, name, ratio in _noise_over_none(_saved, 100):
        yield Figure(f"fast, saved: {name}", ratio, most=2 if noise < 0.1 else None)
    for _, name, ratio in _noise_over_none(partial(_saved, solver="DOP853"), 10):
        yield Figure(f"DOP853, saved: {name}", ratio, most=2)
    for _, name, ratio in _noise_over_none(partial(peaks, solver="fast"), 100):
        yield Figure(f"fast, peaks alone: {name}", ratio)


def noisy_command():
    """The dearest of those surveys, as a user waits for it: `run` as a whole process."""

    def run(solver, metres, noise):
        values = _JOINT_EVERY_6_M | _survey(11000, noise) | {"travel.end": f"{metres} m"}
        return python("-m", "cranesim", "run", WORKSHOP, "--solver", solver, *settings_of(values))

    for solver, metres in (("fast", 100), ("DOP853", 20)):
        smooth, noisy = side_by_side(run(solver, metres, 0.0), run(solver, metres, 0.1), repeats=3)
        yield Figure(f"{metres} m on {solver}, with noise over without", noisy / smooth, most=2)


def many_wheels():
    """Six times the usual, which is the most that a crane can have."""

    def per_wheel(count, size):
        values = {
            "crane.wheelbase": "",
            "wheels.spacings": ["1 m"] * (count // 2 - 1),
            "crane.girders.spacing": "0.9 m",
            "crane.girders.mass_per_length": f"{190 * size} kg/m",
            "crane.girders.second_moment": f"{2.2e-3 * size} m^4",
            "trolley.mass": f"{2 * size} t",
            "hoist.payload": f"{5 * size} t",
            "hoist.rope_stiffness": f"{2.5 * size} MN/m",
        }
        return _per_metre(_JOINT_EVERY_6_M | values, 60) / count

    usual = min(per_wheel(4, 1) for _ in range(2))
    yield Figure(
        "time per wheel, 24 under six times the crane over 4", per_wheel(24, 6) / usual, most=1.2
    )
    yield Figure("the same under the light crane, which rings more", per_wheel(24, 1) / usual)


def report():
    steelworks = ROOT / "scenarios" / "steelworks-step.toml"
    for path in map(Path, ("report.html", "report.pdf")):
        yield Figure(f"steelworks {path}", command("report", steelworks, "-o", path)[0], "s", 30)
        yield Figure(f"steelworks {path}: size", path.stat().st_size / 1e6, "MB", most=5)
