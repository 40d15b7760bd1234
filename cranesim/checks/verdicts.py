"""The checks of a report. A check that lacks its input is not assessed, and never passes."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import partial

from cranesim import units
from cranesim.base import Json
from cranesim.checks.wheel import contact_limits
from cranesim.errors import listing
from cranesim.scenario import Scenario
from cranesim.scenario.runway import named_joints
from cranesim.track.joints import Joint
from cranesim.track.tolerances import JOINT_LIMITS, LEVEL_LIMITS

Runs = Sequence[tuple[Scenario, Json]]


@dataclass(frozen=True)
class Verdict:
    check: str
    basis: str
    demand: float | None = None
    capacity: float | None = None
    kind: units.Kind | None = units.FORCE
    advice: str = ""  # what to add if it is not assessed; what to do if it is exceeded

    @property
    def utilisation(self) -> float | None:
        return None if self.demand is None or not self.capacity else self.demand / self.capacity

    @property
    def word(self) -> str:
        if self.utilisation is None:
            return "not assessed"
        return "within" if self.utilisation <= 1 + 1e-9 else "EXCEEDED"


def _worst(verdicts: Sequence[Verdict]) -> Verdict:
    """One case that cannot be assessed leaves the check unassessed, unless another exceeds it."""
    return max(verdicts, key=lambda v: 1 + 1e-9 if v.utilisation is None else v.utilisation)


def bearing_static(scenario: Scenario, summary: Json) -> Verdict:
    name, basis = "Bearing, static load", "C₀ of ISO 76, with no margin"
    bearing = summary["axle_box"]["bearing"]
    if not bearing:
        return Verdict(name, basis, advice="Add axle_box.bearing.")
    safety = min(wheel["static_safety"] for wheel in summary["wheels"].values())
    rating = bearing["static_rating"]
    return Verdict(
        name,
        basis,
        rating / safety,
        rating,
        advice="Fit larger bearings, repair the joints or travel more slowly.",
    )


def wheel_static(scenario: Scenario, summary: Json) -> Verdict:
    name, basis = "Wheel and rail, static contact", "EN 13001-3-3, second-hand"
    if not (limits := contact_limits(scenario)):
        return Verdict(name, basis, advice="Add wheels.hardness.")
    return Verdict(
        name,
        basis,
        summary["worst"]["peak"],
        limits.static,
        advice="Use a harder or larger wheel, or repair the joints.",
    )


def wheels_stay_down(scenario: Scenario, summary: Json) -> Verdict:
    wheel = min(summary["wheels"].values(), key=lambda w: w["minimum"] / max(w["static"], 1e-9))
    # A wheel that has left the rail has lost all of its load, and that counts as exceeded.
    lost = (
        max(wheel["static"], 1.0) * (1 + 1e-6)
        if wheel["lift_off"]
        else wheel["static"] - wheel["minimum"]
    )
    advice = "A wheel leaves the rail. Repair the joints or travel more slowly."
    return Verdict(
        "Wheels stay on the rail",
        "load lost, over static load",
        lost,
        max(wheel["static"], 1.0),
        advice=advice,
    )


def as_joint(figures: Json) -> Joint:
    return Joint(
        **{name: figures[name] for name in ("name", "side", "position", "kind", "gap", "step")}
    )


def _joint_size(scenario: Scenario, summary: Json, name: str) -> Verdict:
    """Of the joints that were met, and of any that are listed beyond the travel."""
    limit = JOINT_LIMITS[0]
    check, basis = f"Joint {name}s", f"{limit.source}, {limit.standing}"
    joints = [as_joint(figures) for figures in summary["joints"]] + named_joints(scenario)
    if not joints:
        return Verdict(check, basis, advice="Add runway.joints.")
    sizes = {j.name: j.gap if name == "gap" else j.sharp_step for j in joints}
    over = [joint for joint, size in sizes.items() if size > getattr(limit, name) * (1 + 1e-9)]
    advice = f"Bring {listing(over)} within the limit."
    return Verdict(
        check, basis, max(sizes.values()), getattr(limit, name), units.SMALL_LENGTH, advice
    )


def rail_level(scenario: Scenario, summary: Json) -> Verdict | None:
    name, basis = "Rail level", "ISO 12488-1 class 3, second-hand"
    if "survey" not in summary:
        return None
    return _worst(
        [
            Verdict(
                name,
                f"{basis}, {words}",
                check[key],
                limit,
                units.SMALL_LENGTH,
                f"Level the {side} rail.",
            )
            for side, check in summary["survey"].items()
            for key, words, limit in zip(
                ("overall", "over_two_metres"), ("overall", "in 2 m"), LEVEL_LIMITS[3], strict=True
            )
        ]
    )


CHECKS: tuple[Callable[[Scenario, Json], Verdict | None], ...] = (
    bearing_static,
    wheel_static,
    wheels_stay_down,
    partial(_joint_size, name="step"),
    partial(_joint_size, name="gap"),
    rail_level,
)


def verdicts(runs: Runs) -> list[Verdict]:
    """Each check, on whichever run is worst for it."""
    each = ([verdict for run in runs if (verdict := check(*run))] for check in CHECKS)
    return [_worst(own) for own in each if own]


def duty_verdicts(summary: Json) -> list[Verdict]:
    """The damage over the design life, where 1 is the whole life."""
    checks = {
        "girder": ("Girder, fatigue damage", "EN 1993-1-9, unconfirmed"),
        "bearings": ("Bearing, share of L10 life", "ISO 281, second-hand"),
        "wheels": ("Wheel, rolling fatigue damage", "EN 13001-3-3, second-hand"),
    }
    advice = "It will not last the design life; section 8 gives its life."
    return [
        Verdict(*checks[name], part.get("damage"), 1.0, None, part.get("advice", advice))
        for name, part in summary["parts"].items()
    ]
