import numpy as np
import pytest

from models.mass_testing.disease import Disease
from models.mass_testing.reproduction import MeasuresInForce, reproduction_number
from studies.questions.planner import STUDY
from studies.questions.planner.chance_of_holding import level_held
from studies.questions.planner.findings import Caution, RandomTests, Spend, Target
from studies.shared.cautions import WATCH_INSTEAD
from tests.studies.harness import Effects, NeverHurts

SETTINGS = [
    {},
    {"test_price": 2, "daily_budget": 2e6, "most_distancing": 0.02},
    {"test_model": "viral-load"},
]
EXAMPLES = [{"currency": "€"}]
EFFECTS = [
    Effects(
        "r_eff",
        lowered_by={"daily_budget": 4e7, "most_tracing": 0.8, "participation": 1},
        raised_by={"r0": 3, "rapid_test_price": 12, "rapid_false_negative_rate": 0.5},
    )
]
LEVEL = [{"daily_budget": 9.3e6}, {"daily_budget": 9.4e6}]
ADVISED_TESTS = ["laboratory_tests_per_day", "monitoring_tests_per_day", "rapid_tests_per_day"]
NEVER_HURTS = [
    NeverHurts(
        "r_eff",
        more_of=("daily_budget", "participation", "most_tracing"),
        less_of=("rapid_false_negative_rate", "false_negative_rate"),
        slack=0.002,  # the search's grid
        scenarios=4,
    ),
    # Random tests then come within reach, and take up to a twentieth of the budget.
    NeverHurts(
        "r_eff", more_of=("lab_capacity_per_100k", "icu_beds_per_100k"), slack=0.03, scenarios=10
    ),
]


def floors(p, summary):
    untested = p.r0 * (1 - summary["distancing"]) * (1 - summary["tracing_success"])
    return {"r_eff": untested * (1 - p.participation)}


def quoted(summary):
    return {
        "Headline": summary["r_eff"],
        "Reproduction number": summary["recommended_r_eff"],
        "Spent a day": summary["recommended_daily_cost"],
    }


def random_setting(seed):
    random = np.random.default_rng(seed)

    def spread(low, high):
        return float(np.exp(random.uniform(np.log(low), np.log(high))))

    population = spread(1e4, 1e9)
    return {
        "population": population,
        "r0": spread(1.2, 6),
        "daily_budget": population * spread(0.05, 60),
        "target_r_eff": random.uniform(0.6, 1.2),
        "participation": random.uniform(0.3, 1),
        "test_price": spread(1, 100),
        "rapid_test_price": spread(2, 100),
        "lab_capacity_per_100k": spread(200, 1e5),
        "lockdown_cost_per_head": spread(2, 1e5),
        "tracing_cost_per_head": spread(0.1, 50),
        "most_distancing": random.uniform(0, 0.8),
        "most_tracing": random.uniform(0, 1),
    }


def dense_grid(p, monitoring):
    """The cost and R_eff of every allowed mix, searched in all three dimensions."""
    intervals = np.append(np.geomspace(1, 365, 150), np.inf)[:, None, None]
    tracing = np.linspace(0, p.most_tracing, 40)[:, None]
    distancing = np.linspace(0, p.most_distancing, 120)
    tests = p.population * p.participation / intervals
    spare = p.lab_capacity_per_100k * p.population / 1e5 - monitoring
    per_head = (
        p.tracing_cost_per_head * tracing**2 + p.lockdown_cost_per_head * (distancing / 0.71) ** 2
    )
    for price, delay, missed, capacity in [
        (p.test_price, 1, 0.05, spare),
        (p.rapid_test_price, 0.5, 0.3, np.inf),
    ]:
        programme = MeasuresInForce(
            intervals, delay, missed, distancing, tracing, 0, p.participation
        )
        cost = monitoring * p.test_price + tests * price + per_head * p.population
        yield (
            np.where(tests <= capacity, cost, np.inf),
            reproduction_number(Disease(p.r0), programme),
        )


@pytest.mark.parametrize("seed", range(25))
def test_no_dense_grid_beats_the_search_and_no_limit_is_passed(seed):
    p = STUDY.parameters.parse(random_setting(seed))
    summary = STUDY.answer(p).summary
    assert summary["daily_cost"] <= p.daily_budget
    capacity = p.lab_capacity_per_100k * p.population / 1e5
    laboratory = summary["laboratory_tests_per_day"] + summary["monitoring_tests_per_day"]
    assert laboratory <= capacity * (1 + 1e-12)
    assert summary["monitoring_tests_per_day"] * p.test_price <= 0.05 * p.daily_budget
    for cost, r_eff in dense_grid(p, monitoring=min(7721.44, capacity)):
        assert summary["r_eff"] <= 1.005 * r_eff[cost <= p.daily_budget].min(initial=p.r0)
        cheapest = cost[r_eff <= p.target_r_eff].min(initial=np.inf)
        assert (summary["target_daily_cost"] or np.inf) <= 1.005 * cheapest


@pytest.mark.parametrize("seed", range(5))
def test_more_budget_never_gives_a_higher_r_eff(seed):
    setting = random_setting(seed)
    budgets = setting["population"] * np.geomspace(1e-3, 1e3, 300)
    r_eff = [
        STUDY.main_result.of(STUDY.parameters.parse(setting | {"daily_budget": b}))
        for b in budgets.tolist()
    ]
    assert r_eff == sorted(r_eff, reverse=True)


@pytest.mark.parametrize("seed", range(8))
def test_the_recommended_mix_gives_the_same_r_eff_in_mass_testing(ask, seed):
    report = STUDY.answer(STUDY.parameters.parse(random_setting(seed)))
    opened = ask("mass-testing", **report.actions[0].values)["summary"]
    assert opened["r_eff"] == pytest.approx(report.summary["recommended_r_eff"], rel=1e-9)


def test_the_cheapest_way_is_the_budget_that_just_meets_the_target(ask):
    needed = ask("planner", target_r_eff=0.7)["summary"]["target_daily_cost"]
    assert ask("planner", daily_budget=needed * 1.000001)["summary"]["r_eff"] <= 0.7
    short = ask("planner", daily_budget=0.99 * needed, target_r_eff=0.7)
    assert short["summary"]["r_eff"] > 0.7
    assert Target.TAKES in short.findings


def test_it_names_the_limits_that_bind(ask):
    result = ask("planner", participation=0.3, most_distancing=0.1, most_tracing=0.1)
    assert Target.OUT_OF_REACH in result.findings
    limits = result.findings[Caution.AT_THE_LIMITS]["limits"]
    assert limits == "participation, feasible tracing or bearable distancing"
    blind = ask(
        "planner", rapid_false_negative_rate=1, most_distancing=0, most_tracing=0, participation=1
    )
    assert "laboratory capacity" in blind.findings[Caution.AT_THE_LIMITS]["limits"]


def test_the_random_tests_of_the_surveillance_model_are_set_aside(ask):
    minimum = ask("surveillance", runs=1, days=10)["summary"]["minimum_tests_per_day"]
    assert ask("planner")["summary"]["monitoring_tests_per_day"] == pytest.approx(minimum)
    assert RandomTests.NO_MONEY in ask("planner", daily_budget=1e5).findings


def test_the_three_papers_intervals(ask):
    summary = ask("planner")["summary"]
    papers = ("mueller", "gorji", "humphrey", "humphrey_tracing")
    assert [round(summary[f"{paper}_interval_days"]) for paper in papers] == [6, 8, 2, 5]


def test_the_chance_of_holding_follows_from_the_range_of_r0(ask):
    only_r0 = {"participation_doubt": 0, "false_negative_doubt": 0, "r0_doubt": 0.2}
    r_eff = ask("planner")["summary"]["r_eff"]
    result = ask("planner", target_r_eff=1.1 * r_eff, **only_r0)
    assert result["summary"]["target_probability"] == pytest.approx(0.75, abs=0.02)


def test_the_budget_named_for_the_target_reaches_it(ask):
    named = ask("planner", daily_budget=2e6).findings[Target.TAKES]["cost"]
    millions = float(named.removeprefix("CHF ").removesuffix(" million"))
    assert ask("planner", daily_budget=millions * 1e6)["summary"]["r_eff"] <= 1


def test_no_tests_are_recommended_where_nobody_takes_part(ask):
    assert ask("planner", participation=0)["summary"]["interval_days"] is None


def test_random_tests_do_not_eat_a_small_places_budget(ask):
    town = {"population": 200_000, "daily_budget": 80_000, "r0": 1.3}
    for capacity in (0, 2000, 5000, 100_000):
        result = ask("planner", **town, lab_capacity_per_100k=capacity)
        assert result["summary"]["r_eff"] == pytest.approx(0.79, abs=0.005)
        assert WATCH_INSTEAD in result["warnings"][-1]


def test_each_cost_is_named_with_its_own_chance(ask):
    summary = ask("planner")["summary"]
    for cost, chance in [
        (summary["target_daily_cost"], summary["cheapest_target_probability"]),
        (summary["reliable_target_daily_cost"], 0.9),
    ]:
        bought = ask("planner", daily_budget=cost * 1.000001)["summary"]["target_probability"]
        assert bought == pytest.approx(chance, abs=0.01)
    found = ask("planner", daily_budget=5e6).findings
    assert found[Target.TAKES].items() >= {"cost": "CHF 9.35 million", "chance": "51%"}.items()
    assert found[Target.RELIABLY].items() >= {"cost": "CHF 15.7 million", "reliable": "90%"}.items()


def test_an_ample_budget_is_not_spent_on_a_lockdown(ask):
    result = ask("planner", population=200_000)
    assert result.findings[Spend.PART]["share"] == "1.8%"
    assert "71%" not in result["headline"]
    assert result["summary"]["distancing"] == 0.71
    assert result["summary"]["recommended_daily_cost"] < 400_000


def test_what_the_target_needs_does_not_grow_with_the_laboratories_or_the_budget(ask):
    town = {"population": 200_000, "r0": 1.3}
    small, large = (
        ask("planner", **town, daily_budget=1e6),
        ask("planner", **town, lab_capacity_per_100k=1e4),
    )
    for result in (small, large):
        assert result.findings[Spend.PART]["cost"] == "CHF 63,700"
    assert large.findings[RandomTests.AFFORDABLE]["cost"] == "CHF 150,000"


@pytest.mark.parametrize("count", [2, 11, 625])
@pytest.mark.parametrize("chance", [0.05, 0.9, 0.95])
def test_the_level_held_is_the_quantile_of_the_outcomes(count, chance):
    outcomes = np.sort(np.random.default_rng(0).random(count))
    assert level_held(outcomes, chance) == pytest.approx(np.quantile(outcomes, chance))
