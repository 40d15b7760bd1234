"""The guards, against a server that the tests start."""

import json
import re
import subprocess
import sys
from http.client import HTTPConnection
from urllib.parse import urlencode, urlsplit

import psutil
import pytest
from typer.testing import CliRunner

from cranesim import limits
from cranesim.cli import app
from tests.page_support import PATIENCE, ROOT

SHEET = (ROOT / "scenarios/data-sheet.toml").read_text("utf-8")
SOCKET = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "dGhlIHNhbXBsZSBub25jZQ==",
}


def fetch(address, path, body=None, headers=None, *, token=True, **query):
    url = urlsplit(address)
    words = "&".join(filter(None, [urlencode(query), url.query * (token is True)]))
    connection = HTTPConnection(url.hostname, url.port, timeout=PATIENCE)
    try:
        body = json.dumps(body) if isinstance(body, dict) else body
        method = "GET" if body is None else "POST"
        connection.request(method, f"{path}?{words}", body, headers or {})
        response = connection.getresponse()
        response.content = response.read()
        return response
    finally:
        connection.close()


def problems(response):
    return [own["text"] for own in json.loads(response.content)["problems"]]


def test_the_first_line_is_an_address_on_loopback_with_a_token(address):
    assert re.fullmatch(r"http://127\.0\.0\.1:\d+/\?token=[\w-]{32}", address)
    (server,) = (own for own in psutil.Process().children() if "serve" in own.cmdline())
    listening = [own.laddr for own in server.net_connections() if own.status == "LISTEN"]
    assert listening == [("127.0.0.1", urlsplit(address).port)]


@pytest.mark.parametrize("path", ["/", "/static/main.js", "/api/state", "/api/download", "/none"])
def test_without_the_token_or_its_cookie_all_is_forbidden(address, path):
    assert fetch(address, path, token=False).status == 403
    assert fetch(address, f"{path}?token=wr%C3%B6ng&", token=False).status == 403
    cookie = f"cranesim-{urlsplit(address).port}=wrong"
    assert fetch(address, path, headers={"Cookie": cookie}, token=False).status == 403


def test_the_cookie_stands_for_the_token_on_the_page_itself(address):
    given = fetch(address, "/").getheader("Set-Cookie")
    assert "HttpOnly" in given and "SameSite=Strict" in given
    cookie = {"Cookie": given.partition(";")[0]}
    assert fetch(address, "/api/state", headers=cookie, token=False).status == 200
    from_another_port = cookie | {"Sec-Fetch-Site": "same-site"}
    assert fetch(address, "/api/state", headers=from_another_port, token=False).status == 403


@pytest.mark.parametrize("socket", [{}, SOCKET], ids=["request", "socket"])
@pytest.mark.parametrize(
    "foreign",
    [
        {"Host": "foreign.example"},
        {"Host": "127.0.0.1.foreign.example:{port}"},
        {"Origin": "http://foreign.example:{port}"},
        {"Origin": "http://127.0.0.1:1"},
        {"Origin": "null"},
    ],
    ids=str,
)
def test_a_foreign_host_or_origin_is_refused_even_with_the_token(address, foreign, socket):
    """Only the headers are foreign. Every request goes to the test's own server."""
    port = urlsplit(address).port
    headers = {name: text.format(port=port) for name, text in foreign.items()}
    assert fetch(address, "/", headers=headers | socket).status == 403
    assert fetch(address, "/", headers={"Origin": f"http://127.0.0.1:{port}"}).status == 200


@pytest.mark.parametrize("key", ["runway.profile.file", "runway.second_crane.file"])
@pytest.mark.parametrize("way", ["{name}", "{folder}/{name}", "../{folder.name}/{name}"])
def test_a_file_on_the_disk_is_never_read(address, folder, key, way):
    (folder / "other.toml").write_text(SHEET)
    name = way.format(name="other.toml" if "crane" in key else "levels.csv", folder=folder)
    needs = {"travel.end": "10 m", "runway.second_crane.distance": "3 m"}
    fetch(address, "/api/open", SHEET, name=str(folder / "crane.toml"))
    typed = fetch(address, "/api/change", {"values": needs | {key: name}})
    refusal = [f'{key}: "{name}" was not opened with the scenario. Choose it here.']
    assert problems(typed) == refusal
    text = fetch(address, "/api/download", name="scenario").content
    assert problems(fetch(address, "/api/open", text, name="crane.toml")) == refusal
    content = (folder / name).read_bytes()
    assert problems(fetch(address, "/api/attach", content, name=name)) == []
    # Nor does a scenario inherit the files of the one before it.
    assert problems(fetch(address, "/api/open", text, name="crane.toml")) == refusal


@pytest.mark.parametrize(
    ("path", "limit"), [("/api/open", limits.SCENARIO_BYTES), ("/api/attach", limits.TABLE_BYTES)]
)
def test_an_upload_above_its_limit_is_refused_unread(address, path, limit):
    refused = fetch(address, path, b"", {"Content-Length": str(limit + 1)}, name="big")
    assert refused.status == 413
    assert f"big: the file is above the limit of {limit // 10**6} MB" in refused.content.decode()


def test_an_upload_that_states_no_size_is_limited_too(address):
    chunks = iter([b"#" * limits.SCENARIO_BYTES, b"#"])
    assert fetch(address, "/api/open", chunks, name="big.toml").status == 413


def test_a_file_that_is_no_scenario_replaces_nothing(address):
    fetch(address, "/api/open", SHEET, name="crane.toml")
    refused = fetch(address, "/api/open", "span = 16 m", name="notes.toml")
    assert refused.status == 400 and b"notes.toml: this is not valid TOML" in refused.content
    assert fetch(address, "/api/download", name="scenario").content.decode() == SHEET


def test_a_port_that_is_taken_is_bad_input(address):
    port = str(urlsplit(address).port)
    done = CliRunner().invoke(app, ["serve", "--no-browser", "--port", port])
    assert done.exit_code == 2 and f"port: {port} cannot be had" in done.stderr


def test_without_the_extra_it_names_the_install_line():
    code = "import sys; sys.modules['uvicorn'] = None; from cranesim.cli import main; main()"
    done = subprocess.run(
        [sys.executable, "-c", code, "serve"], cwd=ROOT, capture_output=True, text=True, timeout=120
    )
    assert done.returncode == 2 and 'pip install ".[web]"' in done.stderr
