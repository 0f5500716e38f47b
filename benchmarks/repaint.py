"""From a slider's move to the repainted headline and first chart, in a real browser.

The server works out a value that it has not seen, and answers one that it has with stored figures.
Each slider goes over its whole length by turns to a new value and back to an old one, so that a
busy spell of the machine hits both kinds of move alike.
"""

import statistics
import sys
from itertools import pairwise

import numpy as np
from playwright.sync_api import sync_playwright

from studies.catalogue import CATALOGUE
from tests import chromium
from tests.browser.dashboard import Dashboard
from tests.servers import free_port, running

TARGET, WHOLE_TABLE_TARGET, MOVES = 1.5, 10, 41
LEFT_OUT = ("targeting", "case-fit")
WITH_DATA = "situation?disease=influenza-seasonal&population=5000000"
IN_GERMAN = ("situation?lang=de", "mass-testing?lang=de")
VARIANTS = ("planner?test_model=viral-load", "situation", WITH_DATA, *IN_GERMAN)
PAGES = [*(name for name in CATALOGUE if name not in LEFT_OUT), *VARIANTS]
MOVE_AND_TIME = """async (slider, position) => {
    const link = location.search;
    const started = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, position);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const painting = () => document.querySelector(".plot").querySelector(".dash-graph--pending");
    while (location.search === link) await frame();
    do await frame(); while (painting());
    return performance.now() - started;
}"""


def three_years_of_cases():
    """Simulated waves, with weekends and noise."""
    random, days = np.random.default_rng(0), np.arange(1096)
    usual = 500 * np.exp(1.5 * np.sin(days / 40)) * np.where(days % 7 > 4, 0.6, 1.2)
    cases = random.poisson(usual * random.gamma(100, 0.01, len(days)))
    lines = map("{},{}".format, np.datetime64("2021-01-04") + days, cases)
    return "\n".join(["date,cases", *lines]).encode()


def sliders_of(dashboard, name):
    dashboard.open(name)
    if name in ("monitor", "forecast", WITH_DATA):
        dashboard.upload(three_years_of_cases())
        dashboard.page.get_by_text("in your data").first.wait_for()
    return dashboard.settle().page.get_by_role("slider")


def median_times(slider):
    """Live and stored, in milliseconds."""
    start, last = int(slider.input_value()), int(slider.get_attribute("max"))
    positions = sorted(set(np.linspace(0, last, MOVES + 1).round().astype(int).tolist()) - {start})
    slider.evaluate(MOVE_AND_TIME, positions[0])
    pairs = [
        (slider.evaluate(MOVE_AND_TIME, new), slider.evaluate(MOVE_AND_TIME, old))
        for old, new in pairwise(positions)
    ]
    return [statistics.median(times) for times in zip(*pairs, strict=True)]


def whole_table_wait(dashboard):
    """The median wait for a search anew, in milliseconds: every option follows a change in R₀."""
    dashboard.open("options").settle()
    dashboard.page.get_by_text("The disease", exact=True).click()
    slider = dashboard.page.get_by_role("slider", name="People whom one case infects")
    positions = np.linspace(0.1, 0.4, 9) * int(slider.get_attribute("max"))
    waits = []
    for position in positions.round():
        waits.append(slider.evaluate(MOVE_AND_TIME, position))
        dashboard.settle()
    return statistics.median(waits)


port, worst = free_port(), 0
address = f"http://127.0.0.1:{port}"
command = [sys.executable, "-m", "benchmarks.stored_server", str(port)]
with running(command, f"{address}/healthz", WEB_CONCURRENCY="1"), sync_playwright() as playwright:
    dashboard = Dashboard(chromium.launch(playwright).new_context(), address)
    print("| Page | Slider | Live, ms | Stored, ms | Ratio |\n| --- | --- | --- | --- | --- |")
    for name in sys.argv[1:] or PAGES:
        for index in range(sliders_of(dashboard, name).count()):
            slider = sliders_of(dashboard, name).nth(index)
            live, stored = median_times(slider)
            label = slider.get_attribute("aria-label")
            print(f"| {name} | {label} | {live:.0f} | {stored:.0f} | {live / stored:.2f} |")
            worst = max(worst, live / stored)
        if name == "options":
            whole = whole_table_wait(dashboard)
            print(f"| {name} | The whole table | {whole:.0f} | {live:.0f} | {whole / live:.2f} |")
            worst = max(worst, TARGET * whole / live / WHOLE_TABLE_TARGET)
if worst > TARGET:
    sys.exit(f"The target of {TARGET} is missed.")
