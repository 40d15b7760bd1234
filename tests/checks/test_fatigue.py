"""Counting and damage against figures worked out apart from this code."""

from collections import Counter

import numpy as np
from pytest import approx

from cranesim.checks import fatigue

ASTM = np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2])


def test_the_rainflow_example_of_astm_e1049():
    ranges, residue = fatigue.rainflow(ASTM)
    counts = Counter(dict.fromkeys(ranges.tolist(), 1.0))
    for half in np.abs(np.diff(residue)).tolist():
        counts[half] += 0.5
    assert counts == {3: 0.5, 4: 1.5, 6: 0.5, 8: 1.0, 9: 0.5}
    # The standard's count for the same history when it repeats.
    assert sorted([*ranges, *fatigue.repeated_residue(residue)]) == [3, 4, 7, 9]


def test_counting_in_pieces_is_counting_the_whole():
    history = np.random.default_rng(0).normal(size=500)
    first, residue = fatigue.rainflow(history[:213])
    second, _ = fatigue.rainflow(np.append(residue, history[213:]))
    assert sorted([*first, *second]) == sorted(fatigue.rainflow(history)[0])


def test_constant_amplitude_damage_by_hand():
    knee = 71 * (2 / 5) ** (1 / 3)
    damages = [fatigue.miner_damage(np.full(1000, size), 71) for size in (142, 71, 40, 28.5)]
    assert damages == approx([1000 * 8 / 2e6, 1000 / 2e6, 1000 / 5e6 * (40 / knee) ** 5, 0])


def test_duty_classes():
    assert [fatigue.duty_class(ratio, 1) for ratio in (0.1, 0.198, 0.5, 0.51, 1.0, 1.7)] == [
        "S0",
        "S0",
        "S4",
        "S5",
        "S7",
        "above S9",
    ]
