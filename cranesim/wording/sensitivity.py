"""What the axle box's stiffness does to the peaks, in words and a table."""

from cranesim import units as u
from cranesim.display import Display, percent, short
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.sensitivity import SensitivitySummary
from cranesim.studies.measures import MAIN, MEASURES
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.measures import heads


def describe(result: Result, display: Display) -> list[Block]:
    summary = summary_of(result, SensitivitySummary)
    figures, own, pad = summary.figures, summary.own, summary.pad
    rows = [
        [
            f"Stiffness × {factor:.3g}",
            *(display.number(figures[n][at], MEASURES[n].kind) for n in MAIN),
        ]
        for at, factor in list(enumerate(summary.factors))[::2]
    ]
    rows.append(["Elasticity", *(f"{round(summary.elasticities[n], 3) + 0.0:+.3f}" for n in MAIN)])
    rows += [
        [f"Error if {w}", *(percent(errors[n], "+") for n in MAIN)]
        for w, errors in (("rigid", summary.rigid_error), ("linear", summary.linear_error))
    ]
    spreads = [
        f"the {MEASURES[n].label} by {percent((max(figures[n]) - min(figures[n])) / own[n])}"
        for n in MAIN
        if own[n]
    ]
    text = f"Four decades of bearing stiffness move {', '.join(spreads[:-1])} and {spreads[-1]}."
    for name in summary.not_monotone:
        top = summary.factors[figures[name].index(max(figures[name]))]
        text += (
            f" The {MEASURES[name].label} is not monotone, and is highest at {short(top, 2)} times "
            "the stiffness."
        )
    within = f"a deflection of {display.given(pad.max_deflection, u.SMALL_LENGTH)}"
    advice = f"No pad that was tried lowers the axle-box peak within {within}."
    if pad.stiffness:
        advice = (
            f"Within {within}, a pad of {display.text(pad.stiffness, u.STIFFNESS, 3)} at each "
            "bearing is best: the "
            f"axle-box peak falls from {display.text(pad.without, u.FORCE)} to "
            f"{display.text(pad.axle_box_peak, u.FORCE)}."
        )
    for name, change in (pad.changes or {}).items():
        if change > 0.005:
            advice += f" It raises the {MEASURES[name].label} by {percent(change)}."
    if (pad.greatest_deflection or 0) > pad.max_deflection:
        advice += (
            f" But it deflects by {display.text(pad.greatest_deflection, u.SMALL_LENGTH, 3)} in "
            f'the load case "{pad.greatest_case}": to choose a pad for that case, study that one.'
        )
    terms = (
        "All this is for the scenario's own payload, trolley position and travel. "
        "An elasticity is the percentage by which a peak changes for 1 % more stiffness. The "
        "linear bearing "
        "has the tangent stiffness at the static load, "
        f"{display.text(summary.linear_stiffness, u.STIFFNESS)}."
    )
    return [
        Table(["", *heads(display)], rows, "lrrrr"),
        Paragraph(text),
        Paragraph(advice),
        Paragraph(terms),
    ]
