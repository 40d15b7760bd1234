"""A travel in plan, and a collision with the buffers, in words and tables."""

from cranesim import units as u
from cranesim.display import NONE, Display, digits
from cranesim.results import Result
from cranesim.results.result import summary_of
from cranesim.results.summaries.plan import BufferSummary, PlanSummary, SkewSummary
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.estimates import estimates_table

_UNTOUCHED = "No guide touches on this travel. That is no load to design for: see the warning."
_UNFACTORED = "No factor is included."


def _frame(summary: PlanSummary) -> str:
    if summary.first_frequency is None:
        return "The frame is taken as rigid in plan."
    return f"The frame bends in plan, first at {digits(summary.first_frequency, 3)} Hz."


def _treads(summary: PlanSummary, show: Display) -> list[Block]:
    header = [show.label(name, u.FORCE) for name in ("Static", "Across", "Along")]
    rows = [
        [name, *(_force(force, show) for force in (own.static, own.lateral, own.longitudinal))]
        for name, own in summary.wheels.items()
    ]
    return [Table(["Tread", *header], rows, "lrrr")] if rows else []


def _force(value: float | None, show: Display) -> str:
    return "not known" if value is None else f"{show.scale(value, u.FORCE):.2f}"


def describe_skew(result: Result, show: Display) -> list[Block]:
    own = summary_of(result, SkewSummary)
    guide, angle = own.guide_force, own.skew_angle
    guiding = "both rails" if own.side == "both" else f"the {own.side} rail"
    worse = ", which is the worse of the two" if guide.peak and guide.other_rail is not None else ""
    peaks = [
        ("Guide", guide.peak, guide.guide),
        ("Guide, on a clean rail", guide.clean_rail, None),
        ("Guide, if the other rail guides", guide.other_rail, None),
        ("Tread, across", own.lateral_force.peak, own.lateral_force.wheel),
        ("Tread, along", own.drive_force.peak, own.drive_force.wheel),
    ]
    rows = [[name, _force(peak, show), at or NONE] for name, peak, at in peaks if peak is not None]
    return [
        Paragraph(
            f"{show.text(own.distance, u.LENGTH, 3)} in plan, guided by {guiding}{worse}. "
            f"{_frame(own)} {_UNFACTORED}"
        ),
        *[Paragraph(_UNTOUCHED)] * (not guide.peak),
        Table(["Force", show.label("Peak", u.FORCE), "At"], rows, "lrl"),
        Paragraph(
            f"The skew angle reaches {1e3 * angle.peak:.2f} mrad, and ends at "
            f"{round(1e3 * angle.final, 2) + 0.0:.2f} mrad."
        ),
        *_treads(own, show),
        *[estimates_table(own.estimates, show)] * bool(own.estimates),
    ]


def describe_buffer(result: Result, show: Display) -> list[Block]:
    own = summary_of(result, BufferSummary)
    header = [show.label("Force", u.FORCE), show.label("Compression", u.SMALL_LENGTH)]
    rows = [
        [
            side,
            _force(load.force, show),
            show.number(load.compression, u.SMALL_LENGTH, 3),
            show.number(load.energy, u.MOMENT, 3),
        ]
        for side, load in own.buffers.items()
    ]
    if own.bottomed:
        outcome = "A buffer runs out of stroke, so no force can be given."
    else:
        outcome = f"The greatest force on a guide is {show.text(own.guide_force.peak, u.FORCE, 3)}."
    stroke = f", whose stroke is {show.text(own.stroke, u.SMALL_LENGTH, 3)}" if own.stroke else ""
    return [
        Paragraph(
            f"At {show.text(own.speed, u.SPEED, 3)} into {'estimated ' * own.guessed}buffers"
            f"{stroke}. {_frame(own)} {_UNFACTORED}"
        ),
        Table(["Buffer", *header, show.label("Energy", u.MOMENT)], rows, "lrrr"),
        Paragraph(outcome),
        *_treads(own, show),
        *[estimates_table(own.estimates, show)] * bool(own.estimates),
    ]
