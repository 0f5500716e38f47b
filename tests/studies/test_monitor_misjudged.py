"""Steps that are no trend, dates that are no today, and series of other things than cases."""

import json
import re
from datetime import date, timedelta
from pathlib import Path

import numpy as np
import pytest

from studies.catalogue import CATALOGUE
from studies.questions.monitor.findings import Course
from tests.studies.harness import counts, panels, report_of

pytestmark = pytest.mark.slow

FOLDER = Path(__file__).parent.parent / "fixtures/misjudged"
CASES = json.loads((FOLDER / "cases.json").read_text(encoding="utf-8"))
RATES = {"wastewater_unit_changes.csv": 0.03, "wastewater_method_changes.csv": -0.015}


def ending(last, amounts, step=1, field="cases"):
    days = (last - timedelta(step * back) for back in reversed(range(len(amounts))))
    return [{"date": str(day), field: float(n)} for day, n in zip(days, amounts, strict=True)]


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["file"])
def test_the_verdict_and_the_growth(client, ask, case):
    content = (FOLDER / case["file"]).read_bytes()
    reply = client.post("/api/v1/series", data=content)
    if case.get("may_refuse"):
        assert reply.json["errors"][0]["message"].startswith("Row 22 ")
        reply = client.post("/api/v1/series?strays=keep", data=content)
    summary = ask("monitor", series=reply.json["rows"])["summary"]
    assert summary["verdict"] in case["verdicts"], case["truth"]
    assert summary["growth_rate"] == pytest.approx(RATES.get(case["file"], 0.05), abs=0.012)


@pytest.mark.parametrize("study", ["monitor", "case-fit", "regions"])
def test_no_study_takes_a_mistyped_year_for_today(ask, study):
    def answer(*more):
        if study != "regions":
            return ask(study, series=[*counts(0.05), *more])
        rows = [*counts(0.05, region="A"), *counts(0, region="B")]
        return ask(study, regional_series=rows + [row | {"region": "A"} for row in more], runs=4)

    stray = answer({"date": "2062-02-22", "cases": 600})
    assert stray["headline"] == answer()["headline"]
    assert "22 February 2062" in json.dumps(stray)


def test_case_fit_does_not_fit_across_a_change_of_unit(ask):
    rows = counts(0.05, 30)
    rows[24:] = [row | {"cases": 10 * row["cases"]} for row in rows[24:]]
    rows[24]["new_method"] = True
    assert ask("case-fit", series=rows)["summary"]["growth_rate"] == pytest.approx(0.05, abs=0.001)


@pytest.mark.parametrize("settings", [{}, {"incomplete_days": 0}])
@pytest.mark.parametrize(("share", "days"), [(0.7, 3), (0.6, 2), (0.6, 5), (0.4, 5), (0.5, 9)])
def test_a_short_holiday_after_a_level_is_no_reason_to_relax(ask, share, days, settings):
    cases = np.random.default_rng(days).poisson([800] * 45 + [800 * share] * days)
    result = ask("monitor", series=ending(date(2026, 7, 15), cases), **settings)
    assert result["summary"]["verdict"] == 0
    assert abs(result["summary"]["growth_rate"]) < 0.01
    assert "halving" not in result["headline"]


@pytest.mark.parametrize(
    ("step", "field", "low"), [(7, "cases", 1), (7, "cases", 2), (3, "value", 3)]
)
def test_nor_is_a_step_in_sparser_rows(ask, step, field, low):
    amounts = np.random.default_rng(1).poisson([5000] * 14 + [3500] * low)
    rows = ending(date(2026, 7, 13), amounts, step, field)
    assert ask("monitor", series=rows, incomplete_days=0)["summary"]["verdict"] == 0


@pytest.mark.parametrize("seed", range(5))
def test_nor_is_a_week_of_holidays_that_sets_in_by_degrees(ask, seed):
    usual = 400 * np.tile([1.1, 1.05, 0.7, 0.6, 1.2, 1.15, 1.1], 10)
    usual[-8:] *= [0.4, 0.9, 0.85, 0.7, 0.5, 0.35, 0.3, 0.3]
    rows = ending(date(2026, 5, 6), np.random.default_rng(seed).poisson(usual))
    assert ask("monitor", series=rows)["summary"]["verdict"] == 0


def test_a_fall_that_goes_on_is_one(ask):
    assert Course.JUST_DROPPED not in ask("monitor", series=counts(-0.2, days=9)).findings
    cases = np.random.default_rng(2).poisson(800 * np.exp(-0.06 * np.arange(-35, 12).clip(0)))
    assert ask("monitor", series=ending(date(2026, 7, 15), cases))["summary"]["verdict"] == -1


@pytest.mark.parametrize(
    ("place", "last", "name"),
    [
        ({"country": "US"}, date(2026, 11, 29), "Thanksgiving"),
        ({"country": "KR"}, date(2026, 9, 27), "Chuseok"),
        ({"region": "Japan"}, date(2026, 5, 6), "Children's Day"),
    ],
)
def test_a_countrys_holidays_are_known_by_name(ask, place, last, name):
    result = ask("monitor", series=ending(last, [900] * 40 + [500] * 4), **place)
    flagged = result["tables"]["flagged"]
    assert [row["treatment"] for row in flagged] == ["set aside"] * 4
    assert name in json.dumps(flagged)
    assert Course.LEVEL in result.findings


def test_the_situations_country_gives_the_holidays(ask):
    assert ask("situation", country="JP")["studies"]["monitor"]["parameters"]["country"] == "JP"


@pytest.mark.parametrize("study", ["monitor", "case-fit"])
@pytest.mark.parametrize("counted", ["admissions", "deaths", "visits", "share", "signal"])
def test_headline_figures_and_axes_use_the_series_own_word(study, counted):
    report = report_of(CATALOGUE[study], {"series": counts(0.05, 60, counted=counted)}, True)
    charts = [panel.shown({})[0] for panel in panels(report)]
    assert counted in report.headline
    assert counted in charts[0].y.title.lower()
    labels = [report.headline, *(figure.label for figure in report.key_figures)]
    labels += [
        text for chart in charts if hasattr(chart, "y") for text in (chart.title, chart.y.title)
    ]
    assert [text for text in labels if re.search("cases|wastewater", text, re.IGNORECASE)] == []


@pytest.mark.parametrize("study", ["monitor", "case-fit"])
@pytest.mark.parametrize("marks", [{"counted": "share"}, {"rate": True}, {}])
def test_a_fraction_is_no_count_so_its_unit_changes_nothing(ask, study, marks):
    shares = 0.02 * np.exp(0.04 * np.arange(40) + np.random.default_rng(0).normal(0, 0.05, 40))

    def answer(scale, marks):
        return ask(study, series=[row | marks for row in ending(date(2026, 7, 15), scale * shares)])

    fraction, percent = answer(1, marks), answer(100, marks or {"rate": True})
    for name in ("growth_rate", "growth_rate_low"):
        assert fraction["summary"][name] == pytest.approx(percent["summary"][name], abs=1e-6)
    assert "only" not in " ".join(fraction["warnings"])


def test_regions_are_not_weighed_by_rates(refusal):
    rows = counts(0.05, region="A", rate=True) + counts(0, region="B", rate=True)
    assert "needs counts" in refusal("regions", regional_series=rows)["regional_series"]
