"""From a catalogue row to a bearing: the inner geometry that explains the two ratings."""

import math
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache

from cranesim.bearings.geometry import Bearing, is_angular, row_count
from cranesim.bearings.ratings import dynamic_rating, static_rating
from cranesim.bearings.rows import CatalogueRow, find_row, middle_clearance
from cranesim.errors import InputError
from cranesim.roots import root_between

ROLLER_FILL = 0.87  # share of the pitch circle that the elements take up
MOST_BALL_FILL = 0.90
DEEP_GROOVE_FILL = (0.48, 0.62)  # the balls must go in with the rings pushed to one side
ELEMENT_SHARE = (0.35, 0.68)  # of the radial section, bore to outside


def _nearest_root(function: Callable[[float], float], low: float, high: float) -> float:
    """Where a rising function is zero, or else the bound at which it comes nearest."""
    if function(low) >= 0:
        return low
    return high if function(high) <= 0 else root_between(function, low, high, tolerance=1e-12)


def _static(row: CatalogueRow, bearing: Bearing) -> float:
    if row.source == "GOST 8338":  # its C₀ follow the older formula, 1.25 z D² in kgf and mm
        return 12.26e6 * bearing.elements_per_row * bearing.element_diameter**2
    return static_rating(bearing)


def _balls(row: CatalogueRow, blank: Bearing, sizes: tuple[float, float]) -> Bearing:
    """For each count, the ball that gives C₀; then the count that best gives C as well."""
    circle = math.pi * blank.pitch_diameter
    least, most = DEEP_GROOVE_FILL if row.type == "deep_groove_ball" else (0.55, MOST_BALL_FILL)

    def sized(count: int) -> Bearing:
        def trial(diameter: float) -> Bearing:
            return replace(blank, elements_per_row=count, element_diameter=diameter)

        low, high = max(sizes[0], least * circle / count), min(sizes[1], most * circle / count)
        return trial(_nearest_root(lambda d: _static(row, trial(d)) - row.static_rating, low, high))

    def misfit(bearing: Bearing) -> float:
        static = math.log(_static(row, bearing) / row.static_rating)
        return math.hypot(static, math.log(dynamic_rating(bearing) / row.dynamic_rating))

    counts = range(math.ceil(least * circle / sizes[1]), int(most * circle / sizes[0]) + 1)
    return min(map(sized, counts), key=misfit)


def _rollers(row: CatalogueRow, blank: Bearing, sizes: tuple[float, float]) -> Bearing:
    """The length follows from C₀, the diameter from C, and the count from the assumed fill.

    Where both raceways are printed they give the diameter, and C gives the count.
    """
    longest = 0.9 * row.width / row_count(row.type)

    def trial(count: int, diameter: float) -> Bearing:
        unit = replace(blank, elements_per_row=count, element_diameter=diameter, roller_length=1.0)
        if row.inner_raceway:
            unit = replace(unit, pitch_diameter=row.inner_raceway + diameter)
        return replace(unit, roller_length=min(row.static_rating / static_rating(unit), longest))

    def sized(count: int) -> Bearing:
        if true_size:
            return trial(count, true_size)
        high = min(sizes[1], 0.92 * circle / count)
        low = max(sizes[0], 0.80 * circle / count)
        size = _nearest_root(
            lambda d: dynamic_rating(trial(count, d)) - row.dynamic_rating, low, high
        )
        return trial(count, size)

    def misfit(bearing: Bearing) -> float:
        fill = bearing.elements_per_row * bearing.element_diameter / circle
        static = math.log(static_rating(bearing) / row.static_rating)
        dynamic = math.log(dynamic_rating(bearing) / row.dynamic_rating)
        return math.hypot(static, dynamic, 0.05 * (fill - ROLLER_FILL))

    circle, true_size = math.pi * blank.pitch_diameter, None
    if row.inner_raceway and row.outer_raceway:
        true_size = (row.outer_raceway - row.inner_raceway) / 2
        circle, sizes = math.pi * (row.inner_raceway + true_size), (true_size, true_size)
    counts = range(
        math.ceil((0.6 if true_size else 0.80) * circle / sizes[1]),
        int(0.92 * circle / sizes[0]) + 1,
    )
    return min(map(sized, counts), key=misfit)


def _estimate(row: CatalogueRow) -> Bearing:
    section = (row.outside_diameter - row.bore) / 2
    if not 0.02 * row.bore < section < 1.5 * row.bore:
        raise InputError("outside_diameter: it must be 1.04 to 4 times the bore. Check both.")
    if is_angular(row.type) and not (row.y1 and row.y1 >= 0.5):
        raise InputError("y1: the contact angle follows from it. Give the catalogue's Y1.")
    balls = row.type.endswith("ball")
    tangent = 0.42 if balls else 0.4 if row.type == "tapered_roller" else 0.45  # times Y₁
    angle = math.atan(tangent / row.y1) if row.y1 else 0.0
    sizes = ELEMENT_SHARE[0] * section, ELEMENT_SHARE[1] * section
    blank = Bearing(
        type=row.type,
        elements_per_row=3,
        element_diameter=sizes[0],
        pitch_diameter=row.bore + section,
        contact_angle=angle if is_angular(row.type) else 0.0,
        groove_conformity=0.52 if row.type == "deep_groove_ball" else 0.53,
        roller_length=0.0 if balls else row.width,
        estimated=True,
    )
    bearing = (_balls if balls else _rollers)(row, blank, sizes)
    ratios = _static(row, bearing) / row.static_rating, dynamic_rating(bearing) / row.dynamic_rating
    if not all(2 / 3 < ratio < 3 / 2 for ratio in ratios):
        raise InputError(
            "static_rating: no bearing of this type and size has these ratings. Check their units "
            "and order, or give the inner geometry."
        )
    return bearing


@lru_cache(maxsize=256)
def from_row(row: CatalogueRow, clearance_class: str = "CN") -> Bearing:
    """The bearing that a catalogue row describes. Its geometry is an estimate unless published."""
    clearance = middle_clearance(row, clearance_class)
    if clearance is None and clearance_class != "CN":
        raise InputError(
            f"the data has no clearance class {clearance_class} for this bearing. "
            "Leave the class out, and give the clearance itself."
        )
    return replace(
        row.geometry or _estimate(row),
        dynamic_rating=row.dynamic_rating,
        static_rating=row.static_rating,
        designation=row.designation,
        source=row.source,
        clearance=clearance,
    )


def lookup(designation: str) -> Bearing:
    """The catalogue's bearing for an ISO or GOST designation, with any maker's suffix."""
    return from_row(*find_row(designation))
