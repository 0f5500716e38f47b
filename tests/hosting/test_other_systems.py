"""What differs on Windows and macOS, simulated."""

import io
import mimetypes
import re
import sys
from contextlib import suppress

import pytest

import cli
from intake.public import JOHNS_HOPKINS
from studies.overview import PAGES
from tests.intake.samples import jhu_layout

pytestmark = pytest.mark.slow

TYPES = {".js": "text/javascript", ".css": "text/css", ".svg": "image/svg+xml"}


def test_the_pages_files_keep_their_types_whatever_the_registry_says(client, monkeypatch):
    mimetypes.init()
    for suffix in TYPES:
        monkeypatch.setitem(mimetypes.types_map, suffix, "text/plain")
    files = re.findall(r'(?:src|href)="/?([^"?]+(\.\w+))[?"]', client.get("/").text)
    assert {suffix for _, suffix in files} == set(TYPES)
    for path, suffix in files:
        assert client.get(f"/{path}").mimetype == TYPES[suffix], path


@pytest.fixture
def printed(monkeypatch):
    """Runs a command whose output goes to a file in cp1252, and returns that file's text."""

    def run(*arguments, is_terminal=False):
        output = io.BytesIO()
        stream = io.TextIOWrapper(output, "cp1252", write_through=True)
        monkeypatch.setattr(stream, "isatty", lambda: is_terminal)
        monkeypatch.setattr(sys, "stdout", stream)
        monkeypatch.setattr(sys, "stderr", stream)
        with suppress(SystemExit):
            cli.main(list(map(str, arguments)))
        return output.getvalue().decode("cp1252" if is_terminal else "utf-8")

    return run


def test_help_is_printed_under_a_windows_code_page(printed):
    helps = "".join(printed("run", study, "--help") for study in PAGES)
    assert helps.count("usage:") == len(PAGES)
    assert "R₀" in helps
    assert "R\\u2080" in printed("run", "isolation", "--help", is_terminal=True)


def test_names_in_any_script_are_printed_under_a_windows_code_page(printed, tmp_path):
    file = tmp_path / "people.csv"
    file.write_text("region,population\n東京,900\nŁódź,70\n", encoding="utf-8")
    assert "東京,900" in printed("inspect", file, "--kind", "populations", "--csv")
    assert "Łódź.csv" in printed("inspect", tmp_path / "Łódź.csv")


def test_a_download_looks_nothing_up_in_the_forked_worker(publisher, monkeypatch):
    def crash(*_):
        raise AssertionError("macOS may end a forked process here")

    for lookup in (
        "urllib.request.getproxies",
        "urllib.request.proxy_bypass",
        "socket.getaddrinfo",
    ):
        monkeypatch.setattr(lookup, crash)
    (publisher / JOHNS_HOPKINS.files[0].published_as).write_bytes(jhu_layout())
    JOHNS_HOPKINS.fetch()
    assert "Atlantis" in JOHNS_HOPKINS.load().regions
