"""The rule applied to each region, the worst first."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from language import Finding, _, joined, listing, sentences
from models.surveillance import trend_rule as rule
from studies.cleaning.flags import Cause, grouped, named_dates
from studies.cleaning.results import results_of
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Chart, Table
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.monitor import phrases
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.charts import incomplete_span, result_marks, trend_marks
from studies.questions.monitor.data import Look, Question, regions_of
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import OLDEST_DAYS, verdict_on

MOST_SHOWN, MOST_CHARTS, MOST_NAMED = 30, 6, 4
MOSTLY_UPWARDS = 0.75  # of the regions
ALARMS = {
    "first detection": _("alarm, first detection"),  # not for readers
    "cluster": _("alarm, cluster"),
    "return": _("alarm, return"),
}


class Where(Finding):
    TOO_FEW = _("No region has enough results in this time to show a trend.")
    NOWHERE = _("Growth stands out in no region.")
    IN_SOME = _("Growth stands out in {regions}.")
    IN_MANY = _("Growth stands out in {count} regions.")
    MOST_POINT_UP = _("But {count} of {total} point upwards, so “unclear” is no all-clear.")
    STRICTER = _(
        "Among {total} regions some look alarming by chance, so each must reach at least {needed} "
        "standard errors instead of {usual}."
    )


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
    question = replace(question_for_regions(look), since=look.assessment.first)
    assessed: dict[str, Assessment] = {}
    for name, rows in rows_by_region.items():
        results = results_of(rows, look.results.reads)
        if len(results.between(look.assessment.first, look.today)):
            assessment = question.asked_on(look.today, results)
            is_current = look.assessment.now - assessment.now <= OLDEST_DAYS
            if is_current and (assessment.estimate or assessment.alarm):
                assessed[name] = assessment
    found = [_region(name, own, p.confidence, len(assessed)) for name, own in assessed.items()]
    ranked = sorted(found, key=lambda region: (region.verdict != "tighten", -region.urgency))

    lead = _lead(p, ranked)
    start = min(row.date for rows in rows_by_region.values() for row in rows)
    if start.toordinal() > look.assessment.first:
        lead.append(_("The results by region begin only on {date}.", date=start))
    if question.like:
        lead.append(_("Their latest counts are completed with the delays of the series above."))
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
        sections=[Section(_("Where is it growing?"), panels, sentences(*lead))],
        tables={"regions": {name: np.array(column) for name, column in columns.items()}},
    )


def question_for_regions(look: Look) -> Question:
    """The regions' own delays are not known, so they borrow those of the series."""
    if not look.question.histories:
        return look.question
    completed = look.question.asked_on(look.last_day, look.results).usable
    return replace(look.question, histories={}, like=completed)


def _region(name: str, assessment: Assessment, confidence: float, count: int) -> RegionVerdict:
    estimate, unknown = assessment.estimate, (np.nan, np.nan)
    if estimate is None:
        return RegionVerdict(name, assessment, "tighten", np.nan, np.nan, unknown, urgency=1)
    needed = rule.confidence_among(count, confidence, estimate.freedom)
    rate, error, interval = estimate.rate, estimate.error, estimate.interval(1 - 0.05 / count)
    verdict = verdict_on(assessment, needed)
    return RegionVerdict(name, assessment, verdict, rate, error, interval, rate / error / needed)


def _state(region: RegionVerdict) -> str:
    if region.assessment.alarm:
        return ALARMS[region.assessment.alarm.kind]
    is_clear = region.verdict != "wait"
    return phrases.pace(region.rate, region.assessment.as_odds) if is_clear else _("unclear")


def _remarks(assessment: Assessment, look: Look) -> str:
    period, last = assessment.usable.period, assessment.cleaned.reported.days[-1]
    groups = grouped(flag for flag in assessment.flags if flag.cause != Cause.LATE_REPORTS)[:2]
    remarks = [
        _("{dates}: {reason}", dates=named_dates(group, period), reason=group[0].cause.say())
        for group in groups
    ]
    if look.assessment.latest.days[0] - last > 2 * assessment.usable.step:
        remarks.insert(0, _("No results after {day}", day=phrases.day_and_month(last)))
    return joined("; ", remarks)


def _small_chart(region: RegionVerdict) -> Chart:
    assessment, estimate = region.assessment, region.assessment.estimate
    trend = trend_marks(assessment.window, estimate) if estimate else []
    results, notes = result_marks(assessment, assessment.first)
    title = _("{region}: {state}", region=region.name, state=_state(region))
    axes = Axis("", kind="date"), phrases.level_axis(assessment.usable)
    return Chart(title, *axes, [*incomplete_span(assessment), *trend, *results], sentences(*notes))


def _growth(region: RegionVerdict) -> tuple[str, str]:
    if not region.assessment.estimate:
        return _("unknown"), ""
    rate, low, high = (say.decimals(rate, 3) for rate in (region.rate, *region.interval))
    return rate, _("{low} to {high}", low=low, high=high)


def _table(ranked: list[RegionVerdict], look: Look, missing: int) -> Table:
    shown = ranked[:MOST_SHOWN]
    header = ["", _("The rule says"), _("Growth a day"), _("Interval"), _("Pace")]
    rows = [[r.name, phrases.VERDICTS[r.verdict], *_growth(r), _state(r)] for r in shown]
    if any(remarks := [_remarks(region.assessment, look) for region in shown]):
        header.append(_("Odd rows"))
        rows = [[*row, remark] for row, remark in zip(rows, remarks, strict=True)]
    cut = _("These are the first {shown} of {total}.", shown=MOST_SHOWN, total=len(ranked))
    left_out = _("Regions with no cases lately, or too few recent results: {count}.", count=missing)
    note = _("The intervals hold for all regions at once, 95 times in 100.")
    note = sentences(note, cut if len(ranked) > MOST_SHOWN else "", left_out if missing else "")
    return Table(_("Regions, with the clearest growth first"), header, rows, note)


def _lead(p: MonitorParameters, ranked: list[RegionVerdict]) -> list[str]:
    if not (total := len(ranked)):
        return [Where.TOO_FEW.say()]
    growing = [region.name for region in ranked if region.verdict == "tighten"]
    where = Where.IN_MANY if len(growing) > MOST_NAMED else Where.IN_SOME
    lead = [(where if growing else Where.NOWHERE).say(regions=listing(growing), count=len(growing))]
    if total == 1:
        return lead
    upwards = sum(region.rate > 0 or region.verdict == "tighten" for region in ranked)
    if len(growing) < upwards >= MOSTLY_UPWARDS * total:
        lead.append(Where.MOST_POINT_UP.say(count=upwards, total=total))
    needed = say.decimals(rule.confidence_among(total, p.confidence), 1)
    return [*lead, Where.STRICTER.say(total=total, needed=needed, usual=say.number(p.confidence))]
