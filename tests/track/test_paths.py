"""The wheel's path against closed forms, and a circle lowered onto the outline by brute force."""

import math

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st
from pytest import approx
from scipy.interpolate import PPoly

from cranesim.track import tread
from cranesim.track.joints import Joint, outline
from cranesim.track.path import Path
from cranesim.track.rails import bedded_rail, find_rail
from cranesim.track.rolling import roll
from cranesim.track.survey import Survey
from cranesim.track.tolerances import check_levels
from tests.track.support import lowered

WIDTH = 0.06


def path_of(joints, radius, crown=0.4):
    return roll(outline(joints, -3, 3, WIDTH, crown), radius)


def rail_points(joint, crown=0.4):
    """The rail's top as the manual describes it, written apart from the code under test."""
    half, s = joint.length / 2, np.append(np.linspace(0, 1.5, 30001), joint.length)
    if joint.kind == "welded":
        s = np.linspace(-1.5, 1.5, 60001)
        phase = np.pi * np.clip(s / joint.length + 0.5, 0, 1)
        return s, joint.height * np.sin(phase) ** 2 + joint.step * np.sin(phase / 2) ** 2
    if joint.kind == "mitred":
        s = np.append(s, -np.linspace(0, WIDTH / 2 * math.tan(joint.angle), 2001))
    places, heights = [], []
    for way, level in ((-1, 0), (1, joint.step)):
        drop = 0 * s
        if joint.kind == "dipped":
            drop = joint.depth * np.maximum(1 - s / (half - joint.gap / 2), 0) ** 2
        elif joint.kind == "mitred":
            drop = (np.minimum(s, 0) / math.tan(joint.angle)) ** 2 / (2 * crown)
        elif joint.kind == "ramp" and way * joint.step > 0:
            drop = abs(joint.step) * np.maximum(1 - s / joint.length, 0)
        places.append(way * (joint.gap / 2 + s))
        heights.append(level - drop)
    return np.concatenate(places), np.concatenate(heights)


def sizes(low, high):
    return st.floats(low, high).map(lambda value: round(value, 5))


plain = {"position": st.just(0.0), "gap": sizes(0, 0.035), "step": sizes(-0.008, 0.008)}
joints = st.one_of(
    st.builds(Joint, **plain),
    st.builds(Joint, **plain, kind=st.just("dipped"), length=sizes(0.1, 1), depth=sizes(0, 0.004)),
    st.builds(Joint, **plain, kind=st.just("ramp"), length=sizes(0.04, 0.5)),
    st.builds(Joint, **plain, kind=st.just("mitred"), angle=sizes(0.2, 1.1)),
    st.builds(
        Joint,
        **plain | {"gap": st.just(0.0)},
        kind=st.just("welded"),
        length=sizes(0.05, 0.5),
        height=sizes(-0.002, 0.002),
    ),
)


@given(joints, sizes(0.075, 0.5))
def test_the_wheel_rests_on_the_rail_everywhere(joint, radius):
    x = np.append(np.linspace(-0.6, 0.6, 41), np.linspace(-0.06, 0.06, 81))
    assert path_of([joint], radius).height(x) == approx(
        lowered(*rail_points(joint), radius, x), abs=2e-8
    )


@given(
    st.lists(
        st.tuples(sizes(0.001, 0.05), sizes(0, 0.01), sizes(-0.003, 0.003)), min_size=2, max_size=4
    )
)
def test_close_joints_shadow_one_another(layout):
    found, edges, at, level = [], [(-1.0, 0.0)], 0.0, 0.0
    for rail, gap, step in layout:
        found.append(Joint(position=at + rail + gap / 2, gap=gap, step=step))
        edges += [(at + rail, level), (at + rail + gap, level + step)]
        at, level = at + rail + gap, level + step
    edges.append((1.0, level))
    rails = [
        np.linspace(a, b, int((b[0] - a[0]) / 5e-5) + 2)
        for a, b in zip(edges[::2], edges[1::2], strict=True)
    ]
    x = np.linspace(-0.1, 0.35, 91)
    assert path_of(found, 0.25).height(x) == approx(lowered(*np.vstack(rails).T, 0.25, x), abs=1e-8)


def test_a_gap_and_a_step_by_closed_form():
    gap = path_of([Joint(position=0, gap=0.03)], 0.25)
    assert gap.height(0.0) == approx(math.sqrt(0.25**2 - 0.015**2) - 0.25)
    assert gap.stops(-1, 1) == approx([-0.015, 0, 0.015], abs=1e-12)
    step, reach = path_of([Joint(position=0, step=0.001)], 0.25), math.sqrt(0.25**2 - 0.249**2)
    assert step.stops(-1, 1)[[0, -1]] == approx([-reach, 0], abs=1e-12)
    assert step.slope(1e-9 - reach) == approx(reach / 0.249, rel=1e-5)


def test_a_flat_drops_the_wheel_by_its_sagitta_once_a_turn():
    path = tread.flat(0.25, 0.04, 1.0, 0, 5)
    turns = 1 + 0.5 * math.pi * np.arange(3)
    assert path.height(turns) == approx(math.sqrt(0.25**2 - 0.02**2) - 0.25)
    assert path.height(turns + 0.021) == approx(0)


def test_a_short_rail_end_may_lie_wholly_in_anothers_shadow():
    first = Joint(position=0, step=-4e-3)
    path = path_of([first, Joint(position=0.101, kind="dipped", length=0.2, depth=1e-3)], 0.4)
    assert path.height(0.03) == approx(math.sqrt(0.4**2 - 0.03**2) - 0.4, abs=1e-9)


@pytest.mark.parametrize("side", ["left", "right"])
def test_a_path_is_expanded_as_by_scipy_in_any_order(side):
    rng = np.random.default_rng(0)
    breaks, cubics = np.sort(rng.uniform(0, 10, 500)), rng.normal(size=(500, 4))
    theirs, path = PPoly(cubics.T[::-1], np.append(breaks, 11)), Path(breaks, cubics, breaks[:0])
    for x in (np.linspace(-1, 12, 2001), np.linspace(12, -1, 50), rng.uniform(-1, 12, 99), breaks):
        seen = x - 1e-12 * (side == "left")
        expected = np.column_stack([theirs(seen, n) / math.factorial(n) for n in range(4)])
        assert path.expansion(x, side) == approx(expected, abs=1e-9)


@pytest.mark.parametrize(
    ("slope", "expected"), [(0.4e-3, 1), (0.9e-3, 2), (1.9e-3, 3), (2.1e-3, None)]
)
def test_level_classes(slope, expected):
    check = check_levels(Survey(np.arange(11.0), slope * np.arange(11.0)))
    assert (check.overall, check.over_two_metres, check.tolerance_class) == (
        approx(5 * slope),
        approx(2 * slope),
        expected,
    )


def test_rails_by_name():
    assert [find_rail(name).head_width for name in ("a 65", "КР70", "asce40", "50×30")] == approx(
        [0.065, 0.07, 0.0476, 0.05]
    )
    assert (find_rail("50x30").second_moment, find_rail("50x30").crown_radius) == (
        approx(11.25e-8),
        None,
    )


def test_a_bedded_rail_meets_its_deflected_shape():
    beta, x = (5e8 / (4 * 6.7e5)) ** 0.25, np.linspace(0, 10, 100001)
    shape = np.exp(-beta * x) * (np.cos(beta * x) + np.sin(beta * x))
    assert bedded_rail(5e8, 6.7e5, 43) == approx(
        (2 * 5e8 * np.trapezoid(shape, x), 2 * 43 * np.trapezoid(shape**2, x)), rel=1e-5
    )
