"""The command that opens the page."""

import json
import os
import sys
from pathlib import Path
from typing import Annotated

import typer

from cranesim.cli import options as o
from cranesim.cli.terminal import guarded


def serve(
    scenario: Annotated[
        Path | None, typer.Argument(metavar="[SCENARIO]", help="Default: an example.")
    ] = None,
    port: Annotated[int | None, typer.Option(metavar="N", help="Default: any free one.")] = None,
    no_browser: Annotated[
        bool, typer.Option("--no-browser", help="Only print the address.")
    ] = False,
    settings: o.Settings = None,
    as_json: o.AsJson = False,
) -> None:
    """Open the page: a form, sliders and plots, in your browser."""
    with guarded(as_json):
        from cranesim.web.serving import attend, serving

        with serving(scenario, port, o.values_of(settings)) as address:
            print(json.dumps({"address": address}) if as_json else address, flush=True)
            if sys.stderr.isatty():
                print("Ctrl-C ends the page. Download your scenario first.", file=sys.stderr)
            attend(address, not no_browser)
    # A thread may still be compiling. That cannot be stopped, and would crash an orderly exit.
    os._exit(0)


COMMANDS = (serve,)
