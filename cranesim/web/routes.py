"""What the page may ask of the server."""

import asyncio
import json
from collections.abc import Callable, Mapping
from importlib.util import find_spec
from pathlib import Path
from typing import Any
from urllib.parse import quote

from pydantic import BaseModel, ValidationError
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.requests import ClientDisconnect, Request
from starlette.responses import FileResponse, Response
from starlette.routing import Route

from cranesim import limits
from cranesim.base import Json
from cranesim.checks.actions import CODES
from cranesim.display import Display
from cranesim.errors import InputError
from cranesim.scenario.examples import examples
from cranesim.studies.measures import MEASURES
from cranesim.version import __version__
from cranesim.web.desk import Desk
from cranesim.web.jobs import Jobs
from cranesim.web.paper import Paper
from cranesim.web.tasks import DOWNLOADS

_STATIC = Path(__file__).with_name("static")


class Query(BaseModel):
    name: str = ""
    key: str = ""
    layout: str = ""  # of the form that the page has
    final: bool = False


class Change(BaseModel):
    values: dict[str, str] = {}
    sliding: bool = False
    text: str | None = None
    units: str | None = None
    joint: str | None = None
    pinned: bool | None = None
    example: str | None = None
    back: bool = False


def _json(content: Json, status: int = 200) -> Response:
    return Response(json.dumps(content, default=vars), status, media_type="application/json")


def _attachment(name: str) -> Mapping[str, str]:
    return {"content-disposition": f"attachment; filename*=utf-8''{quote(name, safe='')}"}


def _route(
    method: str,
    path: str,
    handle: Callable[[Query, bytes], Json | Response],
    limit: int = limits.SCENARIO_BYTES,
) -> Route:
    """`handle` runs in a thread. A body above `limit` is refused before it has all been read."""

    async def endpoint(request: Request) -> Response:
        body, stated = bytearray(), int(request.headers.get("content-length", 0))
        try:
            query = Query.model_validate(dict(request.query_params))
            if stated <= limit:
                async for chunk in request.stream():
                    body += chunk
                    if len(body) > limit:
                        break
            if max(stated, len(body)) > limit:
                cause = f"the file is above the limit of {limit // 10**6} MB. Is it the right one?"
                return _json({"error": f"{query.name or 'The scenario'}: {cause}"}, 413)
            answer = await run_in_threadpool(handle, query, bytes(body))
        except (InputError, ValidationError, ClientDisconnect) as error:
            return _json({"error": str(error)}, 400)
        except asyncio.CancelledError:
            return _json({"error": "cranesim was ended in its terminal."}, 503)
        return answer if isinstance(answer, Response) else _json(answer)

    return Route(path, endpoint, methods=[method])


class _Page:
    def __init__(self, desk: Desk, jobs: Jobs) -> None:
        self.desk, self.jobs = desk, jobs

    def about(self, query: Query, body: bytes) -> Json:
        return {
            "version": __version__,
            "examples": list(examples()),
            "figures": {name: own.label for name, own in MEASURES.items()},
            "codes": {name: own.title for name, own in CODES.items()},
            "pdf": find_spec("typst") is not None,
            "scenario_bytes": limits.SCENARIO_BYTES,
            "table_bytes": limits.TABLE_BYTES,
        }

    def state(self, query: Query, body: bytes = b"") -> Json:
        return self.desk.state(query.layout) | self.progress(query)

    def progress(self, query: Query, body: bytes = b"") -> Json:
        return {"jobs": self.jobs.state(self.desk.now.paper), "share": self.desk.progress}

    def change(self, query: Query, body: bytes) -> Json:
        desk, change = self.desk, Change.model_validate_json(body)
        if change.example is not None:
            if change.example not in examples():
                raise InputError(f'"{change.example}" is not an example.')
            desk.open(Paper.from_disk(examples()[change.example]))
        if change.back:
            desk.open(None)
        if change.text is not None:
            desk.write(change.text)
        if change.values:
            desk.edit(change.values, sliding=change.sliding)
        if change.units:
            desk.display = Display(change.units.lower())
        if change.joint:
            desk.joint_key = change.joint
        if change.pinned is not None:
            desk.pin(change.pinned)
        return self.state(query)

    def open(self, query: Query, body: bytes) -> Json:
        self.desk.open(Paper.uploaded(query.name, body))
        return self.state(query)

    def attach(self, query: Query, body: bytes) -> Json:
        self.desk.attach(query.name, body, query.key)
        return self.state(query)

    def start(self, query: Query, body: bytes) -> Json:
        now, options = self.desk.now, Change.model_validate_json(body).values
        if now.scenario is None:
            raise InputError("The input has a mistake. Mend it first.")
        self.jobs.start(query.name, now.paper, options, self.desk.display.system)
        return self.progress(query)

    def cancel(self, query: Query, body: bytes) -> Json:
        self.jobs.cancel(query.name)
        return self.progress(query)

    def found(self, query: Query, body: bytes) -> Json:
        return self.jobs.finished(query.name).found.get(self.desk.display.system, {})

    def download(self, query: Query, body: bytes) -> Response:
        if query.name not in DOWNLOADS:
            name = Path(self.desk.now.paper.name).stem + ".toml"
            return Response(self.desk.text(), 200, _attachment(name), "application/toml")
        task = self.jobs.finished(query.name).task
        headers = _attachment(Path(task.paper.name).stem + DOWNLOADS[query.name])
        return FileResponse(task.output, 200, headers, "application/octet-stream")


def _file(path: Path, kind: str) -> Callable[[Query, bytes], Any]:
    return lambda query, body: FileResponse(path, media_type=kind)


def application(desk: Desk, jobs: Jobs, plotly: Path) -> Starlette:
    page = _Page(desk, jobs)
    # By name, since Windows may hold another type for ".js", which a browser would not run.
    kinds = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}
    files = [own for own in (*_STATIC.iterdir(), plotly) if own.suffix in kinds]
    return Starlette(
        routes=[
            _route("GET", "/", _file(_STATIC / "index.html", "text/html")),
            *(_route("GET", f"/static/{own.name}", _file(own, kinds[own.suffix])) for own in files),
            _route("GET", "/api/about", page.about),
            _route("GET", "/api/state", page.state),
            _route("GET", "/api/progress", page.progress),
            _route("GET", "/api/answer", lambda query, _: desk.answer(final=query.final)),
            _route("GET", "/api/found", page.found),
            _route("GET", "/api/download", page.download),
            _route("POST", "/api/change", page.change),
            _route("POST", "/api/open", page.open),
            _route("POST", "/api/attach", page.attach, limits.TABLE_BYTES),
            _route("POST", "/api/start", page.start),
            _route("POST", "/api/cancel", page.cancel),
        ]
    )
