"""The shape of every code, and what the codes that work in plain shares have in common."""

from collections.abc import Callable
from dataclasses import dataclass

from cranesim.checks.actions.stance import Loading
from cranesim.results.summaries.actions import ActionsSummary, Drive, Factors, Notes, Surge

SECOND_HAND = "Second-hand: the code's own text was not seen."
UNFACTORED = (
    "No factors included. Max: the loaded trolley at its closest approach. Min: the trolley there "
    "without load or hook. Statics, with the code's cases at second hand."
)


@dataclass(frozen=True)
class Code:
    name: str  # as `--code` takes it
    title: str
    tabulate: Callable[[Loading], ActionsSummary]
    rests_on: Callable[[Loading], tuple[str, ...]]  # the keys of gear and classes that it reads


@dataclass(frozen=True)
class Share:
    value: float
    rule: str
    unconfirmed: str = ""  # what no source at hand confirms

    def note(self, included: str) -> str:
        doubt = f" Unconfirmed: {self.unconfirmed}." if self.unconfirmed else ""
        return f"{self.rule}. {included} {SECOND_HAND}{doubt}"


def percent(share: float) -> str:
    return f"{100 * share:g} %"


def along(loading: Loading, share: float, wheels: str | None = None) -> tuple[Drive, Share]:
    """A share of the static loads of all wheels, or of those that the code calls `wheels`."""
    rails = [
        share * (own.loaded * (loading.driven(own) if wheels else 1)).sum(axis=1)
        for own in loading.stances
    ]
    drive = Drive(
        force=max(float(own.sum()) for own in rails),
        longitudinal=max(float(own.max()) for own in rails),
    )
    whose = f"{wheels} wheels'" if wheels else "wheels'"
    return drive, Share(share, f"{percent(share)} of the {whose} static loads")


def in_shares(
    loading: Loading,
    code: str,
    *,
    impact: Share,
    across: Share,
    drive: tuple[Drive, Share],
    one_rail: bool = False,
) -> ActionsSummary:
    """`impact` is the factor on the wheel loads, and `across` the whole force."""
    each = across.value / loading.wheels_a_rail / (1 if one_rail else 2)
    spread = "All of it on either rail" if one_rail else "Shared equally by all wheels"
    plain = "No impact or load factor included."
    return ActionsSummary(
        code=code,
        heavy_rail=loading.heavy.side,
        trolley_position=loading.heavy.position,
        hoist_load=loading.hoist_load,
        factors=Factors(impact=impact.value),
        wheel_loads=loading.wheel_loads(),
        with_impact=loading.wheel_loads(impact.value, 1.0, impact.value),
        drive=drive[0],
        trolley=Surge(force=across.value, transverse_heavy=each, transverse_light=each),
        notes=Notes(
            factors=impact.note("No load factor included."),
            wheel_loads=UNFACTORED,
            with_impact=impact.note("Impact included in max, not in min; no load factor."),
            drive=drive[1].note(plain),
            trolley=across.note(f"{spread}. {plain}"),
        ),
    )
