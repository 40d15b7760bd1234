"""Printing: answers to standard output; progress, warnings and errors to standard error."""

import json
import sys
import warnings
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TYPE_CHECKING, Any

import typer

from cranesim.cli.interrupts import interruptible
from cranesim.errors import InputError, Notice, RunError
from cranesim.plaintext import encodable

if TYPE_CHECKING:
    from cranesim.wording.blocks import Block


def _plain(text: str) -> str:
    """Control characters in a user's text would act on the terminal."""
    harmless = "".join(sign if sign.isprintable() or sign == "\n" else "?" for sign in text)
    return encodable(harmless, sys.stdout.encoding)  # before the columns' widths are measured


@contextmanager
def _noticing() -> Iterator[None]:
    """Print each `Notice` at once, as plainly as any other warning."""
    usual, said = warnings.showwarning, set[str]()

    def show(message: Warning | str, category: type[Warning], *place: Any, **more: Any) -> None:
        if issubclass(category, Notice):
            if str(message) in said:
                return
            said.add(str(message))
            print(_plain(f"Warning: {message}"), file=sys.stderr, flush=True)
        else:
            usual(message, category, *place, **more)

    with warnings.catch_warnings(action="always", category=Notice):
        warnings.showwarning = show
        yield


@contextmanager
def guarded(as_json: bool) -> Iterator[None]:
    """Turn a failure into its message and exit status: 2 for bad input, 1 for a failed run."""
    try:
        with interruptible(), _noticing():
            yield
    except BrokenPipeError:
        raise
    except (InputError, RunError, KeyboardInterrupt, MemoryError, OSError, EOFError) as error:
        opening = {
            KeyboardInterrupt: "Interrupted. No earlier file was changed.",
            MemoryError: "Out of memory.",
            EOFError: "A file or a connection ended too soon.",  # Typer would take it for Ctrl-D
        }
        message = " ".join([opening.get(type(error), str(error)), *getattr(error, "__notes__", ())])
        print(_plain(message), file=sys.stderr)
        if as_json:
            print(json.dumps({"error": message}))
        raise typer.Exit(2 if isinstance(error, InputError) else 1) from None


@contextmanager
def progress_bar(label: str) -> Iterator[Callable[..., None]]:
    """Takes the share that is done, or a count and a total. Silent unless on a terminal."""
    if not sys.stderr.isatty():
        yield lambda done, total=1: None
        return
    from rich.console import Console
    from rich.progress import Progress

    with Progress(console=Console(stderr=True), transient=True, refresh_per_second=5) as bar:
        task = bar.add_task(label, total=None)
        yield lambda done, total=1: bar.update(task, completed=done, total=total)


def _print_blocks(blocks: Sequence["Block"]) -> None:
    from rich import box
    from rich.console import Console
    from rich.table import Table

    from cranesim.wording import blocks as content

    console = Console(
        markup=False, emoji=False, highlight=False, width=None if sys.stdout.isatty() else 120
    )
    for block in blocks:
        if isinstance(block, content.Table):
            table = Table(
                box=box.SIMPLE_HEAD, pad_edge=False, collapse_padding=True, show_edge=False
            )
            for head, side in zip(block.header, block.align, strict=True):
                stacked = head.replace(" [", "\n[") if "[" in head and side == "r" else head
                table.add_column(
                    _plain(stacked), justify="right" if side == "r" else "left", overflow="fold"
                )
            for row in block.rows:
                table.add_row(*map(_plain, row))
            console.print("", table, *[block.caption] * bool(block.caption), "", sep="\n")
        elif isinstance(block, content.Bullets):
            console.print(*(f"- {_plain(item)}" for item in block.items), sep="\n", soft_wrap=True)
        elif not isinstance(block, content.Picture):
            console.print(
                _plain(block.text),
                style="bold" if isinstance(block, content.Heading) else None,
                soft_wrap=True,
            )


def answer(
    figures: dict[str, Any],
    blocks: Sequence["Block"],
    as_json: bool,
    written: Sequence[object] = (),
) -> None:
    if as_json:
        print(json.dumps(figures, allow_nan=False))
        return
    _print_blocks(blocks)
    for path in filter(None, written):
        print(_plain(f"Wrote {path}"), flush=True)
    for warning in figures.get("warnings", ()):
        print(_plain(f"Warning: {warning}"), file=sys.stderr)
