"""The documented nginx configuration, with a real nginx on loopback."""

import io
import shutil
from base64 import b64encode
from urllib.error import HTTPError
from urllib.request import Request, urlopen

import openpyxl
import pytest

from tests.hosting.test_requests import TABLE, check_long_notes, chunks, post, refusal_in
from tests.intake.samples import jhu_layout
from tests.servers import ROOT, free_port, running, swabwise_server

pytestmark = pytest.mark.slow

LOGIN = {"Authorization": "Basic " + b64encode(b"adviser:secret").decode()}
AROUND = """daemon off; master_process off; pid {folder}/pid; error_log stderr; events {{}}
http {{
    access_log off;
    {temporary}
    server {{ listen 127.0.0.1:{port}; location = /up {{ return 200; }} {documented} }}
}}"""


@pytest.fixture(scope="module")
def proxied(tmp_path_factory):
    nginx = shutil.which("nginx") or pytest.skip("nginx is not installed")
    folder, port = tmp_path_factory.mktemp("nginx"), free_port()
    (folder / "users").write_text("adviser:{PLAIN}secret\n")
    with swabwise_server(SWABWISE_PREFIX="/swabwise/", WEB_CONCURRENCY="1") as address:
        documented = (ROOT / "deploy/nginx.conf").read_text()
        documented = documented.replace("http://127.0.0.1:8050", address)
        documented = documented.replace("/etc/nginx/swabwise.htpasswd", str(folder / "users"))
        kinds = ("client_body", "proxy", "fastcgi", "uwsgi", "scgi")
        temporary = "".join(f"{kind}_temp_path {folder}/{kind};" for kind in kinds)
        (folder / "nginx.conf").write_text(AROUND.format(**locals()))
        with running([nginx, "-c", folder / "nginx.conf"], f"http://127.0.0.1:{port}/up"):
            yield f"http://127.0.0.1:{port}/swabwise"


def test_a_login_is_required(proxied):
    with pytest.raises(HTTPError, match="401"):
        urlopen(f"{proxied}/api/v1/studies")


def test_the_slash_is_added_without_losing_the_query(proxied):
    with urlopen(Request(f"{proxied}?v=1&disease=rsv", headers=LOGIN)) as response:
        assert response.url == f"{proxied}/?v=1&disease=rsv"


def test_notes_in_any_script_pass_the_proxy(proxied):
    check_long_notes(proxied, LOGIN)


@pytest.mark.parametrize("size", [100_000_001, 120_000_000])
@pytest.mark.parametrize("pack", [list, b"".join], ids=["chunked", "with a length"])
def test_an_upload_past_the_limit_gets_the_apis_refusal(proxied, pack, size):
    reply = post(f"{proxied}/api/v1/series", pack(chunks(TABLE, size)), LOGIN)
    assert refusal_in(reply) == (413, "The request is larger than 100 MB.")


def test_pages_sliders_uploads_links_and_exports_work_under_the_prefix(proxied, visit):
    dashboard = visit(proxied, http_credentials={"username": "adviser", "password": "secret"})
    dashboard.open("").go_to("Fit case data").upload(jhu_layout(["Atlantis"]))
    dashboard.page.get_by_text("cases in your data doubled").first.wait_for()
    dashboard.settle().click("Use this R₀ in “Test and isolate”").type("kappa", "1")
    assert dashboard.page.url.startswith(f"{proxied}/isolation?v=1&kappa=1")
    with dashboard.page.expect_download() as event:
        dashboard.click("Briefing").click("Excel")
    book = openpyxl.load_workbook(io.BytesIO(event.value.path().read_bytes()))
    assert ("Link", dashboard.page.url) in [row[:2] for row in book["Summary"].values]
