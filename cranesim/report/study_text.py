"""What each study found, in words and tables, for the terminal and the report alike."""

import json
from functools import partial

from cranesim import units as u
from cranesim.base import Json
from cranesim.report import duty_plots, study_plots
from cranesim.report.content import Block, Paragraph, Picture, Table
from cranesim.report.display import Display, digits, percent
from cranesim.report.duty_text import describe_duty
from cranesim.report.run_text import describe_run
from cranesim.results import Result
from cranesim.results.result import CASES
from cranesim.studies.figures import FIGURES, MAIN
from cranesim.studies.limit import KINDS

_MOST_ROWS = 40


def _heads(display: Display) -> list[str]:
    return [display.label(FIGURES[name].label.capitalize(), FIGURES[name].kind) for name in MAIN]


def _sweep(result: Result, summary: Json, display: Display) -> list[Block]:
    rows = []
    for case in map(json.loads, result.variables[CASES].values[:_MOST_ROWS]):
        own = case["summary"]
        figures = [
            display.number(FIGURES[n].read(own), FIGURES[n].kind) if own else "failed" for n in MAIN
        ]
        values = [
            study_plots.value_text(key, value, display) for key, value in case["values"].items()
        ]
        rows.append([*values, *figures, str(len(own["warnings"])) if own else ""])
    more = f"These are the first {_MOST_ROWS} of {summary['count']} cases. The CSV export has all."
    table = Table(
        [*summary["keys"], *_heads(display), "Warnings"], rows, "w" * len(summary["keys"]) + "r" * 5
    )
    return [table, *[Paragraph(more)] * (summary["count"] > _MOST_ROWS)]


def _stiffness(result: Result, summary: Json, display: Display) -> list[Block]:
    figures, own, pad = summary["figures"], summary["own"], summary["pad"]
    rows = [
        [
            f"Stiffness × {factor:.3g}",
            *(display.number(figures[n][at], FIGURES[n].kind) for n in MAIN),
        ]
        for at, factor in list(enumerate(summary["factors"]))[::2]
    ]
    rows.append(
        ["Elasticity", *(f"{round(summary['elasticities'][n], 3) + 0.0:+.3f}" for n in MAIN)]
    )
    rows += [
        [f"Error if {w}", *(percent(summary[f"{w}_error"][n], "+") for n in MAIN)]
        for w in ("rigid", "linear")
    ]
    spreads = [
        f"the {FIGURES[n].label} by {percent((max(figures[n]) - min(figures[n])) / own[n])}"
        for n in MAIN
        if own[n]
    ]
    text = f"Four decades of bearing stiffness move {', '.join(spreads[:-1])} and {spreads[-1]}."
    for name in summary["not_monotone"]:
        top = summary["factors"][figures[name].index(max(figures[name]))]
        text += (
            f" The {FIGURES[name].label} is not monotone, and is highest at {top:.2g} times the "
            "stiffness."
        )
    within = f"a deflection of {display.given(pad['max_deflection'], u.SMALL_LENGTH)}"
    advice = f"No pad lowers the axle-box peak within {within}."
    if pad["stiffness"]:
        advice = (
            f"Within {within}, a pad of {display.text(pad['stiffness'], u.STIFFNESS, 3)} at each "
            "bearing is best: the "
            f"axle-box peak falls from {display.text(pad['without'], u.FORCE)} to "
            f"{display.text(pad['axle_box_peak'], u.FORCE)}."
        )
    terms = (
        "An elasticity is the percentage by which a peak changes for 1 % more stiffness. The "
        "linear bearing "
        "has the tangent stiffness at the static load, "
        f"{display.text(summary['linear_stiffness'], u.STIFFNESS)}."
    )
    return [
        Table(["", *_heads(display)], rows, "lrrrr"),
        Paragraph(text),
        Paragraph(advice),
        Paragraph(terms),
    ]


def _indices(result: Result, summary: Json, display: Display) -> list[Block]:
    sobol = summary["method"] == "sobol"
    index = "total" if sobol else "mu_star"

    def cell(name: str, key: str) -> str:
        own, kind = summary["indices"][name][key], None if sobol else FIGURES[name].kind
        size, error = (display.scale(own[part], kind) for part in (index, f"{index}_confidence"))
        return f"{size:.2f} ± {error:.2f}" if sobol else f"{digits(size, 3)} ± {digits(error, 2)}"

    heads = [FIGURES[name].label.capitalize() for name in MAIN] if sobol else _heads(display)
    meaning = (
        "Sobol total indices: the share of the variance in which each key has a part"
        if sobol
        else "Morris μ*: the mean size of the change when a key crosses its whole range"
    )
    return [
        Table(
            ["Key", *heads],
            [[key, *(cell(name, key) for name in MAIN)] for key in summary["ranges"]],
            "wrrrr",
        ),
        Paragraph(
            f"{meaning}, with 95 % confidence intervals, from {summary['count']} cases (seed "
            f"{summary['seed']})."
        ),
    ]


def _limit(result: Result, summary: Json, display: Display) -> list[Block]:
    figure, of, kind = FIGURES[summary["figure"]], summary["of"], KINDS[summary["of"]]
    keeps = (
        f"the {figure.label} {'at or below' if figure.sense > 0 else 'above'} "
        f"{display.given(summary['value'], figure.kind)}"
    )

    def allowable(row: Json) -> str:
        if row["allowable"] is None:
            return "none"
        return display.text(row["allowable"], kind, 3) + " or more" * (row["exceeded_at"] is None)

    if summary["allowable"] is None:
        text = (
            f"No {of} keeps {keeps}: it is exceeded already at "
            f"{display.given(summary['searched'][0], kind)}."
        )
    elif summary["exceeded_at"] is None:
        text = (
            f"Every {of} up to {display.given(summary['allowable'], kind)}, where the search ends, "
            f"keeps {keeps}."
        )
    else:
        text = (
            f"The largest {of} that keeps {keeps} is {allowable(summary)}. This is the first "
            "crossing of the limit."
        )
    rows = [[display.given(row["speed"], u.SPEED), allowable(row)] for row in summary["by_speed"]]
    return [Paragraph(text), *[Table(["Speed", f"Allowable {of}"], rows, "rr")] * bool(rows)]


_STUDIES = {
    "sweep": (_sweep, study_plots.sweep, 5.5, "Sweep"),
    "sensitivity": (
        _stiffness,
        study_plots.stiffness,
        3.3,
        "Sensitivity to the axle box's stiffness",
    ),
    "indices": (_indices, study_plots.indices, 4.2, "Sensitivity indices"),
    "limit": (_limit, study_plots.limit, 3.0, "Limit"),
    "duty": (describe_duty, duty_plots.duty, 7.0, "Duty and life"),
}


def describe(result: Result, display: Display) -> list[Block]:
    summary = result.summary(cases=False)
    if result.kind == "run":
        return describe_run(summary, display)
    blocks = _STUDIES[result.kind][0](result, summary, display)
    if (check := summary.get("check")) and check["difference"] is not None:
        blocks.append(
            Paragraph(
                f"The governing case, run again on SciPy's {check['solver']}, agrees within "
                f"{max(100 * check['difference'], 0.01):.2f} %."
            )
        )
    return blocks


def study_picture(result: Result, display: Display) -> Picture:
    _, draw, height, title = _STUDIES[result.kind]
    return Picture(partial(draw, result=result, display=display), title, height)
