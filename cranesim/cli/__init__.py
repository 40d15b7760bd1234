"""The command line: arguments in, tables and progress out.

Commands import what they need when they run, so that `--help` is instant.
"""

import atexit
import codecs
import gc
import os
import sys
from contextlib import suppress
from typing import Annotated

import typer

from cranesim.cli import actions, bearing, plan, runs, serve, studies
from cranesim.collecting import collect_sparingly
from cranesim.plaintext import encodable
from cranesim.version import __version__

app = typer.Typer(
    help="Dynamic loads of overhead cranes at rail joints. Begin with `cranesim init`.",
    no_args_is_help=True,
    add_completion=False,
    rich_markup_mode=None,
    pretty_exceptions_enable=False,
    context_settings={"help_option_names": ["-h", "--help"]},
)
for command in (
    *runs.COMMANDS,
    *serve.COMMANDS,
    *actions.COMMANDS,
    *plan.COMMANDS,
    *studies.COMMANDS,
):
    app.command()(command)
app.add_typer(bearing.app, name="bearing")


def _print_version(wanted: bool) -> None:
    if wanted:
        print(f"cranesim {__version__}")
        raise typer.Exit


@app.callback()
def _options(
    version: Annotated[
        bool,
        typer.Option(
            "--version", callback=_print_version, is_eager=True, help="Print the version."
        ),
    ] = False,
) -> None:
    pass


def _plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    return encodable(error.object[error.start : error.end], "ascii"), error.end


def main() -> None:
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")  # idle threads only slow the start
    os.environ.setdefault("PYDANTIC_DISABLE_PLUGINS", "1")  # as does the search for these
    codecs.register_error("plain", _plainly)
    for stream in (sys.stdout, sys.stderr):
        if hasattr(stream, "reconfigure"):  # a legacy console cannot print every sign
            stream.reconfigure(errors="plain")
    collect_sparingly()
    try:
        app(prog_name="cranesim", windows_expand_args=False)  # "joints[*]" is no file's pattern
    finally:
        gc.freeze()  # spares the search for cycles at the exit


def program() -> None:
    """`main`, for a process that ends with it.

    Once threads have ended and every other exit function has run, it leaves without taking the
    libraries' objects apart one by one, which is a twentieth of a short run.
    """
    succeeded = False

    def leave() -> None:
        if succeeded:
            with suppress(AttributeError, OSError, ValueError):  # Python then ends as usual
                sys.stdout.flush()
                sys.stderr.flush()
                os._exit(0)

    atexit.register(leave)
    try:
        main()
    except SystemExit as end:
        succeeded = not end.code
        raise
