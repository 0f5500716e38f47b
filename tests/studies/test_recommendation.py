"""The overview's recommendation at the edges of its inputs, and whose figures it says it uses."""

import pytest

from exports.briefing import Chapter
from studies.overview import OVERVIEW
from studies.overview.findings import Caveat, NoAdvice
from studies.overview.holding import holding_summary
from studies.questions.options.findings import Caution, Verdict
from studies.scenarios.scenario import Scenario
from studies.situation.parameters import Situation
from tests.findings import findings_in

PRICES = {
    "test_price": 31, "rapid_test_price": 5, "isolation_day_price": 90,
    "lockdown_cost_per_head": 40, "tracing_cost_per_head": 1,
}  # fmt: skip


def report(**given):
    return OVERVIEW.answer(OVERVIEW.parameters.parse(given))


@pytest.mark.parametrize("immune_share", [0, 0.9, 0.95])
def test_a_measured_growth_holds_however_many_are_immune(ask, immune_share):
    result = ask("situation", growth_now=0.1, immune_share=immune_share)
    by_hand = (1 + 0.1 * 2.34**2 / 5.2) ** (5.2 / 2.34) ** 2  # for a gamma generation time
    assert result["summary"]["r_eff_without_measures"] == pytest.approx(by_hand, rel=0.005)
    doubted = result.findings.get(Caveat.TOO_MUCH_IMMUNITY)
    assert doubted == ({"immune": "95%", "r0": "33"} if immune_share == 0.95 else None)
    for name in ("planner", "screening", "targeting", "isolation", "mass-testing"):
        values = result["studies"][name]["parameters"]
        susceptible = values.get("susceptible_share", 1 - values.get("immune_share", 0))
        assert values["r0"] * susceptible == pytest.approx(by_hand, rel=0.005), name


def test_a_growth_beyond_any_disease_gets_no_advice(ask):
    result = ask("situation", disease="rsv", growth_now=0.7)
    assert result["summary"]["r_eff_without_measures"] > 20
    assert result["summary"]["daily_cost"] is None
    assert NoAdvice.NONE in result.findings
    assert not result["studies"]["planner"]["applies"]


def test_the_steepest_decline_is_not_cut_either(ask):
    assert ask("situation", disease="rsv", growth_now=-0.3)["summary"]["r0"] < 0.06
    assert Verdict.NOTHING_NEEDED in ask("situation", generation_days=30, growth_now=-0.3).findings


@pytest.mark.parametrize("participation", [0.5, 0.6, 0.7])
def test_where_nine_in_ten_is_out_of_reach_no_budget_buys_a_surer_plan(participation):
    given = {"disease": "omicron", "participation": participation}
    held = holding_summary(Situation.parse(given))
    chance, cost = held["target_probability"], held["daily_cost"]
    for factor in (0.3, 0.7, 1.3, 3, 1000):
        other = holding_summary(Situation.parse(given | {"daily_budget": factor * cost}))
        assert other["target_probability"] < chance + 0.011
    if participation == 0.7:
        assert chance == pytest.approx(0.82, abs=0.011)


def test_a_budget_a_day_is_not_mistaken_for_a_limit_on_the_advice():
    assert Caveat.DAILY_BUDGET in findings_in(report(daily_budget=1000))
    assert Caveat.DAILY_BUDGET not in findings_in(report(daily_budget=1000, programme_budget=1e6))


@pytest.mark.parametrize("population", [100, 9999])
def test_a_small_place_gets_no_advice_for_a_nation(population):
    small = report(population=population, prevalence=0.05)
    assert list(findings_in(small.headline)) == [NoAdvice.ONE_BUILDING]
    assert not small.key_figures


def test_entered_prices_are_never_called_illustrative_or_swiss():
    assert "prices" in findings_in(report(test_price=31))[Caution.ILLUSTRATIVE]["inputs"]
    assert "prices" not in findings_in(report(**PRICES))[Caution.ILLUSTRATIVE]["inputs"]
    for study, prices in [
        ("planner", PRICES),
        ("screening", {"test_price": 31, "isolation_day_price": 90, "test": "laboratory"}),
    ]:
        chapter = Chapter.of(Scenario(study=study, parameters=prices), "")
        (cost,) = (figure for figure in chapter.report.key_figures if figure.key == "cost")
        assert "illustrative" not in cost.note
        assert not any(row.source for row in chapter.assumptions if row.name in prices)


def test_sums_in_another_countrys_currency_are_named():
    named = findings_in(report(country="PL", currency="JPY"))[Caveat.OTHER_CURRENCY]
    assert named == {"currency": "JPY", "country": "Poland", "its_currency": "PLN"}
    assert Caveat.OTHER_CURRENCY not in findings_in(report(country="IE", currency="€"))


def test_the_pandemic_of_2009_is_as_severe_as_its_source_has_it(ask):
    """Presanis et al. (2011): 0.19% of infections were admitted, and 0.005 to 0.009% died."""
    values = ask("situation", disease="influenza-2009")["parameters"]
    assert values["admitted_share"] == 0.0019
    assert 0.00005 <= values["fatality"] <= 0.00009
