"""From a slider's move to the repainted headline and first chart, in a real browser.

Each page is timed against itself on a server that answers with stored figures. Every
move goes to a value that the server has not seen, so no cache of ours helps.
"""

import statistics
import sys

from playwright.sync_api import sync_playwright

from studies.catalogue import CATALOGUE
from tests import chromium
from tests.browser.dashboard import Dashboard
from tests.servers import free_port, running

TARGET, MOVES = 1.5, 7
LEFT_OUT = ("targeting", "case-fit", "monitor")
MOVE_AND_TIME = """async ([index, position]) => {
    const slider = document.querySelectorAll("input[type=range]")[index];
    const plot = document.querySelector(".js-plotly-plot");
    const link = location.search;
    const started = performance.now();
    Object.getOwnPropertyDescriptor(HTMLInputElement.prototype, "value").set.call(slider, position);
    slider.dispatchEvent(new Event("input", { bubbles: true }));
    const frame = () => new Promise((done) => requestAnimationFrame(() => setTimeout(done)));
    const painting = () => plot.closest(".plot").querySelector(".dash-graph--pending");
    while (location.search === link) await frame();
    do await frame(); while (painting());
    return performance.now() - started;
}"""


def timings(live, stored, index):
    """The stored server meets each value twice, and only the second time counts."""
    slider = live.page.get_by_role("slider").nth(index)
    start, last = int(slider.input_value()), int(slider.get_attribute("max"))
    way = 1 if start < last / 2 else -1
    positions = [start + way * step for step in range(1, min(MOVES, last // 2) + 1)]

    def median_move(dashboard):
        times = [dashboard.page.evaluate(MOVE_AND_TIME, [index, at]) for at in [*positions, start]]
        dashboard.settle()
        return statistics.median(times[:-1])

    median_move(stored)
    return median_move(live), median_move(stored)


def server(*arguments):
    port = free_port()
    address = f"http://127.0.0.1:{port}"
    command = [sys.executable, *arguments, str(port)]
    return address, running(command, f"{address}/healthz", WEB_CONCURRENCY="1")


(live_address, live_server), (stored_address, stored_server) = (
    server("cli.py", "serve", "--port"),
    server("-m", "benchmarks.stored_server"),
)
worst = 0
with live_server, stored_server, sync_playwright() as playwright:
    browser = chromium.launch(playwright)
    print(
        "| Page | Live, ms | Stored, ms | Ratio | Worst slider |\n| --- | --- | --- | --- | --- |"
    )
    for name in sys.argv[1:] or [name for name in CATALOGUE if name not in LEFT_OUT]:
        live, stored = (
            Dashboard(browser.new_context(), at).open(name) for at in (live_address, stored_address)
        )
        pairs = [timings(live, stored, n) for n in range(live.page.get_by_role("slider").count())]
        ratios = [ours / theirs for ours, theirs in pairs]
        ours, theirs = pairs[0]
        print(f"| {name} | {ours:.0f} | {theirs:.0f} | {ratios[0]:.2f} | {max(ratios):.2f} |")
        worst = max(worst, *ratios)
        live.page.close(), stored.page.close()
if worst > TARGET:
    sys.exit(f"The target of {TARGET} is missed.")
