"""Morris and Sobol indices of a model over the unit cube.

SALib gives the same figures for the same draws, as a test shows, but brings pandas with it.
"""

from collections.abc import Iterator, Mapping, Sequence
from statistics import NormalDist
from typing import Literal, TypeAlias

import numpy as np

from cranesim import limits
from cranesim.base import FloatArray, Json
from cranesim.errors import InputError, RunError
from cranesim.studies.axes import too_many

IndexMethod: TypeAlias = Literal["morris", "sobol"]
DEFAULT_SAMPLES = {"morris": 20, "sobol": 256}
_LEVELS = 16  # of Morris's grid
_RESAMPLES = 500
_Z = NormalDist().inv_cdf(0.975)  # each index comes with the half-width of a 95 % interval


def _generator(seed: int) -> np.random.Generator:
    return np.random.default_rng(seed + 1)  # as release 0.1 drew, and as SALib does


def _morris_path(size: int, generator: np.random.Generator) -> FloatArray:
    """From a point of the grid, one step along each axis, in a random order (Morris, 1991)."""
    step = _LEVELS / (2 * (_LEVELS - 1))
    turns = generator.permutation(size)
    rising = generator.choice([-1, 1], size) > 0
    low = generator.choice(np.linspace(0, 1 - step, _LEVELS // 2), size)
    moved = np.arange(size + 1)[:, None] > turns
    return np.asarray(low + step * (moved == rising))


def _saltelli(size: int, samples: int, seed: int) -> FloatArray:
    """For each sample: a point A, then A with each coordinate in turn from a point B, then B."""
    from scipy.stats import qmc

    pairs = qmc.Sobol(2 * size, seed=seed + 1).random(samples)
    from_b = np.vstack([np.zeros(size), np.eye(size), np.ones(size)]) > 0
    return np.asarray(np.where(from_b, pairs[:, None, size:], pairs[:, None, :size])).reshape(
        -1, size
    )


def design(names: Sequence[str], method: str, samples: int, seed: int) -> FloatArray:
    """The points at which the model must be run, one in each row."""
    if (count := samples * (len(names) + 1 + (method == "sobol"))) > limits.CASES:
        raise too_many(count)
    if samples < 4 or (method == "sobol" and samples & (samples - 1)):
        raise InputError(
            f"samples: {samples} will not do. Give 4 or more; for Sobol, a power of two."
        )
    if method == "sobol":
        return _saltelli(len(names), samples, seed)
    generator = _generator(seed)
    return np.vstack([_morris_path(len(names), generator) for _ in range(samples)])


def _morris(points: FloatArray, outputs: FloatArray, seed: int) -> Iterator[dict[str, float]]:
    size, generator = points.shape[1], _generator(seed)
    steps = np.diff(points.reshape(-1, size + 1, size), axis=1)
    changes = np.diff(outputs.reshape(-1, size + 1), axis=1)
    moved = steps.sum(axis=1)  # nil where a whole number was rounded back to itself
    for effects in ((changes[:, :, None] * (steps != 0)).sum(axis=1) / (moved + (moved == 0))).T:
        again = np.abs(effects)[generator.integers(len(effects), size=(_RESAMPLES, len(effects)))]
        yield {
            "mu_star": np.abs(effects).mean(),
            "mu_star_confidence": _Z * again.mean(axis=1).std(ddof=1),
            "sigma": effects.std(ddof=1),
        }


def _shares(a: FloatArray, mixed: FloatArray, b: FloatArray) -> FloatArray:
    """The first-order index by Saltelli (2010) and the total by Jansen (1999), down each column."""
    variance = np.concatenate([a, b]).var(axis=0)
    parts = np.array([(b * (mixed - a)).mean(axis=0), ((a - mixed) ** 2).mean(axis=0) / 2])
    return np.asarray(parts / np.where(variance > np.finfo(float).eps, variance, np.inf))


def _sobol(points: FloatArray, outputs: FloatArray, seed: int) -> Iterator[dict[str, float]]:
    scaled = (outputs - outputs.mean()) / (outputs.std() or 1.0)
    a, *mixtures, b = scaled.reshape(-1, points.shape[1] + 2).T
    again = _generator(seed).integers(len(a), size=(len(a), _RESAMPLES))
    for mixed in mixtures:
        first, total = _shares(a, mixed, b)
        spreads = _Z * _shares(a[again], mixed[again], b[again]).std(axis=1, ddof=1)
        yield {
            "first_order": first,
            "first_order_confidence": spreads[0],
            "total": total,
            "total_confidence": spreads[1],
        }


def analyse(
    names: Sequence[str], method: str, points: FloatArray, outputs: FloatArray, seed: int
) -> Mapping[str, Json]:
    """For each name, its indices. An output that does not vary has indices of zero."""
    if not np.isfinite(outputs).all():
        raise RunError("Some cases have no result, so no index can be computed.")
    steady = np.ptp(outputs) <= 1e-9 * np.abs(outputs).max()
    found = (_sobol if method == "sobol" else _morris)(points, outputs, seed)
    return {
        name: {index: 0.0 if steady else float(value) for index, value in own.items()}
        for name, own in zip(names, found, strict=True)
    }
