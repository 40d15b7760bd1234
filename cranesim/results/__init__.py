"""A result, and its HDF5 file."""

from cranesim.results.result import Result, open_result

__all__ = ["Result", "open_result"]
