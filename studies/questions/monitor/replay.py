"""The rule asked again with each result of the window."""

from datetime import date

import numpy as np

from language import _
from models.surveillance import trend_rule as rule
from studies.outputs import wording as say
from studies.outputs.charts import Axis, Band, Chart, Line, Mark, Points
from studies.outputs.panels import Panel
from studies.outputs.report import ReportPart, Section
from studies.questions.monitor.data import Look
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import verdict_on

MOST_REPLAYED = 180
WIDEST_RATE = 0.5  # on the axis, where the first days' errors would flatten the rest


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
    sections = []
    if trends:
        is_steady = look.question.steady
        chart = _replay_chart(dates, rates, p.confidence * errors, first if is_steady else None)
        title = (
            _("When would the rule first have spoken?")
            if is_steady
            else _("What did it say lately?")
        )
        lead = _replay_lead(look, verdicts, first) if is_steady else _latest_change(verdicts)
        sections = [Section(title, [Panel("replay", chart)], lead, supporting=True)]
    replay = {"date": dates, "growth_rate": rates, "growth_rate_se": errors}
    return ReportPart(
        sections=sections,
        summary={
            "first_verdict_day": first.toordinal() - look.assessment.first + 1 if first else None
        },
        tables={"replay": replay | {"verdict": np.array(list(verdicts.values()))}},
    )


def _latest_change(verdicts: dict[date, rule.Verdict]) -> str:
    days, latest = list(verdicts), verdicts[max(verdicts)]
    last_other = max((n for n, day in enumerate(days) if verdicts[day] != latest), default=-1)
    since = say.long_date(days[last_other + 1])
    lead = f"Asked with each new result, it has said “{latest}” since {since}."
    return lead + f" Before that it said “{verdicts[days[last_other]]}”." * (last_other >= 0)


def _replay_lead(look: Look, verdicts: dict[date, rule.Verdict], first: date | None) -> str:
    if first is None:
        return f"Asked with each new result up to {say.long_date(max(verdicts))}, it said wait."
    lead = (
        f"Asked with each new result, it would first have said “{verdicts[first]}” on "
        f"{say.long_date(first)}, day {first.toordinal() - look.assessment.first + 1}."
    )
    taken_back = [day for day in verdicts if day > first and verdicts[day] != verdicts[first]]
    if taken_back:
        return (
            f"{lead} By {say.long_date(taken_back[0])} it said “{verdicts[taken_back[0]]}”: "
            "a rule that is asked every day raises false alarms, the more so at a low α."
        )
    return f"{lead} It kept to that."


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
    return Chart(title, Axis(_("Date"), kind="date"), Axis(_("Growth rate a day")), marks)
