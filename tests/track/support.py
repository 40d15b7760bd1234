"""A circle lowered onto a rail by brute force."""

import numpy as np


def lowered(places, heights, radius, x):
    across = np.abs(x[:, None] - places)
    return np.where(
        across < radius, heights + np.sqrt(np.abs(radius**2 - across**2)) - radius, -1
    ).max(axis=1)
