import csv
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest

from intake.public import JOHNS_HOPKINS
from studies.inputs.parameters import InputError
from studies.questions.case_fit import STUDY, example
from studies.questions.case_fit.findings import (
    Caution,
    Growth,
    Obstacle,
    OtherReading,
    WeeklyCaution,
)
from tests.findings import findings_in
from tests.models.simulated_counts import OUTBREAKS, fitted
from tests.studies.harness import Effects, counts, day, with_backlog

pytestmark = pytest.mark.slow

MORE_TESTS = [row | {"tests": 1e4 * 1.1**n} for n, row in enumerate(counts(0.1))]
SETTINGS = [{}, {"explained_by": "isolation"}, {"series": MORE_TESTS}]
PRESETS = {preset.label: preset.values for preset in STUDY.presets}
EXAMPLES = [
    {"series": counts(0.1)},
    {"series": counts(0.1), "region": "Utopia"},
    {"series": with_backlog(counts(0.1)), "put_back": [day(20)]},
    {"growth_from": "2025-02-08"},
    {"growth_to": "2025-02-20"},
    {"measures_from": "2025-03-05"},
    {"data_from": "2025-02-10"},
    {"data_to": "2025-03-31"},
]
EFFECTS = [
    Effects(
        "r0",
        lowered_by={"series": counts(0.1), "latent_days": 1},
        raised_by={"series": counts(0.3), "infectious_days": 5},
    )
]
LEVEL = [{"series": counts(growth)} for growth in (-0.0005, 0, 0.0005)]
ADVISED_TESTS = []
FITTED_GROWTH = "growth_rate"
WITH_SERIES = {"population": 1e7, "growth_to": day(20)}


def quoted(summary):
    return {
        "Headline": summary["doubling_days"],
        "Growth rate a day": summary["growth_rate"],
        "Doubling time": summary["doubling_days"],
        "Reproduction number R₀": summary["r0"],
    }


def series(cases, step=1):
    return [{"date": day(step * n), "cases": float(count)} for n, count in enumerate(cases)]


@pytest.mark.usefixtures("jhu_file")
@pytest.mark.parametrize(
    ("country", "rates"),
    [
        ("South Korea", (0.222, 0.154, 0.291)),
        ("Italy", (0.238, 0.206, 0.270)),
        ("Canada", (0.226, 0.192, 0.260)),
        ("United States", (0.331, 0.301, 0.362)),
    ],
)
def test_growth_rates(ask, country, rates):
    summary = ask("case-fit", **PRESETS[country])["summary"]
    assert tuple(round(summary[f"growth_rate{end}"], 3) for end in ("", "_low", "_high")) == rates


@pytest.mark.usefixtures("jhu_file")
@pytest.mark.parametrize(
    ("country", "r_squared", "last_q"),
    [("Italy", 0.88, 0.58), ("Canada", 0.78, 0.74), ("United States", 0.98, 0.68)],
)
def test_weekly_fits(ask, country, r_squared, last_q):
    result = ask("case-fit", **PRESETS[country])
    assert result["summary"]["r_squared"] >= r_squared
    assert result["summary"]["latest_quarantined_share"] == pytest.approx(last_q, abs=0.01)
    assert WeeklyCaution.SHORT_LAST_WEEK in result.findings


@pytest.mark.usefixtures("jhu_file")
def test_south_korea_is_explained_by_isolation(ask):
    result = ask("case-fit", **PRESETS["South Korea"])
    assert result["summary"]["latest_quarantined_share"] == 0.2
    assert result["summary"]["r_squared"] > 0.85
    assert result.findings[WeeklyCaution.AT_BOUND]["dates"] == "21 February 2020"


@pytest.mark.usefixtures("jhu_file")
def test_every_country_gives_a_fit_or_names_the_cause():
    fitted = 0
    for country in JOHNS_HOPKINS.load().regions:
        try:
            hints = STUDY.answer(STUDY.parameters.parse({"region": country})).hints
        except InputError as error:
            assert "days above zero" in error.messages["growth_from"]
            continue
        # Handed on, because the search for the window is half of the work.
        window = {name: hints[name].chosen for name in ("growth_from", "growth_to")}
        weekly = STUDY.details(STUDY.parameters.parse({"region": country} | window))
        has_fit = weekly.summary["r_squared"] is not None
        assert has_fit or findings_in(weekly).keys() & set(Obstacle)
        fitted += has_fit
    assert fitted > 100


def test_the_example_is_labelled_and_its_truth_is_found(ask):
    result = ask("case-fit", measures_from=str(example.START + timedelta(example.MEASURES_DAY)))
    assert "simulated example" in result.findings[Growth.DOUBLED]["in_place"]
    assert result["summary"]["r0_low"] < example.R0 < result["summary"]["r0_high"]
    weeks = [week["quarantined_share"] for week in result["tables"]["weeks"]]
    assert weeks == pytest.approx(example.WEEKLY_QUARANTINE, abs=0.06)


def test_rows_are_joined_on_dates_whatever_their_order_gaps_and_corrections(ask):
    rows = series(10 * np.exp(0.2 * np.arange(30)))
    rows[12]["cases"] = -40
    window = {"growth_from": "2020-01-06", "growth_to": "2020-02-04", "population": 1e7}
    result = ask("case-fit", series=[*rows[:7], *rows[9:]][::-1], **window)
    assert result["summary"]["growth_rate"] == pytest.approx(0.2)
    assert result["summary"]["r0"] == pytest.approx(1.5**2)


def test_weekly_counts_give_no_weekly_fit(ask):
    result = ask("case-fit", series=series(20 * np.exp(0.7 * np.arange(8)), step=7))
    assert Obstacle.NOT_DAILY in result.findings


def test_flat_counts_are_not_called_too_few(ask):
    findings = ask("case-fit", series=series([500] * 28)).findings
    assert findings.keys() & set(Obstacle) == {Obstacle.FLAT}


def test_a_three_year_series_works_through_a_window(ask, refusal):
    days = np.arange(1096)
    rows = series(np.round(30 + 4000 * np.exp(-(((days % 365) - 100) ** 2) / 800)))
    window = {"data_from": "2022-02-01", "data_to": "2022-07-01", "population": 5e7}
    result = ask("case-fit", series=rows, **window)
    assert result["parameters"]["growth_from"].startswith("2022-0")
    assert result["summary"]["r_squared"] > 0.95
    whole = {"data_from": "2020-01-06", "data_to": "2022-12-31"}
    assert "a year at most" in refusal("case-fit", series=rows, **whole)["data_to"]


def test_data_that_cannot_carry_a_fit_are_named(ask, refusal):
    assert "3 days above zero" in refusal("case-fit", series=series([0] * 20))["growth_from"]
    assert "has 2 rows" in refusal("case-fit", series=series([1, 2, 3]) * 2)["series"]
    assert "The data run from" in refusal("case-fit", growth_from="2031-01-01")["growth_from"]
    few = ask("case-fit", series=series([1, 2, 4, 8])).findings
    assert "only 15 cases" in few[Caution.THIN_DATA]["shortcomings"]
    assert few[Obstacle.FEW_DAYS] == {"fewest": 14, "days": 4}


def simulated_file(name):
    with (Path(__file__).parents[1] / f"fixtures/verdicts/{name}.csv").open() as file:
        rows = list(csv.DictReader(file))
    return [{key: cell if key == "date" else float(cell) for key, cell in r.items()} for r in rows]


def test_low_counts_are_fitted_without_bias(ask):
    whole = {"growth_from": day(0), "growth_to": day(34)}
    rates = [fitted("low counts", seed, **whole)["growth_rate"] for seed in range(100)]
    assert np.mean(rates) == pytest.approx(0.1, abs=0.004)
    window = {"growth_from": "2021-03-01", "growth_to": "2021-04-04"}
    summary = ask("case-fit", series=simulated_file("fit_low"), **window)["summary"]
    assert summary["growth_rate"] == pytest.approx(0.107, abs=0.001)


@pytest.mark.parametrize("outbreak", ["a long rise", "a rise, then measures"])
def test_the_suggested_windows_interval_holds_the_truth(outbreak):
    truth, results = OUTBREAKS[outbreak].growth, [fitted(outbreak, seed) for seed in range(40)]
    assert sum(r["growth_rate_low"] < truth < r["growth_rate_high"] for r in results) >= 36


def test_more_testing_is_not_taken_for_growth(ask):
    rows = simulated_file("fit_tests_ramp")
    result = ask("case-fit", series=rows)
    assert result["summary"]["growth_rate"] == pytest.approx(0.05, abs=0.002)
    assert result.findings[OtherReading.CASES_DOUBLED]["every"] == "every 3.5 days"
    assert OtherReading.TESTING_GREW in result.findings
    ignored = ask("case-fit", series=rows, per_test=False)["summary"]["growth_rate"]
    assert ignored == result["summary"]["growth_rate_of_cases"] == pytest.approx(0.2, abs=0.002)
    patchy = [row | {"tests": row["tests"] if n % 3 == 0 else None} for n, row in enumerate(rows)]
    assert Caution.UNUSED_TESTS in ask("case-fit", series=patchy).findings


def test_incomplete_last_days_are_no_fall_and_can_be_put_back(ask, refusal):
    values = {"series": simulated_file("fit_truncated"), "population": 5e7}
    result = ask("case-fit", **values)
    assert result["summary"]["latest_r_eff"] == pytest.approx(1.10, abs=0.01)
    assert result["parameters"]["incomplete_days"] == 5
    assert result.findings[Caution.END_LEFT_OUT]["date"] == date(2021, 5, 4)
    assert ask("case-fit", **values, incomplete_days=0)["summary"]["latest_r_eff"] < 0.6
    assert "at most 69" in refusal("case-fit", **values, incomplete_days=70)["incomplete_days"]


@pytest.mark.parametrize("last", range(35, 42))
def test_neither_a_weekend_nor_a_real_turn_is_taken_for_incomplete_days(ask, last):
    days = np.arange(last)
    weekends = 100 * np.exp(0.05 * days) * np.resize([1, 1, 1, 1, 1, 0.5, 0], last)
    turn = 100 * np.exp(0.2 * np.minimum(days, 34) - 0.08 * np.maximum(days - 34, 0))
    for cases in (weekends, turn):
        assert ask("case-fit", series=series(cases.round()))["parameters"]["incomplete_days"] == 0


def test_dates_that_are_given_overrule_the_guess_at_incomplete_days(ask):
    window = {"growth_from": "2021-05-05", "growth_to": "2021-05-09"}
    result = ask("case-fit", series=simulated_file("fit_truncated"), **window)
    assert Growth.HALVED in result.findings
    assert Caution.END_FITTED in result.findings


def test_a_weekly_decline_is_real_and_a_partial_last_week_is_not(ask):
    wave = [10, 22, 50, 110, 240, 500, 900, 1200, 1100, 600, 300]
    for cases, days in ((wave, 0), ([*wave[:6], 300], 7)):
        assert (
            ask("case-fit", series=series(cases, step=7))["parameters"]["incomplete_days"] == days
        )


def test_small_rates_are_not_taken_for_low_counts(ask):
    summary = ask("case-fit", series=series(0.2 * np.exp(0.1 * np.arange(28))))["summary"]
    assert summary["growth_rate_low"] == pytest.approx(0.1)


@pytest.mark.usefixtures("jhu_file")
def test_a_gradual_slowdown_is_offered_and_not_imposed(ask):
    result = ask("case-fit", region="Colombia")
    assert result["parameters"]["growth_to"] == "2020-03-25"
    assert OtherReading.LONGER_DOUBLED in result.findings
    assert ask("case-fit", region="Ireland")["parameters"]["incomplete_days"] == 0


def test_last_days_that_the_publisher_marks_as_incomplete_are_left_out(ask):
    rows = counts(0.1)
    rows[-3:] = [row | {"cases": 0.85 * row["cases"], "incomplete": True} for row in rows[-3:]]
    assert ask("case-fit", series=rows)["parameters"]["incomplete_days"] == 3


@pytest.mark.parametrize("country", ["Italy", "Canada", "United States", "South Korea"])
def test_the_papers_growth_rates_stand_when_its_counts_are_uploaded(ask, jhu_file, country):
    values = next(preset.values for preset in STUDY.presets if preset.label == country)
    rows = [row | {"date": str(row["date"])} for row in JOHNS_HOPKINS.load().rows(values["region"])]
    uploaded, public = (ask("case-fit", **values | {"series": own}) for own in (rows, None))
    assert uploaded["summary"]["growth_rate"] == pytest.approx(public["summary"]["growth_rate"])
