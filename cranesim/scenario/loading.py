"""The former home of these functions."""

from cranesim.plant.loading import build, load, load_bearing
from cranesim.scenario.overrides import changed

__all__ = ["build", "changed", "load", "load_bearing"]
