"""The cache folder, for compiled code and the contact's tables. Any file in it may be damaged."""

import hashlib
import os
import pickle
import platform
from collections.abc import Callable
from contextlib import suppress
from functools import cache, wraps
from pathlib import Path
from typing import ParamSpec, TypeVar, cast

import numpy as np
import platformdirs
import scipy

P = ParamSpec("P")
T = TypeVar("T")


def cache_root() -> Path:
    return Path(os.environ.get("NUMBA_CACHE_DIR") or platformdirs.user_cache_dir("cranesim"))


def sealed(content: bytes, key: bytes = b"") -> bytes:
    return content + hashlib.sha256(key + content).digest()


def is_whole(content: bytes, key: bytes = b"") -> bool:
    """Whether `content` is as it was sealed, and with this key."""
    return sealed(content[:-32], key) == content


@cache
def _maker() -> bytes:
    """All that could change a table's last digit: our sources, the libraries and the machine."""
    package = Path(__file__).parent
    digest = hashlib.sha256(f"{platform.node()} {np.__version__} {scipy.__version__}".encode())
    for source in sorted([*package.glob("*.py"), *package.glob("track/**/*.py")]):
        digest.update(source.read_bytes())
    return digest.digest()


def kept_on_disk(tabulate: Callable[P, T]) -> Callable[P, T]:
    """For a function of `track` that is slow, and depends on nothing but its arguments.

    Tables share 256 files, so that a sweep over many wheels does not fill the disk.
    """
    _maker()  # now, since an upgrade may replace the sources while this process runs

    @wraps(tabulate)
    def kept(*arguments: P.args, **named: P.kwargs) -> T:
        key = _maker() + pickle.dumps((tabulate.__name__, arguments, named))
        path = cache_root() / "tables" / hashlib.sha256(key).hexdigest()[:2]
        with suppress(OSError):
            if is_whole(content := path.read_bytes(), key):
                return cast(T, pickle.loads(content))
        table = tabulate(*arguments, **named)
        with suppress(OSError):  # a full or read-only disk costs only the time to make it again
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(sealed(pickle.dumps(table), key))  # a torn write breaks the seal
        return table

    return kept
