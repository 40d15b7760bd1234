"""Run the benchmarks that are named, or all. The exit status is 1 if a target is missed."""

import sys
import tempfile
from contextlib import chdir

from benchmarks.accuracy import accuracy
from benchmarks.contact import contact
from benchmarks.page import page
from benchmarks.plan import skew
from benchmarks.runs import (
    long_runway,
    long_travel,
    many_wheels,
    noisy_command,
    noisy_survey,
    report,
    springs,
    start,
)
from benchmarks.solver import solver
from benchmarks.studies import duty, limit, sweep
from benchmarks.waiting import processes, release

BENCHMARKS = {
    each.__name__: each
    for each in (
        accuracy,
        solver,
        contact,
        release,
        processes,
        start,
        springs,
        long_travel,
        long_runway,
        noisy_survey,
        noisy_command,
        many_wheels,
        report,
        sweep,
        limit,
        duty,
        skew,
        page,
    )
}


def main(names):
    if unknown := set(names) - set(BENCHMARKS):
        sys.exit(
            f"No benchmark is called {', '.join(unknown)}. Choose from {', '.join(BENCHMARKS)}."
        )
    missed = False
    for name in names or BENCHMARKS:
        print(f"\n{name}")
        with tempfile.TemporaryDirectory() as folder, chdir(folder):
            for figure in BENCHMARKS[name]():
                print(figure, flush=True)
                missed |= figure.missed
    return int(missed)


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
