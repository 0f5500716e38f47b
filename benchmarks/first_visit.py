"""The bytes that a first visit to each page transfers."""

import sys

from playwright.sync_api import sync_playwright

from studies.catalogue import CATALOGUE
from tests import chromium
from tests.browser.dashboard import Dashboard
from tests.servers import swabwise_server

TARGET_BYTES = 2_000_000
TRANSFERRED = "performance.getEntries().reduce((sum, entry) => sum + (entry.transferSize ?? 0), 0)"

sizes = []
with swabwise_server() as address, sync_playwright() as playwright:
    browser = chromium.launch(playwright)
    for name in CATALOGUE:
        dashboard = Dashboard(browser.new_context(), address).open(name)
        sizes.append(dashboard.page.evaluate(TRANSFERRED))
        again = dashboard.open(name).page.evaluate(TRANSFERRED)
        print(f"{name}: {sizes[-1] / 1e6:.2f} MB at first, {again / 1e6:.2f} MB the next time")
        dashboard.page.close()
if max(sizes) > TARGET_BYTES:
    sys.exit("The target of 2 MB is missed.")
