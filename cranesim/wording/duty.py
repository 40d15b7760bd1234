"""The duty study's answer in words and tables."""

import math

from cranesim import units as u
from cranesim.display import NONE, Display, digits, factor, percent
from cranesim.errors import listing
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.duty import DutySummary
from cranesim.wording.blocks import Block, Bullets, Paragraph, Table

PART_NAMES = {"girder": "Girder", "bearings": "Bearings (L10)", "wheels": "Wheel treads"}
_YEAR = 365.25 * 86400
_AGES = 1000 * _YEAR
_HARDLY = 0.05


def _years(life: float | None) -> str:
    if life is None:
        return "no damage"
    return "over 1000" if life > _AGES else digits(life / _YEAR, 3)


def _named(part: str) -> str:
    return PART_NAMES[part].lower().replace("l10", "L10")


def duty_findings(summary: DutySummary, display: Display) -> list[str]:
    parts = {name: part for name, part in summary.parts.by_name().items() if part.assessed}
    girder, found = summary.parts.girder, []
    design = display.given(summary.design_life, u.YEARS)
    if short := [
        f"{_named(name)} {_years(part.life)} years"
        for name, part in parts.items()
        if (part.damage or 0) > 1
    ]:
        found.append(f"Short of the design life of {design}: {', '.join(short)}.")
    elif parts:
        names = listing([_named(name) for name in parts])
        found.append(f"Every part that was assessed outlasts the design life of {design}: {names}.")
    if close := [
        _named(name)
        for name, part in parts.items()
        if (part.damage or 0) <= 1 < (part.damage or 0) * (1 + (part.uncertainty or 0))
    ]:
        found.append(
            f"Within the sampling error, {listing(close)} may fall short of it. Lengthen "
            "duty.period."
        )
    if girder.duty_class and girder.position is None:
        found.append(
            "The girder was assessed at mid-span alone, and may tire sooner where the trolley "
            "works. Run `cranesim duty` again to cover that."
        )
    elif girder.life and girder.life < 0.99 * min(girder.mid_span_life or math.inf, _AGES):
        middle = girder.mid_span_life
        found.append(
            f"The girder tires first {display.text(girder.position, u.LENGTH, 3)} from the left "
            "rail. At mid-span it "
            + (f"lasts {_years(middle)} years." if middle else "takes no damage.")
        )
    if girder.assessed and girder.life is None:
        found.append(
            "All of the girder's stress ranges lie below the fatigue cut-off "
            f"({display.text(girder.largest_range, u.STRESS, 3)} "
            f"against {display.text(girder.cut_off, u.STRESS, 3)}), so it takes no fatigue "
            "damage."
        )
    if not summary.traffic.crossings:  # which says nothing of what joints would do
        return found
    if slight := [name for name, part in parts.items() if abs(part.joints_share or 0) < _HARDLY]:
        found.append(
            f"The joints hardly matter to the life of the {' or the '.join(slight)}: they cause "
            "under 5 % of the damage."
        )
    if "girder" in parts and "girder" not in slight and summary.joints:
        worst = summary.joints[0]
        slight_anyway = " The damage is slight either way." if (girder.damage or 0) < 0.1 else ""
        cure = f"Repair {worst.name} first: that alone removes {percent(worst.share.girder)} of it."
        found.append(
            f"The joints cause {percent(girder.joints_share)} of the girder's damage. "
            + (cure if (worst.share.girder or 0) > 0 else "No one repair was seen to lessen it.")
            + slight_anyway
        )
    return found


def _lives(summary: DutySummary) -> Table:
    rows = []
    for name, part in summary.parts.by_name().items():
        if not part.assessed:
            rows.append([PART_NAMES[name], "not assessed", NONE, NONE, NONE, part.advice or ""])
            continue
        spread = f"± {100 * part.uncertainty:.0f} %" if part.uncertainty is not None else NONE
        lives = part.life, part.life_on_perfect_runway, summary.slower.life[name]
        rows.append([PART_NAMES[name], *map(_years, lives), percent(part.joints_share), spread])
    header = [
        "Life [years]",
        "This runway",
        "Perfect runway",
        "At 75 % speed",
        "Joints' share",
        "Sampling error",
    ]
    return Table(header, rows, "lrrrrw")


def _repairs(summary: DutySummary, display: Display) -> Table:
    repairs = [
        [
            joint.name,
            joint.side,
            display.number(joint.position, u.LENGTH, 3),
            *(percent(getattr(joint.share, name)) for name in PART_NAMES),
            percent(joint.share_without_cut_off),
            _years(joint.life["girder"]) if "girder" in joint.life else NONE,
        ]
        for joint in summary.joints[:25]
    ]
    header = [
        "Joint",
        "Rail",
        display.label("x", u.LENGTH),
        "Girder",
        "Bearings",
        "Wheels",
        "Girder, no cut-off",
        "Girder life [years]",
    ]
    caption = (
        "Share of the damage that repairing one joint alone removes. Shares need not sum to 100 %, "
        "and one is negative where a joint's ringing cancels another's."
    )
    if len(summary.joints) > len(repairs):
        caption += f" These are the first {len(repairs)} of {len(summary.joints)} joints."
    return Table(header, repairs, "wlrrrrrr", caption)


def _details(summary: DutySummary, display: Display) -> Bullets:
    traffic, slower, parts = summary.traffic, summary.slower.traffic, summary.parts
    details = [
        f"{traffic.lifts} lifts and {traffic.crossings} crossings in "
        f"{display.given(summary.period, u.DAYS)}, scaled to "
        f"{display.given(summary.design_life, u.YEARS)}. The sampling error is a 95 % interval "
        "for the traffic alone; fatigue life itself scatters far more.",
        f"Utilisation {', '.join(map(percent, traffic.utilisation))}; an order waits "
        f"{traffic.mean_wait:.0f} s on average and {traffic.longest_wait:.0f} s at most.",
        f"At {display.given(summary.slower.speed, u.SPEED)} a lift takes "
        f"{slower.cycle_time:.0f} s for {traffic.cycle_time:.0f} s, which costs "
        f"{percent(1 - traffic.cycle_time / max(slower.cycle_time, 1e-9))} of the "
        f"throughput; the mean wait is {slower.mean_wait:.0f} s. A repair costs no throughput.",
    ]
    if (girder := parts.girder).duty_class:
        ours, theirs = (
            display.text(size, u.STRESS, 3)
            for size in (girder.equivalent_range, girder.equivalent_range_on_perfect_runway)
        )
        details.append(
            f"Girder: duty class {girder.duty_class}; equivalent range at 2 million cycles "
            f"{ours}, and {theirs} on a perfect runway."
        )
    if iso := summary.crane_class:
        details.append(
            f"Crane, by ISO 4301 (unconfirmed): {iso.group or 'no class'}, from {iso.utilisation} "
            f"({iso.lifts:,.0f} lifts in the design life) and {iso.loading} (load spectrum factor "
            f"{iso.spectrum_factor:.2f} for a capacity of "
            f"{display.given(iso.capacity_mass, u.MASS)})."
        )
    if parts.bearings.by_wheel:
        each = "; ".join(
            f"{name} {_years(own.life)}, {factor(own.static_safety)}"
            for name, own in parts.bearings.by_wheel.items()
        )
        details.append(f"Life in years and static safety of each {parts.bearings.bearing}: {each}.")
    if error := summary.interpolation_error:
        stress, box = error.stress_range, error.axle_box_peak
        details.append(
            f"Interpolation in {summary.table_size} simulated crossings, against "
            f"{error.points} direct runs at random points: stress range "
            f"{percent(stress.rms)} rms and {percent(stress.worst)} at worst; axle-box peak "
            f"{percent(box.rms)} and {percent(box.worst)}."
        )
    return Bullets(details)


def describe(result: Result, display: Display) -> list[Block]:
    summary = summary_of(result, DutySummary)
    findings = [Paragraph(text) for text in duty_findings(summary, display)]
    repairs = [_repairs(summary, display)] if summary.joints else []
    return [*findings, _lives(summary), *repairs, _details(summary, display)]
