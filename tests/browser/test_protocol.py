"""A manager's way from the home page to the two sheets."""

import re

from tests.exports.reading import pdf_pages

TERMS_OF_ART = r"prevalence|incidence|R₀|\bR\b|QALY|reproduction|viral load|quantile|[κα]"


def saved(dashboard, label):
    with dashboard.page.expect_download() as download:
        dashboard.page.get_by_role("button", name=label).click()
    return pdf_pages(download.value.path())


def test_a_manager_gets_from_the_home_page_to_both_sheets(dashboard):
    dashboard.open("").type("population", "48")
    dashboard.page.evaluate("document.querySelectorAll('details').forEach((d) => (d.open = true))")
    assert not re.search("lock ?down|intensive care", dashboard.text, re.I)

    dashboard.page.get_by_role("link", name="A care home").click()
    dashboard.page.get_by_role("heading", name="The protocol").wait_for()
    dashboard.settle().type("staff", "40").type("weeks", "8")
    tests = dashboard.page.locator(".key-figures").get_by_text("for the laboratory").inner_text()
    (protocol,), (order,) = (saved(dashboard, f"{n} as PDF") for n in ("Protocol", "Order sheet"))
    for page in (protocol, order):
        assert "48 residents and 40 staff" in page
        assert not re.search(TERMS_OF_ART, page.partition("Open this scenario")[0])
    assert "For 8 weeks" in order
    assert tests.split()[0] in order
    assert not re.search(TERMS_OF_ART, dashboard.page.locator(".answer").inner_text())
