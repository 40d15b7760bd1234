"""The SI unit of a figure in a summary, by the names on the way to it."""

import re
from collections.abc import Mapping, Sequence

# Below these, every figure is a share of something, whatever its own name.
_SHARES = re.compile(r"elasticities|\w+_error|changes|share|(first_order|total)(_confidence)?")
# The first that fits the end of a name gives its unit.
_ENDINGS = {
    "": r"factors?|share|share_without_cut_off|utilisation|safety|damage|uncertainty|ratio|count"
    r"|difference|seed|samples|case|lifts|ordered|cycles|conformity|per_row|points|size|resumed",
    "h": r"hours_per_day",
    "N/m": r"stiffness",
    "Pa": r"stress|stress_under_trolley|(equivalent|largest)_range(_on_perfect_runway)?|cut_off",
    "N m": r"moment",
    "s": r"time|duration|period|life|life_on_perfect_runway|wait",
    "m": r"deflection|position|gap|step|clearance|diameter|length|radius|distance|watched_span"
    r"|watched_column|width|height|offset|stroke|compression|sway|bore|spacing"
    r"|overall|over_two_metres",
    "Hz": r"frequency|frequencies",
    "m/s": r"speed",
    "m/s^2": r"acceleration|deceleration",
    "rad": r"angle",
    "kg": r"mass|payload",
    "J": r"energy",
    "N": r"force|forces|load|loads|loads_at_peak|rating|reaction|rope|longitudinal|without"
    r"|axle_box_(static|peak|minimum)|wheel_(peak|minimum)|shear|lateral|clean_rail|other_rail",
}
_UNITS = {
    unit: re.compile(rf"(\w+_)?({names})(_(peak|least|minimum|maximum))?")
    for unit, names in _ENDINGS.items()
}
# These are of whatever holds them.
_OF_THE_WHOLE = re.compile(
    r"static|peak|final|minimum|maximum|least|most|fast|scipy|mu_star(_confidence)?|sigma|low|high"
    r"|\d+|[LR]\d+|girder|bearings|wheels|left|right"
)
_LOADS = ("wheels", "worst", "joints")


def unit_of(path: Sequence[str], known: Mapping[str, str]) -> str:
    """Empty for a pure number, and for a name that says nothing. `known` goes before the rules."""
    if any(_SHARES.fullmatch(name) for name in path):
        return ""
    if path[-1] in ("start", "end"):
        return "s" if "crossings" in path else "m"
    if path[-1].startswith(("mu_star", "sigma")):
        path = path[:-2]  # past the key, to the figure whose change it is
    for depth, name in reversed(list(enumerate(path))):
        if name in known:
            return known[name]
        for unit, pattern in _UNITS.items():
            if pattern.fullmatch(name):
                return unit
        if depth == 0 and name in _LOADS and path[-1] in ("static", "peak", "minimum"):
            return "N"
        if not _OF_THE_WHOLE.fullmatch(name):
            break
    return ""
