"""Work spread over this machine's cores or over a Dask cluster, with results as they arrive."""

import multiprocessing
import os
import signal
import threading
import time
import warnings
from collections.abc import Callable, Iterable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, BrokenExecutor, Future, wait
from contextlib import ExitStack, contextmanager, suppress
from itertools import islice
from typing import Any, Self, TypeVar

import loky

from cranesim.collecting import collect_sparingly
from cranesim.errors import InputError, RunError, missing_extra
from cranesim.version import __version__

T = TypeVar("T")
R = TypeVar("R")
_WORTH_STARTING = 4.0  # s of work ahead; starting processes takes about half of that
_PATIENCE = 30.0  # s for which a cluster may be without workers


def _serve(lifeline: Any) -> None:
    """Leave interrupts to the parent, and end with it: however it ends, its pipe closes."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    collect_sparingly()

    def watch() -> None:
        with suppress(EOFError, OSError):
            lifeline.recv()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()


def _let_loky_kill() -> None:
    """Without psutil or pgrep, loky warns that it cannot look for a worker's children, of which
    there are none, and then calls a method that it lacks."""
    warnings.filterwarnings("ignore", "Failed to kill subprocesses", module="loky")
    if os.name == "posix":
        from loky.backend.popen_loky_posix import Popen

        if not hasattr(Popen, "kill"):
            Popen.kill = Popen.terminate


def _version() -> str:
    return __version__


class Workers:
    """`jobs` processes, this one among them, or else a scheduler's workers.

    By default all cores are used, once there is enough work to repay starting the others.
    """

    def __init__(self, jobs: int | None = None, scheduler: str | None = None) -> None:
        if jobs is not None and not 1 <= jobs <= 1024:
            raise InputError(f"jobs: {jobs} is out of range. Give 1 to 1024, or leave it out.")
        self.jobs = jobs or loky.cpu_count()
        self._scheduler = scheduler
        self._eager = jobs is not None
        self._executor: Any = None
        self._client: Any = None
        self._exits = ExitStack()
        self._spent = 0.0

    def __enter__(self) -> Self:
        if self._scheduler:
            self._connect(self._scheduler)
        return self

    def __exit__(self, *failure: object) -> None:
        self._exits.close()

    def _connect(self, address: str) -> None:
        try:
            import distributed
        except ImportError:
            raise missing_extra("A scheduler", "dask") from None
        try:
            client = self._exits.enter_context(
                distributed.Client(address, timeout=10, set_as_default=False)
            )
        except (OSError, ValueError) as error:
            raise InputError(
                f'scheduler: none answers at "{address}" ({error}). Check it.'
            ) from None
        try:
            client.wait_for_workers(1, timeout=_PATIENCE)
            versions = set(client.run(_version).values())
        except Exception as error:  # whatever a worker raised, or the wait's own time-out
            raise RunError(f"No Dask worker with cranesim installed answered ({error}).") from None
        if versions != {__version__}:
            raise RunError(f"The Dask workers have cranesim {versions}, and this is {__version__}.")
        self.jobs = sum(client.nthreads().values())
        self._client = client
        self._executor = client.get_executor(pure=False)

    def _start(self) -> None:
        lifeline, own_end = multiprocessing.Pipe(duplex=False)
        self._exits.callback(lifeline.close)
        self._exits.callback(own_end.close)
        _let_loky_kill()
        self._executor = loky.ProcessPoolExecutor(
            self.jobs - 1,
            timeout=10,
            initializer=_serve,
            initargs=(lifeline,),
            env={"OPENBLAS_NUM_THREADS": "1", "OMP_NUM_THREADS": "1"},
        )
        self._exits.callback(self._executor.shutdown, kill_workers=True)

    def map(
        self,
        function: Callable[[T], R],
        items: Iterable[T],
        count: int,
        refused: Callable[[R], bool] = lambda result: False,
    ) -> Iterator[tuple[T, R]]:
        """Each of `count` items with its result, in the order in which they finish.

        `refused` tells a result which says that the item is bad input.
        """
        waiting, quickest = iter(items), None
        # The first item runs here in any case, and fills the workers' cache of compiled code.
        while self._executor is None and (head := list(islice(waiting, 1))):
            started = time.perf_counter()
            result = function(head[0])
            taken, count = time.perf_counter() - started, count - 1
            self._spent += taken if quickest else 0
            worth = quickest and self._spent + count * min(taken, quickest) > _WORTH_STARTING
            quickest = min(taken, quickest or taken)
            yield head[0], result
            if self.jobs > 1 and count > 1 and (self._eager or worth):
                self._start()
        running: dict[Future[R], T] = {}
        takes_part = not self._scheduler
        while True:
            with self._noticing_loss():
                for item in islice(waiting, 4 * (self.jobs - takes_part) - len(running)):
                    running[self._executor.submit(function, item)] = item
            if own := list(islice(waiting, int(takes_part))):
                yield own[0], function(own[0])
            elif not running:
                return
            with self._noticing_loss():
                done = wait(running, 0).done if own else self._first_done(running)
            for future in done:
                item = running.pop(future)
                with self._noticing_loss():
                    result = self._confirmed(future, function, item, refused)
                yield item, result

    def meanwhile(self, function: Callable[[T], R], items: Sequence[T]) -> Iterator[tuple[T, R]]:
        """As `map`, but workers that are running begin at once, while this process is busy."""
        if self._executor is None or self._scheduler:
            return self.map(function, items, len(items))
        with self._noticing_loss():
            begun = [(self._executor.submit(function, item), item) for item in items]

        def finished() -> Iterator[tuple[T, R]]:
            for future, item in reversed(begun):  # what they have not reached is done here
                if future.cancel():
                    yield item, function(item)
                    continue
                with self._noticing_loss():
                    result = future.result()
                yield item, result

        return finished()

    def _first_done(self, running: Iterable[Future[R]]) -> set[Future[R]]:
        """A scheduler waits for ever for new workers, if it has lost them all."""
        manned = time.monotonic()
        while not (done := wait(running, _PATIENCE / 30, FIRST_COMPLETED).done):
            if not self._client or self._client.nthreads():
                manned = time.monotonic()
            elif time.monotonic() - manned > _PATIENCE:
                raise RunError(
                    f"The cluster has had no worker for {_PATIENCE:g} s. Start its workers again."
                )
        return done

    def _confirmed(
        self, future: Future[R], function: Callable[[T], R], item: T, refused: Callable[[R], bool]
    ) -> R:
        """What a cluster refuses is tried here too, as its workers may lack a plugin."""
        if not self._scheduler:
            return future.result()
        try:
            if not refused(result := future.result()):
                return result
            complaint = ""
        except InputError as error:
            complaint = f" ({error})"
        if refused(result := function(item)):
            return result
        raise RunError(
            f"A Dask worker refused a case that runs here{complaint}. Install the same plugins and "
            "libraries on every worker."
        )

    @contextmanager
    def _noticing_loss(self) -> Iterator[None]:
        try:
            yield
        except (InputError, RunError):
            raise
        except Exception as error:
            if not (self._scheduler or isinstance(error, BrokenExecutor)):
                raise
            raise RunError(f"The workers were lost ({type(error).__name__}).") from None
