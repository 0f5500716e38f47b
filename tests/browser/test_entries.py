"""What the user entered stays, and keeps its meaning, when something else is chosen."""

import pytest

from tests.browser.test_data import choose, use
from tests.browser.test_sharing import download, open_file
from tests.studies.harness import counts

pytestmark = pytest.mark.slow


def as_file(rows):
    return "\n".join(["date,cases", *(f"{row['date']},{row['cases']}" for row in rows)]).encode()


def test_a_diseases_preset_keeps_the_place(dashboard):
    dashboard.open("screening").type("population", "800")
    dashboard.click("Pandemic influenza").click("As in 2009")
    assert (dashboard.query["population"], dashboard.query["r0"]) == ("800", "1.46")


def test_sums_keep_their_currency_when_the_country_changes(dashboard):
    dashboard.open("").box("country").select_option("JP")
    dashboard.type("test_price", "¥3,000").type("daily_budget", "30 billion")
    assert dashboard.query["daily_budget"] == "30000000000"
    dashboard.box("country").select_option("PL")
    assert dashboard.settle().query["currency"] == "JPY"
    assert "Your sums are in JPY, and Poland pays in PLN" in dashboard.text
    assert dashboard.page.locator("#daily_budget + .unit").inner_text() == "JPY"
    assert "This sum is in zł" in dashboard.type("test_price", "90 zł").message("test_price")


def test_a_pages_only_sum_may_name_its_currency(dashboard):
    query = dashboard.open("isolation").type("test_price", "¥3,000").query
    assert (query["test_price"], query["currency"]) == ("3000", "¥")
    assert dashboard.type("test_price", "3500").query["currency"] == "¥"
    assert dashboard.type("test_price", "90 zł").query["currency"] == "PLN"

    dashboard.open("").type("test_price", "$80,000").box("country").select_option("CO")
    assert dashboard.settle().query["currency"] == "COP"


def test_a_new_file_is_not_cut_at_the_last_ones_dates(dashboard):
    choose(dashboard.open("monitor"), as_file(counts(0, days=14)))
    use(dashboard).type("data_from", "2020-01-08").type("data_to", "2020-01-15")
    dashboard.type("alert_level", "5000")
    choose(dashboard, as_file(counts(0.1, days=40)))
    dashboard.page.get_by_role("button", name="Use this data").click()
    dashboard.page.get_by_text("“Last change of policy” and “Results up to”").wait_for()
    assert dashboard.settle().query.keys() == {"v", "series", "alert_level"}
    assert "tighten" in dashboard.headline


def test_an_opened_scenario_names_its_region_and_gives_way_to_a_preset(dashboard, jhu_file):
    choose(dashboard.open("case-fit"), as_file(counts(0.2)))
    saved = download(use(dashboard).click("Briefing"), "Save scenario").path().read_bytes()
    with dashboard.page.expect_navigation():
        open_file(dashboard, saved)
    dashboard.page.get_by_text("cases in your data doubled").first.wait_for()
    assert dashboard.settle().box("region").inner_text() == "All of its data"
    dashboard.page.get_by_role("button", name="Italy").click()
    assert "in Italy" in dashboard.settle().headline
    assert not dashboard.is_out_of_date
