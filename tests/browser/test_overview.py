"""The home page, and a situation on its way through the other pages."""

import json

import pytest
from plotly.io.json import to_json_plotly
from pypdf import PdfReader

from components import shell
from studies.catalogue import CATALOGUE
from tests.browser.dashboard import PHONE
from tests.browser.test_pages import serious_faults

pytestmark = pytest.mark.slow

REGION = "?v=1&disease=influenza-seasonal&population=650000"
JARGON = ("R₀", "R_eff", "prevalence", "generation", "reproduction", "viral load", "incidence")


def situation_line(dashboard):
    return dashboard.page.locator(".situation-line").inner_text()


def test_a_new_user_gets_from_the_home_page_to_a_briefing_in_three_steps(dashboard):
    page = dashboard.open("").page
    page.get_by_label("Disease", exact=True).select_option(label="Influenza, a usual season")
    page.get_by_label("Population", exact=True).fill("650,000")
    with page.expect_download() as saved:
        page.get_by_role("button", name="Briefing as PDF").click()
    first_page = " ".join(PdfReader(saved.value.path()).pages[0].extract_text().split())

    assert "Seasonal influenza in a place of 650,000" in first_page
    assert "To stop seasonal influenza from growing takes" in first_page
    read_on_the_way = " ".join(
        page.locator("h1, .controls > .field, #recommendation").all_inner_texts()
    )
    assert not [term for term in JARGON if term in read_on_the_way]


def test_every_question_gets_its_answer_accessibly_on_a_laptop_and_a_phone(dashboard, ask):
    page = dashboard.open(REGION).page
    assert page.locator(".stage h2").all_inner_texts() == [
        "What is happening",
        "What would control it",
        "What to spend",
    ]
    assert page.locator(".stage h3 a").count() == len(CATALOGUE)
    assert page.locator(".stage img").evaluate_all("(all) => all.every((it) => it.naturalWidth)")
    values = ask("situation", disease="influenza-seasonal", population=650_000)["studies"]
    assert ask("isolation", **values["isolation"]["parameters"])["headline"] in dashboard.text
    for symbol in "rαNκ":
        assert page.get_by_role("link", name=f"({symbol})").count()
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    assert serious_faults(page) == []
    page.set_viewport_size(PHONE)
    page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")


def test_the_situation_outlasts_the_menu_presets_and_reset(dashboard):
    page = dashboard.open(REGION).type("population", "700,000").page
    dashboard.click("Mass testing")
    assert "Seasonal influenza in a place of 700,000" in situation_line(dashboard)
    assert (dashboard.query["r0"], dashboard.query["population"]) == ("1.28", "700000")
    start = dashboard.query

    dashboard.type("distancing", "20")
    assert "With 1 change: Distancing" in situation_line(dashboard)
    assert dashboard.click("Rapid test (illustrative)").query["population"] == "700000"
    assert dashboard.click("Reset").query == start
    assert "Not used here" in dashboard.click("What it uses").text
    assert serious_faults(page) == []

    assert "does not apply here" in dashboard.click("Safe reopening").headline
    assert dashboard.click("Swabwise").box("population").input_value() == "700,000"
    dashboard.click("Test and isolate").click("The papers' setting")
    assert dashboard.query == {"v": "1"}


def test_a_situation_is_saved_and_opened_and_a_host_can_start_visitors_on_it(
    dashboard, tmp_path, monkeypatch
):
    page, file = dashboard.open(REGION).page, tmp_path / "region.json"
    with page.expect_download() as saved:
        page.get_by_role("button", name="Save situation").click()
    saved.value.save_as(file)
    assert json.loads(file.read_text(encoding="utf-8"))["study"] == "situation"
    dashboard.type("population", "20,000").page.get_by_label("Open situation").set_input_files(file)
    page.get_by_text("Seasonal influenza in a place of 650,000").wait_for()

    monkeypatch.setenv("SWABWISE_SITUATION", str(file))
    assert "Seasonal influenza in a place of 650,000" in to_json_plotly(shell.page("/", ""))
    assert "influenza in a place" not in to_json_plotly(shell.page("/isolation", ""))
