"""Crane loads of SP 20.13330."""

from dataclasses import replace

from cranesim.checks.actions.code import Code, Share, along, in_shares, percent
from cranesim.checks.actions.stance import Loading
from cranesim.results.summaries.actions import ActionsSummary


def _tabulate(loading: Loading) -> ActionsSummary:
    rigid = loading.plant.codes.rigid_hook
    share = 0.10 if rigid else 0.05
    drive, rule = along(loading, 0.1, "braked (here the driven)")
    summary = in_shares(
        loading,
        CODE.name,
        impact=Share(1.0, "No source at hand gives a dynamic factor, so there is none"),
        across=Share(
            share * loading.with_trolley,
            f"{percent(share)} of hoist load and trolley",
            "the share for a rigid hook" * rigid,
        ),
        drive=(drive, replace(rule, unconfirmed="this share")),
        one_rail=True,
    )
    return replace(
        summary,
        factors=replace(summary.factors, impact=None),
        with_impact=None,
        notes=replace(summary.notes, with_impact=None),
        warnings=("No dynamic factor of SP 20 is included. Take it from the code itself.",),
    )


CODE = Code("SP20", "SP 20", _tabulate, lambda _: ("drives.wheels",))
