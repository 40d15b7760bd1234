"""Chunks that we compress ourselves, as HDF5 reads them back."""

import threading

import h5py
import numpy as np

from cranesim.results import packing


def test_the_run_packs_what_busy_threads_have_not_begun(tmp_path, monkeypatch):
    pack, helped, own = packing._packed, threading.Event(), []

    def busy_elsewhere(*chunk):
        if threading.current_thread() is not caller:
            helped.wait(20)
        else:
            own.append(chunk)
            if len(own) == 5:
                helped.set()
        return pack(*chunk)

    caller = threading.current_thread()
    monkeypatch.setattr(packing, "_packed", busy_elsewhere)
    values = np.random.default_rng(0).normal(size=(995, 3)).astype("f4")
    with h5py.File(tmp_path / "packed.h5", "w") as file, packing.packing() as put:
        dataset = file.create_dataset(
            "values", values.shape, "f4", chunks=(10, 3), compression="gzip", shuffle=True
        )
        for first in range(0, len(values), 10):
            put(dataset, first, values[first : first + 10])
    assert len(own) >= 5
    with h5py.File(tmp_path / "packed.h5") as file:
        assert np.array_equal(file["values"], values)
