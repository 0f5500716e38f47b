"""A program written against a release's Python names keeps working."""

import inspect
from importlib import import_module
from operator import attrgetter

import pytest

from exports.formats import FORMATS
from studies.overview import PAGES
from tests.studies.harness import check_presentable
from tests.test_stored_formats import FIXTURES, RELEASES, of_every_release

# Release and module → name → its arguments with their defaults, or null for what is not called.
RELEASED = of_every_release("python_names.json")


def spelled(argument):
    """A default that has no spelling, such as a function, is written as an ellipsis."""
    text, unspellable, _ = str(argument.replace(annotation=argument.empty)).partition("=<")
    return f"{text}=…" if unspellable else text


@pytest.mark.parametrize(("release", "module"), RELEASED)
def test_its_names_take_the_same_arguments_and_any_new_ones_are_optional(release, module):
    for name, released in RELEASED[release, module].items():
        found = attrgetter(name)(import_module(module))
        if released is None:
            continue
        arguments = list(inspect.signature(found).parameters.values())
        kept = [a for a in arguments if a.kind != a.KEYWORD_ONLY or spelled(a) in released]
        assert list(map(spelled, kept[: len(released)])) == released, name
        added = [a for a in arguments if spelled(a) not in released]
        assert all(a.default is not a.empty for a in added), name
        assert not (added and hasattr(found, "_fields")), f"{name} would unpack differently"


def test_the_released_recipes_imports_lead_to_the_present_modules():
    from studies.core.lists import ContactRow, Contacts
    from studies.core.series import Series
    from studies.core.upload_base import Upload
    from studies.core.uploads import KINDS

    from studies.core import wording

    assert wording is import_module("studies.outputs.wording")
    assert ContactRow is import_module("studies.inputs.lists").ContactRow
    assert {Contacts, Series} <= set(KINDS.values()) <= set(Upload.__subclasses__())


@pytest.mark.parametrize("release", RELEASES)
def test_a_released_recipe_with_plain_strings_answers_and_makes_documents(
    release, client, monkeypatch
):
    module = {"__name__": "doubling"}
    exec((FIXTURES / release / "recipe.txt").read_text(encoding="utf-8"), module)
    study = module["STUDY"]
    monkeypatch.setitem(PAGES, study.name, study)
    result = client.post("/api/v1/doubling", json={"growth": 0.35}).json
    assert result["headline"] == "Cases double every 2 days."
    check_presentable(study, study.answer(study.parameters()), {})
    for kind in FORMATS:
        assert client.post(f"/api/v1/doubling?format={kind}").status_code == 200, kind
