"""The garbage collector's settings, for processes that are ours: a command's and its workers'."""

import gc
import sys


def collect_sparingly() -> None:
    """Searching our libraries' many objects for cycles would take a tenth of a short run.

    What an import makes stays until the end, so whatever has come since the last search is set
    aside for good if a module has come with it.
    """
    modules = 0

    def set_imports_aside(phase: str, _: object) -> None:
        nonlocal modules
        if phase == "start" and len(sys.modules) > modules:
            modules = len(sys.modules)
            gc.freeze()

    gc.set_threshold(20_000)
    gc.callbacks.append(set_imports_aside)
