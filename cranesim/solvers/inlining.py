"""Compilation of functions that only compiled code calls."""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba

F = TypeVar("F", bound=Callable[..., Any])


def inlined(function: F) -> F:
    """It is cached within its callers. A way in from Python would double the time to compile."""
    options = {"error_model": "numpy", "forceinline": True, "_nrt": False}
    return cast(F, numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **options)(function))
