"""On a slow line, every action still uses the form as it was typed."""

import json
import re
from urllib.parse import parse_qsl, urlsplit

import pypdf
import pytest
from playwright.sync_api import expect

from tests.browser.test_sharing import download

pytestmark = pytest.mark.slow

ROUND_TRIP_MS = 600


def slow_down(dashboard):
    line = dashboard.page.context.new_cdp_session(dashboard.page)
    conditions = {"offline": False, "downloadThroughput": -1, "uploadThroughput": -1}
    line.send("Network.enable")
    line.send("Network.emulateNetworkConditions", conditions | {"latency": ROUND_TRIP_MS})
    return dashboard.page


@pytest.fixture
def user(visit, address):
    return visit(address, permissions=["clipboard-read", "clipboard-write"])


def press(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def copied_query(page):
    press(page, "Copy link")
    page.get_by_text("Link copied").wait_for()
    return dict(parse_qsl(urlsplit(page.evaluate("navigator.clipboard.readText()")).query))


def test_a_copied_link_holds_the_value_and_the_name_just_typed(user):
    page = slow_down(user.open("isolation").click("Pin to compare"))
    user.box("kappa").fill("0.77")
    assert copied_query(page)["kappa"] == "0.77"
    page.get_by_label("Name of pinned scenario 1").fill("Today")
    assert "pin-name=Today" in copied_query(page)["pin"]

    # A tap on a phone leaves the focus in the box.
    user.box("kappa").fill("0.55")
    page.get_by_role("button", name="Copy link").dispatch_event("click")
    page.get_by_text("Link copied").wait_for()
    assert "kappa=0.55" in page.evaluate("navigator.clipboard.readText()")


def test_a_pin_holds_the_value_at_its_click_and_not_one_typed_while_it_waits(user):
    page = slow_down(user.open("isolation"))
    user.box("kappa").fill("0.6")
    press(page, "Pin to compare")
    user.type("kappa", "0.9")
    assert (user.query["kappa"], user.query["pin"]) == ("0.9", "pin-name=Scenario+A&kappa=0.6")


def test_an_entry_that_is_refused_stops_the_action_with_a_word(user):
    page = slow_down(user.open("isolation"))
    user.box("kappa").fill("lots")
    press(page, "Copy link")
    notice = page.locator(".notice")
    expect(notice).to_contain_text(re.compile("That was not done.* Check “Isolation of the"))
    assert not page.get_by_text("Link copied").count()
    page.get_by_role("link", name="Forecast").click()
    with page.expect_navigation(url="**/forecast*"):
        press(page, "Go anyway")


def test_a_pin_opens_with_its_new_name_and_back_returns_to_the_entry(user):
    page = slow_down(user.open("isolation").click("Pin to compare").type("kappa", "0.6"))
    page.get_by_label("Name of pinned scenario 1").fill("Today")
    user.box("kappa").fill("0.77")
    page.get_by_role("link", name="Open Today").click()
    page.wait_for_url(lambda url: "kappa" not in url)
    assert "pin-name=Today" in user.settle().query["pin"]
    page.go_back()
    assert user.settle().box("kappa").input_value() == "0.77"


@pytest.mark.parametrize(
    ("link", "path"), [("Worth it?", "options"), ("How fast must cases be found", "isolation")]
)
def test_the_menu_and_the_questions_carry_the_situation_just_typed(user, link, path):
    page = slow_down(user.open(""))
    user.box("population").fill("650000")
    page.get_by_role("link", name=link).first.click()
    page.wait_for_url(f"**/{path}*")
    assert user.settle().box("population").input_value() == "650,000"


def test_a_results_link_and_a_saved_file_hold_the_entry(user):
    page = slow_down(user.open("planner"))
    user.box("r0").fill("1.9")
    page.get_by_role("link", name="Open this mix").click()
    page.wait_for_url("**/mass-testing*")
    assert user.settle().query["r0"] == "1.9"
    user.box("r0").fill("2.2")
    press(page, "Briefing")
    assert (
        json.loads(download(user, "Save scenario").path().read_bytes())["parameters"]["r0"] == 2.2
    )


def test_notes_and_the_answer_outlast_an_addition_and_the_dialog(user, ask):
    page = slow_down(user.open("early-warning"))
    user.box("tests_per_day").fill("4000")
    press(page, "Briefing")
    press(page, "Add this answer")
    page.get_by_label("Notes").press_sequentially("For the cabinet on Monday", delay=40)
    press(page, "Close")

    user.box("tests_per_day").fill("9000")
    press(page, "Briefing")
    press(page, "Add this answer")
    press(page, "Close")
    user.settle().reload().click("Briefing")
    expect(page.get_by_label("Notes")).to_have_value("For the cabinet on Monday")
    headlines = [ask("early-warning", tests_per_day=n)["headline"] for n in (4000, 9000)]
    expect(page.locator(".briefing li")).to_contain_text(headlines)


def test_two_tabs_share_one_draft_and_no_answer_is_printed_twice(user):
    first = user.open("early-warning").click("Briefing").page
    other = type(user)(first.context, user.address).open("isolation").click("Briefing")
    first.get_by_label("Title").fill("Winter")
    press(first, "Add this answer")
    other.page.get_by_label("Notes").fill("From the other tab")
    for _ in range(2):
        press(other.page, "Add this answer")
    for page in (first, other.page):
        expect(page.get_by_label("Title")).to_have_value("Winter")
        expect(page.get_by_label("Notes")).to_have_value("From the other tab")
        expect(page.locator(".briefing li")).to_have_count(2)

    other.click("Close").click("Per 100,000").click("Briefing")
    pages = [p.extract_text() for p in pypdf.PdfReader(download(other, "PDF").path()).pages]
    assert sum("Method and source" in text for text in pages) == 2
    assert other.faults == []
