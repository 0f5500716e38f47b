"""Requests that are too large, cut short or malformed, where it matters under a real gunicorn."""

import gzip
import io
import json
import re
import socket
import sys
import zipfile
from contextlib import ExitStack, closing
from http.client import HTTPConnection, HTTPResponse
from urllib.parse import unquote_plus, urlencode, urlsplit

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from exports.briefing import LONGEST_NOTES, LONGEST_TITLE
from tests.servers import ROOT, free_port, running
from tests.test_api import callback
from web.json_bodies import safe_json

pytestmark = pytest.mark.slow

DASH = "/_dash-update-component"
AS_JSON = {"Content-Type": "application/json"}
FORM = {"study": "isolation", "ticket": 1}
SCENARIO = {"format": "swabwise-scenario", "version": 1, "study": "isolation", "parameters": {}}
OPENING = {
    "output": "page.children",
    "outputs": {"id": "page", "property": "children"},
    "inputs": [{"id": "address", "property": "location", "value": "/papers"}],
}
TABLE = "date,cases\n2021-03-01,5\n2021-03-02,7\n"
IN_A_FORM = (
    '--x\r\nContent-Disposition: form-data; name="file"; filename="a"\r\n\r\n{}\r\n--x--\r\n'
)
# A good body for each route, which stays good with blanks after it, and the route's limit.
ROUTES = {
    "/api/v1/isolation": ("{}", 10_000_000),
    "/api/v1/series": (TABLE, 100_000_000),
    "/api/v1/_preview/series": (TABLE, 100_000_000),
    "/_files/scenario": (json.dumps({"form": FORM}), 50_000_000),
    "/_files/open": (json.dumps(SCENARIO), 50_000_000),
    DASH: (json.dumps(OPENING), 50_000_000),
}
JSON_ROUTES = [route for route, (body, _) in ROUTES.items() if body != TABLE]


@pytest.fixture(scope="module")
def address(tmp_path_factory):
    """Gunicorn with our settings, but without the wait for the models."""
    port, config = free_port(), tmp_path_factory.mktemp("gunicorn") / "config.py"
    config.write_text((ROOT / "gunicorn.conf.py").read_text("utf-8") + "\ndel on_starting\n")
    command = [sys.executable, "-m", "gunicorn", "-c", config, "-b", f"127.0.0.1:{port}"]
    command += ["--no-control-socket", "--workers", "1", "app:server"]
    with running(command, f"http://127.0.0.1:{port}/healthz"):
        yield f"http://127.0.0.1:{port}"


def post(url, body=b"", headers=AS_JSON):
    """The status and the body of the reply. A list is sent in chunks."""
    parts = urlsplit(url)
    with closing(HTTPConnection(parts.netloc, timeout=120)) as connection:
        target = f"{parts.path}?{parts.query}"
        connection.request("POST", target, body, headers | {"Connection": "close"})
        response = connection.getresponse()
        return response.status, response.read()


def post_raw(address, request):
    """The same for a request spelled out, after which the client sends nothing more."""
    with socket.create_connection(("127.0.0.1", urlsplit(address).port), timeout=60) as connection:
        connection.sendall(request)
        connection.shutdown(socket.SHUT_WR)
        response = HTTPResponse(connection)
        response.begin()
        return response.status, response.read()


def refusal_in(reply):
    status, body = reply
    return status, json.loads(body)["errors"][0]["message"]


def chunks(start, size):
    millions, rest = divmod(size - len(start), 10**6)
    return [start.encode(), *[b" " * 10**6] * millions, b" " * rest]


def with_notes(address, notes, title=""):
    query = urlencode({"format": "xlsx", "title": title, "notes": notes})
    return f"{address}/api/v1/isolation?{query}"


def check_long_notes(address, headers=AS_JSON):
    url = with_notes(address, "😷" * LONGEST_NOTES, "😷" * LONGEST_TITLE)
    status, book = post(url, headers=headers)
    assert status == 200
    texts = zipfile.ZipFile(io.BytesIO(book)).read("xl/sharedStrings.xml").decode()
    assert "😷" * LONGEST_NOTES in texts
    for count, status, cause in ((LONGEST_NOTES + 1, 422, "4,000"), (30_000, 414, "256 KB")):
        refusal = refusal_in(post(with_notes(address, "東" * count), headers=headers))
        assert refusal[0] == status
        assert cause in refusal[1]


@pytest.mark.parametrize("route", ROUTES)
def test_a_chunked_body_past_the_limit_is_refused(address, route):
    start, limit = ROUTES[route]
    reply = post(address + route, chunks(start, limit + 1))
    assert refusal_in(reply) == (413, f"The request is larger than {limit // 10**6} MB.")


def test_a_chunked_form_past_the_limit_is_refused(address):
    headers = {"Content-Type": "multipart/form-data; boundary=x"}
    start, end = IN_A_FORM.split("{}")
    body = [*chunks(start + TABLE, 101_000_000), end.encode()]
    assert post(f"{address}/api/v1/series", body, headers)[0] == 413


@pytest.mark.parametrize("pack", [list, b"".join], ids=["chunked", "with a length"])
def test_the_limit_itself_is_accepted_and_a_client_far_past_it_hears_why(address, pack):
    url = f"{address}/api/v1/isolation"
    assert post(url, pack(chunks("{}", 10_000_000)))[0] == 200
    assert post(url, pack(chunks("{}", 40_000_000)))[0] == 413


@pytest.mark.parametrize("route", ROUTES)
@pytest.mark.parametrize(
    "framing",
    [
        "Content-Length: 9999\r\n\r\n{body}",
        "Transfer-Encoding: chunked\r\n\r\n{size:x}\r\n{body}\r\n",
        "Transfer-Encoding: chunked\r\n\r\nffff\r\n{body}",
    ],
    ids=["short of its length", "no last chunk", "inside a chunk"],
)
def test_a_body_that_ends_early_is_not_taken_as_whole(address, route, framing):
    body = ROUTES[route][0]
    head = f"POST {route} HTTP/1.1\r\nHost: here\r\nContent-Type: application/json\r\n"
    reply = post_raw(address, (head + framing.format(body=body, size=len(body))).encode())
    assert refusal_in(reply) == (400, "The request broke off before its end. Send it again.")


def test_notes_in_any_script_fit_in_the_address(address):
    check_long_notes(address)


def test_a_server_that_runs_out_of_memory_says_so(client, monkeypatch):
    monkeypatch.setattr("intake.formats.table.read_text", lambda *_: bytearray(2**60))
    response = client.post("/api/v1/series", data=TABLE)
    assert response.status_code == 413
    assert "too little memory" in response.json["errors"][0]["message"]


@pytest.mark.parametrize("route", JSON_ROUTES)
@pytest.mark.parametrize(
    ("body", "cause"),
    [
        ("[" * 100_000, "nested"),
        ('{"a":' * 300 + "1" + "}" * 300, "nested"),
        (("[" * 5000).encode("utf-16"), "nested"),
        ("[" + "[]," * 2_000_000 + "[]]", "2,000,000 objects"),
    ],
    ids=["unclosed", "deep", "UTF-16", "many"],
)
def test_json_that_would_exhaust_the_server_is_refused(client, route, body, cause):
    response = client.post(route, data=body, headers=AS_JSON)
    assert response.status_code == 422
    assert cause in response.json["errors"][0]["message"]


@pytest.mark.parametrize(
    "change",
    [
        *({name: odd} for name in (*OPENING, "state") for odd in (None, 1, "x", {}, [1], [{}])),
        {"outputs": [OPENING["outputs"]]},
        {"outputs": {"id": "top", "property": "children"}},
        {"inputs": []},
        {"state": OPENING["inputs"]},
        {"changedPropIds": [[]]},
        {"streamCancel": 1},
    ],
    ids=str,
)
def test_a_call_that_fits_no_callback_is_refused(client, change):
    response = client.post(DASH, json=OPENING | change)
    assert response.status_code == 422
    assert "callback" in response.json["errors"][0]["message"]


def test_a_call_that_is_no_plain_json_is_refused(client):
    assert client.post(DASH, json=OPENING).status_code == 200
    assert client.post(DASH, json=OPENING, headers={"Content-Encoding": "gzip"}).status_code == 415
    for body in (b"{", b"\xff", b"1" * 5000):
        response = client.post(DASH, data=body, headers=AS_JSON)
        assert response.status_code == 400
        assert "not valid JSON" in response.json["errors"][0]["message"]


def test_a_callbacks_reply_is_compressed_for_those_who_accept_that(client):
    plain = client.post(DASH, json=OPENING, headers={"Accept-Encoding": "identity"})
    packed = client.post(DASH, json=OPENING, headers={"Accept-Encoding": "gzip"})
    assert (plain.content_encoding, packed.content_encoding) == (None, "gzip")
    assert gzip.decompress(packed.data) == plain.data
    assert packed.content_length == len(packed.data) < len(plain.data) / 2
    assert "accept-encoding" in packed.vary


@pytest.mark.parametrize("name", ["ticket", "revision"])
@pytest.mark.parametrize("count", [10**30, str(10**30), -(2**63) - 1])
def test_a_count_that_no_reply_could_repeat_is_refused(client, name, count):
    assert callback(client, FORM | {name: count}).status_code == 422


def test_half_an_emoji_is_replaced_on_every_route(client):
    cut, mended = "North \ud83d", "North \ufffd"
    pins = [{"name": cut, "parameters": {}}]
    saved = client.post("/_files/scenario", json={"form": FORM | {"pins": pins}})
    assert saved.json["pins"][0]["name"] == mended
    opened = client.post("/_files/open", json=SCENARIO | {"pins": pins})
    assert mended in unquote_plus(unquote_plus(opened.json["link"]))
    assert client.post("/api/v1/isolation", json={cut: 1}).json["errors"][0]["parameter"] == mended
    location = {"value": f"/case-fit?series=12345678-{cut}"}
    call = OPENING | {"inputs": [OPENING["inputs"][0] | location]}
    assert client.post(DASH, json=call).status_code == 200


PIECES = ["\ud83d", "\ude37", "😷", "\\", "ud83d", '"', "[" * 70, "東"]


@settings(max_examples=100)
@given(st.lists(st.sampled_from(PIECES)).map("".join))
def test_only_lone_halves_are_replaced(text):
    expected = text.encode("utf-16", "surrogatepass").decode("utf-16", "replace")
    assert json.loads(safe_json(json.dumps([text]).encode())) == [expected]
    for encoding in ("utf-8", "utf-16"):
        unescaped = json.dumps([text], ensure_ascii=False).encode(encoding, "surrogatepass")
        assert not re.search("[\ud800-\udfff]", json.loads(safe_json(unescaped))[0])


def test_clients_that_are_slow_to_hang_up_stall_nobody(address):
    """Gunicorn waits two seconds for each of them."""
    parts = urlsplit(address)
    with ExitStack() as lingering:
        for _ in range(20):
            client = lingering.enter_context(socket.create_connection((parts.hostname, parts.port)))
            client.sendall(b"GET /healthz HTTP/1.0\r\n\r\n")
        client.settimeout(10)
        assert b" 200 " in client.recv(100)
