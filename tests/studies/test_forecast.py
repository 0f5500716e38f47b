import csv
import io
from datetime import date, timedelta
from urllib.parse import unquote

import numpy as np
import pandas as pd
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from components import results
from studies.questions.forecast import STUDY
from studies.questions.forecast.findings import Ahead, Caution, Declined, Record
from studies.questions.monitor.findings import Course, Hold
from tests.findings import findings_in
from tests.studies.harness import (
    Effects,
    charts,
    check_answered_or_refused,
    counts,
    day,
    report_of,
    with_backlog,
)
from tests.studies.test_monitor import OVER_HOLIDAYS, START, series
from validation import forecast_backtests as real
from validation import us_admissions

pytestmark = pytest.mark.slow

EXAMPLES = [
    {"series": counts(0.1)},
    {"regional_series": counts(0.1, region="A") + counts(0, region="B")},
    {"series": counts(0.1), "region": "Utopia"},
    {"data_to": "2025-03-15"},
    {
        "series": counts(0.1),
        "reports": [{"date": day(n), "reported": day(n + 1), "cases": 400} for n in range(27)],
    },
    {"series": with_backlog(counts(0.1)), "put_back": [day(20)]},
    {"hub_target": "wk inc flu hosp", "hub_location": "48"},
]
SETTINGS = [{}, {"series": OVER_HOLIDAYS}]
EFFECTS = [
    Effects(
        "fourth_week", {"series": counts(-0.1)}, {"series": counts(0.1)}, {"series": counts(0)}
    ),
    Effects("beds_enough", lowered_by={"stay_days": 3}, raised_by={"stay_days": 9}),
    Effects("chance_beds_exceeded", {"beds": 900}, {"beds": 400}, start={"beds": 600}),
]
FITTED_GROWTH = "growth_now"
COMPLETE = {"incomplete_days": 0}


def quoted(summary):
    return {
        "Headline": summary["fourth_week"],
        "Week of 3 February": summary["next_week"],
        "Week of 24 February": summary["fourth_week"],
    }


def weekly(cases, **marks):
    return [row | marks for row in series(7, cases=cases)]


def quantiles(result):
    return np.array([row["value"] for row in result["tables"]["quantiles"]]).reshape(4, 23)


def winters(weeks, peaks=(30, 82, 134), seed=0):
    waves = sum(np.exp(-(((np.arange(weeks) - peak) / 5) ** 2) / 2) for peak in peaks)
    return np.random.default_rng(seed).poisson(20 + 2000 * waves)


def test_the_table_has_23_levels_for_each_of_the_four_weeks_after_the_last(ask):
    rows = ask("forecast", series=weekly([100] * 8))["tables"]["quantiles"]
    levels = [0.01, 0.025, *(n / 20 for n in range(1, 20)), 0.975, 0.99]
    dates = [str(START + timedelta(weeks=7 + ahead)) for ahead in range(1, 5)]
    assert [(r["weeks_ahead"], r["date"], r["level"]) for r in rows] == [
        (ahead, first, level) for ahead, first in enumerate(dates, start=1) for level in levels
    ]


def test_daily_rows_give_weekly_totals_from_the_day_after_the_last(ask):
    result = ask("forecast", series=series(cases=[130, 120, 110, 100, 100, 80, 60] * 8), **COMPLETE)
    assert result["tables"]["quantiles"][0]["date"] == str(START + timedelta(56))
    assert result["summary"]["last_week"] == pytest.approx(700, rel=0.01)
    assert result["summary"]["next_week"] == pytest.approx(700, rel=0.03)


def test_a_last_week_that_looks_partial_is_still_the_last_and_may_be_right(ask):
    cases = [1000, 1040, 980, 1010, 990, 1020, 1000, 300]
    result = ask("forecast", series=weekly(cases))
    assert result["tables"]["quantiles"][0]["date"] == str(START + timedelta(weeks=8))
    assert Caution.LAST_WEEK_IS_ODD in result.findings
    low, high = quantiles(result)[0, [2, 20]]
    assert low < 300 < 1000 < high
    believed = ask("forecast", series=weekly(cases), put_back=[str(START + timedelta(weeks=7))])
    assert believed["summary"]["next_week"] < 400


@pytest.mark.parametrize("factor", [0.7, 1.3, 2])
def test_a_new_outbreak_of_eight_weeks_has_its_own_course_within_the_range(ask, factor):
    truth = 200 * factor ** np.arange(12)
    result = ask("forecast", series=weekly(truth[:8].round()), **COMPLETE)
    low, middle, high = quantiles(result).T[[2, 11, 20]]
    assert (low < truth[8:]).all()
    assert (truth[8:] < high).all()
    assert middle[0] == pytest.approx(truth[8], rel=0.2)
    assert (result["summary"]["chance_of_rise"] > 0.5) == (factor > 1)
    assert Caution.NO_EARLIER_YEAR in result.findings


def test_earlier_years_that_were_counted_otherwise_are_not_called_missing(ask):
    rows = weekly([300] * 100 + [600] * 12)
    rows[100]["new_method"] = True
    findings = ask("forecast", series=rows, **COMPLETE).findings
    assert Caution.COUNTED_OTHERWISE in findings
    assert Caution.NO_EARLIER_YEAR not in findings


def test_weeks_without_cases_do_not_hide_the_outbreak_after_them(ask):
    result = ask("forecast", series=weekly([0] * 20 + [3, 14, 60]), **COMPLETE)
    assert result["summary"]["next_week"] > 100


def test_a_winter_like_the_earlier_ones_is_seen_to_turn(ask):
    cases = winters(140)
    seasoned, alone = (ask("forecast", series=weekly(cases[n:136]), **COMPLETE) for n in (0, 124))
    assert seasoned["summary"]["weight_of_earlier_years"] > 0.7
    assert seasoned["summary"]["fourth_week"] == pytest.approx(cases[-1], rel=0.25)
    assert alone["summary"]["fourth_week"] > 1.3 * cases[-1]
    drawn = {mark.name for mark in charts(seasoned.report)[0].marks}
    assert {"A year before", "2 years before"} <= drawn


def test_earlier_winters_give_way_to_a_wave_in_summer(ask):
    cases = winters(112, peaks=(30, 82, 115))
    result = ask("forecast", series=weekly(cases[:108]), **COMPLETE)
    assert Caution.UNLIKE_EARLIER_YEARS in result.findings
    assert result["summary"]["chance_of_rise"] > 0.5
    assert quantiles(result)[-1, 21] > cases[111]


def test_other_regions_count_only_if_they_move_alike(ask):
    own = weekly([100, 110, 125, 135, 150, 170, 185, 205])

    def beside(factor):
        other = weekly((900 * factor ** np.arange(8)).round(), region="B")
        regional = [row | {"region": "A"} for row in own] + other
        return ask("forecast", region="A", regional_series=regional)["summary"]

    assert beside(1.15)["weight_of_regions"] > 0.4
    assert beside(1.15)["fourth_week"] > ask("forecast", series=own)["summary"]["fourth_week"]
    assert beside(0.6)["weight_of_regions"] < 0.01


def test_a_last_week_that_is_always_restated_is_completed_from_the_reports(ask):
    reports = [
        {"date": str(first), "reported": str(first + timedelta(age)), "cases": added}
        for week in range(30)
        for first in [START + timedelta(weeks=week)]
        for age, added in ((10, 750), (17, 250))
        if week < 29 or age == 10
    ]
    summary = ask("forecast", reports=reports)["summary"]
    assert summary["last_week"] == pytest.approx(1000, rel=0.02)
    assert summary["next_week"] == pytest.approx(1000, rel=0.05)


def test_results_up_to_a_day_give_what_a_file_that_ends_there_gives(ask):
    rows = weekly(winters(130))
    cut = ask("forecast", series=rows[:100])
    moved_back = ask("forecast", series=rows, data_to=rows[99]["date"])
    assert moved_back["summary"] == cut["summary"]
    assert moved_back["tables"]["quantiles"] == cut["tables"]["quantiles"]


@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        (weekly([100, 150, 200]), Declined.TOO_FEW_WEEKS),
        (counts(0.1, days=20), Declined.TOO_FEW_WEEKS),
        ([{"date": f"2024-{n:02}-01", "cases": 900} for n in range(1, 13)], Declined.ROWS_TOO_LONG),
        (weekly([700] * 8 + [0] * 3), Declined.FROZEN),
        (weekly([0] * 10), Declined.NOTHING_FOUND),
    ],
)
def test_it_declines_where_it_has_too_little(ask, rows, reason):
    result = ask("forecast", series=rows)
    assert reason in result.findings
    assert result["tables"]["quantiles"] == []
    assert result["summary"]["fourth_week"] is None


def test_it_declines_where_the_last_weeks_are_incomplete(ask):
    result = ask("forecast", series=weekly([500] * 12), incomplete_days=21)
    assert Declined.RESULTS_ARE_OLD in result.findings


def test_the_chance_of_passing_a_level_lies_between_one_weeks_and_the_sum_of_all(ask):
    rows = weekly([100, 110, 125, 135, 150, 170, 185, 205])
    level = quantiles(ask("forecast", series=rows))[-1, 17]  # the fourth week's 80%
    result = ask("forecast", series=rows, alert_level=level)
    assert 0.2 <= result["summary"]["chance_of_passing"] < 0.35
    assert Ahead.PASSES in result.findings
    assert Ahead.STAYS_ABOVE in ask("forecast", series=rows, alert_level=150).findings


def test_steady_admissions_fill_as_many_beds_as_littles_law_says(ask):
    rows = weekly([700] * 12, counted="admissions")
    result = ask("forecast", series=rows, stay_days=6, beds=500, **COMPLETE)
    assert result["summary"]["beds_now"] == pytest.approx(100 * 6)
    assert Ahead.BEDS_ARE_FULL in result.findings


def test_only_admissions_fill_beds(ask):
    assert ask("forecast", series=weekly([700] * 12))["summary"]["beds_now"] is None
    deaths = ask("forecast", series=weekly([700] * 12, counted="deaths"), beds=500)
    assert Caution.NO_BEDS in deaths.findings
    unmarked = ask("forecast", series=weekly([700] * 12), beds=500)
    assert Caution.TAKEN_AS_ADMISSIONS in unmarked.findings


def test_the_track_record_holds_what_each_earlier_week_would_have_said(ask):
    rows = weekly(winters(130))
    result = ask("forecast", series=rows)
    then = ask("forecast", series=rows[:120], **COMPLETE)
    records = result["tables"]["track_record"]
    (one,) = (r for r in records if r["weeks_ahead"] == 4 and r["date"] == rows[123]["date"])
    assert one["outcome"] == rows[123]["cases"]
    assert one["median"] == pytest.approx(then["summary"]["fourth_week"], rel=0.01)
    assert Record.BETTER in result.findings


def test_a_series_on_which_it_has_failed_says_so(ask):
    cases = np.tile([300, 390, 500, 650, 500, 390], 4)
    assert Record.NO_GAIN in ask("forecast", series=weekly(cases)).findings


def test_the_button_saves_the_quantiles_as_the_hubs_take_them():
    sunday = date(2024, 10, 20)
    rows = [{"date": str(sunday + timedelta(weeks=n)), "cases": 400 + 50 * n} for n in range(8)]
    values = {"series": rows, "hub_target": "wk inc flu hosp", "hub_location": "48"}
    report = report_of(STUDY, values, details=True)
    (section,) = results.sections(STUDY, report.sections[-1:], {})
    (link,) = section["props"]["children"][-2]["props"]["children"]
    saved = list(csv.DictReader(io.StringIO(unquote(link["props"]["href"].partition(",")[2]))))
    assert len(saved) == 92
    assert saved[-12] == {
        "reference_date": "2024-12-21",
        "target": "wk inc flu hosp",
        "horizon": "3",
        "target_end_date": "2025-01-11",
        "location": "48",
        "output_type": "quantile",
        "output_type_id": "0.5",
        "value": str(round(report.summary["fourth_week"])),
    }


@pytest.mark.parametrize("weeks", range(120, 145, 2))
def test_it_sets_out_in_the_direction_that_the_monitor_finds(ask, weeks):
    rows = weekly(winters(weeks, peaks=(28, 80, 136), seed=weeks))
    seen, ahead = ask("monitor", series=rows), ask("forecast", series=rows)
    (course,) = set(findings_in(ahead.report.headline)) & set(Course)
    assert course in seen.findings
    if course in (Course.GROWING, Course.LIKELY_GROWING, Course.FALLING, Course.LIKELY_FALLING):
        rise = ahead["summary"]["chance_of_rise_next_week"]
        assert (rise - 0.5) * seen["summary"]["growth_rate"] > -1e-9


@pytest.mark.parametrize("rows", [weekly([100] * 11 + [600]), series(cases=[20] * 69 + [600])])
def test_a_surge_that_may_be_a_backlog_gets_no_all_clear(ask, rows):
    result = ask("forecast", series=rows, alert_level=400)
    assert {Hold.LAST_ROW_IS_HIGH, Ahead.EITHER} <= set(result.findings)
    assert result["summary"]["chance_of_passing"] > 0.3


def test_a_great_wave_years_ago_does_not_set_todays_scale(ask):
    quiet = [10] * 150 + [15, 22, 33, 50, 75, 112]
    after, alone = (
        ask("forecast", series=weekly(past + quiet)) for past in ([9000, 20000] * 3, [])
    )
    assert quantiles(after) == pytest.approx(quantiles(alone), rel=0.05)
    assert quantiles(after)[-1, 20] > 112 * 1.5**4
    assert Caution.GROWTH_MAY_HOLD in after.findings


@pytest.mark.parametrize("days", range(64, 71))
def test_a_week_has_its_total_on_whichever_weekday_the_file_ends(ask, days):
    rows = series(cases=(([100] * 5 + [0, 0]) * 10)[:days])
    assert ask("forecast", series=rows)["tables"]["weeks"][-1]["total"] == pytest.approx(500, 0.01)


def test_only_reported_counts_have_passed_a_level_already(ask):
    assert Ahead.PASSES in ask("forecast", series=weekly([98] * 12), alert_level=100).findings


def test_two_incomplete_weeks_are_estimated_too(ask):
    result = ask("forecast", series=weekly([500] * 12), incomplete_days=14)
    assert Caution.LAST_WEEK_IS_UNKNOWN in result.findings


@settings(max_examples=40)
@given(
    st.lists(st.sampled_from([0, 0, 1, 3, 40, 55, 900, 1e9, -5, 0.25]), min_size=1, max_size=70),
    st.sampled_from([1, 3, 7, 14]),
    st.sampled_from(["cases", "value"]),
    st.sampled_from([None, 0, 14]),
)
def test_any_series_is_answered_in_order_or_refused(client, amounts, step, field, incomplete):
    values = {"series": series(step, **{field: amounts}), "beds": 50, "alert_level": 30}
    values["incomplete_days"] = incomplete
    if check_answered_or_refused(client, STUDY, values):
        table = STUDY.answer(STUDY.parameters.parse(values)).tables["quantiles"]
        ordered = np.reshape(table["value"], (-1, 23))
        assert (np.diff(ordered, prepend=0) >= 0).all()


@pytest.mark.parametrize(("disease", "target"), [("influenza", 0.68), ("covid", 0.85)])
def test_the_backtests_meet_their_targets(data_folder, monkeypatch, disease, target):
    monkeypatch.setenv("SWABWISE_DATA", str(data_folder))
    rows = real.against_the_hub(disease)
    assert rows.score.sum() / rows.baseline.sum() <= target
    assert 0.42 <= rows.held_50.mean() <= 0.62
    assert rows.held_95.mean() >= 0.9


def test_a_tenfold_rise_in_texas_is_growth_on_both_pages(data_folder, monkeypatch, ask):
    monkeypatch.setenv("SWABWISE_DATA", str(data_folder))
    as_known = us_admissions.rows_by_state("influenza", pd.Timestamp("2024-12-14"))["TX"]
    rows = [row | {"date": str(row["date"])} for row in as_known]
    assert ask("monitor", series=rows)["summary"]["verdict"] == 1
    assert Course.GROWING in ask("forecast", series=rows).findings
