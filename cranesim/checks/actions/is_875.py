"""Crane loads of IS 875, part 2, for an electric overhead crane."""

from cranesim.checks.actions.code import Code, Share, along, in_shares
from cranesim.checks.actions.stance import Loading
from cranesim.results.summaries.actions import ActionsSummary


def _tabulate(loading: Loading) -> ActionsSummary:
    return in_shares(
        loading,
        CODE.name,
        impact=Share(1.25, "25 % more"),
        across=Share(0.1 * loading.with_trolley, "10 % of hoist load and trolley"),
        drive=along(loading, 0.05),
    )


CODE = Code("IS875", "IS 875", _tabulate, lambda _: ())
