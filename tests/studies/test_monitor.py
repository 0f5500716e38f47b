from datetime import date, timedelta

import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from scipy.optimize import minimize
from scipy.stats import linregress

from intake.public import REACT_1
from models.surveillance.trend import fit_counts, fit_signal
from studies.questions.monitor import STUDY
from studies.questions.monitor.findings import Advice, Course, NoTrend, Pace
from studies.questions.monitor.regions import Where
from tests.findings import findings_in
from tests.models.simulated_trends import SCATTERS, coverage
from tests.studies.harness import Effects, check_answered_or_refused, counts, day, with_backlog

pytestmark = pytest.mark.slow

START = date(2021, 3, 1)
EXAMPLES = [
    {"series": counts(0.1)},
    {"regional_series": counts(0.1, region="A") + counts(0, region="B")},
    {"series": counts(0.1), "region": "Utopia"},
    {"data_from": "2025-03-10"},
    {"data_to": "2025-03-15"},
    {
        "series": counts(0.1),
        "reports": [{"date": day(n), "reported": day(n + 1), "cases": 400} for n in range(27)],
    },
    {"series": with_backlog(counts(0.1)), "put_back": [day(20)]},
]
OVER_HOLIDAYS = [  # level, but for Eid al-Adha
    {"date": f"2026-05-{n:02}", "cases": 700 if n == 27 else 1000} for n in range(1, 32)
]
SETTINGS = [{}, {"series": counts(0.1)}, {"series": OVER_HOLIDAYS}]
EFFECTS = [
    Effects(
        "r_eff",
        lowered_by={"series": counts(0.02), "generation_days": 2},
        raised_by={"series": counts(0.1), "generation_days": 7},
    )
]
LEVEL = [{"series": counts(growth)} for growth in (-0.0005, 0.0005)]
FITTED_GROWTH = "growth_rate"


def quoted(summary):
    return {
        "Headline": summary["doubling_days"],
        "Growth rate a day": summary["growth_rate"],
        "Doubling time": summary["doubling_days"],
        "Reproduction number": summary["r_eff"],
    }


def series(step=1, **columns):
    cells = zip(*columns.values(), strict=True)
    return [
        {
            "date": str(START + timedelta(step * n)),
            **dict(zip(columns, map(float, row), strict=True)),
        }
        for n, row in enumerate(cells)
    ]


def steady(rate, days, positives=10):
    found = positives * np.exp(rate * np.arange(days))
    return series(tests=[100_000] * days, positives=found)


@pytest.mark.parametrize(
    ("preset", "rate", "error"),
    [(0, -0.0772, 0.0158), (1, -0.0801, 0.0248), (2, 0.0906, 0.0184)],
)
def test_react_1(ask, data_folder, preset, rate, error):
    if not REACT_1.paths():
        pytest.skip("SWABWISE_DATA has no REACT-1 files")
    result = ask("monitor", **STUDY.presets[preset].values)
    assert result["summary"]["growth_rate"] == pytest.approx(rate, abs=1e-4)
    assert error - 1e-4 < result["summary"]["growth_rate_se"] < 2 * error
    assert "London" in [row["region"] for row in result["tables"]["regions"]]


def test_the_fit_is_the_poisson_likelihoods_maximum():
    random, days = np.random.default_rng(1), np.arange(20.0)
    tests = random.integers(100, 9000, 20).astype(float)
    found = np.round(tests * 0.004 * np.exp(-0.06 * days))

    def misfit(guess):
        logs = guess[0] + guess[1] * days + np.log(tests)
        return np.sum(np.exp(logs) - found * logs)

    level, rate = minimize(misfit, [-5, 0], method="Nelder-Mead", options={"xatol": 1e-8}).x
    design = np.column_stack([np.ones(20), days])
    information = design.T * (tests * np.exp(level + rate * days)) @ design
    trend = fit_counts(days, found, tests)
    assert trend.rate == pytest.approx(rate, abs=1e-6)
    assert trend.error == pytest.approx(np.sqrt(np.linalg.inv(information)[1, 1]), rel=1e-4)


@pytest.mark.parametrize("scatter", SCATTERS)
def test_intervals_cover_the_truth_with_uneven_testing(scatter):
    assert 0.93 <= coverage(scatter) <= 0.97


def test_more_testing_is_not_growth(ask):
    tests = 20_000 * np.exp(0.1 * np.arange(28))
    result = ask("monitor", series=series(tests=tests, positives=tests / 100))
    assert result["summary"]["growth_rate"] == pytest.approx(0, abs=1e-9)
    assert Course.LEVEL in result.findings
    without_tests = ask("monitor", series=series(cases=tests / 100))
    assert without_tests["summary"]["growth_rate"] == pytest.approx(0.1, abs=1e-4)
    assert "more testing looks like growth" in without_tests["warnings"][-1]


def test_weekends_without_reports_do_not_tilt_the_trend(ask):
    weekly = np.tile([3, 1, 1, 1, 1, 0, 0], 3)
    result = ask("monitor", series=series(cases=100 * weekly * np.exp(0.03 * np.arange(21))))
    assert result["summary"]["growth_rate"] == pytest.approx(0.03, abs=2e-4)


def test_wastewater_is_a_line_through_the_logarithm(ask):
    values = 1e13 * np.random.default_rng(3).lognormal(-0.2 * np.arange(10), 0.2)
    line = linregress(3 * np.arange(10), np.log(values))
    result = ask("monitor", series=series(3, value=values), fit="steady")
    assert result["summary"]["growth_rate"] == pytest.approx(line.slope)
    assert result["summary"]["growth_rate_se"] == pytest.approx(line.stderr)
    assert fit_signal(np.arange(2.0), values[:2]) is None


@pytest.mark.parametrize("fit", ["steady", "local"])
def test_the_wait_ends_about_when_the_replay_first_speaks(ask, fit):
    early = ask("monitor", series=steady(0.05, 8, 30), fit=fit)
    assert Advice.WAIT_SO_LONG in early.findings
    later = ask("monitor", series=steady(0.05, 25, 30), fit=fit)
    assert {Course.GROWING, Advice.TIGHTEN} <= set(later.findings)
    assert findings_in(later.report.headline)[Pace.DOUBLING]["every"] == "every 14 days"
    assert later["summary"]["r_eff"] == pytest.approx(np.exp(4 * 0.05), abs=1e-3)
    foreseen = 8 + early["summary"]["days_to_wait"]
    assert later["summary"]["first_verdict_day"] == pytest.approx(foreseen, abs=2)
    assert Advice.RELAX in ask("monitor", series=steady(-0.05, 25, 100), fit=fit).findings


@pytest.mark.parametrize("fit", ["steady", "local"])
def test_weekly_data_wait_in_weeks(ask, fit):
    result = ask("monitor", series=series(7, cases=[40, 44, 48, 53]), fit=fit)
    if wait := result["summary"]["days_to_wait"]:
        assert wait % 7 == 0
        weeks = "a week" if wait == 7 else f"{wait // 7} weeks"
        assert result.findings[Advice.WAIT_SO_LONG]["time"] == weeks
    else:
        assert Advice.WAIT_FOR_NEXT_WEEK in result.findings


def test_a_region_must_stand_out_among_all_that_were_looked_at(ask):
    rising = steady(0.05, 13)
    assert Advice.TIGHTEN in ask("monitor", series=rising, fit="steady").findings
    regions = {f"Level {n}": steady(0, 13) for n in range(25)}
    regions |= {"Rising": rising, "Soaring": steady(0.2, 13)}
    rows = [row | {"region": name} for name, own in regions.items() for row in own]
    table = ask("monitor", regional_series=rows, fit="steady")["tables"]["regions"]
    ranked = [(row["region"], row["verdict"]) for row in table]
    assert ranked[:2] == [("Soaring", "tighten"), ("Rising", "wait")]


@pytest.mark.parametrize("found", [[0, 0, 4], [3], [1, 2], [-1, -2, 3]])
def test_results_that_cannot_carry_a_trend_say_so(ask, found):
    result = ask("monitor", series=series(tests=[50] * len(found), positives=found))
    assert NoTrend.TOO_FEW in result.findings
    assert result["summary"]["growth_rate"] is None


def test_dates_are_chosen_from_the_data_or_refused_with_its_range(ask, refusal):
    assert "simulated example" in ask("monitor")["headline"]
    chosen = ask("monitor", series=steady(0.01, 92))["parameters"]
    assert (chosen["data_from"], chosen["data_to"]) == ("2021-05-04", "2021-05-31")
    assert "The data run from" in refusal("monitor", data_from="2031-01-01")["data_from"]
    assert "has 2 rows" in refusal("monitor", series=steady(0, 5) * 2)["series"]
    assert "No row has usable" in refusal("monitor", series=series(tests=[5, 6]))["series"]


AMOUNTS = st.sampled_from([None, 0, 1, 3, -2, 0.5, 1e-9, 40, 1e6, 1e20])
ROWS = st.fixed_dictionaries(dict.fromkeys(("cases", "tests", "positives", "value"), AMOUNTS))


@settings(max_examples=60)
@given(
    rows=st.dictionaries(st.integers(0, 30) | st.integers(0, 9000), ROWS, min_size=1, max_size=20)
)
def test_any_rows_give_a_result_or_name_the_field(client, rows):
    dated = [row | {"date": str(START + timedelta(day))} for day, row in rows.items()]
    regional = [row | {"region": name} for name in "AB" for row in dated]
    check_answered_or_refused(client, STUDY, {"series": dated})
    check_answered_or_refused(client, STUDY, {"regional_series": regional})


def test_tests_without_their_positives_do_not_dilute_the_regions_sum(ask):
    days = [f"2021-03-{day:02}" for day in range(1, 15)]
    north = [{"region": "North", "date": day, "tests": 5000, "positives": 50} for day in days]
    south = [row | {"region": "South"} for row in north[:7]]
    south += [{"region": "South", "date": day, "tests": 5000} for day in days[7:]]
    growth = ask("monitor", regional_series=north + south)["summary"]["growth_rate"]
    assert growth == pytest.approx(0, abs=1e-9)


def test_one_regions_positives_are_not_set_against_anothers_tests(ask):
    days = [f"2021-03-{day:02}" for day in range(1, 15)]
    rows = [{"region": "North", "date": day, "tests": 5000, "positives": 50} for day in days[:-1]]
    rows += [
        {"region": "North", "date": days[-1], "tests": 5000},
        {"region": "South", "date": days[-1], "positives": 900},
    ]
    growth = ask("monitor", regional_series=rows)["summary"]["growth_rate"]
    assert growth == pytest.approx(0, abs=1e-9)


def test_regions_that_all_rise_unclearly_are_no_all_clear():
    rows = [row for name in "ABCDEFGH" for row in counts(0.006, region=name)]
    lead = STUDY.details(STUDY.parameters.parse({"regional_series": rows})).sections[-1].lead
    assert Where.NOWHERE in findings_in(lead)
    assert findings_in(lead)[Where.MOST_POINT_UP] == {"count": 8, "total": 8}
