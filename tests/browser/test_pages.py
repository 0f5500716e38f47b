"""What holds for every page."""

import pytest
from axe_playwright_python.sync_playwright import Axe

from studies.catalogue import CATALOGUE
from studies.inputs.links import write_query
from tests.browser.dashboard import PHONE

pytestmark = pytest.mark.slow


def serious_faults(page):
    violations = Axe().run(page).response["violations"]
    return [
        (violation["id"], violation["nodes"][0]["html"][:200])
        for violation in violations
        if violation["impact"] in ("serious", "critical")
    ]


def test_the_papers_setting_leads_to_each_bare_page(dashboard):
    dashboard.open("").click("The papers' setting")
    for study in CATALOGUE.values():
        link = dashboard.page.get_by_role("link", name=study.question)
        assert link.get_attribute("href") == f"/{study.name}"
    assert serious_faults(dashboard.page) == []
    dashboard.click(CATALOGUE["isolation"].question)
    assert "Infections halve" in dashboard.headline


def test_an_unknown_address_says_so(dashboard):
    assert "no page at this address" in dashboard.open("nothing-here").text
    dashboard.expect_fault("404")


@pytest.mark.parametrize("name", CATALOGUE)
def test_page_shows_the_apis_answer_accessibly_on_a_laptop_and_a_phone(dashboard, ask, name):
    values = CATALOGUE[name].warm_up
    page = dashboard.open(name + write_query(CATALOGUE[name].parameters, values)).page
    assert dashboard.headline == ask(name, **values)["headline"]
    assert "What the model leaves out" in dashboard.text
    assert 1 <= page.get_by_role("slider").count() <= 5
    chart = page.locator(".plot").first.bounding_box()
    assert chart["y"] + chart["height"] <= 768

    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    assert serious_faults(page) == []

    page.set_viewport_size(PHONE)
    page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")


def test_a_comparison_and_a_briefing_can_be_made_from_the_keyboard_alone(dashboard):
    page = dashboard.open("early-warning").page

    def tab_to(name, key="Tab"):
        for _ in range(40):
            page.keyboard.press(key)
            if (
                page.evaluate(
                    "document.activeElement.ariaLabel ?? document.activeElement.innerText"
                )
                == name
            ):
                return
        pytest.fail(f"The keyboard does not reach {name}")

    tab_to("Pin to compare")
    page.keyboard.press("Enter")
    tab_to("Tests per day (r)")
    page.keyboard.press("End")
    assert "The inputs that differ" in dashboard.settle().text
    tab_to("Briefing", "Shift+Tab")
    page.keyboard.press("Enter")
    tab_to("Save scenario")
    assert serious_faults(page) == []
    page.keyboard.press("Escape")
    assert serious_faults(page) == []
