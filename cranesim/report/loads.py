"""The report's sections on wheel loads, dynamic factors, histories and joints."""

from collections.abc import Iterator, Sequence
from functools import partial

from cranesim import units as u
from cranesim.base import Json
from cranesim.checks.codes import CodeFactor, code_factors
from cranesim.checks.verdicts import as_joint
from cranesim.report import run_plots
from cranesim.report.content import Block, Bullets, Heading, Paragraph, Picture, Table
from cranesim.report.display import NONE, factor
from cranesim.report.dossier import Dossier
from cranesim.studies.load_cases import LoadCase
from cranesim.track.tolerances import JOINT_LIMITS

_MOST_JOINTS = 40


def _wheel_names(d: Dossier) -> list[str]:
    return sorted({name for _, name, _ in d.wheel_cases()})


def wheel_load_rows(d: Dossier) -> Iterator[Sequence[object]]:
    """For the CSV file: a header, then each wheel in each case, in SI."""
    names = _wheel_names(d)
    figures = [
        "static [N]",
        "peak [N]",
        "least [N]",
        "greatest along +x [N]",
        "least along +x [N]",
        "joint",
        "time [s]",
        "position [m]",
    ]
    yield ["case", "name", "wheel", *figures, *(f"{name} at that instant [N]" for name in names)]
    for number, name, wheel in d.wheel_cases():
        own = [
            wheel[key]
            for key in (
                "static",
                "peak",
                "minimum",
                "longitudinal_maximum",
                "longitudinal_minimum",
                "joint",
                "time",
                "position",
            )
        ]
        yield [
            number,
            d.cases[number - 1].name,
            name,
            *own,
            *map(wheel["loads_at_peak"].get, names),
        ]


def _runway_effects(d: Dossier) -> Iterator[Block]:
    show = d.display
    for key, part, text, kind in (
        (
            "traction_force",
            "peak",
            "Starting and stopping, swing included, pull along both rails together with up to",
            u.FORCE,
        ),
        (
            "runway",
            "moment_peak",
            "The crane's greatest moment in a runway girder, without the girder's own weight, is",
            u.MOMENT,
        ),
        ("runway", "reaction_peak", "The crane's greatest load on a column is", u.FORCE),
    ):
        number, case = d.worst(lambda summary: summary.get(key, {}).get(part, -1.0))  # noqa: B023
        if key in case.summary:
            yield Paragraph(f"{text} {show.text(case.summary[key][part], kind)} (case {number}).")


def wheel_loads(d: Dossier) -> list[Block]:
    show, names = d.display, _wheel_names(d)
    force = partial(show.number, kind=u.FORCE)
    envelope, together = [], []
    for name in names:
        own = [(number, wheel) for number, other, wheel in d.wheel_cases() if other == name]
        (high, top), (low, bottom) = (
            max(own, key=lambda e: e[1]["peak"]),
            min(own, key=lambda e: e[1]["minimum"]),
        )
        statics = [wheel["static"] for _, wheel in own]
        envelope.append(
            [
                name,
                force(min(statics)),
                force(max(statics)),
                force(top["peak"]),
                str(high),
                force(bottom["minimum"]),
                str(low),
                force(max(wheel["longitudinal_maximum"] for _, wheel in own)),
                force(min(wheel["longitudinal_minimum"] for _, wheel in own)),
            ]
        )
        together.append(
            [
                name,
                str(high),
                show.number(top["position"], u.LENGTH),
                *(force(top["loads_at_peak"].get(n)) for n in names),
            ]
        )
    cases = []
    for number, case in enumerate(d.cases, start=1):
        worst, wheels = case.summary["worst"], case.summary["wheels"]
        least, moment = (
            min(wheel["minimum"] for wheel in wheels.values()),
            case.summary["girder_moment"],
        )
        cases.append(
            [
                str(number),
                case.name,
                worst["wheel"],
                force(wheels[worst["wheel"]]["static"]),
                force(worst["peak"]),
                force(least),
                show.number(moment["peak"], u.MOMENT),
                factor(moment["dynamic_factor"]),
            ]
        )
    unit = show.unit(u.FORCE)
    return [
        Heading("3  Wheel loads for the runway's designer"),
        Paragraph(
            "These are loads as they occur, with no partial factors. Forces across the rail, from skewing or from the trolley, are not modelled."
        ),
        Table(
            [
                "Wheel",
                "Least static",
                "Greatest static",
                "Peak",
                "in case",
                "Least",
                "in case",
                "Along rail, most",
                "Along rail, least",
            ],
            envelope,
            "lrrrrrrrr",
            f"Vertical loads over all cases, and the force on the wheel along +x from the slope of its path, which is nil at rest, in {unit}.",
        ),
        Table(
            ["Peak of", "Case", show.label("at x", u.LENGTH), *names],
            together,
            "l" + "r" * (2 + len(names)),
            f"All wheels' loads at the instant of each wheel's peak, in {unit}.",
        ),
        *_runway_effects(d),
        Table(
            [
                "Case",
                "",
                "Worst wheel",
                show.label("Static", u.FORCE),
                show.label("Peak", u.FORCE),
                show.label("Least of any", u.FORCE),
                show.label("Girder moment", u.MOMENT),
                "Girder factor",
            ],
            cases,
            "rwlrrrrr",
            "The load cases. The CSV file beside this report has every wheel in every case.",
        ),
    ]


def _codes(case: LoadCase) -> list[CodeFactor]:
    """Each code's highest factor over the joints that were met."""
    summary, scenario = case.summary, case.scenario
    crane = {
        "speed": scenario.travel.speed,
        "radius": scenario.wheels.diameter / 2,
        "frequency": summary["natural_frequencies"][0],
    }
    sizes = {(as_joint(joint).sharp_step, joint["gap"]) for joint in summary["joints"]} or {
        (0.0, 0.0)
    }
    each = [code_factors(**crane, step=step, gap=gap) for step, gap in sizes]
    return [max(own, key=lambda code: code.value) for own in zip(*each, strict=True)]


def dynamic_factors(d: Dossier) -> list[Block]:
    def own_factor(summary: Json) -> float:
        return float(summary["girder_moment"]["dynamic_factor"] or 0)

    chosen = dict([d.worst(lambda summary: summary["girder_moment"]["peak"]), d.worst(own_factor)])
    codes = {number: _codes(case) for number, case in chosen.items()}
    rows = [
        [
            "Simulated: girder moment",
            *(f"{own_factor(case.summary):.3f}" for case in chosen.values()),
            "",
            "",
        ]
    ]
    for same in zip(*codes.values(), strict=True):
        lower = [
            str(number)
            for (number, case), code in zip(chosen.items(), same, strict=True)
            if code.value < own_factor(case.summary)
        ]
        notes = [
            f"Lower than the simulation in case{'s' * (len(lower) > 1)} {' and '.join(lower)}."
        ] * bool(lower)
        notes += dict.fromkeys(code.note for code in same if code.note)
        rows.append(
            [
                same[0].code,
                *(f"{code.value:.3f}" for code in same),
                same[0].standing,
                " ".join(notes),
            ]
        )
    wheel = d.governing["wheel"]
    times = (
        f"{wheel.peak / wheel.static:.2f} times its static load"
        if wheel.static > 0
        else "far higher"
    )
    smooth = (
        any(joint["kind"] != "plain" for joint in d.joints)
        or d.scenario.runway.profile
        or d.scenario.runway.girders
    )
    frequencies = " and ".join(
        f"{case.summary['natural_frequencies'][0]:.2f} Hz" for case in chosen.values()
    )
    notes = [
        "A code's factor multiplies the weight of the structure, so the like figure is the factor on the girder's moment.",
        f"The wheel's own peak is {times}. At a joint the wheel must change course within about a millisecond, against its stiff contact with the rail. "
        "Little of so brief a blow reaches the girders, which swing slowly. It matters to the wheel, the rail, its fastenings and the bearings, and these codes do not cover it.",
        f"φ4 treats the crane as one mass, here at its lowest natural frequency ({frequencies}), with all wheels meeting the worst joint at once.",
    ]
    notes += [
        "The codes know only plain steps and gaps on a rigid runway, so this runway is outside their range."
    ] * bool(smooth)
    caption = "The case with the greatest girder moment" + (
        ", and that with the highest factor."
        if len(chosen) > 1
        else ", which also has the highest factor."
    )
    header = ["Factor", *(f"Case {number}" for number in chosen), "Formula is", "Remarks"]
    return [
        Heading("4  Dynamic factors beside the codes'"),
        Table(header, rows, "l" + "r" * len(chosen) + "lw", caption),
        Bullets(notes),
    ]


def histories(d: Dossier) -> list[Block]:
    number, result = d.shown
    summary = result.summary()
    frequencies = summary["natural_frequencies"]
    pictures = (
        (
            run_plots.histories,
            f"Case {number} over the whole travel. Dotted lines mark where a wheel meets a joint, and dots the wheels' peaks. The axle boxes are each side's worst.",
            5.6,
        ),
        (
            run_plots.close_up,
            f"Close up at the peak of wheel {summary['worst']['wheel']}, caused by {summary['worst']['joint'] or 'no joint'}.",
            2.3,
        ),
        (
            run_plots.spectrum,
            "Amplitude spectra of the two seconds from that peak. Dotted lines are the lowest natural frequencies.",
            2.2,
        ),
        (
            run_plots.mode_shapes,
            "The girders in the lowest modes, each scaled to its greatest height.",
            2.7,
        ),
    )
    return [
        Heading("5  Histories and modes"),
        *(
            Picture(partial(draw, result=result, display=d.display), caption, height)
            for draw, caption, height in pictures
        ),
        Table(
            ["Mode", *map(str, range(1, len(frequencies) + 1))],
            [["Hz", *(f"{f:.2f}" if f < 100 else f"{f:.0f}" for f in frequencies)]],
            "l" + "r" * len(frequencies),
            f"Natural frequencies of the crane at rest in case {number}.",
        ),
    ]


def joints(d: Dossier) -> list[Block]:
    show, heading = d.display, Heading("6  Joints, in the order in which to repair them")
    if not d.joints:
        return [heading, Paragraph("The travel meets no joint.")]
    rows = [
        [
            joint["name"] + ("" if joint["kind"] == "plain" else f" ({joint['kind']})"),
            joint["side"],
            show.number(joint["position"], u.LENGTH),
            *(show.number(joint[key], u.SMALL_LENGTH, 2) for key in ("gap", "step")),
            show.number(joint["peak"], u.FORCE),
            factor(joint["peak"] / joint["static"] if joint["static"] > 0 else None),
            str(joint["case"]),
            *(factor(limit.utilisation(as_joint(joint))) for limit in JOINT_LIMITS),
        ]
        for joint in d.joints[:_MOST_JOINTS]
    ]
    header = [
        "Joint",
        "Rail",
        show.label("x", u.LENGTH),
        show.label("Gap", u.SMALL_LENGTH),
        show.label("Step", u.SMALL_LENGTH),
    ]
    header += [show.label("Wheel peak", u.FORCE), "Factor", "Case", *"ABCD"]
    caption = "Ranked by the highest load on a wheel that crosses them. A to D are the joint's size over each tolerance below: above 1 is outside."
    caption += f" Only the first {_MOST_JOINTS} of {len(d.joints)} are listed." * (
        len(d.joints) > _MOST_JOINTS
    )
    limits = [
        [
            letter,
            limit.source,
            *(
                show.text(size, u.SMALL_LENGTH, 2) if size else NONE
                for size in (limit.gap, limit.step)
            ),
            limit.standing,
        ]
        for letter, limit in zip("ABCD", JOINT_LIMITS, strict=True)
    ]
    return [
        heading,
        Table(header, rows, "wl" + "r" * 10, caption),
        Table(["", "Tolerance", "Gap", "Step", "Figures are"], limits, "lwrrl"),
    ]
