"""A short run spends most of its time on imports, so it must make none that it can do without."""

import os
import subprocess
import sys

from tests.support import ROOT

SLOW = {
    *(f"scipy.{own}" for own in ("optimize", "interpolate", "special", "integrate", "sparse")),
    *("pint", "dask", "matplotlib", "jinja2", "openpyxl", "xlsxwriter", "dateutil", "loky"),
    "numba.np.arraymath",  # which Numba imports when it makes ready to compile
    *(
        f"cranesim.{own}"
        for own in ("studies", "report", "web", "checks.verdicts", "reading.tables")
    ),
}


def test_a_run_on_fast_imports_nothing_slow():
    code = "import sys, cranesim.cli\ntry: cranesim.cli.main()\nfinally: print(*sys.modules)"
    words = ["run", ROOT / "scenarios" / "workshop-step.toml", "--solver", "fast"]
    for _ in range(2):  # the first may have to compile
        printed = subprocess.check_output(
            [sys.executable, "-c", code, *words], env=os.environ | {"PYTHONPATH": str(ROOT)}
        )
    imported = set(printed.decode().splitlines()[-1].split())
    assert "cranesim.solvers.fast" in imported
    code = "import sys, scipy.linalg, numba; print(*sys.modules)"  # old releases bring more along
    needed = set(subprocess.check_output([sys.executable, "-c", code]).decode().split())
    assert imported & SLOW - needed == set()
