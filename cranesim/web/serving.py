"""Starting and stopping the page's server."""

import secrets
import socket
import tempfile
import threading
import time
import webbrowser
from collections.abc import Iterator, Mapping
from contextlib import contextmanager, suppress
from importlib.util import find_spec
from pathlib import Path
from typing import Any

from cranesim.errors import InputError, RunError, missing_extra
from cranesim.files import PathLike
from cranesim.scenario.examples import examples

_EXAMPLE = "data-sheet"
_LOOPBACK = "127.0.0.1"


def _plotly_script() -> Path:
    """It comes with Plotly's package, so the page needs no internet."""
    plotly = find_spec("plotly")
    if not (plotly and plotly.origin and all(map(find_spec, ("starlette", "uvicorn", "tomlkit")))):
        raise missing_extra("The page", "web")
    return Path(plotly.origin).parent / "package_data" / "plotly.min.js"


def _listener(port: int) -> socket.socket:
    if not 0 <= port <= 65535:
        raise InputError(f"port: {port} is out of range. Give 1024 to 65535, or leave it out.")
    try:
        listener = socket.create_server((_LOOPBACK, port))
    except OSError as error:
        cause = (error.strerror or str(error)).partition(" (")[0]
        raise InputError(
            f"port: {port} cannot be had ({cause}). Choose another, or leave it out."
        ) from None
    # Connections inherit this. Without it, each small answer would wait 40 ms for company.
    listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
    return listener


@contextmanager
def serving(
    scenario: PathLike | None, port: int | None, values: Mapping[str, Any] | None = None
) -> Iterator[str]:
    """Within this the page is served, at the address that it gives."""
    plotly = _plotly_script()
    import uvicorn

    from cranesim.web.desk import Desk
    from cranesim.web.guard import Guard
    from cranesim.web.jobs import Jobs
    from cranesim.web.paper import Paper
    from cranesim.web.routes import application

    desk = Desk(Paper.from_disk(Path(scenario or examples()[_EXAMPLE]), values))
    scratch = tempfile.TemporaryDirectory(prefix="cranesim-", ignore_cleanup_errors=True)
    with scratch as folder, _listener(port or 0) as listener:
        port, token, jobs = listener.getsockname()[1], secrets.token_urlsafe(24), Jobs(Path(folder))
        config = uvicorn.Config(
            Guard(application(desk, jobs, plotly), token, port),
            ws="none",
            lifespan="off",
            log_config=None,
            log_level="error",
            access_log=False,
            proxy_headers=False,
        )
        server = uvicorn.Server(config)
        # In a thread, so that Ctrl-C stays ours, and a notebook's own event loop is no obstacle.
        thread = threading.Thread(target=server.run, args=([listener],), daemon=True)
        thread.start()
        try:
            while not server.started:
                if not thread.is_alive():
                    raise RunError("The page's server did not start.")
                time.sleep(0.01)
            threading.Thread(target=desk.answer, daemon=True).start()  # while the browser starts
            yield f"http://{_LOOPBACK}:{port}/?token={token}"
        finally:
            server.should_exit = server.force_exit = True
            desk.close()
            jobs.close()
            thread.join(5)


def attend(address: str, browser: bool) -> None:
    """Wait for Ctrl-C, having opened the page if that is wanted."""
    if browser:  # a browser for the terminal would not return
        threading.Thread(target=webbrowser.open, args=(address,), daemon=True).start()
    with suppress(KeyboardInterrupt):
        while True:
            time.sleep(0.5)


def serve(
    scenario: PathLike | None = None,
    *,
    port: int | None = None,
    browser: bool = True,
    values: Mapping[str, Any] | None = None,
) -> None:
    """Print the page's address, open it in the browser, and serve it until Ctrl-C.

    `scenario` is a file, which is never written to; without one, the page opens on an example.
    `values` overrides its keys. The default `port` is any free one. It needs the extra `web`.
    """
    with serving(scenario, port, values) as address:
        print(address, flush=True)
        attend(address, browser)
