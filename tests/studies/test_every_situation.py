"""What every study makes of a situation."""

import itertools
import pickle

import numpy as np
import pytest

from models.mass_testing.disease import generation_days
from studies.catalogue import CATALOGUE, STAGES
from studies.inputs.declarations import Number
from studies.inputs.parameters import InputError
from studies.overview import OVERVIEW
from studies.overview.answers import short_answer
from studies.overview.derived import derived, unused
from studies.overview.findings import Cut
from studies.overview.holding import holding_summary
from studies.situation.derivation import Misfit, Reason, gist_of
from studies.situation.diseases import DISEASES
from studies.situation.facts import NAMES_ONLY, Facts
from studies.situation.parameters import Situation
from tests.findings import findings_in
from tests.studies.harness import RAW_MISSING_VALUE, check_presentable, every_study, quick

pytestmark = pytest.mark.slow

PLACES = {"campus": 20_000, "region": 650_000, "country": 84_000_000}
# Between them, these leave each field a way to matter.
STARTS = [
    {},
    {"disease": "new", "country": "JP", "growth_now": 0.1, "lab_capacity_per_100k": 100},
    {"population": 650_000, "rapid_test_price": 50, "lab_capacity_per_100k": 100},
    {"currency": "JPY"},
]
SPENT_AT_A_PRICE = ("daily_budget", "programme_budget", "qaly_value")
OTHER_VALUES = {
    "disease": "influenza-2009", "population": 3000, "country": "NR", "place_name": "Northshire",
    "prevalence": 0.01, "immune_share": 0.2, "participation": 0.7, "imports_per_100k": 5,
    "icu_beds_per_100k": 30, "lab_capacity_per_100k": 50_000, "r0": 3.1, "growth_now": 0.3,
    "r_doubt": 0.4, "generation_days": 8, "generation_sd_days": 4, "admitted_share": 0.06,
    "icu_share_of_admitted": 0.3, "fatality": 0.001, "eclipse_days": 6, "rise_days": 6,
    "fall_days": 14, "peak_load": 10, "infectious_load": 3.2, "result_delay_days": 2,
    "failure_rate": 0.2, "daily_budget": 1e6, "currency": "€", "test_price": 3000,
    "rapid_test_price": 3, "isolation_day_price": 40, "tracing_cost_per_head": 1,
    "lockdown_cost_per_head": 20, "growth_date": "2026-01-05", "programme_days": 100,
    "programme_budget": 1e8, "vaccine_day": 200, "qaly_value": 1e5, "income_per_head": 30_000,
    "season_peak_day": 20, "growth_source": "a.csv", "prevalence_source": "a.csv",
}  # fmt: skip


def values_of(name, **situation):
    return derived(name, Situation.parse(situation)).parameters


def parameters_of(name, **situation):
    return CATALOGUE[name].parameters.parse(values_of(name, **situation))


def test_the_menu_has_each_study_once():
    assert sorted(study.name for stage in STAGES.values() for study in stage) == sorted(CATALOGUE)


@every_study
def test_each_field_changes_the_study_or_is_listed_as_unused_there(study):
    def taken(**situation):
        derivation = derived(study.name, Situation.parse(situation))
        return derivation.parameters, derivation.lab_capacity

    derivation = derived(study.name, Situation())
    for name in Situation.model_fields:
        changes = any(
            taken(**start) != taken(**start | {name: OTHER_VALUES[name]})
            for start in STARTS
            if name not in SPENT_AT_A_PRICE or "currency" not in start
        )
        is_listed = name in unused(derivation)
        assert changes == (not is_listed and name not in NAMES_ONLY), name
        assert is_listed == (f"“{Situation.declarations()[name].label}”" in derivation.notes[-1])


@pytest.mark.parametrize("disease", DISEASES)
def test_the_pages_agree_on_r0_generation_time_severity_and_price(disease):
    given = {"disease": disease, "population": 650_000, "test_price": 33, "currency": "€"}
    facts = Facts.of(Situation.parse(given))
    p = {name: parameters_of(name, **given) for name in CATALOGUE}
    r0s = [
        p[name].r0 for name in ("screening", "planner", "mass-testing", "isolation", "targeting")
    ]
    assert {*r0s, p["early-warning"].r_eff} == {DISEASES[disease].r0.value}

    generations = [
        *(p[name].generation_days for name in ("screening", "planner", "monitor", "early-warning")),
        *(p[name].latent_days + p[name].infectious_days for name in ("isolation", "case-fit")),
        generation_days(p["mass-testing"].disease),
    ]
    assert generations == pytest.approx([facts.generation_days] * 7, rel=0.01)
    assert p["targeting"].viral_load.generation_days == facts.generation_days

    gorji = p["mass-testing"]
    admitted = (1 - gorji.asymptomatic_share) * gorji.admitted_share
    deaths = [admitted * gorji.fatality_with_icu, p["early-warning"].fatality]
    assert deaths == pytest.approx([DISEASES[disease].fatality.value] * 2, rel=0.001)
    in_icu = [p[name].icu_share for name in ("surveillance", "regions", "planner")]
    assert in_icu == pytest.approx([admitted * gorji.icu_share] * 3, rel=0.001)

    priced = [one for one in p.values() if hasattr(one, "test_price")]
    assert {(one.test_price, one.currency) for one in priced} == {(33, "€")}


def test_gorjis_generation_time_is_thirteen_days():
    assert generation_days(CATALOGUE["mass-testing"].parameters().disease) == pytest.approx(
        13, 0.01
    )


@pytest.mark.parametrize(
    "given",
    [{}, {"disease": "omicron", "immune_share": 0.75}, {"r0": 0.8, "imports_per_100k": 100}],
)
def test_three_models_agree_on_the_wave_if_nothing_is_done(ask, given):
    given = given | {"icu_beds_per_100k": 500}
    overview = ask("situation", **given)["summary"]
    screening = ask("screening", **values_of("screening", **given) | {"days": 365})["summary"]
    assert screening["infections_without_tests"] == pytest.approx(
        overview["infections_without_measures"], rel=0.02
    )
    unchecked = values_of("mass-testing", **given) | {"interval_days": None}
    assert ask("mass-testing", **unchecked)["summary"]["deaths"] == pytest.approx(
        overview["deaths_without_measures"], rel=0.04
    )


def test_a_measured_growth_gives_every_page_the_monitors_r(ask):
    given = {"disease": "influenza-seasonal", "immune_share": 0.3, "growth_now": 0.05}
    r_eff = (1 + 0.05 * 1.6**2 / 3.6) ** (3.6**2 / 1.6**2)
    isolation, planner = (parameters_of(name, **given) for name in ("isolation", "planner"))
    starts = [
        isolation.r0 * isolation.susceptible_share,
        planner.r0 * (1 - planner.immune_share),
        parameters_of("mass-testing", **given).r0,
    ]
    assert starts == pytest.approx([r_eff] * 3, rel=0.005)
    assert values_of("surveillance", **given)["initial_growth"] == pytest.approx(0.05, abs=0.001)


@pytest.mark.parametrize(("disease", "place"), list(itertools.product(DISEASES, PLACES)))
def test_every_page_fits_the_place_or_says_why_not(disease, place):
    people = PLACES[place]
    situation = Situation.parse({"disease": disease, "population": people})
    held = holding_summary(situation)
    assert held["r_eff"] <= 1
    for name, study in CATALOGUE.items():
        derivation = derived(name, situation)
        values = dict(derivation.parameters)
        study.parameters.parse(values)
        if derivation.misfit or derivation.needs:
            continue
        assert not findings_in(derivation.notes).keys() & set(Cut), name
        fewer = {key: value for key, value in quick(study).items() if key in ("runs", "trials")}
        report = study.answer(study.parameters.parse(values | fewer))
        check_presentable(study, report, values)
        for key, number in report.summary.items():
            if key.endswith("tests_per_day") or key.startswith(("infections", "total_infected")):
                assert (number or 0) <= people, (name, key)
        if name == "early-warning":  # a week cannot save more than the whole wave would kill
            saved = report.summary["lives_saved_per_week"]
            assert saved <= held["deaths_without_measures"] / 2


@pytest.mark.parametrize(
    ("given", "name", "why", "slots"),
    [
        ({"disease": "influenza-seasonal"}, "surveillance", Misfit.BEDS_NEVER_FILL, {}),
        ({"disease": "omicron"}, "surveillance", Misfit.LOCKDOWN_FAILS, {"r": "1.71"}),
        (
            {"disease": "new", "r0": 15, "generation_days": 12},
            "early-warning",
            Misfit.LOCKDOWN_FAILS,
            {},
        ),
        ({"population": 20_000}, "surveillance", Misfit.TOO_FEW_BEDS, {"beds": "2.8"}),
        ({"population": 120}, "mass-testing", Misfit.TOO_FEW_PEOPLE, {}),
        ({"population": 120}, "early-warning", Misfit.TOO_SMALL_TO_SAMPLE, {}),
    ],
)
def test_a_model_that_does_not_apply_says_why(given, name, why, slots):
    situation = Situation.parse(given)
    found = findings_in(derived(name, situation).refusal)
    assert short_answer(name, situation) is None
    assert list(found) == [Misfit.DOES_NOT_APPLY, why]
    assert slots.items() <= found[why].items()


@pytest.mark.parametrize(
    ("given", "name", "words"),
    [
        ({"disease": "omicron"}, "early-warning", "growth without end"),
        ({"population": 20_000}, "regions", "no regions"),
    ],
)
def test_a_study_may_give_a_reason_of_its_own(given, name, words):
    refusal = derived(name, Situation.parse(given)).refusal
    assert Misfit.DOES_NOT_APPLY in findings_in(refusal)
    assert words in refusal


def test_a_reason_keeps_its_gist_between_processes():
    reason = pickle.loads(pickle.dumps(Reason("St. Kitts is small.", "Test everyone.")))
    assert (reason, gist_of(reason)) == (
        "St. Kitts is small. Test everyone.",
        "St. Kitts is small.",
    )
    assert gist_of("A plain one. Whole.") == "A plain one. Whole."


def test_a_value_beyond_a_pages_range_is_cut_with_a_note():
    notes = derived("planner", Situation.parse({"growth_now": 0.1, "immune_share": 0.95})).notes
    assert findings_in(notes)[Cut.R0] == {"r0": "33", "limit": "20"}


def test_every_study_accepts_what_it_derives_from_any_situation():
    random, numbers = np.random.default_rng(0), Situation.declarations()
    for _ in range(40):
        values = {"disease": str(random.choice(list(DISEASES)))}
        for name, number in numbers.items():
            if isinstance(number, Number) and random.random() < 0.25:
                values[name] = float(random.choice([number.low, number.high, OTHER_VALUES[name]]))
        try:
            situation = Situation.parse(values)
        except InputError:
            continue
        report = OVERVIEW.whole_report(OVERVIEW.parameters.parse(values))
        check_presentable(OVERVIEW, report, values)
        for name, study in CATALOGUE.items():
            derivation = derived(name, situation)
            study.parameters.parse(derivation.parameters)
            assert not RAW_MISSING_VALUE.search(" ".join(derivation.all_notes).replace("none", ""))
