"""Drawings to scale of the crane, its runway and a joint, as shapes that any canvas can show."""

import math
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from typing import TypeAlias

import numpy as np

from cranesim import units as u
from cranesim.bearings import Bearing
from cranesim.display import Display, short
from cranesim.plant import SIDES, Plant
from cranesim.results.summaries.run import RunSummary
from cranesim.track.joints import KINDS, Joint
from cranesim.track.joints.joint import outline

Point: TypeAlias = tuple[float, float]
_NAMED_JOINTS = 8  # more names would overprint
_SLENDERNESS = 18  # span over depth, for a girder whose depth is not known


@dataclass(frozen=True)
class Shape:
    role: str  # what it depicts, which decides its look
    points: Sequence[Point]
    closed: bool = True


@dataclass(frozen=True)
class Label:
    text: str
    at: Point
    place: str = "above"  # of the text beside that point; or below, left, right, on
    role: str = "note"


@dataclass(frozen=True)
class Sketch:
    """In metres, with the second coordinate upwards."""

    parts: Sequence[Shape | Label]
    window: tuple[float, float, float, float]  # left, bottom, right, top
    caption: str


def _box(role: str, left: float, bottom: float, right: float, top: float) -> Shape:
    return Shape(role, [(left, bottom), (right, bottom), (right, top), (left, top)])


def _line(role: str, *points: Point) -> Shape:
    return Shape(role, points, closed=False)


def _disc(role: str, x: float, y: float, radius: float, corners: int = 36) -> Shape:
    turn = np.linspace(0, 2 * np.pi, corners, endpoint=False)
    return Shape(role, list(zip(x + radius * np.sin(turn), y - radius * np.cos(turn), strict=True)))


def _dimension(text: str, start: float, end: float, y: float, place: str) -> list[Shape | Label]:
    return [_line("dimension", (start, y), (end, y)), Label(text, ((start + end) / 2, y), place)]


def elevation(plant: Plant, display: Display) -> Sketch:
    """Looking along the runway, with the left rail on the left."""
    crane, trolley = plant.crane, plant.crane.trolley
    span, wheel, section = crane.span, crane.wheelset.diameter, crane.girders.section
    modulus, at, unit = section.section_modulus, trolley.position, span / 60
    depth = 2 * section.second_moment / modulus if modulus else span / _SLENDERNESS
    top = -1.2 * wheel if crane.underhung else max(depth, 1.3 * wheel)
    hook, half = top - depth - 7 * unit, max(trolley.wheelbase / 2, 1.5 * unit)
    parts: list[Shape | Label] = []
    for side, y in zip(SIDES, (0.0, span), strict=True):
        beam = (0.0, 3 * unit + wheel) if crane.underhung else (-3 * unit, 0.0)
        parts += [
            _box("runway", y - 0.8 * unit, beam[0], y + 0.8 * unit, beam[1]),
            _box("steel", y - 0.7 * unit, min(top, wheel / 2), y + 0.7 * unit, max(top, wheel / 2)),
            _box("wheel", y - 0.3 * unit, 0, y + 0.3 * unit, wheel),
            Label(f"{side} rail", (y, hook - 5.5 * unit), "below"),
        ]
    parts += [
        _box("steel", 0.7 * unit, top - depth, span - 0.7 * unit, top),
        _box("load", at - half, top, at + half, top + 2 * unit),
        _line("rope", (at, top), (at, hook)),
        *_dimension(display.given(at, u.LENGTH), 0, at, top + 4 * unit, "above"),
        *_dimension(display.given(span, u.LENGTH), 0, span, hook - 5.5 * unit, "below"),
    ]
    if crane.hoist.payload:
        way = 1 if at < span / 2 else -1
        parts += [
            _box("load", at - 2 * unit, hook - 3 * unit, at + 2 * unit, hook),
            Label(
                display.given(crane.hoist.payload, u.MASS),
                (at + 2 * way * unit, hook - 1.5 * unit),
                "right" if way > 0 else "left",
            ),
        ]
    window = -2 * unit, hook - 6 * unit, span + 2 * unit, max(top, wheel) + 4.5 * unit
    return Sketch(parts, window, "Span, wheels and trolley position to scale; the rest schematic.")


def _crane_in_plan(plant: Plant, centre: float, worst: str) -> Iterator[Shape | Label]:
    crane = plant.crane
    span, radius, unit = crane.span, crane.wheelset.radius, crane.span / 70
    for x in crane.girders.lines:
        yield _box("steel", 0, centre + x - unit, span, centre + x + unit)
    for y in (0.0, span):
        yield _box("steel", y - unit, centre + crane.ends[0], y + unit, centre + crane.ends[1])
    half, lines = max(crane.trolley.wheelbase / 2, 1.5 * unit), crane.girders.lines
    at, back, front = crane.trolley.position, min(lines) - 1.5 * unit, max(lines) + 1.5 * unit
    yield _box("load", at - half, centre + back, at + half, centre + front)
    for wheel in crane.wheels:
        y, x = span * SIDES.index(wheel.side), centre + wheel.offset
        role = "worst" if wheel.name == worst else "wheel"
        yield _box(role, y - 0.6 * unit, x - radius, y + 0.6 * unit, x + radius)
        if wheel.name == worst or len(crane.wheels) == 4:
            beside = y + (-1.5 * unit if y else 1.5 * unit), x + math.copysign(unit, wheel.offset)
            yield Label(wheel.name, beside, "left" if y else "right", role)


def plan(plant: Plant, summary: RunSummary, display: Display) -> Sketch:
    """From above, with +x upwards and the crane where its highest wheel load comes."""
    crane, worst, span = plant.crane, summary.worst, plant.crane.span
    centre = worst.position - next(own.offset for own in crane.wheels if own.name == worst.wheel)
    reach, unit = max(crane.reach + crane.wheelset.diameter, span / 2), span / 70
    first, last = plant.wheel_range
    low = max(first - crane.wheelset.diameter, centre - reach)
    high = min(last + crane.wheelset.diameter, centre + reach)
    parts: list[Shape | Label] = [_line("rail", (y, low), (y, high)) for y in (0.0, span)]
    for x in (own for own in plant.runway.columns.tolist() if low <= own <= high):
        parts += [_box("runway", y - unit, x - unit, y + unit, x + unit) for y in (0.0, span)]
    parts += _crane_in_plan(plant, centre, worst.wheel)
    joints = [own for own in plant.runway.joints if low <= own.position <= high]
    for joint in joints:
        y, way = (span, 1) if joint.side == "right" else (0.0, -1)
        tip = y + 2.5 * way * unit, joint.position
        parts.append(_line("joint", (y, joint.position), tip))
        if len(joints) <= _NAMED_JOINTS:
            parts.append(Label(joint.name[:6], tip, "right" if y else "left", "joint"))
    for x, place in ((low, "below"), (high, "above")):
        parts.append(Label(f"x = {display.text(x, u.LENGTH, 3)}", (0.0, x), place))
    way_of_travel = "up" if plant.travel.end > plant.travel.start else "down"
    caption = f"To scale, at the peak on {worst.wheel}. It travels {way_of_travel} the page."
    return Sketch(parts, (-5 * unit, low, span + 5 * unit, high), caption)


def wheel_at_joint(plant: Plant, joint: Joint, display: Display) -> Sketch:
    """The unloaded wheel as it meets the higher rail end, or else over the joint's middle."""
    rail, radius = plant.runway.rail, plant.crane.wheelset.radius
    first, last = joint.reach(radius, rail.head_width)
    strikes = joint.step and KINDS[joint.kind].sharp
    centre = (first if joint.step > 0 else last) if strikes else joint.position
    half = 1.15 * max(joint.position - first, last - joint.position, radius / 5)
    low, high, floor = joint.position - half, joint.position + half, -0.3 * half - abs(joint.step)
    tops: list[list[Point]] = []
    for stretch in outline(
        [joint], low - 2 * half, high + 2 * half, rail.head_width, rail.crown_radius
    ):
        places = np.linspace(stretch.start, stretch.end, 120).tolist()
        if not tops or abs(tops[-1][-1][0] - stretch.start) > 1e-9:
            tops.append([])
        tops[-1] += [(x, stretch.shape(x)[0]) for x in places]
    along, level = np.array([point for top in tops for point in top]).T
    under = np.abs(along - centre) < radius
    rests = level[under] + np.sqrt(radius**2 - (along[under] - centre) ** 2)
    height = float(rests.max()) if under.any() else radius
    step, gap = (
        f"{short(display.scale(size, u.SMALL_LENGTH), 3)} {display.unit(u.SMALL_LENGTH)}"
        for size in (joint.step, joint.gap)
    )
    diameter = display.given(2 * radius, u.SMALL_LENGTH)
    parts: list[Shape | Label] = [
        _disc("tread", centre, height, radius, 360),
        *(Shape("runway", [(top[0][0], floor), *top, (top[-1][0], floor)]) for top in tops),
        _line("axis", (centre, height - radius), (centre, height)),
        _line("axis", (joint.position, 0), (high + 2 * half, 0)),
        Label(f"Ø {diameter}", (centre, 0.45 * half), "right"),
        Label(f"step {step}", (joint.position + 0.62 * half, 0.55 * floor), "on"),
        *_dimension(f"gap {gap}", *joint.ends, floor - 0.04 * half, "below"),
    ]
    caption = f"Joint {joint.name}, {joint.side} rail, to scale and unloaded. +x is to the right."
    return Sketch(parts, (low, floor - 0.05 * half, high, 0.7 * half), caption)


def bearing_ring(bearing: Bearing, loads: Sequence[float], display: Display) -> Sketch:
    """One row, with `loads` from the most loaded element outwards, on both sides of it."""
    pitch, size = bearing.pitch_diameter / 2, bearing.element_diameter / 2
    count, outer = bearing.elements_per_row, pitch + 1.6 * size
    parts: list[Shape | Label] = [
        _disc(role, 0, 0, pitch + sizes * size, 90)
        for role, sizes in (("runway", 1.6), ("hollow", 1), ("runway", -1), ("hollow", -1.6))
    ]
    for index in range(count):
        angle, rank = 2 * np.pi * index / count, min(index, count - index)
        x, y = float(np.sin(angle)), float(-np.cos(angle))
        load = loads[rank] if rank < len(loads) else 0.0
        parts.append(_disc("load" if load else "hollow", pitch * x, pitch * y, size))
        if load:
            tip = outer + 0.7 * pitch * load / max(loads)
            parts.append(_line("force", (outer * x, outer * y), (tip * x, tip * y)))
            if rank % (count // 24 + 1) == 0:
                place = "below" if abs(x) < 0.5 else "right" if x > 0 else "left"
                parts.append(Label(display.number(load, u.FORCE, 3), (tip * x, tip * y), place))
    far = outer + 0.7 * pitch
    caption = f"One row at the peak, in {display.unit(u.FORCE)}, with the load line downwards."
    return Sketch(parts, (-far, -far, far, outer), caption)
