"""Crane loads of AIST Technical Report 13, for mill buildings."""

from cranesim.checks.actions.code import Code, Share, along, in_shares, percent
from cranesim.checks.actions.stance import Loading
from cranesim.results.summaries.actions import ActionsSummary

# Across: the shares of the hoist load, of that with the trolley, and of that with the whole crane.
_ACROSS = {
    "mill": (0.4, 0.2, 0.1),
    "maintenance": (0.3, 0.2, 0.1),
    "magnet": (1.0, 0.2, 0.1),
    "grab": (1.0, 0.2, 0.1),
    "stacker": (2.0, 0.4, 0.15),
}


def _across(loading: Loading) -> Share:
    service = loading.plant.codes.service
    load, trolley, crane = _ACROSS[service]
    return Share(
        max(load * loading.hoist_load, trolley * loading.with_trolley, crane * loading.with_crane),
        f"The greatest of {percent(load)} of the hoist load, {percent(trolley)} of that with the "
        f"trolley, and {percent(crane)} of that with the whole crane",
        "that a grab counts as a magnet" if service == "grab" else "",
    )


def _tabulate(loading: Loading) -> ActionsSummary:
    codes = loading.plant.codes
    impact = (
        0.10 if codes.control == "pendant" else 0.20 if codes.service == "maintenance" else 0.25
    )
    rule = f"{percent(impact)} more, for a {codes.service} crane with {codes.control} control"
    return in_shares(
        loading,
        CODE.name,
        impact=Share(1 + impact, rule),
        across=_across(loading),
        drive=along(loading, 0.2, "driven"),
    )


CODE = Code(
    "AIST13", "AIST 13", _tabulate, lambda _: ("codes.control", "codes.service", "drives.wheels")
)
