"""The upload control of any kind of file, and entries that arrive with their rows."""

from dataclasses import replace
from typing import Annotated

import pytest

from studies.catalogue import CATALOGUE
from studies.inputs.late_reports import ReportRow, Reports
from studies.inputs.lists import ContactRow, Contacts
from studies.inputs.parameters import Parameters
from studies.inputs.series import Series
from studies.outputs.report import Report
from tests.browser.test_stored_data import STORE

pytestmark = pytest.mark.slow


class NetworkParameters(Parameters):
    contacts: Annotated[
        tuple[ContactRow, ...] | None, Contacts("Contacts", main=True, blank="None", help="Pairs.")
    ] = None


def weigh(p):
    weight = sum(row.weight for row in p.contacts or ())
    return Report(headline=f"The contacts weigh {weight:g}.", key_figures=[])


@pytest.fixture
def network_study(monkeypatch):
    study = replace(
        CATALOGUE["early-warning"],
        name="network",
        parameters=NetworkParameters,
        answer=weigh,
        presets=(),
    )
    monkeypatch.setitem(CATALOGUE, study.name, study)


@pytest.mark.usefixtures("network_study")
def test_one_annotation_gives_an_upload_that_keeps_its_columns(visit, here):
    dashboard = visit(here).open("network")
    content = b"a;b;minutes;calls\nAnn;Bo;30;1\nBo;Cy;12;2"
    file = {"name": "met.csv", "mimeType": "text/csv", "buffer": content}
    dashboard.page.locator("input[type=file]").set_input_files(file)
    dashboard.page.get_by_label("Weight").select_option("calls")
    dashboard.page.get_by_role("button", name="Use this data").click()
    dashboard.page.get_by_text("The contacts weigh 3.").wait_for()
    dashboard.settle().reload().page.get_by_text("The contacts weigh 3.").wait_for()
    assert dashboard.click("Remove the file").headline == "The contacts weigh 0."


def test_an_entry_with_rows_needs_no_stored_file(visit, here, monkeypatch):
    rows = [{"date": f"2021-03-{day + 1:02}", "cases": 10 * 2**day} for day in range(9)]
    monkeypatch.setattr(Series, "to_entry", lambda self, value: {"file": "0-a.csv", "rows": rows})
    dashboard = visit(here).open("monitor").type("confidence", "3")
    assert "(a chance of over 95%), doubling every day" in dashboard.headline
    assert not dashboard.is_out_of_date


def test_a_files_reports_come_with_its_series_and_follow_the_region(visit, here, monkeypatch):
    class WithReports(CATALOGUE["monitor"].parameters):
        reports: Annotated[
            tuple[ReportRow, ...] | None, Reports("Reports", blank="None", help="By day.")
        ] = None

    def add_up(p):
        cases = sum(row["cases"] for row in p.reports or ())
        return Report(headline=f"{cases:g} cases were reported.", key_figures=[])

    changes = {"parameters": WithReports, "answer": add_up, "details": None, "presets": ()}
    monkeypatch.setitem(CATALOGUE, "monitor", replace(CATALOGUE["monitor"], **changes))
    lines = [
        f"2021-03-{day:02},2021-03-{day + delay:02},{region},{cases}"
        for day in range(1, 11)
        for delay in (1, 2)  # the second report restates the first
        for region, cases in (("North", 1), ("South", 5))
    ]
    dashboard = visit(here).open("monitor")
    dashboard.upload("\n".join(["date,reported,region,cases", *lines]).encode())
    dashboard.page.get_by_text("60 cases were reported.").wait_for()
    dashboard.box("region").select_option("South")
    assert dashboard.settle().headline == "50 cases were reported."
    assert dashboard.reload().headline == "50 cases were reported."
    assert dashboard.click("Remove the file").headline == "0 cases were reported."


@pytest.mark.usefixtures("network_study")
def test_an_emoji_in_a_files_name_is_kept_whole_and_one_stored_in_half_opens(visit, here):
    dashboard, text = visit(here).open("network"), "person,contact,weight\nAnn,Bo,{}"
    name, page = "Weekly cases for the northern district 😷", dashboard.page
    file = {"name": f"{name}.csv", "mimeType": "text/csv", "buffer": text.format(3).encode()}
    page.locator("input[type=file]").set_input_files(file)
    page.get_by_role("button", name="Use this data").click()
    page.get_by_text("The contacts weigh 3.").wait_for()
    assert dashboard.settle().query["contacts"].endswith(name)

    key, record = r"'1f-a \ud83d'", "{ choices: {}, version: 2 }"
    store = f"(text) => ({STORE})(['swabwise', 'uploads', {key}, {record}, text])"
    page.evaluate(store, text.format(7))
    dashboard.open("network?v=1&contacts=1f-a+%EF%BF%BD")
    page.get_by_text("The contacts weigh 7.").wait_for(timeout=20_000)
