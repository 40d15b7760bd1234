"""What every kind of joint must keep to. Their shapes are tested in test_paths.py."""

import math
from dataclasses import fields
from itertools import pairwise

import pytest
from pytest import approx

from cranesim.scenario.schema_runway import JointKeys
from cranesim.track.joints import KINDS, Joint, Sizes, outline

WIDTH = 0.06
USUAL = {"length": 0.3, "angle": math.pi / 4}  # any other size is 1 mm


def usual(kind, **changes):
    sizes = {name: USUAL.get(name, 1e-3) for name in KINDS[kind].keys}
    gap = 0.005 * KINDS[kind].has_gap
    return Joint(**{"kind": kind, "position": 1.0, "gap": gap, "step": 1e-3} | sizes | changes)


@pytest.mark.parametrize("kind", KINDS)
def test_a_kinds_keys_are_sizes_that_a_scenario_can_give(kind):
    assert set(KINDS[kind].keys) <= {own.name for own in fields(Sizes)} & {*JointKeys.model_fields}
    assert list(KINDS[kind].problems(usual(kind))) == []


@pytest.mark.parametrize("step", [1e-3, 0.0, -1e-3])
@pytest.mark.parametrize("kind", KINDS)
def test_outside_its_extent_a_joint_leaves_level_rails_a_step_apart(kind, step):
    joint = usual(kind, step=step)
    (low, high), parts = joint.extent(WIDTH), outline([joint], 0, 2, WIDTH, 0.4)
    first, last = parts[0], parts[-1]
    assert all(before.end <= after.start + 1e-12 for before, after in pairwise(parts))
    assert first.end >= low - 1e-12 and last.start <= high + 1e-12
    assert (first.shape(first.end), last.shape(last.start)) == ((0, 0, 0), (step, 0, 0))


@pytest.mark.parametrize("kind", KINDS)
def test_slopes_and_curvatures_are_those_of_the_heights(kind):
    for part in outline([usual(kind)], 0, 2, WIDTH, 0.4):
        x, h = 0.7 * part.start + 0.3 * part.end, 1e-6
        rates = [
            (b - a) / (2 * h) for a, b in zip(part.shape(x - h), part.shape(x + h), strict=True)
        ]
        assert part.shape(x)[1:] == approx(rates[:2], abs=1e-6)


@pytest.mark.parametrize(
    ("kind", "change", "key"),
    [
        ("welded", {"gap": 1e-3}, "gap"),
        ("welded", {"length": 0.011}, "length"),
        ("dipped", {"length": 0.016}, "length"),
        ("ramp", {"length": 0.003}, "length"),
    ],
)
def test_a_kind_refuses_what_cannot_be(kind, change, key):
    assert [text.partition(":")[0] for text in KINDS[kind].problems(usual(kind, **change))] == [key]
