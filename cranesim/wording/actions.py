"""A code's actions, in tables that each say what they include."""

from collections.abc import Iterator

from cranesim import units as u
from cranesim.checks.actions import CODES
from cranesim.display import NONE, Display
from cranesim.results.summaries.actions import ActionsSummary, WheelLoads
from cranesim.wording.blocks import Block, Paragraph, Table
from cranesim.wording.estimates import estimates_table

NOT_ASSESSED = "not assessed"
_WHEELS = "Max", "Opposite it", "Min", "Opposite it"
# What each group of EN 1991-3 holds: on the crane's weight, on the hoist load, and besides.
_GROUPS = (
    ("φ1", "φ2", "drive"),
    ("φ1", "φ3", "drive"),
    ("1", NONE, "drive"),
    ("φ4", "φ4", "drive"),
    ("φ4", "φ4", "skewing"),
    ("φ4", "φ4", "trolley's drive"),
    ("1", "η", NONE),
    ("φ1", "test", "drive"),
    ("1", "1", "buffer"),
    ("1", "1", "tilting"),
)


def _four(loads: WheelLoads, show: Display) -> list[str]:
    values = loads.max, loads.max_accompanying, loads.min, loads.min_accompanying
    return [show.number(value, u.FORCE) for value in values]


def _factors(s: ActionsSummary) -> Iterator[Table]:
    own = s.factors
    named = (
        ("φ1", own.phi1, "the crane's weight while hoisting, high"),
        ("φ1", own.phi1_min, "and low"),
        ("φ2", own.phi2, "lifting the load off the floor"),
        ("φ3", own.phi3, "its sudden release" + " (no hoist.release is given)" * (own.phi3 == 1)),
        ("φ4", own.phi4, "travel; 1 holds only on a track within tolerance"),
        ("φ5", own.phi5, "the drive's force"),
        ("φ6", own.phi6, "the dynamic test"),
        ("φ7", own.phi7, "the buffer"),
        ("η", own.eta, "the hoist load that stays without the payload"),
    )
    if rows := [[name, f"{value:.3f}", what] for name, value, what in named if value is not None]:
        yield Table(["Factor", "Value", "For"], rows, "lrw", s.notes.factors)


def _vertical(s: ActionsSummary, show: Display) -> Iterator[Table]:
    heads = [show.label(name, u.FORCE) for name in _WHEELS]
    rows = [["Static", *_four(s.wheel_loads, show)]]
    yield Table(["On one wheel", *heads], rows, "lrrrr", s.notes.wheel_loads)
    if s.with_impact:
        rows = [[f"With impact, × {s.factors.impact:.2f}", *_four(s.with_impact, show)]]
        yield Table(["On one wheel", *heads], rows, "lrrrr", s.notes.with_impact or "")
    if s.groups:
        rows = [
            [number, *words, *_four(group, show)]
            for (number, group), words in zip(s.groups.items(), _GROUPS, strict=True)
        ]
        header = ["Group", "Crane", "Hoist load", "With", *heads]
        yield Table(header, rows, "rlllrrrr", s.notes.groups or "")


def _forces(title: str, named: dict[str, float | None], note: str | None, show: Display) -> Table:
    rows = [[name, show.number(own, u.FORCE)] for name, own in named.items() if own is not None]
    rows = rows or [[name, NOT_ASSESSED] for name in named]
    return Table([title, show.label("Force", u.FORCE)], rows, "lr", note or "")


def _horizontal(s: ActionsSummary, show: Display) -> Iterator[Table]:
    heavy, light = (f"Across, on a tread of the {rail} rail" for rail in ("heavy", "light"))
    drive, trolley = s.drive, s.trolley
    named = {
        "Drive's force K" if s.groups else "Along, on both rails": drive.force,
        "Along, on one rail": drive.longitudinal,
        heavy: drive.transverse_heavy,
        light: drive.transverse_light,
    }
    yield _forces("Bridge's drive", named, s.notes.drive, show)
    named = {
        "Across, in all": trolley.force,
        heavy: trolley.transverse_heavy,
        light: trolley.transverse_light,
    }
    yield _forces("Trolley", named, s.notes.trolley, show)
    if skewing := s.skewing:
        named = {
            "On the guide": skewing.guide_force,
            heavy: skewing.transverse_heavy,
            light: skewing.transverse_light,
            "Along, on a coupled wheel": skewing.longitudinal,
        }
        yield _forces(f"Skewing, at {1e3 * skewing.angle:.2f} mrad", named, s.notes.skewing, show)
    if buffer := s.buffer:
        name = "On an end stop" + ", from a guessed buffer" * buffer.guessed
        title = f"Buffer, at {show.text(buffer.speed, u.SPEED, 3)}"
        yield _forces(title, {name: buffer.force}, s.notes.buffer, show)


def _runway(s: ActionsSummary, show: Display) -> Iterator[Table]:
    if own := s.runway:
        named = (
            ("From the static wheel loads", own.static),
            ("With the girder's own weight", own.with_own_weight),
            ("And with the dynamic factor", own.with_impact),
            *[("The same, hogging over a column", own.hogging)] * (own.hogging is not None),
        )
        rows = [[name, show.number(value, u.MOMENT)] for name, value in named]
        header = ["Runway girder", show.label("Greatest moment", u.MOMENT)]
        yield Table(header, rows, "lr", s.notes.runway or "")


def basis_line(s: ActionsSummary, show: Display) -> str:
    return (
        f"{CODES[s.code].title}, for a hoist load of {show.text(s.hoist_load, u.FORCE)} with its "
        f"hook. The {s.heavy_rail} rail is the heavy one, with the trolley "
        f"{show.given(s.trolley_position, u.LENGTH)} from the left rail."
    )


def describe(s: ActionsSummary, show: Display) -> list[Block]:
    tables = *_factors(s), *_vertical(s, show), *_horizontal(s, show), *_runway(s, show)
    return [
        Paragraph(basis_line(s, show)),
        *tables,
        *[estimates_table(s.estimates, show)] * bool(s.estimates),
    ]
