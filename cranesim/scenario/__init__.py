"""The scenario's schema, and the reading of users' files."""

from cranesim.scenario.loading import load
from cranesim.scenario.schema import Scenario

__all__ = ["Scenario", "load"]
