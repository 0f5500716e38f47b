"""What one request may ask of the server is checked before any of it is done."""

from dataclasses import replace

import pytest

from studies.catalogue import CATALOGUE
from studies.compute.lanes import PAGE_WORK
from studies.questions.targeting import STUDY, batches
from studies.scenarios.reports import work_of
from studies.scenarios.scenario import Scenario
from tests.endless import filled_up

pytestmark = pytest.mark.slow

MILLION = {"population": 1_000_000, "trials": 15}
PINS = [{"name": name, "parameters": MILLION} for name in "ABCD"]


def fail(*arguments):
    raise AssertionError("work has started")


@pytest.fixture
def no_work(monkeypatch):
    for name, study in CATALOGUE.items():
        idle = replace(study, answer=fail, details=fail, advance=study.advance and fail)
        monkeypatch.setitem(CATALOGUE, name, idle)


@pytest.mark.usefixtures("no_work")
@pytest.mark.parametrize(
    ("form", "gathered"),
    [
        ({"pins": PINS, "views": {"what-matters": "shown"}}, 0),
        ({"pins": PINS}, 2),
        ({}, 7),
    ],
)
def test_a_document_whose_parts_add_up_to_too_much_is_refused(client, form, gathered):
    order = {
        "form": form | {"study": "targeting", "entries": MILLION},
        "gathered": [
            Scenario(study="targeting", parameters=MILLION | {"seed": 100 + n}).model_dump()
            for n in range(gathered)
        ],
    }
    assert "may take 1,000" in client.post("/_files/briefing/pdf", json=order).json["problem"]


@pytest.mark.usefixtures("no_work")
def test_a_title_past_its_limit_is_refused_before_the_study_runs(client):
    response = client.post(f"/api/v1/isolation?format=pdf&title={'x' * 121}")
    assert (response.status_code, response.json["errors"][0]["parameter"]) == (422, "title")
    order = {"form": {"study": "isolation"}, "notes": "x" * 4001}
    assert "4,000 characters" in client.post("/_files/briefing/pdf", json=order).json["problem"]


@pytest.mark.parametrize("study", CATALOGUE.values(), ids=CATALOGUE)
def test_every_preset_fits_in_a_document_with_four_pins_and_its_tornado(study):
    for preset in study.presets:
        pins = [{"name": name, "parameters": preset.values} for name in "ABCD"]
        views = {"what-matters": "shown"}
        scenario = Scenario(study=study.name, parameters=preset.values, pins=pins, views=views)
        assert 5 < work_of(scenario) <= 1000


def test_one_charts_download_works_out_only_its_own_part(client, monkeypatch):
    monkeypatch.setitem(CATALOGUE, "mass-testing", replace(CATALOGUE["mass-testing"], details=fail))
    order = {"form": {"study": "mass-testing"}, "panel": "course"}
    assert "Doing nothing" in client.post("/_files/panel/csv", json=order).text
    monkeypatch.undo()
    order["panel"] = "total_cost"
    assert "Days between tests" in client.post("/_files/panel/csv", json=order).text


def test_a_batch_that_finds_no_place_keeps_what_was_done(monkeypatch):
    monkeypatch.setattr(batches, "FIRST_BATCH_SECONDS", 0)
    p = STUDY.parameters.parse({"population": 1000, "days": 30})
    first = STUDY.step(p)
    with filled_up(PAGE_WORK):
        assert STUDY.step(p, first.state)[1:] == first[1:]
    assert STUDY.step(p, first.state).done > first.done
