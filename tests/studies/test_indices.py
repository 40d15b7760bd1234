import numpy as np
import pytest
from pytest import approx

from cranesim.studies import indices

NAMES = ["a", "b", "c", "d"]
THEIRS = {
    "morris": {"mu_star": "mu_star", "mu_star_confidence": "mu_star_conf", "sigma": "sigma"},
    "sobol": {
        "first_order": "S1",
        "first_order_confidence": "S1_conf",
        "total": "ST",
        "total_confidence": "ST_conf",
    },
}


@pytest.mark.parametrize("seed", [0, 7])
@pytest.mark.parametrize("method", THEIRS)
def test_the_points_and_the_indices_are_those_of_salib(method, seed):
    sample, analyze = (pytest.importorskip(f"SALib.{n}.{method}") for n in ("sample", "analyze"))
    problem = {"num_vars": 4, "names": NAMES, "bounds": [[0.0, 1.0]] * 4}
    options = {"seed": seed + 1} | (
        {"calc_second_order": False} if method == "sobol" else {"num_levels": 16}
    )
    points = indices.design(NAMES, method, 32, seed)
    assert points == approx(sample.sample(problem, 32, **options), abs=1e-15)
    outputs = np.sin(5 * points[:, 0]) + points[:, 1] ** 2 * (1 + 3 * points[:, 2])
    given = (points, outputs) if method == "morris" else (outputs,)
    theirs = analyze.analyze(problem, *given, num_resamples=500, **options)
    ours = indices.analyse(NAMES, method, points, outputs, seed)
    for index, name in THEIRS[method].items():
        assert [ours[key][index] for key in NAMES] == approx(list(theirs[name]), abs=1e-12)
