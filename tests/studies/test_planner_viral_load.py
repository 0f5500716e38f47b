"""The planner on the viral-load model. The shared tests read test_planner.py."""

import numpy as np
import pytest

from models.screening import doubt
from models.screening.logistics import POOL_SIZES, SCHEDULES, Method, regimen_of, workload
from models.screening.planning import Rota, ScreeningPlan
from models.screening.transmission import Community, r_with_tests, with_tracing
from studies.questions.planner import STUDY
from studies.questions.planner.budget import Budget
from studies.questions.planner.findings import Caution, PlannedFor, Spend
from studies.questions.planner.measures import Limits
from studies.shared.cautions import SharedCaution
from studies.shared.pathogens import PATHOGENS
from tests.findings import findings_in
from tests.studies.test_planner import random_setting as random_place

pytestmark = pytest.mark.slow

BY_LOAD = {"test_model": "viral-load"}


def random_setting(seed):
    random = np.random.default_rng(1000 + seed)
    return random_place(seed) | {
        **BY_LOAD,
        "pathogen": list(PATHOGENS)[seed % len(PATHOGENS)],
        "lockdown_cost_per_head": random.uniform(20, 300),
        "prevalence": 10 ** random.uniform(-4, -1.5),
        "isolation_days": random.uniform(4, 14),
        "tracing_days": random.uniform(1, 6),
        "retest_days": random.uniform(0, 1),
        "immune_share": random.uniform(0, 0.4),
    }


def every_method(at_hand):
    for assay in (at_hand.rapid, at_hand.laboratory):
        yield from (Method(assay), Method(assay, confirmation=at_hand.laboratory))
    yield from (Method(at_hand.laboratory, int(size), at_hand.retest_days) for size in POOL_SIZES)


def dense_grid(p, monitoring):
    """For each method and degree of tracing: cost and R_eff by schedule, share and distancing."""
    at_hand, intervals = Budget(p).model.at_hand, np.array(SCHEDULES)[:, None, None]
    shares = np.linspace(0, p.participation, 25)[:, None]
    distancing = np.linspace(0, p.most_distancing, 60)
    spare = p.lab_capacity_per_100k * p.population / 1e5 - monitoring
    community = Community(p.r0 * (1 - p.immune_share) * (1 - distancing), shares)
    for method in every_method(at_hand):
        for tracing in np.linspace(0, p.most_tracing, 8):
            infected = with_tracing(at_hand.pathogen, tracing, p.tracing_days)
            each = workload(infected, method, at_hand.conduct, intervals)
            per_head = shares * each.cost + p.tracing_cost_per_head * tracing**2
            per_head = per_head + p.lockdown_cost_per_head * (distancing / 0.71) ** 2
            cost = monitoring * p.test_price + p.population * per_head
            fits = p.population * shares * each.laboratory_assays <= spare
            regimen = regimen_of(method, at_hand.conduct, intervals)
            yield np.where(fits, cost, np.inf), r_with_tests(infected, regimen, community)


@pytest.mark.parametrize("seed", range(10))
def test_no_dense_grid_beats_the_search_and_no_limit_is_passed(seed):
    p = STUDY.parameters.parse(random_setting(seed))
    summary, strongest = STUDY.answer(p).summary, Budget(p).best(p.daily_budget)
    assert strongest.cost <= p.daily_budget * (1 + 1e-12)
    capacity = p.lab_capacity_per_100k * p.population / 1e5
    laboratory = summary["laboratory_tests_per_day"] + summary["monitoring_tests_per_day"]
    assert laboratory <= capacity * (1 + 1e-12)
    assert summary["interval_days"] in (*SCHEDULES, np.inf)
    for cost, r_eff in dense_grid(p, monitoring=min(7721.44, capacity)):
        assert summary["r_eff"] <= 1.005 * r_eff[cost <= p.daily_budget].min(initial=p.r0)
        cheapest = cost[r_eff <= p.target_r_eff].min(initial=np.inf)
        assert (summary["target_daily_cost"] or 0) <= 1.005 * cheapest
        assert summary["target_daily_cost"] is not None or cheapest == np.inf


@pytest.mark.parametrize("seed", range(5))
def test_more_money_or_more_people_who_take_part_never_give_a_higher_r_eff(seed):
    setting = random_setting(seed)
    budget = Budget(STUDY.parameters.parse(setting))
    funds = setting["population"] * np.geomspace(1e-3, 1e3, 300)
    by_funds = [budget.best(amount).r_eff for amount in funds]
    assert by_funds == sorted(by_funds, reverse=True)
    shares = np.arange(0, 101, 4) / 100
    by_share = [budget.best(funds[170], participation=share).r_eff for share in shares]
    assert (np.diff(by_share) <= 1e-3).all()


@pytest.mark.parametrize("seed", range(10))
def test_every_mix_gives_the_same_r_eff_and_costs_in_screening(ask, seed):
    p = STUDY.parameters.parse(random_setting(seed))
    budget = Budget(p)
    for per_head in (0.1, 3, 30):
        measures = budget.best(per_head * p.population).measures
        opened = ask("screening", **budget.model.values_to_open(measures))["summary"]
        assert opened["r_eff"] == pytest.approx(measures.r_eff, rel=1e-6)
        cost = measures.testing.cost + measures.testing.isolation_cost
        assert opened["daily_cost"] == pytest.approx(cost, rel=1e-6)


@pytest.mark.parametrize(
    "values",
    [{}, {"pathogen": "omicron", "r0": 2, "lab_capacity_per_100k": 50_000, "test_price": 9}],
)
def test_no_mix_on_a_grid_holds_nine_times_in_ten_for_less(values):
    p = STUDY.parameters.parse(BY_LOAD | values)
    model, limits = Budget(p).model, Limits(np.inf, p.participation, 0.5, 0.71)
    found, problem = model.reliable(limits, 1, 0.9), model._problem(limits)
    assert np.mean(model.possible_r_eff(found) <= 1) >= 0.9
    infected = with_tracing(model.at_hand.pathogen, 0, 0)
    for method in (m for m in every_method(model.at_hand) if m.pool_size in (1, 4, 8, 16)):
        for interval in SCHEDULES[:5]:
            each = workload(infected, method, model.at_hand.conduct, interval)
            for share, tracing in [(s, t) for s in (0.6, 0.75, 0.85) for t in (0.1, 0.3, 0.5)]:
                plan = ScreeningPlan(Rota(method, interval, each), share, tracing, 0, 0)
                worst = np.quantile(doubt.possible_r_eff(problem, plan, model.doubt), 0.9)
                distancing = max(0, 1 - 1 / worst)
                per_head = share * each.cost + 2 * tracing**2 + 59 * (distancing / 0.71) ** 2
                assert found.cost <= 1.01 * p.population * per_head


def test_doubt_about_the_curves_widens_the_range_most_where_the_limit_is_above_infectiousness():
    def width(pathogen, **doubts):
        none = dict.fromkeys(("r0_doubt", "participation_doubt", "false_negative_doubt"), 0)
        values = BY_LOAD | none | doubts | {"pathogen": pathogen, "lab_capacity_per_100k": 0}
        budget = Budget(STUDY.parameters.parse(values))
        measures = budget.best(3e7).measures
        outcomes = budget.model.possible_r_eff(measures)
        assert outcomes[0] - 1e-9 <= measures.r_eff <= outcomes[-1] + 1e-9
        return np.ptp(outcomes)

    certain = {"infectious_load_doubt": 0, "detection_limit_doubt": 0, "pace_doubt": 0}
    assert width("omicron", **certain) == pytest.approx(0, abs=1e-9)
    for name in certain:
        assert width("omicron", **{other: 0 for other in certain if other != name}) > 0.1


def test_a_fast_pathogen_is_not_worth_as_much_tracing(ask):
    tracing = [
        ask("planner", **BY_LOAD, pathogen=pathogen, daily_budget=3e6)["summary"]["tracing_success"]
        for pathogen in ("omicron", "sars-cov-2-2020")
    ]
    assert tracing[0] < 0.6 * tracing[1]


def test_false_positives_are_priced_and_then_worth_confirming(ask):
    priced = ask("planner", **BY_LOAD).findings[Spend.BUDGET]["measures"]
    assert priced.startswith("confirmed rapid tests twice a week")
    free = ask("planner", **BY_LOAD, isolation_day_price=0)
    assert free.findings[Spend.BUDGET]["measures"].startswith("rapid tests twice a week")
    assert free["summary"]["isolation_daily_cost"] == 0


def test_dear_rapid_tests_give_way_to_pools(ask):
    result = ask("planner", **BY_LOAD, rapid_test_price=30, lab_capacity_per_100k=10_000)
    assert "in pools of" in result.findings[Spend.BUDGET]["measures"]
    assert result["summary"]["pool_size"] > 1


def test_the_papers_model_says_that_it_flatters_rare_testing(ask):
    (warning,) = ask("planner", daily_budget=9.35e6).report.warnings
    assert findings_in(warning) == {
        Caution.FLATTERED: {},
        SharedCaution.REAL_TESTS: {"after_latency": "1.20", "by_viral_load": "1.50"},
        Caution.MISSES: {},
    }


def test_a_setting_that_the_chosen_model_ignores_is_named(ask):
    assert PlannedFor.PAPERS_PATHOGEN in ask("planner", pathogen="rsv").findings
    found = ask("planner", immune_share=0.5).findings
    assert found[Caution.UNUSED_BY_PAPER] == {"labels": "“People who are immune”"}
    found = ask("planner", **BY_LOAD, pathogen="influenza-a").findings
    assert found[Caution.BORROWED_R0] == {"r0": "2.4", "pathogen": "influenza", "own": "1.28"}
    found = ask("planner", **BY_LOAD, rapid_false_negative_rate=0.5).findings
    assert Caution.UNUSED_BY_LOAD in found


def test_the_estimates_include_the_viral_load(ask):
    summary = ask("planner", rapid_delay_days=0.1)["summary"]
    assert summary["viral_load_interval_days"] == pytest.approx(4.79, abs=0.02)
    rapid = ask("screening", test="rapid", result_delay_days=0.1, isolation_days=50)["summary"]
    assert summary["viral_load_rapid_interval_days"] == pytest.approx(
        rapid["required_interval_days"]
    )


def test_the_price_named_for_a_chance_of_nine_in_ten_buys_that_chance():
    values = BY_LOAD | {"pathogen": "rsv", "r0": 3, "lab_capacity_per_100k": 20_000}
    price = STUDY.answer(STUDY.parameters.parse(values)).summary["reliable_target_daily_cost"]
    report = STUDY.answer(STUDY.parameters.parse(values | {"daily_budget": 1.001 * price}))
    assert report.summary["target_probability"] < 0.9  # that of the mix with the lowest R
    assert findings_in(report.headline)[Spend.RELIABLY]["reliable"] == "90%"
    assert report.key_figures[2].value == "90%"


def test_the_paper_pages_figure_by_viral_load_is_the_screening_pages_also_with_tracing(ask):
    both = {"tracing_success": 0.8, "interval_days": 10}
    by_load = ask("screening", **both, isolation_days=50)["summary"]
    paper = ask("mass-testing", **both)
    assert paper["summary"]["viral_load_interval_days"] == by_load["required_interval_days"]
    assert paper.findings[SharedCaution.REAL_TESTS]["by_viral_load"] == f"{by_load['r_eff']:.2f}"


def test_an_r0_left_over_from_any_other_pathogen_is_named(ask):
    found = ask("planner", **BY_LOAD, pathogen="omicron", r0=1.28).findings
    assert found[Caution.BORROWED_R0] == {"r0": "1.28", "pathogen": "Omicron", "own": "5.9"}
