"""The page is its user's alone: every request passes here first."""

import secrets

from starlette.datastructures import MutableHeaders
from starlette.requests import HTTPConnection
from starlette.responses import PlainTextResponse
from starlette.types import ASGIApp, Message, Receive, Scope, Send

_HEADERS = {
    # Plotly sets styles inline. No script but ours runs, and nothing is fetched from elsewhere.
    "content-security-policy": "default-src 'self'; style-src 'self' 'unsafe-inline'; "
    "img-src 'self' data: blob:; base-uri 'none'; form-action 'none'; frame-ancestors 'none'",
    "cross-origin-resource-policy": "same-origin",
    "referrer-policy": "same-origin",
    "x-content-type-options": "nosniff",
}
_REFUSAL = "Forbidden. Open the address that `cranesim serve` printed, with its token."


class Guard:
    def __init__(self, app: ASGIApp, token: str, port: int) -> None:
        self._app, self._token = app, token
        self._cookie = f"cranesim-{port}"  # a browser shares its cookies among a host's ports
        names = "127.0.0.1", "localhost"
        self._hosts = {f"{name}:{port}" for name in names} | set(names if port == 80 else ())

    def _is_token(self, text: str | None) -> bool:
        return secrets.compare_digest((text or "").encode(errors="replace"), self._token.encode())

    def _admits(self, request: HTTPConnection) -> bool:
        headers, host = request.headers, request.headers.get("host", "").lower()
        if host not in self._hosts or headers.get("origin", f"http://{host}") != f"http://{host}":
            return False
        if self._is_token(request.query_params.get("token")):
            return True
        # A page on another port of this machine sends the cookie too, and with a GET no Origin.
        own_page = headers.get("sec-fetch-site", "none") in ("none", "same-origin")
        return own_page and self._is_token(request.cookies.get(self._cookie))

    async def __call__(self, scope: Scope, receive: Receive, send: Send) -> None:
        if scope.get("type") != "http":  # the page uses no socket, so none is let in
            await send({"type": "websocket.close"})
            return
        request = HTTPConnection(scope)
        if "upgrade" in request.headers or not self._admits(request):
            await PlainTextResponse(_REFUSAL, 403, _HEADERS)(scope, receive, send)
            return

        async def sending(message: Message) -> None:
            if message.get("type") == "http.response.start":
                headers = MutableHeaders(scope=message)
                headers.update(_HEADERS)
                headers.setdefault("cache-control", "no-cache")
                if "token" in request.query_params:
                    cookie = f"{self._cookie}={self._token}; HttpOnly; SameSite=Strict; Path=/"
                    headers.append("set-cookie", cookie)
            await send(message)

        await self._app(scope, receive, sending)
