"""How a browser loads the JavaScript modules."""

import pytest

from tests.servers import ROOT
from web.browser_modules import BrowserModules

pytestmark = pytest.mark.slow

MODULES = BrowserModules(ROOT / "assets/js").sources
FROM_THE_NETWORK = """performance.getEntriesByType("resource")
    .filter((entry) => entry.name.includes("/_modules/") && entry.transferSize > 0).length"""


def test_all_are_asked_for_at_once_and_dash_waits_for_the_last(visit, address):
    dashboard, held = visit(address), []
    page = dashboard.page
    page.route("**/_modules/**", lambda route: held.append(route))
    page.goto(f"{address}/early-warning", wait_until="commit")
    page.wait_for_function("() => window.DashRenderer && document.readyState === 'interactive'")
    page.wait_for_timeout(500)  # time for a renderer that had started to fail
    assert len(held) == len(MODULES)
    assert page.locator("main").count() == 0
    for route in held:
        route.continue_()
    assert dashboard.settle().headline


def test_the_next_page_asks_for_none_and_their_one_global_is_frozen(visit, address):
    dashboard = visit(address).open("")
    assert dashboard.page.evaluate(FROM_THE_NETWORK) == len(MODULES)
    assert dashboard.open("").page.evaluate(FROM_THE_NETWORK) == 0
    assert dashboard.page.evaluate("Object.isFrozen(swabwise)")
