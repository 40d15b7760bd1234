"""`fast` beside Exudyn and SciPy, on workshop-step."""

import json
import os

import numpy as np

import cranesim
from benchmarks.measuring import ROOT, WORKSHOP, Figure, quickest
from cranesim.model.frame import reduced_frame

# In seconds. The first is as accurate as `fast`; the second only just meets the tolerances.
EXUDYN_STEPS = 1e-4, 1.5e-4
POINT = {"wheels.contact": "point"}  # which is what Exudyn is given


def _errors(name, wheels, boxes):
    reference = json.loads((ROOT / "tests/reference/workshop-step.json").read_text())["wheels"]
    for peaks, key, tolerance in ((wheels, "peak", 1.5), (boxes, "axle_box_peak", 2.5)):
        error = np.abs(np.divide(peaks, [wheel[key] for wheel in reference.values()]) - 1).max()
        yield Figure(f"{name}: error of {key}", 100 * error, "%", most=tolerance)


def _warm(scenario, turn):
    """With its summary, and a new step each time."""
    steps = (f"{1 + turn / 100 + number / 1000} mm" for number in range(10))
    cases = iter([scenario.replace({"runway.joints[0].step": step}) for step in steps])
    return quickest(lambda: cranesim.simulate(next(cases), "fast").summary(), 10)


def solver():
    os.environ["EXUDYN_MODULE"] = "fast"  # its build without range checks
    from benchmarks.exudyn_crane import solve

    scenario = cranesim.load(WORKSHOP, POINT)

    def afresh():
        reduced_frame.cache_clear()
        cranesim.simulate(cranesim.load(WORKSHOP, POINT), "fast")

    wheels = cranesim.simulate(scenario, "fast").summary()["wheels"].values()
    # They take turns, so that the machine's drift meets all alike.
    turns = [
        (_warm(scenario, turn), *(solve(scenario, step) for step in EXUDYN_STEPS))
        for turn in range(5)
    ]
    ours, *theirs = zip(*turns, strict=True)
    warm = min(ours)
    whole = quickest(afresh, 10)
    yield Figure("fast: warm simulate", 1e3 * warm, "ms")
    yield Figure("fast: with the file read and the frame reduced again", 1e3 * whole, "ms")
    yield from _errors("fast", *([w[key] for w in wheels] for key in ("peak", "axle_box_peak")))
    yield Figure("DOP853: warm simulate", quickest(lambda: cranesim.simulate(scenario), 2), "s")
    for step, runs in zip(EXUDYN_STEPS, theirs, strict=True):
        seconds, *peaks = min(runs, key=lambda run: run[0])
        name = f"Exudyn at {1e3 * step:g} ms"
        yield Figure(f"{name}: solve alone", seconds, "s")
        yield from _errors(name, *peaks)
        yield Figure(f"{name}, over warm fast", seconds / warm, least=60 * (step == 1e-4))
        yield Figure(f"{name}, over fast with the frame reduced again", seconds / whole)
