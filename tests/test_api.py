"""The routes' own behaviour, and Dash's callback route beside them."""

import gzip

import brotli
import pytest

from studies.catalogue import CATALOGUE


def callback(client, form):
    outputs = [
        ("form", "reply"),
        ("top", "children"),
        ("body", "children"),
        ("appendix", "children"),
    ]
    return client.post(
        "/_dash-update-component",
        json={
            "output": f"..{'...'.join(map('.'.join, outputs))}..",
            "outputs": [{"id": name, "property": prop} for name, prop in outputs],
            "inputs": [{"id": "form", "property": "request", "value": form}],
            "changedPropIds": ["form.request"],
        },
    )


def test_the_studies_are_listed_and_the_server_is_healthy(client):
    assert [study["name"] for study in client.get("/api/v1/studies").json] == list(CATALOGUE)
    assert client.get("/healthz").status_code == 200


def test_an_unknown_name_is_an_error_that_lists_the_known_ones(client, refusal):
    assert "Did you mean kappa?" in refusal("isolation", kapa=1)["kapa"]
    response = client.post("/api/v1/vaccines")
    assert response.status_code == 404
    assert "isolation" in response.json["errors"][0]["message"]


@pytest.mark.parametrize(
    ("body", "status"),
    [
        ("", 200),
        ("{", 422),
        ("[1]", 422),
        ('{"r0": NaN}', 422),
        ('{"r0": 1e999}', 422),
        ('{"days": 1' + "0" * 400 + "}", 422),
        ('{"currency": "\\ud800"}', 200),
        ('{"\\ud800": 1}', 422),
        ('{"start_date": 20200101}', 422),
        (" " * 10_000_001, 413),
    ],
    ids=lambda value: str(value)[:16],
)
def test_odd_bodies(client, body, status):
    response = client.post("/api/v1/isolation", data=body)
    assert response.status_code == status
    assert status == 200 or response.json["errors"][0].keys() == {"parameter", "message"}


def test_the_callback_route_refuses_what_the_api_refuses(client, refusal):
    values = {"runs": 20_000, "days": 730}
    form = {"study": "surveillance", "ticket": 1, "entries": {k: str(v) for k, v in values.items()}}
    reply = callback(client, form).json["response"]
    assert reply.keys() == {"form"}
    assert reply["form"]["reply"]["errors"] == refusal("surveillance", **values)
    assert callback(client, form | {"entries": {"runs": "1" * 50_000_001}}).status_code == 413


@pytest.mark.parametrize(
    "form", [None, [], {"study": "nothing", "ticket": 1}, {"study": "isolation"}]
)
def test_a_callback_that_the_page_never_makes_is_refused(client, form):
    assert callback(client, form).status_code == 422


STREAMING = '{"output": "page.children", "outputs": {}, "inputs": [{}], "streamDownlink": {}}'


@pytest.mark.parametrize(
    "body", ["", "[]", STREAMING, '{"output": "nothing"}', '{"output": "page.children"}']
)
def test_a_malformed_call_to_dash_is_refused(client, body):
    response = client.post("/_dash-update-component", data=body, content_type="application/json")
    assert response.status_code in (400, 422)


@pytest.mark.parametrize("study", CATALOGUE)
@pytest.mark.parametrize("entry", [None, -3e30, [], [[]], {}, {"rows": 1}, "\x00", "9" * 5000])
def test_no_entry_of_any_field_breaks_the_callback(client, study, entry):
    entries = dict.fromkeys(CATALOGUE[study].parameters.model_fields, entry)
    reply = callback(client, {"study": study, "ticket": 1, "entries": entries})
    assert reply.json["response"]["form"]["reply"]["errors"]


def test_a_batchs_reply_leaves_out_what_the_browser_already_has(client):
    form = {"study": "targeting", "ticket": 1, "entries": {"population": "500", "trials": "1"}}
    parts, progress, state = {}, {"done": 0, "total": 1}, {}
    while progress["done"] < progress["total"]:
        parts = callback(client, form).json["response"]
        progress = parts["form"]["reply"]["progress"]
        state |= progress["state"]
        form |= {"state": state, "digests": parts["form"]["reply"]["digests"]}
    again = callback(client, form).json["response"]
    assert (again.keys(), again["form"]["reply"]["progress"]["state"]) == ({"form"}, {})
    as_table = callback(client, form | {"views": {"total-as": "table"}}).json["response"]
    assert as_table.keys() == {"form", "body"}


@pytest.mark.parametrize(("encoding", "codec"), [("br", brotli), ("gzip", gzip)])
def test_a_packed_library_is_whole_and_is_not_sent_twice(client, encoding, codec):
    path, packed = "/_dash-component-suites/dash/dcc/async-graph.js", {"Accept-Encoding": encoding}
    response = client.get(path, headers=packed)
    assert codec.decompress(response.data) == client.get(path).data
    assert (
        client.get(path, headers=packed | {"If-None-Match": response.headers["ETag"]}).status_code
        == 304
    )


def test_pages_have_a_security_policy_and_static_files_are_compressed_and_kept(client):
    page = client.get("/isolation")
    assert "default-src 'self'" in page.headers["Content-Security-Policy"]
    assert "unsafe-eval" not in page.headers["Content-Security-Policy"]
    for path in (
        "/assets/base.css?m=1",
        "/_dash-component-suites/plotly/package_data/plotly.min.js",
    ):
        with client.get(path, headers={"Accept-Encoding": "gzip, br"}) as response:
            assert response.cache_control.max_age >= 7 * 24 * 3600
            assert response.content_encoding in ("gzip", "br")
