"""The upload control of any kind of file, and entries that arrive with their rows."""

from dataclasses import replace
from typing import Annotated

import pytest

from studies.catalogue import CATALOGUE
from studies.core.lists import ContactRow, Contacts
from studies.core.parameters import Parameters
from studies.core.report import Report
from studies.core.series import Series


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
    assert "in your data is growing, doubling every day" in dashboard.headline
    assert not dashboard.is_out_of_date
