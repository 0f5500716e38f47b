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
        opened.append(Dashboard(browser, address, **options))
        return opened[-1]

    yield visitor
    for dashboard in opened:
        dashboard.page.context.close()
    assert [fault for dashboard in opened for fault in dashboard.faults] == []


@pytest.fixture
def dashboard(visit, address):
    return visit(address)
