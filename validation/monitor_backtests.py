"""Real series, asked on each day with only what was known then. They must be in SWABWISE_DATA."""

import os
from collections import defaultdict
from datetime import timedelta
from functools import cache
from pathlib import Path
from typing import NamedTuple

import numpy as np

from intake.reading import read_files
from models.monitoring.backtest import CLEAR_RATE, score
from studies.questions.monitor.data import take_look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import VERDICT_SIGNS, hold_on, verdict_on
from validation import us_admissions as us
from validation.cori import cori

FEWEST_COUNTS = 30
COVID, INFLUENZA = (4.7, 2.9), (2.6, 1.5)  # serial intervals for Cori's method: mean and spread
COUNTRIES = (
    "Austria", "Belgium", "Canada", "France", "Germany", "Italy", "Netherlands", "South_Korea",
    "Spain", "Switzerland", "United_Kingdom", "United_States_of_America",
)  # fmt: skip
CANTONS = ("AG", "BL", "BS", "FR", "GE", "LU", "SG", "VS")


class Day(NamedTuple):
    values: dict  # the monitor's parameters
    outcome: float
    serial_interval: tuple = COVID


@cache
def dataset(file):
    return read_files((Path(os.environ["SWABWISE_DATA"]) / file).read_bytes())


def daily_outcome(final, today):
    later, earlier = (
        sum(final.get(today + timedelta(first + n), 0) for n in range(7)) for first in (-3, -10)
    )
    return np.log(later / earlier) / 7 if min(later, earlier) >= FEWEST_COUNTS else None


def weekly_outcome(final, week):
    later, earlier = (final.get(week + timedelta(days), 0) for days in (7, -7))
    return np.log(later / earlier) / 14 if min(later, earlier) >= FEWEST_COUNTS else None


def as_reported(reports, today, with_reports):
    known, sums = [row for row in reports if row["reported"] <= today], defaultdict(int)
    for row in known:
        sums[row["date"]] += row["cases"]
    series = [{"date": day, "cases": cases} for day, cases in sums.items()]
    return {"series": series, "reports": known if with_reports else None}


def with_late_reports(file, is_weekly, with_reports=True):
    """From 70 days after the first date until 45 before the last."""
    final, reports = {r["date"]: r["cases"] for r in dataset(file).rows()}, dataset(file).reports()
    first, last = min(final) + timedelta(70), max(final) - timedelta(45)
    if is_weekly:
        days = sorted({row["reported"] for row in reports if first <= row["reported"] <= last})
        outcomes = [weekly_outcome(final, day - timedelta(10)) for day in days]
    else:
        days = [first + timedelta(n) for n in range(0, (last - first).days + 1, 5)]
        outcomes = [daily_outcome(final, day) for day in days]
    return [
        Day(as_reported(reports, day, with_reports), outcome, INFLUENZA if is_weekly else COVID)
        for day, outcome in zip(days, outcomes, strict=True)
        if outcome is not None
    ]


def with_final_counts(file, regions, every, field="cases", is_weekly=False):
    """Every so many rows, from the 22nd day or the 8th week on."""
    days = []
    for region in regions:
        final = {r["date"]: r[field] for r in dataset(file).rows(region) if field in r}
        rows = [{"date": day, "cases": cases} for day, cases in final.items()]
        for end in range(8 if is_weekly else 22, len(rows) - 3, every):
            outcome = (weekly_outcome if is_weekly else daily_outcome)(final, rows[end - 1]["date"])
            days += [Day({"series": rows[:end]}, outcome)] if outcome is not None else []
    return days


def admissions(with_reports=True):
    return with_late_reports("germany_hospital_reports_daily.csv", False, with_reports)


def influenza():
    return with_late_reports("germany_influenza_reports_weekly.csv", True)


def countries(every=2):
    return with_final_counts("ecdc_geographic_2020-05-20.csv", COUNTRIES, every)


def cantons():
    return with_final_counts("swiss_cantons_wide_2021-03.csv", CANTONS, 5)


def weekly_cantons():
    return with_final_counts("swiss_foph_tests_weekly.csv", CANTONS, 1, "positives", True)


def american(disease, with_reports=False):
    """Each state in each week in which the hub made a forecast."""
    days = []
    for as_of, state in us.hub_scores(disease).groupby(["as_of", "state"]).groups:
        final = {row["date"]: row["cases"] for row in us.rows_by_state(disease)[state]}
        values = us.values(disease, state, as_of, with_reports)
        if (outcome := weekly_outcome(final, values["series"][-1]["date"])) is not None:
            days.append(Day(values, outcome, INFLUENZA if disease == "influenza" else COVID))
    return days


class Backtest:
    def __init__(self, days):
        self.days = days
        self.outcomes = np.array([day.outcome for day in days])
        self.assessments = [
            take_look(MonitorParameters.parse(day.values)).assessment for day in days
        ]

    def ours(self, confidence=2, part=slice(None)):
        rows = [
            (
                VERDICT_SIGNS[verdict_on(assessment, confidence)],
                *((e.rate, *e.interval()) if (e := assessment.estimate) else [np.nan] * 3),
            )
            for assessment in self.assessments
        ]
        return score(*np.array(rows)[part].T, self.outcomes[part])

    def chances(self):
        """The chance that the headline gives its direction, and whether that came true."""
        for assessment, outcome in zip(self.assessments, self.outcomes, strict=True):
            if (estimate := assessment.estimate) and not hold_on(assessment, 2):
                chance = estimate.chance_of_growth
                yield max(chance, 1 - chance), (chance > 0.5) == (outcome > 0)

    def coris(self, cleaned=False):
        """Weekly counts are spread evenly, without the week that is not over."""
        rows = []
        for day, assessment in zip(self.days, self.assessments, strict=True):
            results = assessment.usable if cleaned else assessment.cleaned.reported
            results = results.where(results.ends <= max(assessment.today, assessment.now))
            every_day = np.arange(results.days[0], results.ends[-1] + 1)
            per_day = results.levels / results.period
            counts = per_day[np.searchsorted(results.ends, every_day)]
            (_, low, high), rates = cori(counts, *day.serial_interval)
            rows.append((int(low > 1) - int(high < 1), *rates))
        return score(*np.array(rows).T, self.outcomes)

    def speaking_as_often_as(self, other):
        """The highest α with as many verdicts on clear trends, or else 0, and our score at it."""
        clear = np.abs(self.outcomes) > CLEAR_RATE
        estimates = [
            assessment.estimate
            for assessment, kept in zip(self.assessments, clear, strict=True)
            if kept
        ]
        for confidence in sorted((abs(e.rate) / e.error for e in estimates if e), reverse=True):
            ours = self.ours(confidence - 1e-9)
            if ours.right + ours.wrong >= other.right + other.wrong - 1e-9:
                return confidence, ours
        return 0, self.ours(0)
