"""Run what a page of the manual shows, from top to bottom, in the current folder.

    ```toml NAME, ```csv NAME    written to the file NAME
    ```sh                        each line that starts with `cranesim` is run
    ```python                    run, in one namespace for the page
    ```text                      lines that the block before it must have printed

Any other block, and one that has "sketch" after its language, is only shown.
"""

import io
import re
import shlex
from contextlib import redirect_stdout
from pathlib import Path

from typer.testing import CliRunner

from cranesim.cli import app

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").glob("*.md"))]


def blocks(page):
    """Language, label and content of each fenced block."""
    return re.findall(r"^```(\w*) ?(\S*)\n(.*?)^```", page.read_text("utf-8"), re.M | re.S)


def _commands(content):
    printed = ""
    for line in content.replace("\\\n", " ").splitlines():
        program, *words = shlex.split(line, comments=True)
        if program == "cranesim":
            done = CliRunner().invoke(app, words, catch_exceptions=False)
            if done.exit_code:
                raise RuntimeError(f"{line} failed:\n{done.stderr}")
            printed += done.stdout + done.stderr
    return printed


def run(page):
    """Gives the lines that the page shows as printed but that were not, and all that was."""
    namespace, outputs, missing = {"__name__": "page"}, [""], []
    for language, label, content in blocks(page):
        if label == "sketch":
            continue
        if label:
            Path(label).write_text(content, "utf-8")
        elif language == "sh":
            outputs.append(_commands(content))
        elif language == "python":
            with redirect_stdout(io.StringIO()) as printed:
                exec(compile(content, page.name, "exec"), namespace)
            outputs.append(printed.getvalue())
        elif language == "text":
            words = " ".join(outputs[-1].split())
            missing += [row for row in content.splitlines() if " ".join(row.split()) not in words]
    return missing, "\n".join(outputs)
