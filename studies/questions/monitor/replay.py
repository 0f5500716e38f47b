"""The question asked again: with each result of the window, and in each earlier week."""

from collections.abc import Iterator
from dataclasses import replace
from datetime import date

import numpy as np

from language import Finding, _, sentences
from models.monitoring._hindsight import realised_growth
from models.monitoring.backtest import CLEAR_RATE, Score, score
from models.numerics import Floats
from models.surveillance.trend_rule import Verdict
from studies.cleaning.results import WEEK
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.outputs.charts import Axis, Band, Chart, Limit, Line, Mark, Points
from studies.outputs.panels import Panel
from studies.outputs.report import KeyFigure, ReportPart, Section
from studies.outputs.results import COUNT, DAY, SHARE, Result
from studies.questions.monitor.charts import DATES
from studies.questions.monitor.data import Look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.phrases import VERDICTS
from studies.questions.monitor.verdict import VERDICT_SIGNS, verdict_on

MOST_REPLAYED = 180
WIDEST_RATE = 0.5  # on the axis, where the first days' errors would flatten the rest
FIRST_DAY = Result("first_verdict_day", _("First verdict, from the start of the first chart"), DAY)
MOST_WEEKS, FEWEST_WEEKS, WARM_UP_DAYS = 104, 3, 14
OFTEN_WRONG, SELDOM_COVERED, WEEKS_TO_JUDGE = 0.1, 0.75, 8
TOO_SURE = _("On these data the method has been surer than it should: doubt today's verdict too.")
TRACK_RESULTS = (
    Result("track_weeks", _("Earlier weeks asked again"), COUNT),
    Result("track_right", _("Clear trends called rightly"), SHARE),
    Result("track_wrong", _("Clear trends called wrongly"), SHARE),
    Result("track_coverage", _("Earlier intervals that held the outcome"), SHARE),
)


class Replay(Finding):
    LATEST = _("Asked with each result, it has said “{verdict}” since {date}.")
    BEFORE = _("Before that it said “{verdict}”.")
    ALWAYS_WAIT = _("Asked with each result up to {date}, it said wait.")
    FIRST = _("Asked with each result, it would first have said “{verdict}” on {date}, day {day}.")
    KEPT = _("It kept to that.")
    TAKEN_BACK = _(
        "By {date} it said “{verdict}”: asking every day raises false alarms, more so at a low α."
    )


def replay(p: MonitorParameters, look: Look, every: int = 1) -> ReportPart:
    """The verdicts on every so many results, counted back from the last."""
    now, question = look.assessment, replace(look.question, since=look.assessment.first)
    lag = look.today - now.cleaned.reported.days[-1]  # a later report may have set today
    asked = {
        date.fromordinal(int(day)): question.asked_again_on(day + lag, look.results)
        for day in now.window.days[:MOST_REPLAYED][::-every][::-1]
    }
    trends = {day: assessment.estimate for day, assessment in asked.items() if assessment.estimate}
    verdicts = {day: verdict_on(asked[day], p.confidence) for day in trends}
    first = next((day for day, verdict in verdicts.items() if verdict != "wait"), None)
    dates = np.array(list(trends), "datetime64[D]")
    rates = np.array([trend.rate for trend in trends.values()])
    errors = np.array([trend.error for trend in trends.values()])
    first_day = first.toordinal() - now.first + 1 if first else None
    sections = []
    if trends:
        chart = _replay_chart(dates, rates, p.confidence * errors, first if now.steady else None)
        title, lead = _("What did it say lately?"), _latest_change(verdicts)
        if now.steady:
            title = _("When would the rule first have spoken?")
            lead = _first_verdict(verdicts, first, first_day)
        sections = [Section(title, [Panel("replay", chart)], lead, supporting=True)]
    table = {"date": dates, "growth_rate": rates, "growth_rate_se": errors}
    table["verdict"] = np.array(list(verdicts.values()))
    return ReportPart(sections=sections, summary={FIRST_DAY: first_day}, tables={"replay": table})


def _latest_change(verdicts: dict[date, Verdict]) -> str:
    days, latest = list(verdicts), verdicts[max(verdicts)]
    last_other = max((n for n, day in enumerate(days) if verdicts[day] != latest), default=-1)
    lead = Replay.LATEST.say(verdict=VERDICTS[latest], date=days[last_other + 1])
    before = Replay.BEFORE.say(verdict=VERDICTS[verdicts[days[last_other]]])
    return sentences(lead, before if last_other >= 0 else None)


def _first_verdict(verdicts: dict[date, Verdict], first: date | None, number: int | None) -> str:
    if first is None:
        return Replay.ALWAYS_WAIT.say(date=max(verdicts))
    lead = Replay.FIRST.say(verdict=VERDICTS[verdicts[first]], date=first, day=number)
    for day, verdict in verdicts.items():
        if day > first and verdict != verdicts[first]:
            return sentences(lead, Replay.TAKEN_BACK.say(date=day, verdict=VERDICTS[verdict]))
    return sentences(lead, Replay.KEPT.say())


def _replay_chart(dates: np.ndarray, rates: Floats, margins: Floats, first: date | None) -> Chart:
    widest = max(WIDEST_RATE, 1.5 * abs(rates[-1]))
    edge = np.minimum(margins, widest)
    shown = np.where(np.abs(rates) <= widest, rates, np.nan)
    marks: list[Mark] = [
        Band(_("Too close to call (within α errors of zero)"), dates, -edge, edge, "reference"),
        Line(_("Growth rate known by then"), dates, shown),
    ]
    if first:
        spoken = dates == np.datetime64(first)
        marks.append(Points(_("First verdict"), dates[spoken], shown[spoken], "contrast", "node"))
    title = _("The rule speaks when the estimate leaves the grey band")
    return Chart(title, DATES, Axis(_("Growth rate a day")), marks)


def track_record(p: MonitorParameters, look: Look, every: int = 1) -> ReportPart:
    """What the page would have said every so many weeks, beside what turned out."""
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
        return ReportPart(summary=dict.fromkeys(TRACK_RESULTS), tables={"track_record": table})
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
    is_often_wrong = found.clear >= WEEKS_TO_JUDGE and found.wrong > OFTEN_WRONG
    is_seldom_covered = found.asked >= WEEKS_TO_JUDGE and found.coverage < SELDOM_COVERED
    section = Section(
        _("How often has it been right on these data?"),
        [Panel("track-record", chart, edition=2)],
        sentences(*_record_lead(look, found)),
        _key_figures(found),
        warnings=[TOO_SURE] if is_often_wrong or is_seldom_covered else [],
    )
    numbers = (found.asked, found.right, found.wrong, found.coverage)
    summary: dict[str, float] = dict(zip(TRACK_RESULTS, numbers, strict=True))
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


def _record_lead(look: Look, found: Score) -> Iterator[str]:
    yield _("The growth was estimated afresh for each of {weeks} earlier weeks.", weeks=found.asked)
    if look.results.reads.amount in look.question.histories:
        yield _("Each estimate uses the reports that had come in by then.")
    else:
        yield _("Each estimate uses the results up to then as they stand today.")
        if look.results.kind == "cases":
            yield _("With late reports it would have done worse.")
    yield _("A trend counts as clear above {rate} a day.", rate=say.percent(CLEAR_RATE))
    if look.question.steady:
        yield _("This is the record of the fit that follows turns.")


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
