"""Tasks under way. A process can be ended at any moment, and never holds up the sliders."""

import json
import os
import pickle
import shutil
import subprocess
import sys
import tempfile
import threading
from collections.abc import Mapping
from contextlib import suppress
from pathlib import Path

from cranesim.base import Json
from cranesim.errors import InputError
from cranesim.web.paper import Paper
from cranesim.web.tasks import DOWNLOADS, STUDIES, Task

_START = "from cranesim.web.tasks import main; main()"


class Job:
    def __init__(self, task: Task) -> None:
        self.task, self.folder = task, task.output.parent
        self.status = "running"  # then done, failed or cancelled
        self.share: float | None = None
        self.error, self.found = "", dict[str, Json]()
        scratch = str(self.folder)  # so that a task that is cancelled leaves nothing behind
        paths = os.pathsep.join(str(Path(own).absolute()) for own in sys.path)
        self._process = subprocess.Popen(
            [sys.executable, "-c", _START],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            cwd=self.folder,
            env=os.environ | {"PYTHONPATH": paths, "TMPDIR": scratch, "TEMP": scratch},
            start_new_session=True,  # Ctrl-C is the server's, which then ends this
        )
        threading.Thread(target=self._follow, daemon=True).start()

    def _follow(self) -> None:
        process, last = self._process, dict[str, Json]()
        assert process.stdin and process.stdout
        with suppress(OSError, ValueError), process:
            pickle.dump(self.task, process.stdin)
            process.stdin.flush()
            for line in process.stdout:
                message = json.loads(line)
                if "share" not in message:
                    last = message
                    break
                self.share = message.get("share")
            with suppress(subprocess.TimeoutExpired):
                process.wait(0 if self.status == "cancelled" else 2)
        if self.status == "running":
            self.found = last.get("found", {})
            self.error = str(last.get("error", "It ended unexpectedly. The terminal may say why."))
            self.status = "done" if "found" in last else "failed"

    def cancel(self) -> None:
        if self.status == "running":
            self.status = "cancelled"
        self._process.kill()
        self._process.wait()


class Jobs:
    """The latest job of each name."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._lock = folder, threading.Lock()
        self._jobs: dict[str, Job] = {}

    def start(self, name: str, paper: Paper, options: Mapping[str, str], units: str) -> None:
        if name not in (*STUDIES, *DOWNLOADS):
            raise InputError(f'"{name}" is not a task of this page.')
        with self._lock:
            if earlier := self._jobs.pop(name, None):
                earlier.cancel()
                shutil.rmtree(earlier.folder, ignore_errors=True)
            folder = Path(tempfile.mkdtemp(dir=self._folder))
            studies = tuple(
                Path(shutil.copy(job.task.output, folder))
                for own, job in self._jobs.items()
                if name.startswith("report") and own in STUDIES and job.status == "done"
                if job.task.paper == paper and job.task.output.exists()
            )
            output = folder / f"crane{DOWNLOADS.get(name, f'-{name}.h5')}"
            self._jobs[name] = Job(Task(name, paper, options, units, output, studies))

    def cancel(self, name: str) -> None:
        if job := self._jobs.get(name):
            job.cancel()

    def close(self) -> None:
        for name in list(self._jobs):
            self.cancel(name)

    def finished(self, name: str) -> Job:
        job = self._jobs.get(name)
        if not job or job.status != "done":
            raise InputError(f'"{name}" is not finished. Start it first.')
        return job

    def state(self, paper: Paper) -> Json:
        return {
            name: {
                "id": job.folder.name,
                "status": job.status,
                "share": job.share,
                "error": job.error if job.status == "failed" else "",
                "options": job.task.options,
                "stale": (job.task.paper.data, job.task.paper.files) != (paper.data, paper.files),
            }
            for name, job in list(self._jobs.items())
        }
