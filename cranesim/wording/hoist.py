"""What hoisting found, in words and tables."""

from cranesim import units as u
from cranesim.display import Display, factor
from cranesim.results.result import Result, summary_of
from cranesim.results.summaries.hoist import HoistSummary
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.estimates import estimates_table


def event_line(s: HoistSummary, show: Display) -> str:
    if s.released_mass is not None:
        return f"{show.text(s.released_mass, u.MASS)} of the load drop at once"
    speed = show.text(s.speed, u.SPEED, 3)
    rate = f"along a ramp of {show.given(s.acceleration, u.ACCELERATION)}" if s.acceleration else ""
    if s.event == "stop":
        return f"Lowering at {speed} stops {rate or 'dead'}"
    return f"The load is picked off the floor at {speed}, reached {rate or 'at once'}"


def stiff_drive(s: HoistSummary) -> str:
    """Why a simulated factor is above a code's."""
    if s.acceleration:
        return "The winch follows its ramp exactly, whatever the load."
    key = "hoist.deceleration" if s.event == "stop" else "hoist.acceleration or creep_speed"
    return (
        "The winch changes speed at once, whatever the load. The codes assume a soft drive, so on "
        f"a stiff crane their factors are well below this. If the drive is soft, give {key}."
    )


def describe(result: Result, show: Display) -> list[Block]:
    s = summary_of(result, HoistSummary)
    loads = (
        ("Rope", s.rope, u.FORCE),
        ("Girder moment, mid-span", s.girder_moment, u.MOMENT),
        ("Girder stress, mid-span", s.girder_stress, u.STRESS),
        ("Girder stress, trolley", s.girder_stress_under_trolley, u.STRESS),
        ("Girder sag", s.girder_deflection, u.SMALL_LENGTH),
        *((f"Wheel {name}", wheel, u.FORCE) for name, wheel in s.wheels.items()),
    )
    rows = [
        [
            show.label(name, kind),
            *(show.number(value, kind) for value in (own.static, own.peak)),
            factor(own.dynamic_factor),
            show.number(own.minimum, kind),
        ]
        for name, own, kind in loads
        if own
    ]
    where = show.given(s.trolley_position, u.LENGTH)
    caption = "Static is with the whole load hanging. No partial factors."
    drop = (
        f"The load hangs {show.text(s.static_deflection, u.SMALL_LENGTH, 3)} low on rope and "
        f"crane, and the lowest natural frequency is {s.natural_frequencies[0]:.2f} Hz."
    )
    return [
        Paragraph(f"{event_line(s, show)}, with the trolley {where} from the left rail."),
        Table(["", "Static", "Peak", "Dynamic factor", "Least"], rows, "lrrrr", caption),
        Paragraph(drop),
        *[Paragraph(stiff_drive(s))] * (s.event != "release"),
        *[estimates_table(s.estimates, show)] * bool(s.estimates),
    ]
