"""The rule asked again with each result of the window."""

from datetime import date

import numpy as np

from language import Finding, _, sentences
from models.surveillance import trend_rule as rule
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.outputs.results import DAY, Result
from studies.questions.monitor.chart import DATES
from studies.questions.monitor.data import Look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.phrases import VERDICTS
from studies.questions.monitor.verdict import verdict_on

MOST_REPLAYED = 180
WIDEST_RATE = 0.5  # on the axis, where the first days' errors would flatten the rest
FIRST_DAY = Result("first_verdict_day", _("First verdict, from the start of the first chart"), DAY)


class Replay(Finding):
    LATEST = _("Asked with each new result, it has said “{verdict}” since {date}.")
    BEFORE = _("Before that it said “{verdict}”.")
    ALWAYS_WAIT = _("Asked with each new result up to {date}, it said wait.")
    FIRST = _(
        "Asked with each new result, it would first have said “{verdict}” on {date}, day "
        "{day_number}."
    )
    KEPT = _("It kept to that.")
    TAKEN_BACK = _(
        "By {date} it said “{verdict}”: a rule that is asked every day raises false alarms, the "
        "more so at a low α."
    )


def replay(p: MonitorParameters, look: Look, every: int = 1) -> ReportPart:
    """The verdicts on every so many results, counted back from the last."""
    window, question = look.assessment.window, look.question.since_day(look.assessment.first)
    days = window.days[:MOST_REPLAYED][::-every][::-1]
    asked = {
        date.fromordinal(int(day)): question.asked_again_on(day + look.days_after_row, look.results)
        for day in days
    }
    trends = {day: assessment.estimate for day, assessment in asked.items() if assessment.estimate}
    verdicts = {day: verdict_on(asked[day], p.confidence) for day in trends}
    first = next((day for day, verdict in verdicts.items() if verdict != "wait"), None)
    dates = np.array(list(trends), "datetime64[D]")
    rates = np.array([trend.rate for trend in trends.values()])
    errors = np.array([trend.error for trend in trends.values()])
    first_day = first.toordinal() - look.assessment.first + 1 if first else None
    sections = []
    if trends:
        is_steady = look.question.steady
        chart = _replay_chart(dates, rates, p.confidence * errors, first if is_steady else None)
        title, lead = _("What did it say lately?"), _latest_change(verdicts)
        if is_steady:
            title = _("When would the rule first have spoken?")
            lead = _first_verdict(verdicts, first, first_day)
        sections = [Section(title, [Panel("replay", chart)], lead, supporting=True)]
    replay = {"date": dates, "growth_rate": rates, "growth_rate_se": errors}
    return ReportPart(
        sections=sections,
        summary={FIRST_DAY: first_day},
        tables={"replay": replay | {"verdict": np.array(list(verdicts.values()))}},
    )


def _latest_change(verdicts: dict[date, rule.Verdict]) -> str:
    days, latest = list(verdicts), verdicts[max(verdicts)]
    last_other = max((n for n, day in enumerate(days) if verdicts[day] != latest), default=-1)
    lead = Replay.LATEST.say(verdict=VERDICTS[latest], date=days[last_other + 1])
    before = Replay.BEFORE.say(verdict=VERDICTS[verdicts[days[last_other]]])
    return sentences(lead, before if last_other >= 0 else None)


def _first_verdict(
    verdicts: dict[date, rule.Verdict], first: date | None, number: int | None
) -> str:
    if first is None:
        return Replay.ALWAYS_WAIT.say(date=max(verdicts))
    lead = Replay.FIRST.say(verdict=VERDICTS[verdicts[first]], date=first, day_number=number)
    for day, verdict in verdicts.items():
        if day > first and verdict != verdicts[first]:
            return sentences(lead, Replay.TAKEN_BACK.say(date=day, verdict=VERDICTS[verdict]))
    return sentences(lead, Replay.KEPT.say())


def _replay_chart(
    dates: np.ndarray, rates: np.ndarray, margins: np.ndarray, first: date | None
) -> Chart:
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
