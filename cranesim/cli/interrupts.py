"""Ctrl-C and a polite kill, made to stop the work wherever they arrive."""

import _thread
import io
import signal
import sys
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


def _signal_again_soon() -> None:
    timer = threading.Timer(0.02, _thread.interrupt_main, [signal.SIGTERM])
    timer.daemon = True
    timer.start()


@contextmanager
def interruptible() -> Iterator[None]:
    """Within this, either signal comes out as KeyboardInterrupt.

    Python drops an exception that is raised in a callback or a finaliser, of which the compiler and
    HDF5 run many. And a library that is stopped midway may fail with some error of its own.
    """
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    asked = threading.Event()

    def stop(number: int, frame: Any) -> None:
        asked.set()
        if frame and isinstance(frame.f_locals.get("self"), io.FileIO):
            _signal_again_soon()  # HDF5 is calling the file, and would crash if that raised
        else:
            raise KeyboardInterrupt

    def dropped(event: Any) -> None:
        if isinstance(event.exc_value, KeyboardInterrupt):
            _signal_again_soon()
        elif not asked.is_set():
            usual_hook(event)

    listens = signal.getsignal(signal.SIGINT) != signal.SIG_IGN  # a background job does not
    numbers = [signal.SIGTERM, signal.SIGINT] if listens else [signal.SIGTERM]
    usual = {number: signal.signal(number, stop) for number in numbers}
    usual_hook, sys.unraisablehook = sys.unraisablehook, dropped
    try:
        yield
    except Exception as error:
        if not asked.is_set():
            raise
        interrupt = KeyboardInterrupt()
        interrupt.__notes__ = getattr(error, "__notes__", [])
        raise interrupt from None
    finally:
        if not asked.is_set():  # else half-made objects would complain as the process ends
            sys.unraisablehook = usual_hook
        for number, handler in usual.items():
            signal.signal(number, handler)
