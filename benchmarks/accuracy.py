"""The worst differences from the reference cases, for docs/verification.md."""

import json

import cranesim
from benchmarks.measuring import ROOT, Figure


def _differences(ours, theirs):
    for name, wheel in theirs["wheels"].items():
        own = ours["wheels"][name]
        yield "static loads and moment", own["static"] / wheel["static"] - 1
        yield "wheel peak", own["peak"] / wheel["peak"] - 1
        yield "least wheel load, over the peak", (own["minimum"] - wheel["minimum"]) / wheel["peak"]
        yield "axle-box peak", own["axle_box_peak"] / wheel["axle_box_peak"] - 1
    for part in ("girder_moment", "rope"):
        yield "static loads and moment", ours[part]["static"] / theirs[part]["static"] - 1
        yield "rope and girder moment peaks", ours[part]["peak"] / theirs[part]["peak"] - 1
    for own, other in zip(ours["natural_frequencies"], theirs["natural_frequencies"], strict=False):
        yield "natural frequencies", own / other - 1


def accuracy():
    worst = {}
    for path in sorted((ROOT / "tests" / "reference").glob("*.json")):
        name, _, elastic = path.stem.partition(".")
        contact = elastic or "point"
        scenario = cranesim.load(ROOT / "scenarios" / f"{name}.toml", {"wheels.contact": contact})
        for solver in ("DOP853", "fast"):
            summary = cranesim.simulate(scenario, solver).summary()
            for name, difference in _differences(summary, json.loads(path.read_text())):
                own = f"{contact}: {name}"
                worst[own] = max(worst.get(own, 0), abs(difference))
    for name, difference in sorted(worst.items()):
        yield Figure(name, 100 * difference, "%")
