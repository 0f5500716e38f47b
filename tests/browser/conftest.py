import os

import pytest
from playwright.sync_api import sync_playwright
from werkzeug.serving import make_server

from app import server
from tests import chromium
from tests.browser.dashboard import LAPTOP, Dashboard
from tests.servers import in_a_thread, swabwise_server


@pytest.fixture(scope="session")
def address(tmp_path_factory):
    data = os.environ.get("SWABWISE_DATA") or str(tmp_path_factory.mktemp("no-data"))
    with swabwise_server(SWABWISE_DATA=data) as url:
        yield url


@pytest.fixture
def here():
    """The address of the app in this process, which sees what a test patches."""
    with in_a_thread(make_server("127.0.0.1", 0, server, threaded=True)) as url:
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
def returning_visitor(browser, address):
    """One tab for most tests: with plotly already compiled, a page opens in a third of the time."""
    return Dashboard(browser.new_context(), address)


@pytest.fixture
def dashboard(returning_visitor, address):
    """With nothing stored, and the same faults as in `visit`."""
    page, returning_visitor.faults = returning_visitor.page, []
    stored = {"origin": address, "storageTypes": "indexeddb"}
    page.context.new_cdp_session(page).send("Storage.clearDataForOrigin", stored)
    page.context.clear_permissions()
    page.context.clear_cookies()
    page.set_viewport_size(LAPTOP)
    yield returning_visitor
    faults = list(returning_visitor.faults)
    page.goto("about:blank")  # ends whatever the page still asks for
    page.unroute_all(behavior="ignoreErrors")
    assert faults == []
