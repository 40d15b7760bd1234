"""What a plain install asks for."""

import re
import subprocess
import sys
import tomllib

from tests.support import ROOT

PROJECT = tomllib.loads((ROOT / "pyproject.toml").read_text("utf-8"))["project"]


def test_typer_is_a_release_that_no_click_can_break():
    """From 0.26 it has its own copy of click. Typer 0.16 fails with click 8.5."""
    (typer,) = (own for own in PROJECT["dependencies"] if own.startswith("typer"))
    assert tuple(map(int, re.findall(r"\d+", typer))) >= (0, 26)


def test_counting_and_indices_need_no_pandas():
    code = (
        "import sys; sys.modules.update(dict.fromkeys(['pandas', 'pylife', 'SALib']));"
        "import numpy as np; from cranesim.checks.fatigue import rainflow;"
        "from cranesim.studies.indices import analyse, design;"
        "points = design('ab', 'morris', 4, 0);"
        "found = analyse('ab', 'morris', points, points @ [3, 0], 0);"
        "print(rainflow(np.array([0., 5, 2, 9]))[0], round(found['a']['mu_star'], 9))"
    )
    done = subprocess.run([sys.executable, "-c", code], cwd=ROOT, capture_output=True, text=True)
    assert done.stdout == "[3.] 3.0\n", done.stderr
