"""A worker that dies in the middle of a request, once or every time."""

import sys

import psutil
import pytest

from tests.servers import free_port, running

pytestmark = pytest.mark.slow


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no gunicorn")
def test_killing_the_worker_in_mid_request_loses_nothing(visit, ask):
    address = f"http://127.0.0.1:{(port := free_port())}"
    command = [sys.executable, "-m", "gunicorn", "app:server", "--bind", f"127.0.0.1:{port}"]
    command += ["--no-control-socket"]
    with running(command, f"{address}/healthz", WEB_CONCURRENCY="1") as server:
        dashboard = visit(address).open("isolation?kappa=0.7").click("Pin to compare")
        (worker,) = psutil.Process(server.pid).children()
        worker.suspend()  # so that the request is surely in its hands when it dies
        with dashboard.page.expect_request("**/_dash-update-component*"):
            dashboard.box("r0").fill("4")
        dashboard.page.wait_for_timeout(300)
        worker.kill()
        expected = ask("isolation", kappa=0.7, r0=4)["headline"]
        dashboard.page.get_by_text(expected).wait_for()
        assert "The inputs that differ" in dashboard.settle().text
        assert not dashboard.is_out_of_date
        # The browser may or may not retry the lost request itself before it logs a failure.
        dashboard.faults = [f for f in dashboard.faults if "ERR_" not in f]


def test_a_request_that_always_breaks_off_is_given_up_while_the_server_is_healthy(dashboard):
    page = dashboard.open("isolation").page
    page.route("**/_dash-update-component*", lambda route: route.abort("connectionreset"))
    dashboard.box("kappa").fill("1")
    page.get_by_text("breaks off this request every time").wait_for()
    page.unroute_all()
    assert "after 1 day" in dashboard.click("Try again").text
    dashboard.expect_fault("ERR_CONNECTION_RESET")
