"""Compressing a dataset's chunks in other threads, while the run goes on."""

import zlib
from collections import deque
from collections.abc import Callable, Iterator
from concurrent.futures import Future, ThreadPoolExecutor
from contextlib import contextmanager
from typing import Any

import numpy as np

_WAITING = 32  # chunks, at most


def _packed(chunk: Any) -> bytes:
    """As HDF5's shuffle and gzip would leave it."""
    by_byte = chunk.reshape(-1).view(np.uint8).reshape(-1, chunk.itemsize).T
    return zlib.compress(np.ascontiguousarray(by_byte).data, 1)


@contextmanager
def packing() -> Iterator[Callable[[Any, int, Any], None]]:
    """Takes a dataset from `hdf5.create`, a row's number, and the rows from there on."""
    waiting: deque[tuple[Any, int, Future[bytes]]] = deque()

    def write(leaving: int) -> None:
        while len(waiting) > leaving:
            dataset, first, packed = waiting.popleft()
            dataset.id.write_direct_chunk((first, *[0] * (dataset.ndim - 1)), packed.result())

    def put(dataset: Any, first: int, rows: Any) -> None:
        shape = dataset.chunks
        if not shape or first % shape[0] or len(rows) != min(shape[0], len(dataset) - first):
            dataset[first : first + len(rows)] = rows
            return
        chunk = np.zeros(shape, dataset.dtype)
        chunk[: len(rows)] = rows
        waiting.append((dataset, first, threads.submit(_packed, chunk)))
        write(_WAITING)

    with ThreadPoolExecutor(2) as threads:
        yield put
        write(0)
