"""The spectra of stress range and axle-box load that a duty result stores."""

import numpy as np

from cranesim.base import FloatArray
from cranesim.plant import Plant
from cranesim.results.hdf5 import Variable
from cranesim.studies.duty.ledger import Ledger
from cranesim.studies.duty.trips import STRESS_EDGES


def _middles(edges: FloatArray) -> FloatArray:
    return (edges[1:] + edges[:-1]) / 2


def spectra(plant: Plant, actual: Ledger, perfect: Ledger, scale: float) -> dict[str, Variable]:
    """Of the worst section and the busiest crane. `scale` takes the period to the design life."""
    cycles, ranges, loads = actual.cycles(), ("stress_range",), ("axle_box_load",)
    harm = cycles[..., 0] if cycles[..., 0].any() else cycles[..., 1]
    worst = np.unravel_index(harm.argmax(), harm.shape)
    busiest = int(actual.wear[:, 0].max(axis=1).argmax())
    distances = scale * actual.spectrum[busiest].T
    return {
        "stress_range": Variable(ranges, _middles(STRESS_EDGES), "Pa", "stress range"),
        "cycles": Variable(ranges, scale * cycles[worst][2:], "1", "cycles in the design life"),
        "cycles_on_perfect_runway": Variable(ranges, scale * perfect.cycles()[worst][2:], "1"),
        "wheel": Variable(("wheel",), np.array([wheel.name for wheel in plant.crane.wheels])),
        "axle_box_load": Variable(loads, _middles(actual.load_edges), "N", "static axle-box load"),
        "distance": Variable((*loads, "wheel"), distances, "m", "travel in the design life"),
    }
