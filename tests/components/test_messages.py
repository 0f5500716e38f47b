"""The browser's and the server's declarations of their messages agree."""

import inspect
import re
from typing import is_typeddict

import pytest

from components import messages
from studies.overview.memo import Memo
from tests.intake.samples import jhu_layout
from tests.servers import ROOT

ON_THE_SERVER = {
    name: kind
    for name, kind in inspect.getmembers(messages, inspect.isclass)
    if kind.__module__ == messages.__name__
} | {"Memo": Memo}
# Entries are read by their declarations, and studies/ writes the preview.
BROWSER_ONLY = {"UploadEntry", "Preview", "ReadingChoice"}


def in_the_browser():
    """For each message in messages.js, whether each of its fields is optional."""
    source = (ROOT / "assets/js/messages.js").read_text(encoding="utf-8")
    typedefs = {}
    for name, body in re.findall(r"@typedef \{object\} (\w+)(.*?)(?=@typedef|\*/)", source, re.S):
        fields = re.findall(r"@property \{.*\} (\[?)(\w+)", body)
        typedefs[name] = {field: bool(bracket) for bracket, field in fields}
    for base, own, name in re.findall(r"@typedef \{(\w+) & (\w+)\} (\w+)", source):
        typedefs[name] = typedefs[base] | typedefs.pop(own)
    return typedefs


IN_THE_BROWSER = in_the_browser()


def test_both_sides_declare_the_same_messages():
    assert IN_THE_BROWSER.keys() - BROWSER_ONLY == ON_THE_SERVER.keys()


@pytest.mark.parametrize("name", ON_THE_SERVER)
def test_a_message_has_the_same_fields_and_its_reader_counts_on_none_that_may_be_missing(name):
    kind, fields = ON_THE_SERVER[name], IN_THE_BROWSER[name]
    optional = {field for field, is_optional in fields.items() if is_optional}
    if is_typeddict(kind):
        assert fields.keys() == kind.__annotations__.keys()
        assert optional == kind.__optional_keys__
    else:
        assert fields.keys() == kind.model_fields.keys()
        assert not any(kind.model_fields[field].is_required() for field in optional)


def test_a_preview_has_every_field_that_the_browser_reads(client):
    preview = client.post("/api/v1/_preview/series", data=jhu_layout(["Atlantis"])).json
    assert IN_THE_BROWSER["Preview"].keys() <= preview.keys()
    assert IN_THE_BROWSER["ReadingChoice"].keys() <= preview["choices"][0].keys()
