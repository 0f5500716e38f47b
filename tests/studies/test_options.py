"""What is worth doing: the advice, its tables, and bounds that need no model."""

import numpy as np
import pytest

from studies.catalogue import CATALOGUE
from studies.inputs.parameters import InputError
from studies.overview.derived import derived
from studies.questions.options.findings import (
    Caution,
    OnScreening,
    Overflow,
    OwnOption,
    Sureness,
    Verdict,
)
from studies.questions.options.setting import OptionsSetting
from studies.situation.diseases import DISEASES
from studies.situation.facts import Facts
from studies.situation.parameters import Situation
from tests.findings import findings_in
from tests.studies.harness import Effects, NeverHurts, report_of

STUDY = CATALOGUE["options"]
FLU = {"disease": "influenza-seasonal"}

QUICK = {"runs": 8}
MOST = {"runs": 16}
SETTINGS = [
    {},
    FLU,
    {"programme_budget": 1e9, "rapid_capacity_per_100k": 10_000, "test": "laboratory"},
    {"prevalence": 1e-6, "hospital_beds_per_100k": 20},
    {"antiviral": "available", "treatment": True},
]
EFFECTS = [
    Effects("deaths", lowered_by={"fatality": 0.004, "qaly_value": 5e5}, raised_by={"r0": 3.5}),
    Effects(
        "own_deaths",
        lowered_by={"interval_days": 2, "kappa": 1.5, "treatment": True, "vaccine_day": 10},
        raised_by={"participation": 0.4, "isolation_leak": 0.5, "overflow_fatality": 0.9},
        start={"emergency_brake": "none", "antiviral": "available"},
    ),
]
NEVER_HURTS = [
    NeverHurts("deaths_without_measures", ("icu_beds_per_100k",), ("fatality",), 0.02, scenarios=6)
]
ADVISED_TESTS = []
EXAMPLES = [{"currency": "EUR"}]
LEVEL = [{"r0": 1, "kappa": 0, "interval_days": None}]


def quoted(summary):
    return {
        "Headline": summary["deaths_prevented"],
        "Deaths on this advice": summary["deaths"],
        "Cost of the programme": summary["programme_cost"],
        "Deaths with your own option": summary["own_deaths"],
    }


def floors(p, summary):
    unchecked = OptionsSetting(p).epidemic.disease.r_now
    return {"r_eff": unchecked * (1 - p.participation)}


def rows_of(values):
    table = report_of(STUDY, values).as_json({})["tables"]["options"]
    return {row["option"]: row for row in table}


def advised(values):
    (row,) = (row for row in rows_of(values).values() if row["recommended"])
    return row


def setting_of(values):
    return OptionsSetting(STUDY.parameters.parse(values))


def any_places(count):
    """Seeded scenarios over diseases, countries, sizes and stages of an epidemic."""
    random = np.random.default_rng(0)
    return [
        {
            "disease": list(DISEASES)[number % len(DISEASES)],
            "country": str(random.choice(["JP", "KE", "US", "IN", "BR", "ET"])),
            "population": round(10 ** random.uniform(4, 9)),
            "prevalence": 10 ** random.uniform(-6, -1.5),
            "immune_share": random.uniform(0, 0.3),
            "currency": "USD",
            "seed": number,
        }
        for number in range(count)
    ]


each_place = pytest.mark.parametrize("place", any_places(10), ids=lambda place: place["disease"])


def test_the_table_has_each_option_once_and_the_courses_add_up_to_it():
    rows, course = rows_of({}), report_of(STUDY, {}).tables["course"]
    assert list(rows) == [
        "nothing", "lockdown", "symptomatic", "vulnerable", "schools", "containment", "screening",
        "yours",
    ]  # fmt: skip
    assert sum(row["chance_best"] for row in rows.values()) == pytest.approx(1)
    for option, row in rows.items():
        own = course["option"] == option
        assert course["infections"][own].sum() == pytest.approx(row["infections"], rel=0.002)
        assert course["tests"][own].sum() == pytest.approx(row["tests"], rel=0.01)
        assert course["icu"][own].max() <= row["peak_icu"] * 1.0001
        assert row["deaths_low"] <= row["deaths_high"]


def test_a_usual_season_in_the_united_states_lies_within_the_cdcs_range():
    values = FLU | {"country": "US", "runs": 64}
    rows, per_100k = rows_of(values), 1e5 / setting_of(values)["population"]
    for end in ("_low", "", "_high"):
        assert 30 <= rows["nothing"]["admissions" + end] * per_100k <= 220
    assert rows["nothing"]["deaths"] * per_100k <= 16
    assert not rows["screening"]["recommended"]
    assert OnScreening.NOT_WORTH_IT in findings_in(report_of(STUDY, values).sections)


def test_a_harmless_virus_and_a_fading_one_get_no_measures():
    for harmless in ({"fatality": 0}, {"fatality": 0.0001}, {"admitted_share": 0.0001}):
        assert list(findings_in(report_of(STUDY, harmless).headline)) == [Verdict.NOTHING_PAYS]
    for fading in ({"r0": 0.6}, {"r0": 0.8, "country": "DE", "runs": 64}):
        assert list(findings_in(report_of(STUDY, fading).headline)) == [Verdict.NOTHING_NEEDED]


def test_five_cases_get_no_screening_until_they_take_hold():
    values = {"country": "NZ", "prevalence": 1e-6, "runs": 32}
    row, report = advised(values), report_of(STUDY, values)
    assert (row["option"], row["screens_from"]) == ("containment", 10)
    assert Caution.IF_BORDERS_HOLD in findings_in(report.warnings)


def test_the_coronavirus_of_2020_has_an_antiviral_only_if_the_user_says_so():
    assert not any(row["treats"] for row in rows_of({"country": "IN"}).values())
    report = report_of(STUDY, {"country": "IN", "antiviral": "available"})
    assert Caution.RESTS_ON_THE_DRUG in findings_in(report.warnings)


def test_omicron_among_the_immune_is_about_as_deadly_as_in_england_in_2022():
    setting = setting_of({"country": "GB", "disease": "omicron", "immune_share": 0.6})
    assert setting["fatality"] == pytest.approx(0.0006, rel=0.3)
    assert setting["admitted_share"] == pytest.approx(0.0032, rel=0.3)


def test_the_sum_to_set_aside_buys_the_advice():
    budget = findings_in(report_of(STUDY, {}).headline)[Verdict.SET_ASIDE]["budget"]
    billions = float(budget.removeprefix("CHF ").removesuffix(" billion"))
    assert advised({"programme_budget": billions * 1e9})["deaths"] == advised({})["deaths"]


def test_lockdowns_that_the_advice_takes_are_in_its_cost():
    report = report_of(STUDY, {"country": "DE", "lockdown_cost_per_head": 5})
    assert Verdict.AND_LOCKDOWNS in findings_in(report.headline)


def test_screening_is_priced_at_the_value_from_which_it_is_advised():
    report = report_of(STUDY, {"country": "IN"})
    found = findings_in(report.sections)
    assert found[OnScreening.NOT_WORTH_IT]["price"] == found[Sureness.HOLDS_UP_TO]["high"]


def test_a_few_cases_are_contained_where_many_cannot_be():
    values = {"country": "NZ", "disease": "new", "r0": 1.6, "runs": 32}
    assert advised(values | {"prevalence": 1e-6})["option"] == "containment"
    assert advised(values | {"prevalence": 0.01})["option"] != "containment"


def test_a_single_building_gets_no_advice_for_a_nation():
    assert list(findings_in(report_of(STUDY, {"population": 150}).headline)) == [
        Verdict.SMALL_PLACE
    ]
    assert derived("options", Situation.parse({"population": 150})).misfit


@pytest.mark.parametrize(
    "change", [{"tests_per_day": 200_000}, {"confidence": 1}, {"interval_days": 3}, {"kappa": 1}]
)
def test_only_the_own_option_follows_the_four_sliders(change):
    start = {"prevalence": 1e-5}
    before, after = rows_of(start), rows_of(start | change)
    moved = [name for name in before if before[name]["infections"] != after[name]["infections"]]
    assert moved == ["yours"]


@each_place
def test_nobody_is_infected_twice(place):
    susceptible = place["population"] * (1 - place["immune_share"])
    for row in rows_of(place | {"r0": 20, "imports_per_100k": 50}).values():
        assert row["deaths"] <= row["infections"] <= row["infections_high"] * 1.5
        assert row["infections_high"] <= susceptible + 7


@each_place
def test_a_short_programme_without_a_vaccine_or_a_season_saves_little(place):
    short = {"programme_days": 14, "vaccine_day": None, "season_swing": 0, "r0": 2.5}
    rows = rows_of(place | short | {"prevalence": min(place["prevalence"], 1e-4)})
    for row in rows.values():
        assert row["deaths"] > 0.9 * rows["nothing"]["deaths"]


@each_place
def test_a_dearer_healthy_year_never_buys_less_health(place):
    income = setting_of(place)["income_per_head"]
    lost = [
        advised(place | {"qaly_value": times * income})["qalys_lost"]
        for times in (0, 0.3, 1, 3, 30)
    ]
    assert lost == sorted(lost, reverse=True)


@each_place
def test_the_advice_has_the_highest_net_benefit_within_the_limits(place):
    setting = setting_of(place)
    budget = 0.0005 * setting["income_per_head"] * place["population"]
    limits = {
        "programme_budget": budget,
        "lab_capacity_per_100k": 50,
    }
    rows, chosen = rows_of(place | limits), advised(place | limits)
    assert chosen["programme_cost"] <= budget
    assert chosen["peak_lab_tests"] <= 50 * place["population"] / 1e5

    def loss(row):
        return setting["qaly_value"] * row["qalys_lost"] + row["public_cost"] + row["lost_output"]

    assert loss(chosen) == min(loss(row) for row in rows.values() if row["feasible"])


@each_place
def test_overflowing_hospitals_are_said_first_with_what_avoiding_them_takes(place):
    report, row = report_of(STUDY, place), advised(place)
    found = list(findings_in(report.headline))
    if row["peak_icu"] > report.summary["icu_beds"] or row["chance_of_overflow"] > 0.1:
        assert found[0] in (Overflow.ICU, Overflow.WARDS, Overflow.POSSIBLE)
        assert isinstance(found[1], Overflow)
    else:
        assert not any(isinstance(one, Overflow) for one in found)


def test_the_advice_changes_just_where_it_says():
    summary, before = report_of(STUDY, {}).summary, advised({})["qalys_lost"]
    low, high = summary["lowest_qaly_value"], summary["highest_qaly_value"]
    values = (0.99 * low, 1.01 * low, 0.99 * high, 1.01 * high)
    stays = [advised({"qaly_value": value})["qalys_lost"] == before for value in values]
    assert stays == [False, True, True, False]


def test_a_budget_that_binds_is_named_with_a_sum_that_frees_it():
    report = report_of(STUDY, {"programme_budget": 1e8})
    assert Caution.BUDGET_BINDS in findings_in(report.warnings)
    assert OwnOption.OVER_BUDGET in findings_in(report.sections[-1].lead)


def test_the_wave_after_the_programme_is_counted_and_named():
    report = report_of(STUDY, {"programme_days": 30, "vaccine_day": None, "antiviral": "available"})
    assert findings_in(report.warnings)[Caution.WAVE_AFTERWARDS]["day"] == 30


def test_a_country_counts_in_its_own_money_and_at_its_own_level():
    india, in_dollars = (
        setting_of({"country": "IN"}),
        setting_of({"country": "IN", "currency": "USD"}),
    )
    assert india["currency"] == "INR"
    assert 75 < india["qaly_value"] / in_dollars["qaly_value"] < 95
    assert 1000 < in_dollars["qaly_value"] < 1600
    assert 1.5 < in_dollars["rapid_test_price"] < 3  # a kit costs about the same everywhere
    assert in_dollars["lockdown_cost_per_head"] == pytest.approx(0.25 * 2700 / 365, rel=0.15)


def test_the_old_die_more_unless_a_fatality_is_entered():
    assert setting_of({"country": "JP"})["fatality"] > 8 * setting_of({"country": "KE"})["fatality"]
    for country in ("JP", "KE"):
        epidemic = setting_of({"country": country, "fatality": 0.3}).epidemic
        mean = np.dot(epidemic.severity.fatality, epidemic.society.age_shares)
        assert mean == pytest.approx(0.3, rel=0.01)


def test_a_currency_without_a_rate_asks_for_the_income():
    assert setting_of({"country": "ET"})["currency"] == "USD"
    with pytest.raises(InputError, match="income_per_head"):
        setting_of({"country": "ET", "programme_budget": 1e9})
    in_birr = setting_of({"country": "ET", "income_per_head": 120_000})
    assert in_birr["qaly_value"] == 60_000


@pytest.mark.parametrize("country", [None, "CH", "IN", "ET", "SO"])
def test_a_situation_gives_the_prices_and_advice_of_the_page_itself(country):
    situation = Situation.parse({"country": country})
    values, own = dict(derived("options", situation).parameters), setting_of({"country": country})
    for name in ("currency", "qaly_value", "test_price", "lockdown_cost_per_head"):
        assert Facts.of(situation)[name] == own[name]
    assert advised(values)["deaths"] == advised({"country": country})["deaths"]
