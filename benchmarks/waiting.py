"""How long a user waits, each time beside something that takes the machine's speed out of it."""

import compileall
import io
import os
import subprocess
import sys
import tarfile
from contextlib import contextmanager
from pathlib import Path

from benchmarks.measuring import ROOT, WORKSHOP, Figure, python, side_by_side

RELEASE = "803734a"  # 0.1.0
IMPORTS = "import numpy, scipy.linalg, numba, h5py, pydantic"


@contextmanager
def _timer(package, *settings):
    words = [sys.executable, ROOT / "benchmarks/warm.py", WORKSHOP, *settings]
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen(words, env=os.environ | {"PYTHONPATH": str(package)}, **pipes) as child:

        def batch():
            print(file=child.stdin, flush=True)
            return float(child.stdout.readline())

        yield batch


def release():
    archive = subprocess.check_output(["git", "-C", ROOT, "archive", RELEASE, "cranesim"])
    with tarfile.open(fileobj=io.BytesIO(archive)) as files:
        files.extractall("release", filter="data")
    with _timer(Path("release").absolute()) as then, _timer(ROOT, "wheels.contact=point") as now:
        old, new = map(min, zip(*((then(), now()) for _ in range(12)), strict=True))
    yield Figure("warm run with point contact and a new step", 1e3 * new, "ms")
    yield Figure("its speed, over that of release 0.1", old / new, least=1.5)


def processes():
    compileall.compile_dir(ROOT / "cranesim", quiet=1)  # as pip has done for the libraries
    imports, ladle = python("-c", IMPORTS), ROOT / "scenarios" / "ladle-crane.toml"
    for name, words, repeats, most in (
        ("run on fast", ("run", WORKSHOP, "--solver", "fast"), 9, 2),
        ("the ladle crane's report", ("report", ladle), 2, 40),
    ):
        ours, theirs = side_by_side(python("-m", "cranesim", *words), imports, repeats=repeats)
        yield Figure(f"{name}, as a whole process", ours, "s")
        yield Figure(f"{name}, over importing the libraries", ours / theirs, most=most)
