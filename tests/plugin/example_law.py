"""A third party's bearing law, as a package of its own."""

import math


def palmgren(bearing, loads):
    """Deflections in m of a self-aligning ball bearing under `loads` in N."""
    cosine = math.cos(bearing.contact_angle)
    most_loaded = 5 * loads / (2 * bearing.elements_per_row * cosine)
    return 6.98e-7 * (most_loaded**2 / (1e3 * bearing.element_diameter)) ** (1 / 3) / cosine
