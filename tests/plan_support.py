"""What the tests of the crane in plan share."""

from functools import cache

import cranesim
from tests.support import ROOT

REFERENCES = ROOT / "tests" / "reference" / "actions"
SPAN, WHEELBASE, SPEED = 16.5, 3.5, 1.25
MASS = 2 * SPAN * 190 + 2 * WHEELBASE * 140 + 4 * 130 + 2000  # of the crane with its trolley
FLEXIBLE = {
    "crane.girders.lateral_second_moment": "2e-4 m^4",
    "crane.end_carriages.lateral_second_moment": "1e-4 m^4",
}
CENTRED = {"trolley.position": "8.25 m"}
EMPTY = {"hoist.payload": "0 t", "hoist.hook_mass": "0 kg"}
STRAIGHT = {"travel.skew": None}
# Drives that neither couple the two sides nor add to the crane's mass.
IDLE = {"drives.rated_force": "50 N", "drives.slip": 1, "drives.rotating_mass": "0.1 kg"}


@cache
def _askew():
    return cranesim.load(REFERENCES / "skew-askew.toml")


def askew(*changes):
    """A rigid 5 t crane with no drags, 4 mrad askew, guided by its left flanges."""
    return _askew().replace({key: value for change in changes for key, value in change.items()})


def skewed(*changes):
    return cranesim.skew(askew(*changes))


def buffered(*changes):
    return cranesim.buffer(askew(STRAIGHT, {"buffers.speed_share": 1}, *changes))


def peaks(result):
    summary = result.summary()
    names = "guide_force", "lateral_force", "drive_force", "skew_angle"
    return [summary[name]["peak"] for name in names]


def warned(result, words):
    return any(words in warning for warning in result.summary()["warnings"])
