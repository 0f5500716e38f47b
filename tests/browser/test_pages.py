"""What holds for every page."""

import pytest

from studies.catalogue import CATALOGUE
from tests.browser.dashboard import PHONE


def test_home_leads_to_each_question(dashboard):
    dashboard.open("")
    assert dashboard.page.get_by_role("heading", level=1).inner_text() == (
        "What do you need to decide?"
    )
    for study in CATALOGUE.values():
        link = dashboard.page.get_by_role("link", name=study.question)
        assert link.get_attribute("href") == f"/{study.name}"
    dashboard.click(CATALOGUE["isolation"].question)
    assert "infections halve" in dashboard.headline


def test_an_unknown_address_says_so(dashboard):
    assert "no page at this address" in dashboard.open("nothing-here").text
    dashboard.expect_fault("404")


@pytest.mark.parametrize("name", CATALOGUE)
def test_page_shows_the_apis_answer_and_fits_a_laptop_and_a_phone(dashboard, ask, name):
    page = dashboard.open(name).page
    assert dashboard.headline == ask(name)["headline"]
    assert "What the model leaves out" in dashboard.text
    assert 1 <= page.get_by_role("slider").count() <= 5
    chart = page.locator(".plot").first.bounding_box()
    assert chart["y"] + chart["height"] <= 768

    page.set_viewport_size(PHONE)
    page.wait_for_function("() => document.documentElement.scrollWidth <= innerWidth")
