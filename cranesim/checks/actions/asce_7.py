"""Crane loads of ASCE 7, for a powered bridge crane."""

from cranesim.checks.actions.code import Code, Share, along, in_shares, percent
from cranesim.checks.actions.stance import Loading
from cranesim.results.summaries.actions import ActionsSummary


def _tabulate(loading: Loading) -> ActionsSummary:
    control = loading.plant.codes.control
    impact = 0.10 if control == "pendant" else 0.25
    return in_shares(
        loading,
        CODE.name,
        impact=Share(1 + impact, f"{percent(impact)} more, with {control} control"),
        across=Share(0.2 * loading.with_trolley, "20 % of hoist load and trolley"),
        drive=along(loading, 0.1),
    )


CODE = Code("ASCE7", "ASCE 7", _tabulate, lambda _: ("codes.control",))
