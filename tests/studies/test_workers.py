"""Workers that are orphaned, unequipped or lost."""

import json
import os
import subprocess
import sys
import time
from contextlib import ExitStack
from pathlib import Path

import psutil
import pytest

import cranesim
from cranesim import RunError
from cranesim.bearings import laws
from cranesim.studies import workers
from tests.support import ROOT, SHORT, WORKSHOP, command, settings, workshop

ENVIRONMENT = os.environ | {"PYTHONPATH": str(ROOT)}
SPEEDS = {"travel.speed": "40 m/min..80 m/min:12"}


def eventually(condition):
    for _ in range(600):
        if condition():
            return True
        time.sleep(0.1)
    return False


def test_workers_end_with_their_parent_even_in_mid_case():
    code = (
        "from pathlib import Path; import time; from cranesim.studies.workers import Workers\n"
        "def case(n): n and (Path(str(n)).touch(), time.sleep(600))\n"
        "with Workers(2) as workers: list(workers.map(case, range(9), 9))"
    )
    parent = psutil.Popen([sys.executable, "-c", code], env=ENVIRONMENT, stderr=subprocess.DEVNULL)
    at_work = eventually(Path("1").exists)
    children = parent.children(recursive=True)
    parent.kill()
    parent.wait()

    def alive():
        return [c for c in children if c.is_running() and c.status() != psutil.STATUS_ZOMBIE]

    ended = eventually(lambda: not alive())
    for child in alive():
        child.kill()
    assert at_work and children and ended


def test_parallel_work_needs_neither_psutil_nor_pgrep():
    code = (
        "import sys; sys.modules['psutil'] = None; from cranesim.studies.workers import Workers\n"
        "with Workers(2) as workers: print(sum(r for _, r in workers.map(abs, range(-9, 0), 9)))"
    )
    done = subprocess.run(
        [sys.executable, "-c", code], env=ENVIRONMENT | {"PATH": ""}, capture_output=True, text=True
    )
    assert (done.stdout, done.stderr) == ("45\n", "")


class Plugin:
    """A law that this process has, and the cluster's worker has not."""

    @staticmethod
    def load():
        return lambda bearing, loads: loads / 1e9


def test_a_broken_and_then_empty_cluster_fails_the_study_and_keeps_its_journal(monkeypatch):
    pytest.importorskip("distributed")
    loopback = ["--host", "127.0.0.1", "--no-dashboard", "--dashboard-address", "127.0.0.1:0"]
    with ExitStack() as processes:

        def start(*words):
            line = [sys.executable, "-m", "dask", *words, "--scheduler-file", "at.json", *loopback]
            own = subprocess.Popen(line, stderr=subprocess.DEVNULL, env=ENVIRONMENT)
            processes.callback(own.wait)
            processes.callback(own.kill)
            return own

        start("scheduler", "--port", "0")
        worker = start("worker", "--nthreads", "1", "--no-nanny")
        assert eventually(
            lambda: Path("at.json").exists() and Path("at.json").read_text()[-1:] == "}"
        )
        address = json.loads(Path("at.json").read_text())["address"]

        monkeypatch.setattr(laws, "_plugins", lambda: {"mine": Plugin})
        given = [WORKSHOP, *settings(SHORT | {"axle_box.law": "mine"}), "--scheduler", address]
        for study in (["sweep", "--vary", "travel.speed=1 m/s;2 m/s"], ["sensitivity"]):
            done = command(*study, *given, "-o", "a.h5")
            assert done.exit_code == 1 and "same plugins" in done.stderr
            assert Path("a.h5.journal").exists() and not Path("a.h5").exists()

        # What is bad input here too is only a failed case.
        places = {"trolley.position": "30 m,5 m"}
        assert cranesim.sweep(workshop(SHORT), places, scheduler=address).summary()["failed"] == 1

        def lose(done, total):
            if done == 2:
                worker.kill()
                monkeypatch.setattr(workers, "_PATIENCE", 1.0)

        for words in ("no worker for 1 s", "No Dask worker"):
            with pytest.raises(RunError, match=words):
                cranesim.sweep(
                    workshop(SHORT), SPEEDS, scheduler=address, output="a.h5", progress=lose
                )
    assert cranesim.sweep(workshop(SHORT), SPEEDS, output="a.h5", jobs=1).summary()["resumed"] >= 2


@pytest.mark.parametrize("jobs", [1, 2])
def test_work_that_is_begun_meanwhile_is_all_done_once(jobs):
    with workers.Workers(jobs) as own:
        assert len(list(own.map(abs, [-1, -2, -3], 3))) == 3  # which starts any others
        later = own.meanwhile(abs, range(-40, 0))
        assert sorted(later) == [(number, -number) for number in range(-40, 0)]
