"""Compilation with Numba, with a cache that cannot go stale and need not be writable."""

import hashlib
import os
import tempfile
from collections.abc import Callable
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
import platformdirs

F = TypeVar("F", bound=Callable[..., Any])


@cache
def _cache_folder() -> str:
    """A folder named after all the kernels' sources, or "" if none can be written.

    Numba itself would not notice that a callee in another file has changed.
    """
    digest = hashlib.sha256()
    for source in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(source.read_bytes())
    root = os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("cranesim")
    folder = Path(root, digest.hexdigest()[:16])
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return ""
    return str(folder)


def compiled(function: F) -> F:
    """Compile a function that allocates nothing, so arrays need no reference counts.

    Without fastmath: with it, code that was just compiled and code from the cache differ in their
    last digits, and so a study's answer would depend on which process ran each case.
    """
    earlier, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _cache_folder()
    try:
        # Inlined, as passing a tuple of some thirty arrays costs more than most callees do.
        options = {"error_model": "numpy", "forceinline": True, "_nrt": False}
        return cast(F, numba.njit(cache=bool(_cache_folder()), **options)(function))
    finally:
        numba.config.CACHE_DIR = earlier


def specialised(function: F, *arguments: Any) -> F:
    """`function` for arguments of exactly these types, which it then no longer checks.

    Checking the types of a few dozen arrays takes longer than the crane's equations do.
    """
    return cast(F, cast(Any, function).compile(tuple(map(numba.typeof, arguments))))
