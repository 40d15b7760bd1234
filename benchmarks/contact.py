"""Elastic contact beside point contact."""

import itertools
import random
from functools import partial

import cranesim
from benchmarks.measuring import ROOT, Figure, quickest, side_by_side


def stepping(name, contact, package=cranesim):
    """A warm run on `fast` with its summary, whose first joint has a new step each time."""
    values = {"wheels.contact": contact} if contact else {}
    scenario = package.load(ROOT / "scenarios" / f"{name}.toml", values)
    cases = (scenario.replace({"runway.joints[0].step": f"{1 + n / 1e3} mm"}) for n in range(200))
    ready = iter(list(cases))
    return lambda: package.simulate(next(ready), "fast").summary()


def contact():
    for name in ("workshop-step", "steelworks-step", "ladle-crane"):
        runs = (stepping(name, own) for own in ("elastic", "point"))
        elastic, point = side_by_side(*runs, repeats=5 if name == "ladle-crane" else 30)
        yield Figure(f"{name}, elastic, with a new step each time", 1e3 * elastic, "ms")
        yield Figure(f"{name}: the same over point contact", elastic / point, most=1.5)
    scenario = cranesim.load(ROOT / "scenarios" / "workshop-step.toml")
    sizes = itertools.count(400 + random.random())  # for which no earlier run has left a table

    def new_wheel(crown):
        values = {"wheels.diameter": f"{next(sizes)} mm", "runway.rail.crown_radius": crown}
        cranesim.simulate(scenario.replace(values), "fast")

    for rail, crown in (("crowned", "400 mm"), ("flat", None)):
        seconds = quickest(partial(new_wheel, crown))
        yield Figure(f"a run with a new wheel on a {rail} rail, with its table", seconds, "s", 1)
