"""Which language a request gets, and that it changes the words and nothing else."""

import io
import json
import re
from concurrent.futures import ThreadPoolExecutor
from decimal import Decimal

import numpy as np
import pytest

import cli
from app import create_app
from components.figures import chart_figure
from components.form import form_from_link, parameters_of
from language import speaking, translated
from language.catalogues import language_for, offered
from studies.catalogue import CATALOGUE
from studies.inputs.declarations import Number
from studies.inputs.money import Money
from studies.inputs.typed_numbers import readings
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Line
from studies.overview import PAGES
from tests.exports.reading import pdf_pages
from tests.studies.harness import every_study, quick

TRANSLATED = [code for code in offered() if code != "en"]
each_language = pytest.mark.parametrize("code", offered())
each_translation = pytest.mark.parametrize("code", TRANSLATED)


def language_of_page(client, path="/", **headers):
    return re.search(r'<html lang="(\w+)', client.get(path, headers=headers).text)[1]


def test_a_link_overrules_the_switch_and_that_the_browser_and_that_the_host(monkeypatch):
    monkeypatch.setenv("SWABWISE_LANGUAGE", "es")
    client, browser = (
        create_app().server.test_client(),
        {"Accept-Language": "it,de-CH;q=0.8,en;q=0.5"},
    )
    assert language_of_page(client) == language_of_page(client, **{"Accept-Language": "it"}) == "es"
    assert language_of_page(client, **browser) == "de"
    client.set_cookie("swabwise-language", "en")
    assert language_of_page(client, **browser) == language_of_page(client, "/?lang=xx") == "en"
    assert language_of_page(client, "/protocol?v=1&lang=fr", **browser) == "fr"
    assert {"Cookie", "Accept-Language"} <= set(client.get("/").vary)
    reply = client.post("/api/v1/isolation", json={"kappa": -1}, headers=browser)
    assert reply.json["errors"][0]["message"].startswith("Enter a number")


def test_a_language_that_is_not_on_offer_is_refused(client, monkeypatch):
    reply = client.post("/api/v1/isolation?lang=xx")
    assert (reply.status_code, reply.json["errors"][0]["parameter"]) == (422, "lang")
    monkeypatch.setenv("SWABWISE_LANGUAGE", "xx")
    with pytest.raises(SystemExit, match="SWABWISE_LANGUAGE"):
        create_app()


def test_a_visitor_downloads_only_their_own_language(client):
    pages = {code: client.get(f"/?lang={code}").text for code in offered()}
    for code in TRANSLATED:
        word = json.dumps(language_for(code).catalogue.gettext("Copy link"))
        assert [other for other, page in pages.items() if word in page] == [code]


@pytest.mark.slow
@every_study
def test_the_language_changes_the_words_and_no_name_number_or_csv(study, client):
    def answer(query):
        return client.post(f"/api/v1/{study.name}?{query}", json=quick(study))

    english, csv = answer("").json, answer("format=csv").data
    for code in TRANSLATED:
        result = answer(f"lang={code}").json
        assert result["headline"] != english["headline"]
        for part in ("parameters", "summary", "tables"):
            assert result[part] == english[part], (code, part)
    assert answer("format=csv&lang=de").data == csv


def test_readers_of_four_languages_share_the_caches_and_threads_and_each_get_their_own(client):
    def headline(code):
        return (
            client.application.test_client().post(f"/api/v1/situation?lang={code}").json["headline"]
        )

    with ThreadPoolExecutor(3) as threads:
        headlines = list(threads.map(headline, [*offered()] * 3))
    assert headlines == [headline(code) for code in offered()] * 3
    assert len(set(headlines)) == len(offered())


def test_the_command_is_english_unless_asked(capsys, monkeypatch):
    monkeypatch.setenv("SWABWISE_LANGUAGE", "fr")
    for flags in ([], ["--lang", "de"], []):
        assert cli.main(["run", "isolation", "--kappa", "-1", *flags]) == cli.BAD_INPUT
    first, german, last = capsys.readouterr().err.splitlines()
    assert first == last != german
    assert "Enter a number" in first


@pytest.mark.parametrize(
    ("code", "said"),
    [
        ("fr", "2,5 milliards; 15 000; 0,024; 12 %; 1,1 million €"),
        ("es", "2,5 mil millones; 15.000; 0,024; 12 %; 1,1 millones €"),
        ("de", "2,5 Milliarden; 15.000; 0,024; 12 %; 1,1 Millionen €"),
    ],
)
def test_numbers_follow_the_language(code, said):
    texts = [*map(say.number, (2.5e9, 15_000, 0.024)), say.percent(0.12), say.money(1.1e6, "€")]
    with speaking(language_for(code)):
        assert " ".join("; ".join(translated(texts)).split()) == said


@each_language
def test_a_box_reads_back_what_a_page_prints(code):
    box = Money("", low=-1e15, high=1e15, help="")
    for size in 10 ** np.random.default_rng(0).uniform(-4, 14.5, 400):
        for value in (say.rounded(size, 2), say.rounded(-size, 3)):
            with speaking(language_for(code)):
                texts = translated([say.number(value, 3), say.money(abs(value), "EUR", 3)])
                read = [box.from_entry(text) for text in (*texts, box.to_entry(value))]
            assert read == [value, abs(value), value], texts


@each_language
def test_every_box_reads_back_its_default_and_its_ends_with_their_unit(code):
    for study in PAGES.values():
        for name, number in study.parameters.declarations().items():
            if isinstance(number, Number):
                for value in {number.low, number.high, study.parameters.defaults()[name]} - {None}:
                    with speaking(language_for(code)):
                        texts = number.to_entry(value), translated(number.describe(value))
                        assert [number.from_entry(text) for text in texts] == [value] * 2, texts


@each_translation
def test_with_a_decimal_comma_a_point_before_three_digits_is_only_ever_thousands(code):
    with speaking(language_for(code)):
        assert [readings(text) for text in ("1.500", "1.234", "1,500", "1.5", "0.125")] == [
            [1500], [1234], [Decimal("1.5")], [Decimal("1.5")], [Decimal("0.125")],
        ]  # fmt: skip
        with pytest.raises(ValueError, match="20"):
            Number("", low=0, high=20, help="").from_entry("1.500")


def test_a_charts_axis_has_no_english_billions_and_wraps_a_long_title():
    title = "Mehrkosten, mit entgangener Wirtschaftsleistung"
    chart = Chart("", Axis(""), Axis(title), [Line("", [0, 1], [0, 1.2e11])])
    with speaking(language_for("de")):
        axis = translated(chart_figure(chart))["layout"]["yaxis"]
    assert " ".join(axis["ticktext"][1].split()) == "20 Mrd."
    assert axis["title"]["text"] == "Mehrkosten, mit entgangener<br>Wirtschaftsleistung"


def test_a_german_billion_is_not_an_english_one():
    with speaking(language_for("de")):
        assert readings("2 Billionen") == readings("2.000 Mrd.") == [2e12]
        assert readings("2 bn") == []


@each_language
def test_a_link_means_the_same_in_every_language(code):
    query = f"?v=1&r0=1.500&population=1,500&lang={code}"
    with speaking(language_for(code)):
        form, unread = form_from_link(CATALOGUE["isolation"], query)
        values = parameters_of(form)
    assert (values.r0, values.population, unread) == (1.5, 1500, [])


@pytest.mark.slow
@each_translation
@pytest.mark.parametrize(
    ("route", "values"),
    [
        ("situation?format=brief", {}),
        (
            "situation?format=brief",
            {"disease": "omicron", "country": "IN", "programme_budget": 1e9},
        ),
        (
            "protocol?format=protocol",
            {"disease": "omicron", "option": "everyone", "infected_now": 2},
        ),
        ("protocol?format=order", {}),
    ],
)
def test_a_one_page_document_stays_one_page(client, code, route, values):
    (page,) = pdf_pages(io.BytesIO(client.post(f"/api/v1/{route}&lang={code}", json=values).data))
    assert not re.search(r"\b(the|and|with)\b", page)
