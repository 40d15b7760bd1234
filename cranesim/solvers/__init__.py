"""Equilibrium, frequencies and time integration of a `System`. Solvers know only its arrays."""
