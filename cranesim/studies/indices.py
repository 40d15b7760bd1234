"""Morris and Sobol indices of a model over the unit cube, by SALib."""

from collections.abc import Mapping, Sequence
from typing import Literal, TypeAlias

import numpy as np

from cranesim import limits
from cranesim.base import FloatArray, Json
from cranesim.errors import InputError, RunError
from cranesim.studies.axes import too_many

IndexMethod: TypeAlias = Literal["morris", "sobol"]
DEFAULT_SAMPLES = {"morris": 20, "sobol": 256}
# Each index with SALib's name for it. All come with the half-width of a 95 % interval.
_INDICES = {"morris": {"mu_star": "mu_star"}, "sobol": {"first_order": "S1", "total": "ST"}}


def _problem(names: Sequence[str]) -> Json:
    return {"num_vars": len(names), "names": list(names), "bounds": [[0.0, 1.0]] * len(names)}


def design(names: Sequence[str], method: str, samples: int, seed: int) -> FloatArray:
    """The points at which the model must be run, one in each row."""
    from SALib.sample import morris, sobol

    if (count := samples * (len(names) + 1 + (method == "sobol"))) > limits.CASES:
        raise too_many(count)
    if samples < 4 or (method == "sobol" and samples & (samples - 1)):
        raise InputError(
            f"samples: {samples} will not do. Give 4 or more; for Sobol, a power of two."
        )
    # SALib takes a seed of zero for no seed.
    if method == "sobol":
        return np.asarray(
            sobol.sample(_problem(names), samples, calc_second_order=False, seed=seed + 1)
        )
    return np.asarray(morris.sample(_problem(names), samples, seed=seed + 1))


def analyse(
    names: Sequence[str], method: str, points: FloatArray, outputs: FloatArray, seed: int
) -> Mapping[str, Json]:
    """For each name, its indices. An output that does not vary has indices of zero."""
    from SALib.analyze import morris, sobol

    if not np.isfinite(outputs).all():  # SALib would answer with zeros, and no error
        raise RunError("Some cases have no result, so no index can be computed.")
    steady = np.ptp(outputs) <= 1e-9 * np.abs(outputs).max()
    if steady:
        found = {}
    elif method == "sobol":
        found = sobol.analyze(
            _problem(names), outputs, calc_second_order=False, num_resamples=500, seed=seed + 1
        )
    else:
        found = morris.analyze(_problem(names), points, outputs, num_resamples=500, seed=seed + 1)
    wanted = {
        ours + end: theirs + other
        for ours, theirs in _INDICES[method].items()
        for end, other in (("", ""), ("_confidence", "_conf"))
    }
    wanted |= {"sigma": "sigma"} if method == "morris" else {}
    return {
        name: {
            ours: 0.0 if steady else float(found[theirs][number]) for ours, theirs in wanted.items()
        }
        for number, name in enumerate(names)
    }
