"""What the page would have said in each earlier week, beside what turned out."""

from dataclasses import replace

import numpy as np

from language import Finding, _, sentences
from models.monitoring._hindsight import realised_growth
from models.monitoring.backtest import CLEAR_RATE, Score, score
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Points
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, SHARE, Result
from studies.questions.monitor.chart import DATES
from studies.questions.monitor.data import Look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import VERDICT_SIGNS, verdict_on

MOST_WEEKS, FEWEST_WEEKS, WARM_UP_DAYS = 104, 3, 14
OFTEN_WRONG, SELDOM_COVERED, WEEKS_TO_JUDGE = 0.1, 0.75, 8
SUMMARY = (
    Result("track_weeks", _("Earlier weeks asked again"), COUNT),
    Result("track_right", _("Clear trends called rightly"), SHARE),
    Result("track_wrong", _("Clear trends called wrongly"), SHARE),
    Result("track_coverage", _("Earlier intervals that held the outcome"), SHARE),
)


class Record(Finding):
    AS_REPORTED = _(
        "The growth was estimated afresh for each of {weeks} earlier weeks, from the reports that "
        "had come in by then."
    )
    AS_OF_TODAY = _(
        "The growth was estimated afresh for each of {weeks} earlier weeks, from the results up to "
        "then as they stand today."
    )
    TOO_SURE = _(
        "On these data the method has been surer than it should: doubt today's verdict too."
    )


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
    marks: list[Mark] = [
        Band(_("Its 95% interval"), table["date"], lows, highs),
        Line(_("Estimated then"), table["date"], rates),
        Points(_("Turned out"), table["date"], outcomes, "reference", "ring"),
    ]
    if (is_wrong := (verdicts * outcomes < 0) & (np.abs(outcomes) > CLEAR_RATE)).any():
        dates = table["date"][is_wrong]
        marks.append(Points(_("Wrong verdict"), dates, outcomes[is_wrong], "contrast", "down"))
    title = _("The growth as it was estimated each week, and as it turned out")
    chart = Chart(title, DATES, Axis(_("Growth rate a day")), [*marks, Limit(_("Level"), 0)])
    section = Section(
        _("How often has it been right on these data?"),
        [Panel("track-record", chart, edition=2)],
        _lead(look, found),
        _key_figures(found),
        warnings=[Record.TOO_SURE.say()] if _was_too_sure(found) else [],
    )
    numbers = (found.asked, found.right, found.wrong, found.coverage)
    summary: dict[str, float] = dict(zip(SUMMARY, numbers, strict=True))
    return ReportPart(sections=[section], summary=summary, tables={"track_record": table})


def _weeks(p: MonitorParameters, look: Look, every: int) -> list[tuple[float, ...]]:
    """For each week: the day, the verdict's sign, the rate with its interval, and the outcome."""
    question, hindsight = replace(look.question, steady=False, since=None), look.assessment
    step = max(WEEK, round(hindsight.usable.period))
    earliest = look.results.days[0] + WARM_UP_DAYS
    if reports := look.question.histories.get(look.results.reads.amount):
        earliest = max(earliest, reports.reported.min() + WARM_UP_DAYS)
    weeks: list[tuple[float, ...]] = []
    for today in np.arange(look.today - step, earliest - 1, -step)[:MOST_WEEKS:every][::-1]:
        then = question.asked_again_on(today, look.results)
        if not then.estimate:
            continue
        if (outcome := realised_growth(hindsight.measurements, then.now, then.as_odds)) is not None:
            verdict = VERDICT_SIGNS[verdict_on(then, p.confidence)]
            weeks.append((today, verdict, then.estimate.rate, *then.estimate.interval(), outcome))
    return weeks


def _lead(look: Look, found: Score) -> str:
    has_reports = look.results.reads.amount in look.question.histories
    is_flattered = look.results.kind == "cases" and not has_reports
    return sentences(
        (Record.AS_REPORTED if has_reports else Record.AS_OF_TODAY).say(weeks=found.asked),
        _("With late reports it would have done worse.") if is_flattered else None,
        _("A trend counts as clear above {rate} a day.", rate=say.percent(CLEAR_RATE)),
        _("This is the record of the fit that follows turns.") if look.question.steady else None,
    )


def _key_figures(found: Score) -> list[KeyFigure]:
    def figure(key: str, label: str, share: float, total: int, note: str) -> KeyFigure:
        value = _("{count} of {total}", count=round(share * total), total=total)
        return KeyFigure(label, value, note, key=key)

    verdicts = [
        ("right", _("Right"), found.right),
        ("waited", _("Said to wait"), 1 - found.right - found.wrong),
        ("wrong", _("Wrong"), found.wrong),
    ]
    return [
        *(figure(*verdict, found.clear, _("clear trends")) for verdict in verdicts if found.clear),
        figure("held", _("Interval held"), found.coverage, found.asked, _("weeks")),
    ]


def _was_too_sure(found: Score) -> bool:
    is_often_wrong = found.clear >= WEEKS_TO_JUDGE and found.wrong > OFTEN_WRONG
    return is_often_wrong or (found.asked >= WEEKS_TO_JUDGE and found.coverage < SELDOM_COVERED)
