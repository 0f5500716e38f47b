"""What the page does while the server works, and when a request fails."""

from dataclasses import replace

import pytest

from studies.catalogue import CATALOGUE
from studies.compute import lanes
from studies.compute.outage import OutageError
from tests.endless import Endless, filled_up, held_up, until
from tests.intake.samples import jhu_layout
from web import api

pytestmark = pytest.mark.slow


def test_a_sketch_comes_first_and_a_move_or_a_cancel_stops_the_servers_work(
    visit, here, monkeypatch
):
    dashboard = visit(here)
    page = dashboard.page
    with held_up(monkeypatch, "monitor", "details") as endless:
        page.goto(f"{here}/monitor")
        page.get_by_text("This is a rough first picture").first.wait_for()
        until(lambda: endless.started)
        dashboard.box("confidence").fill("3.5")
        until(lambda: len(endless.started) == 2 and len(endless.stopped) == 1)

        page.get_by_role("button", name="Briefing").click()
        page.get_by_role("button", name="Excel").click()
        page.get_by_text("Preparing… 16%").wait_for()
        page.get_by_role("button", name="Cancel").click()
        until(lambda: len(endless.stopped) == 2)
        assert page.get_by_role("dialog").get_by_role("alert").inner_text() == ""
    assert "rough" not in dashboard.settle().text


def test_a_fault_is_named_and_not_retried_until_the_user_asks(visit, here, monkeypatch):
    study, tries = CATALOGUE["mass-testing"], []

    def fail(parameters):
        tries.append(True)
        raise KeyError

    monkeypatch.setitem(CATALOGUE, study.name, replace(study, details=fail))
    dashboard = visit(here).open(study.name)
    page = dashboard.page
    assert "This part is missing. Swabwise ran into a fault" in dashboard.text

    monkeypatch.setitem(CATALOGUE, study.name, replace(study, answer=fail))
    dashboard.type("interval_days", "5")
    assert "out of date. Swabwise ran into a fault" in dashboard.text
    count = len(tries)
    page.wait_for_timeout(2300)
    assert len(tries) == count

    monkeypatch.setitem(CATALOGUE, study.name, study)
    assert "fault (" not in dashboard.click("Try again").text
    monkeypatch.setitem(CATALOGUE, study.name, replace(study, answer=fail))
    page.reload()
    page.get_by_text("This page did not open. Swabwise ran into a fault").wait_for()
    dashboard.expect_fault("status of 500")


def test_an_upload_waits_for_a_busy_server_and_a_cancel_stops_its_reading(visit, here, monkeypatch):
    dashboard = visit(here).open("case-fit")
    page = dashboard.page
    file = {"name": "a.csv", "mimeType": "text/csv", "buffer": jhu_layout(["Atlantis"])}
    with monkeypatch.context() as patch:
        endless = Endless()
        patch.setattr(api, "preview", lambda *_: endless())
        page.locator(".controls input[type=file]").first.set_input_files(file)
        until(lambda: endless.started)
        page.get_by_role("button", name="Cancel").click()
        until(lambda: endless.stopped)

    dashboard.upload(file["buffer"])
    page.get_by_role("button", name="Notes and columns").wait_for()
    dashboard.settle()
    until(lambda: not lanes._jobs)
    with filled_up(lanes.REQUESTS):
        page.reload()
        page.get_by_text("The server is busy. Trying again…").wait_for()
    page.get_by_text("cases in your data doubled").first.wait_for()
    assert "busy" not in dashboard.settle().text
    dashboard.expect_fault("status of 503")


def test_a_slow_part_names_an_outage_and_a_server_that_is_away(visit, here, monkeypatch):
    def fail(parameters):
        raise OutageError(scheduler="The cluster is away.")

    study = CATALOGUE["mass-testing"]
    monkeypatch.setitem(CATALOGUE, study.name, replace(study, details=fail))
    dashboard = visit(here).open(study.name)
    page = dashboard.page
    assert "This part is missing. The cluster is away." in dashboard.text

    def lose_slow_parts(route):
        route.abort() if "slow_part" in route.request.post_data else route.continue_()

    monkeypatch.setitem(CATALOGUE, study.name, study)
    page.route("**/healthz", lambda route: route.abort())
    page.route("**/_dash-update-component*", lose_slow_parts)
    page.get_by_text("Try again").click()
    page.get_by_text("The server does not answer").wait_for()
    page.unroute_all()
    assert "does not answer" not in dashboard.settle().text
    dashboard.expect_fault("status of 503")
    dashboard.expect_fault("ERR_FAILED")
