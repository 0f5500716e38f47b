"""The monitor on series whose truth is known. The files in fixtures/verdicts are made up."""

import json
from pathlib import Path

import numpy as np
import pytest
from scipy.integrate import quad
from scipy.stats import gamma

from intake.public import JOHNS_HOPKINS
from studies.cleaning.flags import Cause
from studies.outputs.charts import Points
from studies.questions.monitor import STUDY
from studies.questions.monitor.cautions import Caution, ChangedTesting, WithoutImports
from studies.questions.monitor.findings import (
    Advice,
    Alarm,
    Course,
    Forecast,
    Hold,
    LatestDays,
    NoTrend,
    Pace,
    Past,
)
from tests.findings import findings_in
from tests.studies.harness import charts, counts, day, report_of
from tests.studies.test_monitor import series

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).parents[1] / "fixtures/verdicts"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))


@pytest.fixture(scope="module")
def rows_of(client):
    def read(name, **query):
        content = (FOLDER / f"{name.removesuffix('.csv')}.csv").read_bytes()
        return client.post("/api/v1/series", data=content, query_string=query).json["rows"]

    return read


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_verdict_and_the_flagged_dates(ask, rows_of, case):
    result = ask("monitor", series=rows_of(case["file"]))
    assert result["summary"]["verdict"] in case["verdicts"], case["truth"]
    assert set(case["flagged"]) <= {row["date"] for row in result["tables"]["flagged"]}


@pytest.mark.parametrize(
    ("name", "rate", "reason", "detail"),
    [
        ("turn_up_random_tests", 0.1, Past.TURNED_UP, "around 2"),
        ("turn_down", -0.07, Past.TURNED_DOWN, "around 2"),
        ("backlog", -0.03, Cause.BACKLOG, "27 March:"),
        ("late_region", 0.01, Cause.LATE_REGION, "22 to 28 March:"),
        ("daily_to_weekly_running_total", -0.02, Cause.LONGER_PERIOD, ""),
        ("negatives_stop", -0.03, Cause.NO_NEGATIVES, ""),
        ("screening_added", 0.03, ChangedTesting.CASES, ""),
        ("partial_week", 0.03, Cause.PARTIAL_PERIOD, "4 October"),
        ("easter_week", 0.03, Cause.HOLIDAY, "incomplete"),
        ("truncated_week", 0, Cause.LOOKS_INCOMPLETE, "23 to 28 March:"),
        ("wastewater_outlier", -0.04, Hold.LAST_ROW_IS_HIGH, ""),
        ("rolling_rate", np.log(2) / 28, Caution.ROLLING_MEANS, ""),
        ("high_positivity", np.log(2) / 23, Pace.ODDS_DOUBLING, ""),
    ],
)
def test_the_growth_and_its_reason(ask, rows_of, name, rate, reason, detail):
    result = ask("monitor", series=rows_of(name))
    assert result["summary"]["growth_rate"] == pytest.approx(rate, rel=0.07, abs=0.002)
    texts = result.report.headline, *result.report.warnings
    assert any(reason in findings_in(text) and detail in text for text in texts)


def test_silence_is_dated_by_the_files_last_day(ask, rows_of):
    result = ask("monitor", series=rows_of("days_without_cases_absent", region="Northmoor"))
    said = result.findings[NoTrend.NO_CASES]
    assert (said["as_of"], said["days"]) == ("As of 30 March 2026", "60 days")
    result = ask("monitor", series=rows_of("wastewater_nondetect_zero"))
    said = result.findings[NoTrend.NOTHING_DETECTED]
    assert (said["as_of"], said["results"]) == ("As of 15 April 2021", "6 samples")


@pytest.mark.parametrize("counted", ["cases", "admissions", "deaths", "visits"])
def test_silence_names_what_is_counted(ask, counted):
    rows = [row | {"counted": counted} for row in series(cases=[0] * 20)]
    assert NoTrend[f"NO_{counted.upper()}"] in ask("monitor", series=rows).findings


def test_a_rise_that_imports_drive_is_no_reason_to_tighten(ask, rows_of):
    result = ask("monitor", series=rows_of("imported_total"))
    assert result["summary"]["verdict"] == 0
    first_warning = findings_in(result.report.warnings[0])
    assert first_warning[WithoutImports.HALVING]["every"] == "every 12 days"


def test_a_backlog_is_no_hot_spot(ask, rows_of):
    names = ("Capital", "Coast", "Hills", "Lakes")
    rows = [row | {"region": n} for n in names for row in rows_of("regions_backlog", region=n)]
    quick = {"regional_series": rows, "runs": 20, "days": 30}
    result = ask("regions", **quick)
    assert result["summary"]["largest_growth_rate"] == pytest.approx(-0.03, abs=0.005)
    assert [(r["region"], r["date"]) for r in result["tables"]["flagged"]] == [
        ("Coast", "2021-03-27")
    ]
    assert ask("regions", **quick, put_back=["2021-03-27"])["summary"]["largest_growth_rate"] > 0
    by_region = ask("monitor", regional_series=rows)["tables"]["regions"]
    assert {row["verdict"] for row in by_region} == {"relax"}


def test_a_backlog_does_not_tilt_the_case_fit(ask, rows_of):
    window = {"growth_from": "2021-03-01", "growth_to": "2021-03-28"}
    result = ask("case-fit", series=rows_of("backlog"), **window)
    assert result["summary"]["growth_rate"] == pytest.approx(-0.03, abs=1e-3)
    assert "27 March" in " ".join(result["warnings"])


def test_a_row_that_is_set_aside_is_marked_and_its_button_puts_it_back(rows_of):
    values = {"series": rows_of("backlog")}
    report = report_of(STUDY, values)
    marked = [m for m in charts(report)[0].marks if isinstance(m, Points) and m.name == "Set aside"]
    assert [str(date) for date in marked[0].x] == ["2021-03-27"]
    dates = [str(date) for date in report.actions[0].values["put_back"]]
    again = report_of(STUDY, values | {"put_back": dates})
    assert again.summary["growth_rate"] > 0 > report.summary["growth_rate"]
    assert again.tables["flagged"]["treatment"] == ["put back"]


def test_the_user_can_say_how_many_days_are_incomplete(ask, rows_of):
    rows = rows_of("truncated_week")
    assert "6 days" in report_of(STUDY, {"series": rows}).hints["incomplete_days"].note
    level = ask("monitor", series=rows, incomplete_days=7)
    assert level["summary"]["growth_rate"] == pytest.approx(0, abs=1e-6)
    assert len(level["tables"]["flagged"]) == 7
    assert ask("monitor", series=rows, incomplete_days=0)["summary"]["verdict"] == -1


def test_a_fall_in_the_last_days_alone_is_no_reason_to_relax(ask):
    cases = 5000 * np.exp(0.01 * np.arange(35)) * np.append(np.ones(29), 0.95 ** np.arange(1, 7))
    held = ask("monitor", series=series(cases=cases))
    assert held["summary"]["growth_rate_high"] < 0
    assert held["summary"]["verdict"] == 0
    assert ask("monitor", series=series(cases=cases), incomplete_days=0)["summary"]["verdict"] == -1


def test_one_rate_warns_where_the_latest_days_disagree(ask, rows_of):
    result = ask("monitor", series=rows_of("turn_down"), data_from="2021-03-01")
    assert result["summary"]["growth_rate"] > 0
    assert {LatestDays.HALVING, Caution.LATEST_DAYS_DISAGREE} <= set(result.findings)
    since_turn = ask("monitor", series=rows_of("turn_down"), data_from="2021-03-28")
    assert not {*LatestDays, *ChangedTesting, Caution.LATEST_DAYS_DISAGREE} & set(
        since_turn.findings
    )


def test_the_values_that_were_used_give_the_same_answer(ask, rows_of):
    result = ask("monitor", series=rows_of("turn_down"))
    assert ask("monitor", **result["parameters"])["summary"] == result["summary"]


def test_growth_far_below_the_last_peak_says_so(ask):
    rates = np.repeat([0.2, -0.1, 0.05], [30, 60, 28])
    result = ask("monitor", series=series(cases=100 * np.exp(np.cumsum(rates))))
    assert result["summary"]["share_of_peak"] == pytest.approx(0.012, abs=0.002)
    assert result.findings[Past.BELOW_PEAK]["share"] == "1%"
    r_over_time = [row["r_eff"] for row in result["tables"]["history"]]
    assert r_over_time[20] == pytest.approx(np.exp(0.8), rel=0.02)
    assert r_over_time[60] == pytest.approx(np.exp(-0.4), rel=0.02)
    assert r_over_time[-1] == pytest.approx(result["summary"]["r_eff"])


def test_the_level_is_the_weeks_mean_however_uneven_the_weekdays(ask):
    weekdays = np.tile([1500, 1400, 1300, 1300, 1000, 300, 200], 6)
    assert ask("monitor", series=series(cases=weekdays))["summary"]["level"] == pytest.approx(
        1000, rel=0.02
    )


@pytest.mark.parametrize(
    ("values", "days"),
    [
        ({"series": counts(0.05), "alert_level": 4000}, np.log(8) / 0.05 - 27),
        ({"series": counts(-0.05), "alert_level": 50}, np.log(10) / 0.05 - 27),
        ({"series": counts(0.05), "alert_level": 50}, None),
        ({"series": counts(0.05, tests=1e5), "alert_positivity": 0.04}, np.log(8) / 0.05 - 27),
        ({"series": counts(0.05, tests=1e5), "alert_level": 4000}, np.log(8) / 0.05 - 27),
    ],
)
def test_the_days_until_a_level(ask, values, days):
    found = ask("monitor", **values)["summary"]["days_to_level"]
    assert found == (days and pytest.approx(days, abs=0.1))


def test_r_follows_from_the_generation_time_by_the_lotka_euler_equation(ask):
    rows = counts(0.3125, days=20)
    result = ask("monitor", series=rows, generation_days=5, generation_sd_days=2)
    interval = gamma((5 / 2) ** 2, scale=2**2 / 5)
    expected = 1 / quad(lambda days: np.exp(-0.3125 * days) * interval.pdf(days), 0, 100)[0]
    assert result["summary"]["r_eff"] == pytest.approx(expected, rel=1e-3)

    two_stages = ask("monitor", series=rows, generation_sd_days=np.sqrt(8))["summary"]["r_eff"]
    fitted = ask("case-fit", series=rows, latent_days=2, infectious_days=2)["summary"]["r0"]
    assert two_stages == pytest.approx(fitted, rel=1e-3)
    assert ask("monitor", series=rows).findings[Caution.FIXED_GENERATION]["r"] == "2.6"


@pytest.mark.parametrize(
    ("cases", "kind"),
    [
        ([0] * 20 + [1], Alarm.FIRST_DETECTION),
        ([1, 0, 0, 0, 0] * 8 + [0, 3, 5], Alarm.CLUSTER),
        ([5] * 5 + [1] + [0] * 60 + [1], Alarm.RETURN),
        ([1, 0, 0, 0, 0] * 8 + [0, 1, 1], None),
    ],
)
def test_alarms_need_no_trend(ask, cases, kind):
    result = ask("monitor", series=series(cases=cases))
    assert result["summary"]["verdict"] == (1 if kind else 0)
    assert next((found for found in result.findings if found in Alarm), None) is kind


def test_ordinary_counts_seldom_get_a_flag_or_an_alarm():
    random, weekdays = np.random.default_rng(4), np.tile([1.3, 1.2, 1.1, 1.1, 1, 0.7, 0.6], 8)
    flagged = alarms = 0
    for level in np.repeat([0.3, 3, 30, 3000], 25):
        means = level * weekdays * np.exp(random.uniform(-0.03, 0.03) * np.arange(56))
        cases = random.poisson(means * random.gamma(50, 1 / 50, 56))
        report = report_of(STUDY, {"series": series(cases=cases)})
        flagged += len(report.tables["flagged"]["reason"])
        alarms += Advice.CHECK_AND_TIGHTEN in findings_in(report.headline)
    assert flagged <= 0.005 * 100 * 56
    assert alarms <= 2


def test_a_surge_that_lasts_is_not_taken_for_a_backlog(ask):
    result = ask("monitor", series=series(cases=[100] * 30 + [400, 450, 520]))
    assert result["summary"]["verdict"] == 1
    assert result["tables"]["flagged"] == []


def test_a_missed_report_joins_the_next_one(ask):
    rows = counts(0.03)
    rows[25]["cases"] += rows[24]["cases"]
    rows[24]["cases"] = 0
    result = ask("monitor", series=rows)
    assert result["summary"]["growth_rate"] == pytest.approx(0.03, abs=1e-3)
    assert [(r["date"], r["treatment"]) for r in result["tables"]["flagged"]] == [
        (day(24), "joined")
    ]


def test_south_korea_was_falling_on_9_march_2020(ask, jhu_file):
    rows = [row | {"date": str(row["date"])} for row in JOHNS_HOPKINS.load().rows("Korea, South")]
    summary = ask("monitor", series=rows, data_to="2020-03-09")["summary"]
    assert summary["growth_rate"] < -0.05
    assert summary["verdict"] != 1


def grown(start, rates):
    return list(start * np.exp(np.cumsum(rates)))


@pytest.mark.parametrize(
    ("rows", "hold"),
    [
        (series(cases=[100] * 30 + [1000]), Hold.LAST_ROW_IS_HIGH),
        (series(7, cases=[100] * 10 + [1000]), Hold.LAST_ROW_IS_HIGH),
        (series(cases=grown(100, [0.06] * 28 + [-0.15] * 7)), Hold.LAST_ROWS_ARE_LOW),
        (series(7, cases=[300, 400, 540, 730, 990, 1330, 600]), Hold.LAST_ROWS_ARE_LOW),
        (series(positives=[200] * 35, tests=[2000] * 29 + [3000] * 6), Hold.TESTING_HAS_CHANGED),
        (series(cases=[300] * 30 + [0] * 20), NoTrend.NOTHING_ADDED),
    ],
    ids=["surge", "weekly surge", "sharp fall", "weekly fall", "more screening", "no more reports"],
)
def test_what_counts_cannot_tell_apart_is_put_to_the_reader(ask, rows, hold):
    result = ask("monitor", series=rows)
    assert result["summary"]["verdict"] == 0
    assert hold in result.findings


@pytest.mark.parametrize(
    "rows",
    [
        series(cases=[300] * 30 + [0] * 10 + [3300, 300, 300]),
        series(7, cases=[700] * 8 + [0]),
        series(cases=[300] * 29)
        + [
            {"date": f"2021-{d}", "cases": n}
            for d, n in (("03-31", 600), ("04-02", 600), ("04-05", 900))
        ],
    ],
    ids=["an outage", "a week not filled in", "three reports a week"],
)
def test_a_change_in_reporting_is_flagged_and_is_no_trend(ask, rows):
    result = ask("monitor", series=rows)
    assert result["summary"]["growth_rate"] == pytest.approx(0, abs=1e-3)
    assert result["tables"]["flagged"]


def test_a_late_region_written_as_zeros_is_no_fall(ask):
    late = [row | {"region": "A"} for row in series(cases=[350] * 25 + [0] * 10)]
    others = [row | {"region": "B"} for row in series(cases=[650] * 35)]
    result = ask("monitor", regional_series=late + others)
    assert result["summary"]["growth_rate"] == pytest.approx(0, abs=1e-3)
    assert Cause.LATE_REGION in findings_in(result.report.warnings)
    assert "relax" not in [row["verdict"] for row in result["tables"]["regions"]]


def test_incomplete_days_can_raise_an_alarm(ask):
    result = ask("monitor", series=series(cases=[0] * 50 + [3, 8, 12]), incomplete_days=3)
    assert Alarm.FIRST_DETECTION in result.findings
    assert result.findings[Alarm.COUNTS_AFTER_NONE]["cases"] == "23 cases"


def test_a_quarter_more_each_month_is_not_about_level(ask):
    cases = np.random.default_rng(1).poisson(20 * 1.25 ** np.arange(6))
    assert Course.LEVEL not in ask("monitor", series=series(30, cases=cases)).findings


@pytest.mark.parametrize("marked", [1, 3])
def test_a_few_days_given_as_incomplete_do_not_vouch_for_the_rest(ask, marked):
    rows = series(cases=1000 * np.append(np.ones(30), np.linspace(0.97, 0.15, 12)))
    assert ask("monitor", series=rows, incomplete_days=marked)["summary"]["verdict"] == 0
    rows[-marked:] = [row | {"incomplete": True} for row in rows[-marked:]]
    assert ask("monitor", series=rows)["summary"]["verdict"] == 0


@pytest.mark.parametrize("mark", ["incomplete", "doubtful"])
def test_a_surge_in_rows_that_are_set_aside_forbids_relaxing(ask, mark):
    rows = counts(-0.04)
    rows[-5:] = [row | {"cases": 4 * row["cases"], mark: True} for row in rows[-5:]]
    result = ask("monitor", series=rows)
    assert result["summary"]["verdict"] == 0
    assert Hold.LAST_ROW_IS_HIGH in result.findings


def test_an_alert_follows_the_latest_days_where_one_rate_misses_them(ask):
    rows = series(cases=grown(2000, [-0.09] * 35 + [0.08] * 14))
    result = ask("monitor", series=rows, data_from="2021-03-01", alert_level=200)
    assert result.findings[Forecast.ABOVE]["level"] == "200 a day"


def test_one_sample_with_nothing_after_a_long_rise_is_no_fall(ask):
    result = ask("monitor", series=series(3, value=[*grown(1000, [0.12] * 16), 0]))
    assert result["summary"]["growth_rate"] == pytest.approx(0.04, abs=1e-3)
    assert result["summary"]["verdict"] == 0


def test_a_rate_that_is_not_reported_at_weekends_keeps_its_growth(ask):
    rates = np.tile([3, 1, 1, 1, 1, 0, 0], 5) * np.exp(0.03 * np.arange(35))
    rows = [row | {"rate": True} for row in series(cases=rates)]
    assert ask("monitor", series=rows)["summary"]["growth_rate"] == pytest.approx(0.03, abs=1e-3)


def test_a_region_that_stopped_reporting_gets_no_verdict(ask):
    rows = counts(0.1, days=30, region="Stopped") + counts(0, days=50, region="A")
    table = ask("monitor", regional_series=rows + counts(0, days=50, region="B"))["tables"][
        "regions"
    ]
    assert [row["region"] for row in table] == ["A", "B"]
