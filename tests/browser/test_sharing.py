"""Pins, links, history, files and the presentation view."""

import json

import pypdf
import pytest

from tests.intake.samples import jhu_layout

pytestmark = pytest.mark.slow

NAME = 'Zürich "Nord" <b>x</b> & =1+1'


def download(dashboard, label, role="button"):
    with dashboard.page.expect_download() as event:
        dashboard.page.get_by_role(role, name=label).first.click()
    return event.value


def open_file(dashboard, content):
    file = {"name": "plan.json", "mimeType": "application/json", "buffer": content}
    dashboard.page.get_by_label("Open scenario").set_input_files(file)


def test_a_copied_link_reproduces_the_comparison_in_another_browser(dashboard, visit, address):
    dashboard.page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    dashboard.open("isolation").click("Pin to compare")
    dashboard.page.get_by_label("Name of pinned scenario 1").fill(NAME)
    dashboard.type("kappa", "0.7").click("Per 100,000").click("Copy link")
    assert NAME in dashboard.page.locator(".comparison .legend").first.inner_text()
    link = dashboard.page.evaluate("navigator.clipboard.readText()")
    other = visit(address).open(link.removeprefix(f"{address}/"))
    assert (other.text, other.chart()) == (dashboard.reload().text, dashboard.chart())


def test_back_and_forward_step_through_the_changes(dashboard):
    page, headlines = dashboard.open("early-warning").page, [dashboard.headline]
    for tests in ("2000", "90000"):
        page.wait_for_timeout(800)
        headlines.append(dashboard.type("tests_per_day", tests).headline)
    for move, expected in ((page.go_back, 1), (page.go_back, 0), (page.go_forward, 1)):
        move()
        assert dashboard.settle().headline == headlines[expected]
    assert dashboard.box("tests_per_day").input_value() == "2000"


def test_a_scenario_file_carries_uploaded_data_and_pins_where_a_link_cannot(
    dashboard, visit, address
):
    dashboard.open("case-fit")
    dashboard.upload(jhu_layout(["Atlantis"]))
    dashboard.page.get_by_text("cases in your data doubled").first.wait_for()
    dashboard.settle().click("Pin to compare").type("latent_days", "4").click("Copy link")
    assert "A link cannot carry uploaded data" in dashboard.text
    saved = download(dashboard, "Save scenario").path().read_bytes()
    assert len(json.loads(saved)["pins"][0]["parameters"]["series"]) == 40

    other = visit(address).open("early-warning").click("Briefing")
    with other.page.expect_navigation():
        open_file(other, saved)
    other.page.get_by_text("The inputs that differ").wait_for()
    assert other.settle().headline == dashboard.headline
    assert "cannot be shown" not in other.reload().text
    assert not other.is_out_of_date


def test_a_damaged_file_leaves_the_current_work_alone(dashboard):
    dashboard.open("isolation?v=1&kappa=0.7").click("Briefing")
    open_file(dashboard, b'{"format": "swabwise-scenario", "version": 9}')
    dashboard.page.get_by_text("plan.json was not opened. The file is of version 9").wait_for()
    assert dashboard.query == {"v": "1", "kappa": "0.7"}


def test_a_briefing_gathers_several_questions_under_the_users_title(dashboard):
    first = dashboard.open("early-warning").headline
    dashboard.click("Briefing").page.get_by_label("Title").fill("Plan für Zürich")
    dashboard.click("Add this answer").page.get_by_role("button", name="Remove").wait_for()
    second = dashboard.open("isolation").click("Briefing").headline
    dashboard.page.get_by_role("button", name="Remove").wait_for()
    file = download(dashboard, "PDF")
    assert file.suggested_filename == "Plan für Zürich.pdf"
    text = " ".join(" ".join(p.extract_text() for p in pypdf.PdfReader(file.path()).pages).split())
    assert text.index(first) < text.index(second)


def test_a_chart_can_be_read_as_a_table_and_saved(dashboard):
    dashboard.open("isolation")
    rows = download(dashboard, "CSV: New infections").path().read_text("utf-8-sig").splitlines()
    assert (len(rows), rows[0].split(",")[0]) == (367, "Days from now")
    assert download(dashboard, "Image: New infections").path().read_bytes()[1:4] == b"PNG"
    dashboard.page.get_by_role("button", name="Table: New infections").press("Enter")
    assert dashboard.settle().page.locator(".panel").first.get_by_role("row").count() == 367


def test_the_presentation_shows_one_chart_at_a_time_and_steps_with_the_arrow_keys(dashboard):
    page = dashboard.open("isolation").click("Present").page
    shown = page.locator(".panel:visible figcaption")
    assert shown.inner_text().startswith("New infections")
    page.keyboard.press("ArrowRight")
    assert dashboard.settle() and shown.inner_text().startswith("The more that tracing finds")
    assert page.get_by_role("slider").count() == 4
    assert not page.get_by_role("banner").count()
    page.keyboard.press("Escape")
    assert dashboard.settle().query == {"v": "1"}
    assert page.get_by_role("banner").count()


def test_with_pins_the_presentation_opens_on_a_chart_and_links_keep_their_slides(dashboard):
    page = dashboard.open("isolation").click("Pin to compare").type("kappa", "0.7").page
    shown = page.locator(".panel:visible figcaption")
    overlays = page.locator(".comparison .plot").count()
    link = page.url.removeprefix(f"{dashboard.address}/")
    dashboard.click("Present")
    assert shown.inner_text().endswith("scenario by scenario")
    assert dashboard.reload() and shown.inner_text().endswith("scenario by scenario")
    page.keyboard.press("ArrowLeft")
    assert dashboard.settle().query["view"] == "present:1"
    assert dashboard.reload() and shown.inner_text().startswith("The inputs that differ")
    dashboard.open(f"{link}&view=present:{2 + overlays}")
    assert shown.inner_text().startswith("New infections once")


def test_what_matters_most_is_worked_out_on_request(dashboard):
    assert "depends most on" not in dashboard.open("early-warning").text
    assert "The result depends most on" in dashboard.click("Work it out").text


def test_a_click_on_the_frontier_opens_that_mix(dashboard):
    page = dashboard.open("planner").page
    point = page.locator(".plot").first.locator(".points .point").nth(12).bounding_box()
    with page.expect_navigation():
        page.mouse.click(point["x"] + 2, point["y"] + 2)
    assert "/mass-testing?" in page.url
    assert float(dashboard.settle().query["participation"]) == pytest.approx(0.85)


def test_charts_that_a_page_gained_later_leave_the_slide_numbers_of_older_links(dashboard):
    slide = dashboard.open("monitor?v=1&view=present:2").page.locator("[data-slide] figcaption")
    assert "grey band" in slide.inner_text()
    assert dashboard.page.get_by_text("R over time").count() == 1
