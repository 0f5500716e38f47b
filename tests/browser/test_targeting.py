"""A study that the page runs a batch at a time."""

import csv

import pytest

pytestmark = pytest.mark.slow

LONG_RUN = "targeting?population=50000&trials=300"


def runs_done(page):
    return int(page.locator(".progress progress").get_attribute("value"))


def test_a_long_run_shows_results_can_be_stopped_and_is_abandoned(dashboard, ask):
    page = dashboard.page
    page.goto(f"{dashboard.address}/{LONG_RUN}")
    page.get_by_role("button", name="Cancel").click()
    assert "300 tests a day" in dashboard.settle().headline
    stopped_at, chart = runs_done(page), dashboard.chart()
    assert "Stopped at" in dashboard.text
    page.wait_for_timeout(800)
    assert runs_done(page) == stopped_at

    with page.expect_download() as event:
        page.get_by_role("button", name="CSV: The strategies side by side").click()
    saved = list(csv.reader(event.value.path().read_text("utf-8-sig").splitlines()))
    assert "\t".join(saved[-1]) in dashboard.click("Logarithmic").click("Linear").text
    assert runs_done(page) == stopped_at

    briefing = dashboard.click("Briefing").page.get_by_role("dialog")
    assert "a briefing holds only whole runs" in briefing.get_by_role("alert").inner_text()
    assert briefing.get_by_role("button", name="PDF").is_disabled()
    dashboard.click("Close")

    page.get_by_role("button", name="Go on").click()
    page.wait_for_function("(at) => document.querySelector('progress').value > at", arg=stopped_at)
    page.get_by_role("button", name="Cancel").click()
    assert dashboard.settle().chart() != chart

    with page.expect_request("**/_dash-update-component*"):
        page.get_by_role("button", name="Go on").click()
    page.get_by_role("button", name="Pin to compare").click()
    dashboard.box("trials").fill("4")
    dashboard.box("trials").press("Enter")
    page.wait_for_function("() => location.search.includes('trials=4')")
    assert "trials=300" in dashboard.query["pin"]
    dashboard.click("Unpin")
    assert dashboard.headline == ask("targeting", population=50_000, trials=4)["headline"]
    assert "Means of 4 simulated outbreaks" in dashboard.click("Logarithmic").text
    assert page.locator(".progress").count() == 0


def test_uploaded_contacts_replace_the_population(dashboard):
    page = dashboard.open("targeting?population=1000&initial_infected=1&trials=2").page
    file = {"name": "met.csv", "mimeType": "text/csv", "buffer": b"a,b,minutes\nAnn,Bo,30\nBo,Cy,5"}
    dashboard.click("The disease and its spread")
    page.locator(".controls input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Use this data").click()
    page.get_by_text("your contacts, of 3 people").first.wait_for()
    assert not dashboard.settle().is_out_of_date


def test_the_models_inputs_are_folded_away_until_they_are_opened(dashboard):
    dashboard.open("targeting?population=2000&trials=2&days=30")
    title = dashboard.page.get_by_text("When symptoms appear")
    assert not title.is_visible()
    dashboard.click("The model's inputs")
    assert title.is_visible()
