"""The home page, and a situation on its way through the other pages."""

import json
import re
from datetime import date, timedelta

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
TOGETHER = (".headline", ".main-chart .plot", ".controls > .field:has(#kappa) [type=range]")
IS_IN_VIEW = "(part) => part.getBoundingClientRect().bottom + scrollY <= innerHeight"
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""


def situation_line(dashboard):
    return dashboard.page.locator(".situation-line").inner_text()


def weekly_file(weeks):
    """Made up: two diseases and two states, as known in each of the weeks."""
    ends = [date(2024, 10, 5) + timedelta(weeks=n) for n in range(weeks)]
    lines = [
        f"{disease},{state},{end},{as_of},{round(size * 1.25**n)}"
        for disease in ("influenza", "covid")
        for state, size in (("NM", 10), ("TX", 100))
        for n, end in enumerate(ends)
        for as_of in ends[n : n + 2]
    ]
    return "\n".join(["disease,state,week_ending,as_of,admissions", *lines])


def drop(page, name, text):
    page.evaluate(DROP, [name, text])


def brief_from(page):
    with page.expect_download() as saved:
        page.get_by_role("button", name="One-page brief").click()
    (only,) = PdfReader(saved.value.path()).pages
    return " ".join(only.extract_text().split())


def test_from_a_file_to_a_brief_and_a_week_later_without_any_answer(dashboard):
    page = dashboard.open("").page
    drop(page, "week-10.csv", weekly_file(10))
    page.get_by_label("Pathogen").select_option("influenza")
    page.get_by_label("Places or people").select_option("places")
    page.get_by_label("Each later report").select_option(label="Restates the total: keep the last")
    page.get_by_label("Region to show").select_option("TX")
    page.get_by_role("button", name="Use this data").click()
    page.get_by_text("enter the population that your data are of").wait_for()
    dashboard.box("country").select_option("US")
    dashboard.type("population", "31 million")
    brief = brief_from(page)
    assert "Seasonal influenza in TX" in brief
    assert "week-10.csv, TX, up to 7 December 2024" in brief
    assert dashboard.headline in brief
    read_on_the_way = " ".join(page.locator("h1, .place, #opening, .answer").all_inner_texts())
    assert not [term for term in JARGON if term in read_on_the_way]
    assert all(page.locator(part).evaluate(IS_IN_VIEW) for part in TOGETHER)
    assert serious_faults(page) == []

    assert dashboard.open("").query == {"v": "1"}
    dashboard.click("Go on with: Seasonal influenza in TX (31 million people)")
    drop(page, "week-11.csv", weekly_file(11))
    page.get_by_role("button", name="Use this data").click()
    changed = page.locator(".what-changed").inner_text()
    assert "week-10.csv, up to 7 December 2024: the week's figure went from 740 to 930" in changed
    assert "within the range" in changed
    assert "week-11.csv, TX, up to 14 December 2024" in brief_from(page)

    dashboard.box("region").select_option("NM")
    page.get_by_text("enter the population that your data are of").wait_for()


def test_a_file_is_offered_on_every_data_page_with_its_pins_until_it_is_removed(dashboard):
    days = (f"2024-11-{n:02},{round(100 * 1.05**n)}" for n in range(1, 31))
    page = dashboard.open("monitor").page
    drop(page, "ours.csv", "\n".join(["date,cases", *days]))
    page.get_by_role("button", name="Use this data").click()
    page.get_by_text("in your data").first.wait_for()
    dashboard.click("Pin to compare")
    for path in ("forecast", "case-fit", ""):
        dashboard.open(path).click("Your files (1)")
        page.get_by_role("button", name="Use ours.csv").click()
        page.wait_for_url(re.compile("series="))
    dashboard.settle().click("Forecast")
    page.get_by_text("in your data").first.wait_for()

    dashboard.open("monitor").click("Your files (1)")
    assert serious_faults(page) == []
    assert "Scenario A" in dashboard.click("As you left it").query["pin"].replace("+", " ")
    dashboard.open("").click("Your files (1)")
    page.get_by_role("button", name="Remove ours.csv").click()
    page.get_by_role("button", name="Remove ours.csv").wait_for(state="detached")
    assert "Your files" not in dashboard.open("monitor").text


def test_the_sliders_move_the_charts_and_an_option_moves_the_sliders(dashboard):
    page = dashboard.open("").page
    assert all(page.locator(part).evaluate(IS_IN_VIEW) for part in TOGETHER)
    before = [dashboard.chart(n) for n in range(3)]
    dashboard.click("Pin to compare").type("interval_days", "3").click("Unpin")
    assert all(dashboard.chart(n) != before[n] for n in range(3))
    page.get_by_role("button", name="Take “Test the ill” to the sliders").click()
    dashboard.settle()
    assert (dashboard.query["interval_days"], dashboard.query["kappa"]) == ("", "1")
    assert "Comparison" in dashboard.click("Pin to compare").type("kappa", "0.2").text
    dashboard.click("Present")
    assert page.locator(".panel:visible").count() == 1
    assert page.get_by_role("slider").count() == 4


def test_the_recommendation_needs_no_charts_and_suits_a_phone(dashboard):
    page, held_back = dashboard.page, []
    page.route(re.compile("plotly"), lambda route: held_back.append(route))
    page.goto(f"{dashboard.address}/{REGION}")
    page.get_by_text("The best value is").first.wait_for()
    assert not page.locator(".main-svg").count()
    page.unroute_all()
    dashboard.reload()
    assert page.locator(".question-list a").count() == len(CATALOGUE) - 4
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    assert serious_faults(page) == []
    page.set_viewport_size(PHONE)
    page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")


def test_the_situation_outlasts_the_menu_presets_and_reset(dashboard):
    page = dashboard.open(REGION).type("population", "700,000").page
    dashboard.click(CATALOGUE["mass-testing"].question)
    assert "Seasonal influenza in a place of 700,000" in situation_line(dashboard)
    assert (dashboard.query["r0"], dashboard.query["population"]) == ("1.28", "700000")
    start = dashboard.query

    dashboard.type("distancing", "20")
    assert "With 1 change: Distancing" in situation_line(dashboard)
    assert dashboard.click("Rapid test (illustrative)").query["population"] == "700000"
    assert dashboard.click("Reset").query == start
    assert "Not used here" in dashboard.click("What it uses").text
    assert serious_faults(page) == []

    assert "does not apply here" in dashboard.go_to("Safe reopening").headline
    assert dashboard.click("Swabwise").box("population").input_value() == "700,000"
    dashboard.go_to("Test and isolate").click("The papers' setting")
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
    page.get_by_role("heading", name="Seasonal influenza in a place of 650,000").wait_for()

    monkeypatch.setenv("SWABWISE_SITUATION", str(file))
    assert "Seasonal influenza in a place of 650,000" in to_json_plotly(shell.page("/", ""))
    assert "influenza in a place" not in to_json_plotly(shell.page("/isolation", ""))
