"""Scenario → system → solver → result."""

from cranesim.simulation.running import simulate

__all__ = ["simulate"]
