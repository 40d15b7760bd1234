"""A damaged cache is made again, in real processes."""

import os
import subprocess
import sys
from pathlib import Path

import pytest

from cranesim import compiling
from tests.support import ROOT

# The smallest of the compiled functions. It prints its answer, and whether that was from the cache.
COUNT = (
    "from cranesim.checks.rainflow import _count, count_cycles;"
    "print(count_cycles([0, 5, 2, 9])[0], len(_count.stats.cache_hits))"
)


def counted(code=COUNT):
    environment = os.environ | {"NUMBA_CACHE_DIR": "cache", "PYTHONPATH": str(ROOT)}
    run = subprocess.run([sys.executable, "-c", code], env=environment, capture_output=True)
    assert (run.returncode, run.stderr) == (0, b"")
    return run.stdout.decode().strip()


def test_emptied_and_garbled_files_are_compiled_again():
    assert counted() == "[3.] 0"
    for file in Path("cache").rglob("*.nb[ic]"):
        file.write_bytes(b"")
    assert [counted(), counted()] == ["[3.] 0", "[3.] 1"]
    (file,) = Path("cache").rglob("*.nbc")
    content = file.read_bytes()
    file.write_bytes(content[:200] + bytes(1000) + content[1200:])  # within the machine code
    assert counted() == "[3.] 0"


@pytest.mark.parametrize(
    ("change", "prepared"),
    [
        ("pass", False),
        ("c.binding.address_of_symbol = lambda name: None", True),
        # Numba's own way in has the short one under another name.
        (
            "c._QuickCache._load_overload = None; short = c.FunctionCache._load_overload;"
            "c.FunctionCache.load_overload = lambda s, t, x: x.refresh() or short(s, t, x)",
            True,
        ),
    ],
)
def test_the_compiler_is_made_ready_only_if_cached_code_may_need_it(change, prepared):
    counted()
    code = f"import sys, cranesim.compiling as c; {change}; {COUNT};"
    found = counted(code + "print('numba.np.arraymath' in sys.modules)")
    assert found.split() == ["[3.]", "1", str(prepared)]


def test_code_stored_in_an_unknown_way_has_unknown_needs():
    assert compiling._symbols_needed([("name", "bitcode", b"")]) is None


def test_each_kind_of_processor_has_its_own_cache(monkeypatch):
    monkeypatch.setenv("NUMBA_CACHE_DIR", "cache")
    here = compiling._cache_folder.__wrapped__()
    monkeypatch.setattr(compiling.binding, "get_host_cpu_name", lambda: "another")
    assert compiling._cache_folder.__wrapped__() != here
