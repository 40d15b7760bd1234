from dataclasses import replace

import numpy as np

import cranesim
from cranesim.figures.run import thinned
from tests.support import (
    workshop,
)


def test_thinning_never_loses_a_peak():
    run = cranesim.simulate(workshop({"solver.sample_rate": "50 kHz"}), "fast")
    spiky = np.random.default_rng(0).standard_cauchy(run["wheel_force"].shape)
    run.variables["wheel_force"] = replace(run.variables["wheel_force"], values=spiky)
    times, values = thinned(run, "wheel_force")
    assert len(values) < 2000 and np.all(np.diff(times, axis=0) >= 0)
    assert np.array_equal(values.max(axis=0), spiky.max(axis=0)) and np.array_equal(
        values.min(axis=0), spiky.min(axis=0)
    )
    assert times[values[:, 2].argmax(), 2] == run["time"][spiky[:, 2].argmax()]
