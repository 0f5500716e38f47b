import os

import pytest
from playwright.sync_api import sync_playwright

from tests import chromium
from tests.browser.dashboard import Dashboard
from tests.servers import swabwise_server


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    data = os.environ.get("SWABWISE_DATA") or str(tmp_path_factory.mktemp("no-data"))
    with swabwise_server(SWABWISE_DATA=data) as url:
        yield url


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield chromium.launch(playwright)


@pytest.fixture
def visit(browser):
    """Opens a fresh browser profile. Any console error or request to another host fails."""
    opened = []

    def visitor(address, **options):
        opened.append(Dashboard(browser.new_context(**options), address))
        return opened[-1]

    yield visitor
    for dashboard in opened:
        dashboard.page.context.close()
    assert [fault for dashboard in opened for fault in dashboard.faults] == []


@pytest.fixture(scope="session")
def returning_visitor(browser):
    """One profile for most tests: with plotly in its cache, a page opens in a third of the time."""
    return browser.new_context()


@pytest.fixture
def dashboard(returning_visitor, address):
    """With nothing stored, and the same faults as in `visit`."""
    dashboard = Dashboard(returning_visitor, address)
    stored = {"origin": address, "storageTypes": "indexeddb"}
    returning_visitor.new_cdp_session(dashboard.page).send("Storage.clearDataForOrigin", stored)
    yield dashboard
    dashboard.page.close()
    assert dashboard.faults == []
