"""Compilation with Numba, with a cache that cannot go stale, and may be damaged or read-only."""

import hashlib
import pickle
import sys
import tempfile
from collections.abc import Callable
from contextlib import suppress
from functools import cache
from pathlib import Path
from typing import Any, TypeVar, cast

import numba
from llvmlite import binding
from numba.core.caching import FunctionCache, IndexDataCacheFile
from numba.core.registry import cpu_target

from cranesim.caching import cache_root, is_whole, sealed

F = TypeVar("F", bound=Callable[..., Any])


def _machine() -> str:
    """What the compiled code is good for. The nodes of a cluster may share one home folder."""
    features = ""
    with suppress(RuntimeError):  # LLVM cannot tell them everywhere
        features = binding.get_host_cpu_features().flatten()
    return f"{binding.get_host_cpu_name()} {features} {numba.__version__} {sys.version}"


@cache
def _cache_folder() -> str:
    """A folder named after the processor and the kernels' sources, or "" if none can be written.

    Numba itself would not notice that a callee in another file has changed. Compiled code outside
    `solvers` therefore calls none in another file.
    """
    digest = hashlib.sha256(_machine().encode())
    for source in (Path(__file__), *sorted(Path(__file__).parent.glob("solvers/*.py"))):
        digest.update(source.read_bytes())
    folder = cache_root() / digest.hexdigest()[:16]
    try:
        folder.mkdir(parents=True, exist_ok=True)
        tempfile.TemporaryFile(dir=folder).close()
    except OSError:
        return ""
    return str(folder)


def _symbols_needed(compiled_code: Any) -> list[str] | None:
    """What the machine code takes from the process, or None if Numba now stores it otherwise."""
    try:
        (_, _, (_, bitcode)), *_ = compiled_code
        module = binding.parse_bitcode(bitcode)
    except Exception:
        return None
    names = [
        own.name for own in (*module.functions, *module.global_variables) if own.is_declaration
    ]
    return [name for name in names if not name.startswith("llvm.")]


class _SealedFiles(IndexDataCacheFile):  # type: ignore[misc]
    """Numba's files, which count as absent if damaged. Damaged machine code would crash us."""

    def _load_index(self) -> Any:
        try:
            return dict(super()._load_index())
        except Exception:  # unpickling rubbish can raise anything
            return {}

    def _dump(self, content: Any) -> bytes:
        return sealed(super()._dump(content))  # pickle ignores what follows its end

    def _load_data(self, name: str) -> Any:
        content = Path(self._data_path(name)).read_bytes()
        return pickle.loads(content) if is_whole(content) else None

    def load(self, key: Any) -> Any:
        if not (kept := super().load(key)):
            return None
        needed, data = kept
        if needed is None or not all(map(binding.address_of_symbol, needed)):
            cpu_target.target_context.refresh()
        return data

    def save(self, key: Any, data: Any) -> None:
        with suppress(OSError):  # a full disk costs only the time to compile again
            super().save(key, (_symbols_needed(data), data))


class _QuickCache(FunctionCache):  # type: ignore[misc]
    """Before it loads any code, Numba makes ready to compile, which takes a fifth of a short run.

    We leave that to `_SealedFiles.load`, for code that needs a symbol which the process lacks.
    """

    def load_overload(self, signature: Any, context: Any) -> Any:
        with suppress(Exception):  # the short way is not documented, and may change
            return self._load_overload(signature, context)
        return super().load_overload(signature, context)


def _cache_of(function: Callable[..., Any]) -> Any:
    earlier, numba.config.CACHE_DIR = numba.config.CACHE_DIR, _cache_folder()
    try:
        kept = _QuickCache(function)
    finally:
        numba.config.CACHE_DIR = earlier
    kept._cache_file.__class__ = _SealedFiles
    return kept


def compiled(function: F) -> F:
    """Compile a function that allocates nothing, so arrays need no reference counts.

    Without fastmath: with it, code that was just compiled and code from the cache differ in their
    last digits, and so a study's answer would depend on which process ran each case.
    """
    # Inlined, as passing a tuple of some thirty arrays costs more than most callees do.
    # It lets other threads run, which pack the histories meanwhile.
    dispatcher = numba.njit(error_model="numpy", forceinline=True, nogil=True, _nrt=False)(function)
    if _cache_folder() and dispatcher is not function:  # it is, with NUMBA_DISABLE_JIT
        dispatcher._cache = _cache_of(function)
    return cast(F, dispatcher)


def inlined(function: F) -> F:
    """The same for a function that only compiled code calls, and that is cached within them.

    A way in from Python would double the time to compile.
    """
    options = {"error_model": "numpy", "forceinline": True, "_nrt": False}
    return cast(F, numba.njit(no_cpython_wrapper=True, no_cfunc_wrapper=True, **options)(function))


def specialised(function: F, *arguments: Any) -> F:
    """`function` for arguments of exactly these types, which it then no longer checks.

    Checking the types of a few dozen arrays takes longer than the crane's equations do.
    """
    return cast(F, cast(Any, function).compile(tuple(map(numba.typeof, arguments))))
