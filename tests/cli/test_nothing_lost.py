"""Ctrl-C, a kill and a full disk, each in a real process."""

import json
import signal
import sys
import time
from pathlib import Path

import pytest

import cranesim
from cranesim.cli.interrupts import interruptible
from tests.support import SHORT, WORKSHOP, answer, process, settings

pytestmark = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")
EARLIER = b"an earlier file"
SWEEP = [
    "sweep",
    WORKSHOP,
    *settings(SHORT),
    "--vary",
    "travel.speed=1 m/s..2 m/s:120",
    "-o",
    "out.h5",
]
WORK = {
    "run": ["run", WORKSHOP, "--set", "travel.end=200 m", "-o", "out.h5"],
    "study": [*SWEEP, "-j", "1"],
    "report": ["report", WORKSHOP, "-j", "1", "-o", "out.html"],
}


def wait_for(condition, child):
    for _ in range(6000):
        if condition():
            return
        assert child.poll() is None, child.communicate()
        time.sleep(0.02)
    child.kill()
    pytest.fail("the work never got under way")


def under_way(work, child):
    if work == "run":
        wait_for(
            lambda: any(path.stat().st_size > 2e5 for path in Path().glob(".*.partial")), child
        )
        time.sleep(1.5)
    elif work == "study":
        wait_for(
            lambda: (
                Path("out.h5.journal").exists()
                and Path("out.h5.journal").read_text().count("\n") > 5
            ),
            child,
        )
    else:
        wait_for(lambda: list(Path().glob(".out.html*.partial")), child)


def listen_to_ctrl_c():
    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background shell would ignore it


@pytest.mark.parametrize("stop", ["SIGINT", "SIGKILL"])
@pytest.mark.parametrize("work", WORK)
def test_a_stopped_process_leaves_the_earlier_file_whole(work, stop):
    output = Path(WORK[work][WORK[work].index("-o") + 1])
    output.write_bytes(EARLIER)
    child = process(*WORK[work], preexec_fn=listen_to_ctrl_c)
    under_way(work, child)
    child.send_signal(getattr(signal, stop))
    errors = child.communicate()[1]
    assert output.read_bytes() == EARLIER
    leftovers = list(Path().glob(".*.partial"))
    if stop == "SIGINT":
        assert (child.returncode, leftovers) == (1, [])
        assert errors.startswith("Interrupted") and "Traceback" not in errors
        assert {"run": "stopped at t = ", "study": "resumes", "report": ""}[work] in errors
    for leftover in leftovers:
        with pytest.raises(cranesim.InputError):
            cranesim.open_result(leftover.rename("renamed.h5"))
    if (work, stop) == ("study", "SIGKILL"):
        resumed = answer(*WORK[work])
        assert resumed["resumed"] >= 5 and all(case["summary"] for case in resumed["cases"])


@pytest.mark.parametrize("work", WORK)
def test_a_full_disk_leaves_the_earlier_file_whole(work):
    import resource

    cranesim.simulate(
        cranesim.load(WORKSHOP, SHORT), "fast"
    )  # so that no compiled code is due to be saved
    cranesim.simulate(cranesim.load(WORKSHOP, SHORT))
    output = Path(WORK[work][WORK[work].index("-o") + 1])
    output.write_bytes(EARLIER)
    words = [*WORK[work], *["--solver", "fast"] * (work == "run"), "--json"]
    room = 5_000_000 if work == "run" else 100_000
    child = process(
        *words, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room))
    )
    out, errors = child.communicate()
    assert (child.returncode, errors.count("\n")) == (1, 1), errors
    assert "could not be written" in json.loads(out)["error"]
    assert output.read_bytes() == EARLIER
    assert {path.name for path in Path().iterdir()} <= {output.name, "out.h5.journal"}


@pytest.fixture
def _own_hook(monkeypatch):
    monkeypatch.setattr(sys, "unraisablehook", sys.unraisablehook)


@pytest.mark.usefixtures("_own_hook")
def test_a_stop_that_arrives_in_a_finaliser_is_not_lost():
    class Unlucky:
        def __del__(self):
            signal.raise_signal(signal.SIGTERM)

    with pytest.raises(KeyboardInterrupt), interruptible():
        Unlucky()
        for _ in range(3000):
            time.sleep(0.01)


@pytest.mark.usefixtures("_own_hook")
def test_a_stop_that_a_library_turns_into_another_error_is_still_a_stop():
    with pytest.raises(KeyboardInterrupt), interruptible():
        try:
            signal.raise_signal(signal.SIGTERM)
        except KeyboardInterrupt:
            raise SystemError from None
    with pytest.raises(SystemError), interruptible():
        raise SystemError
