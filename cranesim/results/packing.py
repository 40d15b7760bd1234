"""Compressing a dataset's chunks in other threads, while the run goes on."""

import os
import zlib
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

_WAITING = 32  # chunks, at most
_THREADS = 2 if (os.cpu_count() or 1) > 2 else 1  # which leaves the run a core of its own


def _packed(rows: Any, shape: tuple[int, ...], dtype: Any) -> bytes:
    """A whole chunk, as HDF5's shuffle and gzip would leave it."""
    chunk = np.zeros(shape, dtype)
    chunk[: len(rows)] = rows
    by_byte = chunk.reshape(-1).view(np.uint8).reshape(-1, chunk.itemsize).T
    return zlib.compress(np.ascontiguousarray(by_byte).data, 1)


@dataclass
class _Waiting:
    dataset: Any
    first: int
    pack: Callable[[], bytes]
    packed: Future[bytes]


def _help(waiting: deque[_Waiting]) -> None:
    """Rather than wait for the first chunk, pack those that no thread has begun."""
    for own in reversed(waiting):
        if waiting[0].packed.done():
            break
        if own.packed.cancel():
            own.packed = Future()
            own.packed.set_result(own.pack())


@contextmanager
def packing() -> Iterator[Callable[[Any, int, Any], None]]:
    """Takes a dataset from `hdf5.create`, a row's number, and rows from there on to keep."""
    waiting: deque[_Waiting] = deque()

    def write(leaving: int) -> None:
        while len(waiting) > leaving:
            _help(waiting)
            own = waiting.popleft()
            corner = own.first, *[0] * (own.dataset.ndim - 1)
            own.dataset.id.write_direct_chunk(corner, own.packed.result())

    def put(dataset: Any, first: int, rows: Any) -> None:
        shape = dataset.chunks
        if not shape or first % shape[0] or len(rows) != min(shape[0], len(dataset) - first):
            dataset[first : first + len(rows)] = rows
            return
        pack = partial(_packed, rows, shape, dataset.dtype)
        waiting.append(_Waiting(dataset, first, pack, threads.submit(pack)))
        write(_WAITING)

    with ThreadPoolExecutor(_THREADS) as threads:
        yield put
        write(0)
