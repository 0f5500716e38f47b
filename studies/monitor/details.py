"""The rule replayed day by day, and applied to each region."""

from datetime import date

import numpy as np

from models.surveillance import trend_rule as rule
from models.surveillance.trend import Trend
from studies.core import wording as say
from studies.core.charts import Axis, Band, Chart, Line, Mark, Points, Table
from studies.core.panels import Panel
from studies.core.report import Findings, Section, gather
from studies.monitor.answer import pace
from studies.monitor.parameters import MonitorParameters
from studies.monitor.results import Look, regions_of, results_of, take_look

MOST_REPLAYED, MOST_SHOWN = 180, 30
WIDEST_RATE = 0.5  # on the replay's axis, where the first days' errors would flatten the rest


def details(p: MonitorParameters) -> Findings:
    look = take_look(p)
    return gather(_replay(p, look), _regions(p, look))


def _replay(p: MonitorParameters, look: Look) -> Findings:
    window = look.window
    fits = {int(day): window.between(look.first, day).fit() for day in window.days[:MOST_REPLAYED]}
    trends = {date.fromordinal(day): trend for day, trend in fits.items() if trend}
    verdicts = {day: rule.verdict(trend, p.confidence) for day, trend in trends.items()}
    first = next((day for day, verdict in verdicts.items() if verdict != "wait"), None)
    dates = np.array(list(trends), "datetime64[D]")
    rates = np.array([trend.rate for trend in trends.values()])
    errors = np.array([trend.error for trend in trends.values()])
    sections = []
    if trends:
        chart = _replay_chart(dates, rates, p.confidence * errors, first)
        lead = _replay_lead(look, verdicts, first)
        sections = [
            Section("When would the rule first have spoken?", [Panel("replay", chart)], lead)
        ]
    replay = {"date": dates, "growth_rate": rates, "growth_rate_se": errors}
    return Findings(
        sections=sections,
        summary={"first_verdict_day": first.toordinal() - look.first + 1 if first else None},
        tables={"replay": replay | {"verdict": np.array(list(verdicts.values()))}},
    )


def _replay_lead(look: Look, verdicts: dict[date, rule.Verdict], first: date | None) -> str:
    if first is None:
        return f"Asked with each new result up to {say.long_date(max(verdicts))}, it said wait."
    lead = (
        f"Asked with each new result, it would first have said “{verdicts[first]}” on "
        f"{say.long_date(first)}, day {first.toordinal() - look.first + 1}."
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
        Band("Too close to call (within α errors of zero)", dates, -edge, edge, "reference"),
        Line("Growth rate known by then", dates, shown),
    ]
    if first:
        spoken = dates == np.datetime64(first)
        marks.append(Points("First verdict", dates[spoken], shown[spoken], "contrast", "node"))
    title = "The rule speaks when the estimate leaves the grey band"
    return Chart(title, Axis("Date", kind="date"), Axis("Growth rate a day"), marks)


def _regions(p: MonitorParameters, look: Look) -> Findings:
    regions = regions_of(p)
    if len(regions) < 2:
        return Findings()
    trends: dict[str, Trend] = {}
    for name, rows in regions.items():
        results = results_of(rows, look.reads).between(look.first, look.last).usable()
        if len(results.days) and (trend := results.fit()):
            trends[name] = trend
    count = len(trends)
    needed = {n: rule.confidence_among(count, p.confidence, t.freedom) for n, t in trends.items()}
    ranked = sorted(trends, key=lambda name: -trends[name].rate / trends[name].error / needed[name])
    verdicts = {name: rule.verdict(trends[name], needed[name]) for name in ranked}
    intervals = {name: trend.interval(1 - 0.05 / count) for name, trend in trends.items()}
    table = _table(trends, intervals, verdicts, missing=len(regions) - count)
    panels = [Panel("regions", table)] if trends else []
    columns = {
        "region": ranked,
        "growth_rate": [trends[name].rate for name in ranked],
        "growth_rate_se": [trends[name].error for name in ranked],
        "growth_rate_low": [intervals[name][0] for name in ranked],
        "growth_rate_high": [intervals[name][1] for name in ranked],
        "verdict": [verdicts[name] for name in ranked],
    }
    lead = _regions_lead(p, ranked, verdicts)
    start = min(row.date for rows in regions.values() for row in rows)
    if start.toordinal() > look.first:
        lead += f" The results by region begin only on {say.long_date(start)}."
    return Findings(
        sections=[Section("Where is it growing?", panels, lead)],
        tables={"regions": {name: np.array(column) for name, column in columns.items()}},
    )


def _table(
    trends: dict[str, Trend],
    intervals: dict[str, tuple[float, float]],
    verdicts: dict[str, rule.Verdict],
    missing: int,
) -> Table:
    rows = [
        [
            name,
            verdict,
            say.decimals(trends[name].rate, 3),
            " to ".join(say.decimals(end, 3) for end in intervals[name]),
            pace(trends[name].rate) if verdict != "wait" else "unclear",
        ]
        for name, verdict in verdicts.items()
    ]
    notes = ["The intervals hold for all regions at once, 95 times in 100."]
    if len(rows) > MOST_SHOWN:
        notes.append(f"These are the first {MOST_SHOWN} of {len(rows):,}.")
    if missing:
        notes.append(f"Regions with too few results in this time: {missing:,}.")
    header = ["", "The rule says", "Growth a day", "Interval", "Pace"]
    title = "Regions, with the clearest growth first"
    return Table(title, header, rows[:MOST_SHOWN], " ".join(notes))


def _regions_lead(
    p: MonitorParameters, ranked: list[str], verdicts: dict[str, rule.Verdict]
) -> str:
    if not ranked:
        return "No region has enough results in this time to show a trend."
    growing = [name for name in ranked if verdicts[name] == "tighten"]
    where = say.listing(growing) if len(growing) <= 4 else f"{len(growing)} regions"
    found = f"Growth stands out in {where}." if growing else "Growth stands out in no region."
    if len(ranked) == 1:
        return found
    needed = say.decimals(rule.confidence_among(len(ranked), p.confidence), 1)
    return (
        f"{found} Among {len(ranked):,} regions some look alarming by chance, so each must reach "
        f"at least {needed} standard errors instead of {say.number(p.confidence)}."
    )
