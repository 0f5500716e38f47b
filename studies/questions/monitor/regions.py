"""The rule applied to each region, the worst first."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from language import _
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import Cause, grouped, named_dates
from studies.cleaning.results import results_of
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.chart import incomplete_span, result_marks, trend_marks
from studies.questions.monitor.data import Look, regions_of
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import OLDEST_DAYS, verdict_on

MOST_SHOWN, MOST_CHARTS, MOST_NAMED = 30, 6, 4
MOSTLY_UPWARDS = 0.75  # of the regions


class RegionVerdict(NamedTuple):
    name: str
    assessment: Assessment
    verdict: rule.Verdict
    rate: float  # NaN where there is only an alarm
    error: float
    interval: tuple[float, float]
    urgency: float  # the rate over the least that would be a verdict


def regions(p: MonitorParameters, look: Look) -> ReportPart:
    rows_by_region = regions_of(p)
    if len(rows_by_region) < 2:
        return ReportPart()
    question = replace(look.question.since_day(look.assessment.first), histories={})
    if look.question.histories:  # the regions' own delays are not known
        question = replace(
            question, like=look.question.asked_on(look.last_day, look.results).usable
        )
    assessed: dict[str, Assessment] = {}
    for name, rows in rows_by_region.items():
        results = results_of(rows, look.results.reads)
        if len(results.between(look.assessment.first, look.today)):
            assessment = question.asked_on(look.today, results)
            is_current = look.assessment.now - assessment.now <= OLDEST_DAYS
            if is_current and (assessment.estimate or assessment.alarm):
                assessed[name] = assessment
    found = [
        _region(name, assessment, p.confidence, len(assessed))
        for name, assessment in assessed.items()
    ]
    ranked = sorted(found, key=lambda region: (region.verdict != "tighten", -region.urgency))

    lead = _lead(p, ranked)
    start = min(row.date for rows in rows_by_region.values() for row in rows)
    if start.toordinal() > look.assessment.first:
        lead += f" The results by region begin only on {say.long_date(start)}."
    if question.like:
        lead += " Their latest counts are completed as if all had the delays of the series above."
    panels = [
        Panel(f"region-{place}", _small_chart(region), size="small", edition=2)
        for place, region in enumerate(ranked[:MOST_CHARTS], start=1)
    ]
    if ranked:
        panels.append(Panel("regions", _table(ranked, look, len(rows_by_region) - len(ranked))))
    columns = {
        "region": [region.name for region in ranked],
        "growth_rate": [region.rate for region in ranked],
        "growth_rate_se": [region.error for region in ranked],
        "growth_rate_low": [region.interval[0] for region in ranked],
        "growth_rate_high": [region.interval[1] for region in ranked],
        "verdict": [region.verdict for region in ranked],
        "flagged": [_remarks(region.assessment, look) for region in ranked],
    }
    return ReportPart(
        sections=[Section(_("Where is it growing?"), panels, lead)],
        tables={"regions": {name: np.array(column) for name, column in columns.items()}},
    )


def _region(name: str, assessment: Assessment, confidence: float, count: int) -> RegionVerdict:
    estimate = assessment.estimate
    if estimate is None:
        return RegionVerdict(
            name, assessment, "tighten", np.nan, np.nan, (np.nan, np.nan), urgency=1
        )
    needed = rule.confidence_among(count, confidence, estimate.freedom)
    interval, urgency = estimate.interval(1 - 0.05 / count), estimate.rate / estimate.error / needed
    return RegionVerdict(
        name,
        assessment,
        verdict_on(assessment, needed),
        estimate.rate,
        estimate.error,
        interval,
        urgency,
    )


def _state(region: RegionVerdict) -> str:
    if region.assessment.alarm:
        return f"alarm, {region.assessment.alarm.kind}"
    return (
        phrases.pace(region.rate, region.assessment.as_odds)
        if region.verdict != "wait"
        else "unclear"
    )


def _remarks(assessment: Assessment, look: Look) -> str:
    period, last = assessment.usable.period, assessment.cleaned.reported.days[-1]
    groups = grouped(flag for flag in assessment.flags if flag.cause != Cause.LATE_REPORTS)[:2]
    remarks = [f"{named_dates(group, period)}: {group[0].cause.value}" for group in groups]
    if look.assessment.latest.days[0] - last > 2 * assessment.usable.step:
        remarks.insert(0, f"No results after {phrases.day_and_month(last)}")
    return "; ".join(remarks)


def _small_chart(region: RegionVerdict) -> Chart:
    assessment = region.assessment
    marks = incomplete_span(assessment) + (
        trend_marks(assessment.window, assessment.estimate) if assessment.estimate else []
    )
    results, notes = result_marks(assessment, assessment.first)
    title = f"{region.name}: {_state(region)}"
    return Chart(
        title,
        Axis("", kind="date"),
        phrases.level_axis(assessment.usable),
        marks + results,
        " ".join(notes),
    )


def _table(ranked: list[RegionVerdict], look: Look, missing: int) -> Table:
    shown = ranked[:MOST_SHOWN]
    header = ["", _("The rule says"), "Growth a day", _("Interval"), _("Pace")]
    rows = [
        [
            region.name,
            region.verdict,
            say.decimals(region.rate, 3) if region.assessment.estimate else "unknown",
            " to ".join(
                say.decimals(end, 3) for end in region.interval if region.assessment.estimate
            ),
            _state(region),
        ]
        for region in shown
    ]
    if any(remarks := [_remarks(region.assessment, look) for region in shown]):
        header.append(_("Odd rows"))
        rows = [[*row, remark] for row, remark in zip(rows, remarks, strict=True)]
    notes = [_("The intervals hold for all regions at once, 95 times in 100.")]
    if len(ranked) > MOST_SHOWN:
        notes.append(f"These are the first {MOST_SHOWN} of {len(ranked):,}.")
    if missing:
        notes.append(f"Regions with no cases lately, or too few recent results: {missing:,}.")
    return Table(_("Regions, with the clearest growth first"), header, rows, " ".join(notes))


def _lead(p: MonitorParameters, ranked: list[RegionVerdict]) -> str:
    if not ranked:
        return _("No region has enough results in this time to show a trend.")
    growing = [region.name for region in ranked if region.verdict == "tighten"]
    where = say.listing(growing) if len(growing) <= MOST_NAMED else f"{len(growing)} regions"
    found = f"Growth stands out in {where}." if growing else _("Growth stands out in no region.")
    if len(ranked) == 1:
        return found
    upwards = sum(region.rate > 0 or region.verdict == "tighten" for region in ranked)
    if len(growing) < upwards >= MOSTLY_UPWARDS * len(ranked):
        found += f" But {upwards:,} of {len(ranked):,} point upwards, so “unclear” is no all-clear."
    needed = say.decimals(rule.confidence_among(len(ranked), p.confidence), 1)
    return (
        f"{found} Among {len(ranked):,} regions some look alarming by chance, so each must reach "
        f"at least {needed} standard errors instead of {say.number(p.confidence)}."
    )
