"""The crane in plan: the time for 100 m, and how it grows with the length."""

from functools import partial

import cranesim
from benchmarks.measuring import ROOT, Figure, side_by_side

# The dearest way: a frame that bends, and each rail tried alone, dry and clean.
_DEAREST = {
    "crane.girders.lateral_second_moment": "2e-4 m^4",
    "crane.end_carriages.lateral_second_moment": "1e-4 m^4",
    "guides.side": None,
}


def skew():
    scenario = cranesim.load(ROOT / "tests/reference/actions/skew-coupled.toml", _DEAREST)
    travels = [scenario.replace({"travel.end": end}) for end in ("100 m", "400 m")]
    short, long = side_by_side(*(partial(cranesim.skew, own) for own in travels), repeats=2)
    yield Figure("100 m of skewing, warm", short, "s", most=2)
    yield Figure("400 m, over 100 m", long / short, most=4.6)
