"""What the page would have said in each earlier week, beside what turned out."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from language import _
from models.monitoring.backtest import CLEAR_RATE, Score, score
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Points
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.chart import DATES
from studies.questions.monitor.data import Look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import VERDICT_SIGNS, verdict_on

MOST_WEEKS, FEWEST_WEEKS, WARM_UP_DAYS = 104, 3, 14
FEWEST_COUNTS, SETTLED_SHARE = 30, 0.8
OFTEN_WRONG, SELDOM_COVERED, WEEKS_TO_JUDGE = 0.1, 0.75, 8
SUMMARY = ("track_weeks", "track_right", "track_wrong", "track_coverage")


class Week(NamedTuple):
    day: float
    verdict: int
    rate: float
    low: float
    high: float
    outcome: float


def track_record(p: MonitorParameters, look: Look, every: int = 1) -> ReportPart:
    """The record of every so many weeks."""
    weeks = _weeks(p, look, every)
    days, verdicts, rates, lows, highs, outcomes = np.array(weeks, float).reshape(-1, 6).T
    table = {
        "date": as_dates(days),
        "verdict": verdicts.astype(int),
        "growth_rate": rates,
        "growth_rate_low": lows,
        "growth_rate_high": highs,
        "turned_out": outcomes,
    }
    if len(weeks) < FEWEST_WEEKS:
        return ReportPart(summary=dict.fromkeys(SUMMARY), tables={"track_record": table})
    found = score(verdicts, rates, lows, highs, outcomes)
    is_wrong = (verdicts * outcomes < 0) & (np.abs(outcomes) > CLEAR_RATE)
    marks: list[Mark] = [
        Band("Its 95% interval", table["date"], lows, highs),
        Line(_("Estimated then"), table["date"], rates),
        Points(_("Turned out"), table["date"], outcomes, "reference", "ring"),
        *[
            Points(
                _("Wrong verdict"), as_dates(days[is_wrong]), outcomes[is_wrong], "contrast", "down"
            )
        ]
        * bool(is_wrong.any()),
        Limit(_("Level"), 0),
    ]
    title = _("The growth as it was estimated each week, and as it turned out")
    section = Section(
        _("How often has it been right on these data?"),
        [
            Panel(
                "track-record", Chart(title, DATES, Axis(_("Growth rate a day")), marks), edition=2
            )
        ],
        _lead(look, found),
        _key_figures(found),
        warnings=_warnings(found),
    )
    numbers = (found.asked, found.right, found.wrong, found.coverage)
    summary = dict(zip(SUMMARY, numbers, strict=True))
    return ReportPart(sections=[section], summary=summary, tables={"track_record": table})


def _weeks(p: MonitorParameters, look: Look, every: int) -> list[Week]:
    question, hindsight = replace(look.question, steady=False, since=None), look.assessment
    step = max(WEEK, round(hindsight.usable.period))
    earliest = look.results.days[0] + WARM_UP_DAYS
    if reports := look.question.histories.get(look.results.reads.amount):
        earliest = max(earliest, reports.reported.min() + WARM_UP_DAYS)
    weeks = []
    for today in np.arange(look.today - step, earliest - 1, -step)[:MOST_WEEKS:every][::-1]:
        assessment = question.asked_again_on(today, look.results)
        if assessment.estimate and (outcome := _turned_out(hindsight, assessment)) is not None:
            verdict = VERDICT_SIGNS[verdict_on(assessment, p.confidence)]
            weeks.append(
                Week(
                    today,
                    verdict,
                    assessment.estimate.rate,
                    *assessment.estimate.interval(),
                    outcome,
                )
            )
    return weeks


def _turned_out(hindsight: Assessment, then: Assessment) -> float | None:
    """The growth that hindsight shows for an earlier day, or None if it cannot tell.

    Daily rows give the week around that day against the week before. Sparser ones give the rows a
    week after it against those a week before.
    """
    rows, middle = hindsight.usable, then.now - WEEK / 2
    is_daily = rows.period == 1 and rows.are_counts
    length = max(WEEK, rows.period)
    gap = 0 if is_daily else length / 2
    if rows.ends[-1] < middle + gap + length - 1:
        return None
    distance = rows.middles - middle
    earlier = rows.where((distance < -gap) & (distance >= -gap - length))
    later = rows.where((distance > gap) & (distance <= gap + length))
    if (
        not all(_can_judge(part, length) for part in (earlier, later))
        or earlier.eras[0] != later.eras[-1]
    ):
        return None
    before, after = (part.amounts.sum() / part.exposure.sum() for part in (earlier, later))
    if then.as_odds:
        before, after = (share / max(1 - share, 1e-3) for share in (before, after))
    days = WEEK if is_daily else later.middles.mean() - earlier.middles.mean()
    return float(np.log(after / before) / days)


def _can_judge(part: Results, length: float) -> bool:
    if not len(part) or part.reported_share.min() < SETTLED_SHARE:
        return False
    if not part.are_counts:
        return bool(part.amounts.all())
    return bool(part.amounts.sum() >= FEWEST_COUNTS and part.covers.sum() >= length - 2)


def _lead(look: Look, found: Score) -> str:
    lead = f"The growth was estimated afresh for each of {found.asked} earlier weeks"
    if look.results.reads.amount in look.question.histories:
        lead += ", from the reports that had come in by then."
    else:
        lead += ", from the results up to then as they stand today."
        lead += " With late reports it would have done worse." * (look.results.kind == "cases")
    lead += f" A trend counts as clear above {say.percent(CLEAR_RATE)} a day."
    return lead + " This is the record of the fit that follows turns." * look.question.steady


def _key_figures(found: Score) -> list[KeyFigure]:
    def of_clear(key: str, label: str, share: float) -> KeyFigure:
        count = round(share * found.clear)
        return KeyFigure(label, f"{count} of {found.clear}", "clear trends", key=key)

    held = f"{round(found.coverage * found.asked)} of {found.asked}"
    verdicts = (
        [
            of_clear("right", _("Right"), found.right),
            of_clear("waited", _("Said to wait"), 1 - found.right - found.wrong),
            of_clear("wrong", _("Wrong"), found.wrong),
        ]
        if found.clear
        else []
    )
    return [*verdicts, KeyFigure(_("Interval held"), held, "weeks", key="held")]


def _warnings(found: Score) -> list[str]:
    is_often_wrong = found.clear >= WEEKS_TO_JUDGE and found.wrong > OFTEN_WRONG
    if is_often_wrong or (found.asked >= WEEKS_TO_JUDGE and found.coverage < SELDOM_COVERED):
        return [
            _("On these data the method has been surer than it should: doubt today's verdict too.")
        ]
    return []
