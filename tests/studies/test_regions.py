import numpy as np
import pytest
from scipy.linalg import expm

from models.surveillance.loop import FASTEST_DECLINE
from studies.outputs.scales import log_ranges
from studies.questions import surveillance
from studies.questions.regions import STUDY
from studies.questions.regions.answer import Caution
from studies.questions.regions.verdict import Economy, Health, Verdict
from studies.shared.cautions import SharedCaution
from tests.findings import findings_in
from tests.studies.harness import Effects, NeverHurts, counts, day, with_backlog

QUICK = {"runs": 4, "days": 20}
MOST = {"runs": 40}
SETTINGS = [{"growth_spread": 0.08, "days": 60}, {"population": 1000}]
MATRIX = [[0.05, 0.02, 0], [0.004, -0.03, 0.01], [0.012, 0.01, -0.05]]
COSTS = ("health_cost", "economic_cost", "political_cost", "overload_probability")
COUNTS = counts(0.03, 42, region="A") + counts(-0.01, 42, region="B")
EXAMPLES = [
    {"growth_matrix": MATRIX},
    {"populations": [{"region": name, "population": 1e5} for name in "AB"]},
    {"commuters": [{"origin": "A", "destination": "B", "people": 500}]},
    {"regional_series": COUNTS},
    {"regional_series": COUNTS, "data_from": day(21)},
    {"regional_series": COUNTS, "data_to": day(20)},
    {"regional_series": with_backlog(COUNTS), "put_back": [day(20)]},
]
EFFECTS = [
    Effects(
        "largest_growth_rate",
        lowered_by={"mean_growth": -0.03, "growth_spread": 0.03, "coupling": 0.1},
        raised_by={"mean_growth": 0.02},
        start={"runs": 40, "days": 60},
    ),
    Effects(
        "local_health_cost",
        lowered_by={"tests_per_day": 2e6},
        raised_by={"confidence": 6, "mean_growth": 0.1},
        start={"runs": 40, "days": 60},
    ),
]
LEVEL = [{"growth_spread": 0, "mean_growth": growth} for growth in (-0.0005, 0.0005)]
RISING = {"regions": 1, "mean_growth": 0.05, "tests_per_day": 100, "days": 10}
ADVISED_TESTS = []
DAY_COUNTS = ["local_lockdown_days", "national_lockdown_days"]
DAY_COLUMNS = [("strategies", "lockdown_days"), ("flip", "extra_lockdown_days")]
FITTED_GROWTH = "national_growth_rate"
NEVER_HURTS = [NeverHurts("local_overload_probability", more_of=("icu_beds_per_100k",))]


def quoted(summary):
    return {
        "Headline": 200_000,  # of an invented country, it quotes only the tests
        "Long-run daily growth": summary["largest_growth_rate"],
        "Overload, acting nationally": summary["national_overload_probability"],
        "Overload, acting locally": summary["local_overload_probability"],
    }


def answer(study=STUDY, **values):
    return study.answer(study.parameters.parse(values)).as_json({})


def column(result, table, name):
    return np.array([row[name] for row in result["tables"][table]])


@pytest.mark.parametrize("realistic", [False, True])
def test_one_region_is_the_national_model(realistic):
    shared = {"tests_per_day": 15_000, "runs": 500}
    shared |= {"measured_levels": realistic, "poisson_counts": realistic}
    national = answer(surveillance.STUDY, initial_growth=0.1, **shared)["summary"]
    regional = answer(regions=1, mean_growth=0.1, **shared)["summary"]
    for name in COSTS:
        assert regional[f"national_{name}"] == pytest.approx(national[name])
        assert regional[f"local_{name}"] == pytest.approx(national[name])
    assert regional["resolvable_regions"] == pytest.approx(15_000 / 7721.4, rel=1e-4)


def test_without_coupling_each_region_grows_at_its_own_rate():
    result = answer(coupling=0, mean_growth=0.01, growth_spread=0.03, **QUICK)
    growth, shares = (column(result, "regions", n) for n in ("growth_rate", "population_share"))
    assert result["summary"]["largest_growth_rate"] == pytest.approx(growth.max())
    assert result["summary"]["regions_involved"] == pytest.approx(1)
    assert column(result, "prevalence", "prevalence")[-8:] == pytest.approx(
        7e-4 * np.exp(20 * growth)
    )
    assert (shares @ growth, growth.std()) == pytest.approx((0.01, 0.03))


def test_the_course_eigenvector_and_links_of_a_given_matrix():
    people = np.array([1e5, 5e5, 4e5])
    rows = [{"region": name, "population": n} for name, n in zip("ABC", people, strict=True)]
    result = answer(growth_matrix=MATRIX, populations=rows, **QUICK)
    expected = [expm(day * np.array(MATRIX)) @ people * 0.0007 / people for day in range(21)]
    assert column(result, "prevalence", "prevalence") == pytest.approx(np.ravel(expected))
    vector = column(result, "regions", "eigenvector")
    assert MATRIX @ vector == pytest.approx(result["summary"]["largest_growth_rate"] * vector)
    assert [tuple(row.values()) for row in result["tables"]["links"]] == [
        ("A", "C", 0.012),
        ("A", "B", 0.004),
    ]


def test_identical_regions_that_never_mix_have_no_hot_spot():
    result = answer(growth_spread=0, mean_growth=0.05, coupling=0, **QUICK)
    assert result["summary"]["regions_involved"] == pytest.approx(8)


@pytest.mark.parametrize(
    ("values", "verdict"),
    [
        ({"tests_per_day": 1e6}, Verdict.LOCAL),
        ({"tests_per_day": 15_000}, Verdict.NATIONAL_BUT_UNSAFE),
        ({"regions": 100}, Verdict.NEITHER_SAFE),
        ({"tests_per_day": 15_000, "growth_spread": 0, "mean_growth": 0.05}, Verdict.NATIONAL),
        ({"runs": 1}, Verdict.TOO_CLOSE),
        ({"regions": 1}, Verdict.SINGLE_REGION),
    ],
)
def test_the_verdict_in_each_regime(values, verdict):
    assert verdict in findings_in(answer(**values)["headline"])


def test_the_headline_gives_the_chance_of_overload_where_it_is_high():
    assert findings_in(answer(tests_per_day=15_000))[Health.OVERLOAD_CHANCES]["local"] == "98%"
    assert findings_in(answer())[Health.RISK_REMAINS]["lowest"] == "24%"


def test_the_map_flips_and_the_table_of_splits_agrees_with_the_summary(ask):
    result = ask("regions", runs=30, test_split="hot_spots")
    ratios = column(result, "flip", "health_cost_ratio").reshape(6, 9)
    assert ratios[0, 0] > 1 > ratios[-1, -1]
    rows = [row for row in result["tables"]["strategies"] if row["test_split"] == "hot_spots"]
    assert [row["health_cost"] for row in rows] == [
        result["summary"][f"{strategy}_health_cost"] for strategy in ("national", "local")
    ]


@pytest.mark.parametrize(
    "matrix", [[], [[0.1, 0]], [[0, -0.01], [0, 0]], [["0.1"]], [[9]], [0.1], "0.1", [[True]]]
)
def test_a_bad_matrix_is_refused(refusal, matrix):
    assert "square matrix" in refusal("regions", growth_matrix=matrix)["growth_matrix"]


def test_a_matrix_in_a_link_or_a_box():
    declaration = STUDY.parameters.declarations()["growth_matrix"]
    assert declaration.from_link(declaration.to_link(MATRIX)) == MATRIX
    assert declaration.from_entry(str(MATRIX)) == MATRIX
    assert declaration.to_entry(declaration.from_link("1,2;3")) == "1,2;3"


def test_too_much_work_is_refused(refusal):
    assert "from 1 to 222 runs" in refusal("regions", regions=100, runs=223)["runs"]


def test_a_warning_names_the_strategy_under_which_infections_still_rise():
    (warning,) = answer(coupling=0.1)["warnings"]
    assert findings_in(warning)[Caution.STILL_RISING]["measures"] == "national measures"


@pytest.mark.parametrize("values", [{"regions": 100}, {"growth_spread": 0.5, "runs": 20}])
def test_no_strategy_costs_more_than_a_full_lockdown_throughout(values):
    summary = answer(**values)["summary"]
    assert 100 < summary["national_lockdown_days"] <= 180
    assert summary["national_economic_cost"] / -FASTEST_DECLINE <= 180


def test_only_a_country_of_your_own_is_told_how_many_days_it_saves(ask):
    invented = ask("regions", runs=40)
    assert invented["headline"].startswith("In this invented country")
    assert Economy.ALSO_NEEDS_LESS in invented.findings
    assert not {Economy.LOCAL_SAVES, Economy.ALSO_SAVES} & set(invented.findings)
    saved = column(invented, "other_countries", "lockdown_days_saved")
    assert saved.max() > 2 * saved.min()
    yours = answer(growth_matrix=MATRIX)
    days = yours["summary"]["national_lockdown_days"] - yours["summary"]["local_lockdown_days"]
    assert findings_in(yours)[Economy.ALSO_SAVES]["days"] == f"{days:.0f} days"


def test_a_table_of_populations_is_checked_against_the_tests():
    rows = [{"region": name, "population": 5e4} for name in "AB"]
    found = findings_in(answer(populations=rows, **QUICK)["warnings"][0])
    assert found[SharedCaution.MORE_TESTS_THAN_PEOPLE]["people"] == "100,000"


def test_a_limit_at_the_top_of_a_logarithmic_chart_has_room_for_its_label():
    p = STUDY.parameters.parse({"coupling": 0.1, "runs": 1})
    _, (low, high) = log_ranges(STUDY.answer(p).sections[0].panels[0].exhibits)
    assert np.log(high / p.icu_limit) / np.log(high / low) > 0.07
