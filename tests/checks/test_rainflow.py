import numpy as np
import pytest

from cranesim.checks.fatigue import rainflow


def test_the_example_of_astm_e1049():
    ranges, residue = rainflow(np.array([-2.0, 1, -3, 5, -1, 3, -4, 4, -2]))
    assert (ranges.tolist(), residue.tolist()) == ([4], [-2, 1, -3, 5, -4, 4, -2])


@pytest.mark.parametrize("seed", range(6))
def test_the_counts_are_those_of_pylife(seed):
    theirs = pytest.importorskip("pylife.stress.rainflow")
    noise = np.random.default_rng(seed).normal(size=20_000)
    # White noise, a walk, and whole numbers, which have ties and level stretches.
    history = [noise, noise.cumsum(), (2 * noise).round()][seed % 3]
    counted = theirs.FourPointDetector(recorder=theirs.LoopValueRecorder()).process(history)
    expected = np.abs(np.subtract(counted.recorder.values_from, counted.recorder.values_to))
    ranges, residue = rainflow(history)
    assert np.array_equal(np.sort(ranges), np.sort(expected[expected > 0]))
    turns = np.asarray(counted.residuals)
    assert np.array_equal(residue, turns[np.diff(turns, prepend=np.nan) != 0])
