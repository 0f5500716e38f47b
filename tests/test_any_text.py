"""Any Unicode in any text that a user supplies, through every output."""

import csv
import io
import json
import random
import re
import zipfile
from xml.etree import ElementTree

import pytest
from werkzeug.http import parse_options_header

from components.form import form_from_link
from studies.catalogue import CATALOGUE
from tests.exports.reading import pdf_pages, slide_texts, unspaced
from tests.test_api import callback

CONTROLS = ["\x00", "\x01", "\x08", "\t", "\n", "\x0b", "\r", "\x1b", "\x7f", "\x85", "\u2028"]
NONCHARACTERS = ["\ufdd0", "\ufffe", "\uffff", "\U0010ffff"]
SURROGATES = ["\ud83d", "\udc00x"]
SCRIPTS = ["北京", "서울", "दिल्ली", "القاهرة", "חיפה", "می\u200cشود", "e\u0301", "\u3000", "\xa0"]
SIGNS = ["😷", "👩\u200d⚕\ufe0f", "🇨🇭", "\u202e", "\ufeff", "\ue000", "\U000e0001", "\u0378"]
MARKUP = ["<b>", "</text>", "&amp;", "]]>", "#let", "$_", "\\", '"', "%s{0}", "%41", "&v=2", "=,;:"]
TYPABLE = SCRIPTS + SIGNS + MARKUP
ENCODABLE = TYPABLE + CONTROLS + NONCHARACTERS


def texts(pieces, count, seed=0):
    """So many texts, which between them hold every piece. Each has plain ends to be found by."""
    mixed = random.Random(seed).sample(pieces, len(pieces))
    return [f"Qa{n}{''.join(mixed[n::count])}Qz{n}" for n in range(count)]


def pinned_form():
    names = enumerate(texts(ENCODABLE, 4))
    pins = [{"name": name, "parameters": {"r_eff": 2 + n}} for n, name in names]
    return {"study": "early-warning", "entries": {"currency": "元\u200f😷<&"}, "pins": pins}


def regions_form():
    """A form that has every piece in its pins' names, and again in its regions'."""
    rows = [
        {"region": name, "date": f"2021-03-{day:02}", "cases": 50 + n * day}
        for day in range(1, 29)
        for n, name in enumerate(texts(ENCODABLE, 3))
    ]
    small = {"runs": 10, "days": 30}
    pins = [
        {"name": name, "parameters": small | {"regional_series": rows, "coupling": 0.01 * (n + 1)}}
        for n, name in enumerate(texts(ENCODABLE, 4, seed=1))
    ]
    entries = small | {"regional_series": {"file": "1-" + texts(ENCODABLE, 1)[0], "rows": rows}}
    return {"study": "regions", "entries": entries, "pins": pins}


def answered(client, form):
    response = callback(client, form | {"ticket": 1})
    assert response.status_code == 200
    return response.json["response"]["form"]["reply"]


def text_of(kind, content):
    file = io.BytesIO(content)
    if kind == "pdf":
        return " ".join(pdf_pages(file))
    if kind == "csv":
        return " ".join(map(" ".join, csv.reader(io.StringIO(content.decode(), newline=""))))
    archive = zipfile.ZipFile(file)
    parts = {n: ElementTree.parse(archive.open(n)) for n in archive.namelist() if ".xml" in n}
    if kind == "pptx":
        return " ".join(slide_texts(file))
    return " ".join(parts["xl/sharedStrings.xml"].getroot().itertext())


@pytest.mark.parametrize("kind", ["pdf", "pptx", "xlsx", "csv"])
@pytest.mark.parametrize("form", [pinned_form, pytest.param(regions_form, marks=pytest.mark.slow)])
def test_a_document_holds_any_names_title_and_notes(client, form, kind):
    title, notes = texts(ENCODABLE, 2, seed=2)[0], "Qn" + "".join(ENCODABLE)
    order = {"form": form(), "title": title, "notes": notes}
    response = client.post(f"/_files/briefing/{kind}", json=order)
    assert "Content-Disposition" in response.headers, response.text
    text = unspaced(text_of(kind, response.data))
    assert all(f"Qa{n}" in text and f"Qz{n}" in text for n in range(3))
    assert kind == "csv" or "Qn" in text


@pytest.mark.parametrize(("kind", "start"), [("png", b"\x89PNG"), ("csv", b"\xef\xbb\xbf")])
def test_a_chart_is_saved_with_any_names(client, kind, start):
    order = {"form": pinned_form(), "panel": "comparison-reaction"}
    assert client.post(f"/_files/panel/{kind}", json=order).data.startswith(start)


def test_a_scenario_file_keeps_any_names_exactly(client):
    form = regions_form()
    saved = client.post("/_files/scenario", json={"form": form}).data
    opened = client.post("/_files/open", data=saved).json
    assert opened["held"][0]["rows"] == form["entries"]["regional_series"]["rows"]
    pins = form_from_link(CATALOGUE["regions"], opened["link"].removeprefix("regions"))[0].pins
    assert [pin.name for pin in pins] == [pin["name"] for pin in form["pins"]]


@pytest.mark.parametrize("seed", range(3))
def test_a_link_keeps_any_file_name_pin_and_view(client, seed):
    file, view = texts(ENCODABLE + SURROGATES, 2, seed)
    view, names = view.replace(",", ""), texts(ENCODABLE, 4, seed)
    rows = [{"person": one, "contact": other} for one in names for other in names if one < other]
    form = {
        "study": "targeting",
        "entries": {"contacts": {"file": file, "rows": rows}, "initial_infected": 1, "trials": 1},
        "views": {"total-as": view},
        "pins": [{"name": name, "parameters": {}, "files": {"contacts": file}} for name in names],
    }
    opened, unread = form_from_link(CATALOGUE["targeting"], answered(client, form)["link"])
    file, view = (re.sub("[\ud800-\udfff]", "\ufffd", text) for text in (file, view))
    assert (opened.entries["contacts"], opened.views, unread) == (
        {"file": file},
        {"total-as": view},
        [],
    )
    assert [(pin.name, pin.files) for pin in opened.pins] == [
        (n, {"contacts": file}) for n in names
    ]


def test_a_place_and_a_currency_take_any_script(ask):
    for place, currency in zip(
        texts(TYPABLE, 3), ["₹\xa0लाख", "ر.س\u200f", "元\u3000"], strict=True
    ):
        used = ask("situation", place_name=place, currency=currency)["parameters"]
        assert (used["place_name"], used["currency"]) == (place, currency)


@pytest.mark.parametrize("piece", CONTROLS + NONCHARACTERS)
def test_a_typed_text_is_refused_for_a_character_that_is_named(refusal, piece):
    assert f"U+{ord(piece):04X}" in refusal("isolation", currency=f"a{piece}b")["currency"]


@pytest.mark.parametrize("study", ["monitor", "case-fit"])
def test_any_region_that_a_file_offers_can_be_chosen(client, study):
    names = [*texts(ENCODABLE + SURROGATES, 3), "Long " * 30 + "hill", "北" * 1200]
    rows = [(f"2021-03-{d + 1:02}", name, int(9 * 1.2**d)) for d in range(28) for name in names]
    file = json.dumps([dict(zip(("date", "region", "cases"), row, strict=True)) for row in rows])

    def preview(kind="series", **query):
        query["labels"] = "places"
        return client.post(f"/api/v1/_preview/{kind}", data=file, query_string=query).json

    regions = preview()["regions"]
    assert len(regions) == len(names)
    assert {row["region"] for row in preview("regional-series")["rows"]} == set(regions)
    for region in regions:
        series = {"file": "1-a.csv", "rows": preview(region=region)["rows"]}
        reply = answered(client, {"study": study, "entries": {"region": region, "series": series}})
        assert form_from_link(CATALOGUE[study], reply["link"])[0].entries["region"] == region


@pytest.mark.parametrize("piece", SURROGATES)
def test_a_scenario_file_with_half_an_emoji_opens(client, piece):
    scenario = {"format": "swabwise-scenario", "study": "isolation", "parameters": {}}
    scenario |= {"pins": [{"name": f"a{piece}", "parameters": {}}], "views": {piece: piece}}
    link = client.post("/_files/open", data=json.dumps(scenario)).json["link"]
    assert "pin-name%3Da%25EF%25BF%25BD" in link


@pytest.mark.parametrize(
    ("title", "name", "plain_name"),
    [
        ("北京 plan 😷", "北京 plan 😷.csv", "plan.csv"),
        ("北" * 120, "北" * 66 + ".csv", "swabwise.csv"),
        ("plan\u202efdp\x00\uffff", "planfdp.csv", "planfdp.csv"),
        ("．．／Zürich", "．．／Zürich.csv", "_Zurich.csv"),
    ],
    ids=range(4),
)
def test_a_download_has_a_name_that_any_system_takes(client, title, name, plain_name):
    order = {"form": {"study": "early-warning"}, "title": title}
    header = client.post("/_files/briefing/csv", json=order).headers["Content-Disposition"]
    assert parse_options_header(header)[1]["filename"] == name
    assert parse_options_header(header.partition("; filename*")[0])[1]["filename"] == plain_name
