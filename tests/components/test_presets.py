"""A preset changes what it is about, and keeps the rest of the user's entries."""

from itertools import permutations

import pytest

from components.controls import preset_button
from components.form import entries_for, parameters_of
from components.messages import Form
from studies.catalogue import CATALOGUE
from tests.studies.harness import counts


def after(name, *labels, **values):
    """The parameters once these presets are pressed, as assets/js/form/apply-button.js does it."""
    study = CATALOGUE[name]
    kind = study.parameters
    entries = entries_for(kind, kind.defaults()) | values
    for label in labels:
        preset = next(preset for preset in study.presets if preset.label.startswith(label))
        props = preset_button(kind, kind.defaults(), preset)["props"]
        further = [then for when, then in props["conditional"] if when.items() <= entries.items()]
        for part in (props["entries"], *further):
            entries |= part
    return parameters_of(Form(study=name, entries=entries))


def test_a_disease_keeps_the_place_and_the_budget():
    assert after("screening", "As in 2009", population="800").population == 800
    for label in ("Influenza", "A faster variant"):
        planned = after("planner", label, population="800", daily_budget="5000")
        assert (planned.population, planned.daily_budget) == (800, 5000)


def test_a_disease_replaces_the_whole_of_the_last_one():
    assert after("screening", "As in 2009", rise_days="9") == after("screening", "As in 2009")
    assert after("planner", "Influenza", generation_days="9").generation_days is None


@pytest.mark.parametrize("place", ["A campus", "A care home", "A workplace"])
def test_a_place_keeps_the_disease(place):
    both = after("screening", "As in 1918", place)
    assert (both.pathogen, both.r0) == ("influenza-a", 1.8)
    assert both == after("screening", place, "As in 1918")


def test_the_town_brings_a_disease_only_where_none_is_chosen():
    assert after("targeting", "A real town").pathogen == "sars-cov-2-2020"
    chosen = after("targeting", "A real town", pathogen="rsv", r0="3")
    assert (chosen.pathogen, chosen.r0, chosen.network) == ("rsv", 3, "town")


@pytest.mark.parametrize(
    ("name", "labels"),
    [
        ("mass-testing", ["Laboratory test", "Rapid test"]),
        ("mass-testing", ["Distancing, then", "Half without", "No ICU", "R₀ = 1.9"]),
        ("screening", ["A campus", "A care home", "A workplace"]),
        ("targeting", ["A city", "A million, 5%"]),
        ("case-fit", ["Italy", "South Korea"]),
        ("isolation", ["Italy", "Canada"]),
        ("surveillance", ["Example run", "Worst case, 20,000", "100,000"]),
    ],
)
def test_nothing_stays_behind_of_a_preset_that_another_replaces(name, labels):
    for first, second in permutations(labels, 2):
        assert after(name, first, second) == after(name, second)


def test_a_presets_price_is_not_passed_off_as_another_currencys():
    assert after("mass-testing", "Rapid test").test_price == 8
    for label in ("Rapid test", "15% missed"):
        in_yen = after("mass-testing", label, currency="JPY", test_price="3000")
        assert (in_yen.currency, in_yen.test_price) == ("JPY", 3000)


@pytest.mark.parametrize(("name", "label"), [("case-fit", "Italy"), ("monitor", "England, May")])
def test_a_preset_for_public_data_takes_the_place_of_an_upload_and_its_dates(name, label):
    own = {"series": {"file": "ours", "rows": counts(0.1)}, "put_back": "2020-01-10"}
    assert after(name, label, **own, incomplete_days="3") == after(name, label)
