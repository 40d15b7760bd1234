"""Crane loads of GB 50009."""

from cranesim.checks.actions.code import Code, Share, along, in_shares, percent
from cranesim.checks.actions.stance import Loading
from cranesim.results.summaries.actions import ActionsSummary


def _across(loading: Loading) -> Share:
    # Rounded, so that 16 t which was given as a weight is still 16 t.
    tonnes = round(loading.plant.winch.rated_load / 1e3, 1)
    if loading.plant.codes.rigid_hook:
        return Share(0.2 * loading.with_trolley, "20 % of hoist load and trolley, for a rigid hook")
    share = 0.12 if tonnes < 16 else 0.10 if tonnes < 75 else 0.08
    between = 10 < tonnes < 16 or 50 < tonnes < 75
    return Share(
        share * loading.with_trolley,
        f"{percent(share)} of hoist load and trolley",
        f"{tonnes:g} t lies between the code's ranges, and takes the higher share" * between,
    )


def _tabulate(loading: Loading) -> ActionsSummary:
    duty = loading.plant.codes.duty_class
    return in_shares(
        loading,
        CODE.name,
        impact=Share(1.05 if duty <= "A5" else 1.10, f"For class {duty}"),
        across=_across(loading),
        drive=along(loading, 0.1, "braked (here the driven)"),
    )


CODE = Code("GB50009", "GB 50009", _tabulate, lambda _: ("codes.duty_class", "drives.wheels"))
