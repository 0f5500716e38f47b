"""Links and scenario files of version 1, as users stored them. Never rewrite these fixtures."""

import json
from pathlib import Path

import pytest

from components.form import form_from_link
from studies.catalogue import CATALOGUE
from studies.scenarios import read_scenario

FIXTURES = Path(__file__).parent / "fixtures/v1"
STORED = json.loads((FIXTURES / "results.json").read_text(encoding="utf-8"))


def opened(name):
    if name.endswith(".json"):
        return read_scenario((FIXTURES / name).read_bytes())
    study, _, query = name.removeprefix("/").partition("?")
    form, unread = form_from_link(CATALOGUE[study], query)
    assert unread == []
    return form.scenario()


@pytest.mark.parametrize("name", STORED, ids=lambda name: name[:50])
def test_it_opens_whole_and_gives_the_same_result(name):
    scenario, stored = opened(name), STORED[name]
    parameters = scenario.parsed()
    assert stored["parameters"].items() <= parameters.model_dump(mode="json").items()
    assert [pin.name for pin in scenario.pins] == stored["pins"]
    assert scenario.views == stored["views"]
    summary = scenario.definition.answer(parameters).as_json({})["summary"]
    for name, value in stored["summary"].items():
        assert summary[name] == (value and pytest.approx(value, rel=1e-5)), name


def test_the_defaults_of_every_study_are_held():
    assert {f"/{name}?v=1" for name in CATALOGUE} <= STORED.keys()
