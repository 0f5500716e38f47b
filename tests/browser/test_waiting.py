"""What the page does while the server works, and when a request fails."""

from dataclasses import replace

import pytest

from studies.catalogue import CATALOGUE
from tests.endless import held_up, until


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


@pytest.mark.long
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
