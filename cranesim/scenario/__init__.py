"""The scenario's keys: their schema, overrides, and what is wrong with one value."""

from cranesim.scenario.schema import Scenario

__all__ = ["Scenario"]
