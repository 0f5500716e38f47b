"""The pages in French, Spanish and German."""

import re

import pytest

from language.catalogues import language_for
from tests.exports.reading import pdf_pages

CUT_OFF = """() => [...document.querySelectorAll("main *, dialog *, header *")]
    .filter((node) => node.checkVisibility() && !node.closest("svg, .plot, .table, select"))
    .filter((node) => node.getBoundingClientRect().right > innerWidth + 1)
    .map((node) => node.textContent.slice(0, 60))"""


def said(code, english):
    return language_for(code).catalogue.gettext(english)


def language_of(dashboard):
    return dashboard.page.locator("html").get_attribute("lang")


def test_the_switch_keeps_the_scenario_and_lasts(dashboard):
    dashboard.open("isolation").type("kappa", "0.25").click("English")
    assert dashboard.page.get_by_text("No native speaker has reviewed them").is_visible()
    with dashboard.page.expect_navigation():
        dashboard.page.get_by_role("button", name="Deutsch").click()
    assert (language_of(dashboard.settle()), dashboard.box("kappa").input_value()) == ("de", "0,25")
    assert dashboard.query == {"v": "1", "kappa": "0.25"}
    assert language_of(dashboard.open("")) == "de"


def test_a_german_reader_types_and_slides_german_numbers(dashboard):
    dashboard.open("surveillance?lang=de").type("tests_per_day", "1.500")
    assert (dashboard.query["tests_per_day"], dashboard.query["lang"]) == ("1500", "de")
    slider = dashboard.slider("(α)").first
    position = int(slider.input_value())
    slider.press("ArrowRight")
    assert "," in dashboard.settle().box("confidence").input_value()
    assert int(slider.input_value()) == position + 1


def test_a_links_language_goes_along_to_other_pages_and_a_document_may_have_another(dashboard):
    dashboard.open("?lang=fr").page.get_by_role("link", name=said("fr", "One building")).click()
    dashboard.page.get_by_role("heading", name=said("fr", "The protocol"), exact=True).wait_for()
    assert language_of(dashboard.settle()) == "fr"
    dashboard.type("prevalence", "0,5")
    dashboard.page.get_by_label(said("fr", "Language of the document")).select_option("es")
    with dashboard.page.expect_download() as download:
        dashboard.click(said("fr", "Protocol as PDF"))
    (page,) = pdf_pages(download.value.path())
    assert said("es", "Testing protocol") in page
    assert re.search(r"1 \D+ 200\b", page)
    assert language_of(dashboard.open("")) == "en-GB"


@pytest.mark.parametrize("code", ["fr", "es", "de"])
@pytest.mark.parametrize("path", ["", "protocol", "mass-testing"])
def test_no_text_is_cut_off_on_a_phone(dashboard, code, path):
    dashboard.page.set_viewport_size({"width": 375, "height": 700})
    dashboard.open(f"{path}?lang={code}")
    dashboard.page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
    assert dashboard.page.evaluate(CUT_OFF) == []
    assert dashboard.page.evaluate("document.documentElement.scrollWidth") <= 375
