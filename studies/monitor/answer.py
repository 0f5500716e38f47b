"""The trend since the last change of policy, and what the paper's rule makes of it."""

import math
from datetime import date

import numpy as np

from models.surveillance import trend_rule as rule
from models.surveillance.trend import Trend
from studies.core import wording as say
from studies.core.panels import Panel
from studies.core.report import Hint, KeyFigure, Report, Section
from studies.monitor.chart import trend_chart
from studies.monitor.parameters import MonitorParameters
from studies.monitor.results import SUBJECTS, Kind, Look, Results, take_look

LONGEST_WAIT_DAYS, FEW_POSITIVES, LONG_WINDOW_DAYS = 60, 20, 60
LEVEL_RATE = 0.02  # an interval within this of zero, a day, rules out any quick change
SUMMARY = (
    "growth_rate", "growth_rate_se", "growth_rate_low", "growth_rate_high",
    "doubling_days", "halving_days", "r_eff", "days_to_wait", "positivity",
)  # fmt: skip
CAVEATS: dict[Kind, str] = {
    "cases per test": "Cases stand in for positives. Unless people are tested at random, a change "
    "in who is tested looks like a change in spread.",
    "cases": "There are no numbers of tests: more testing looks like growth, and late reports "
    "look like decline.",
    "wastewater": "Wastewater follows shedding, which lags infection. Rain, or a change at the "
    "laboratory, can look like a trend.",
}


def answer(p: MonitorParameters) -> Report:
    look = take_look(p)
    results = look.window
    trend = results.fit() if len(results.days) else None
    summary: dict[str, float | None] = dict.fromkeys(SUMMARY)
    if results.has_tests and len(results.days):
        summary["positivity"] = results.amounts.sum() / results.tests.sum()
    if trend:
        summary |= _summary(p, trend, results)
    return Report(
        headline=_headline(p, look, trend),
        key_figures=[*_trend_figures(p, trend), _level_figure(results)],
        warnings=_warnings(look, trend),
        sections=[Section("", [Panel("trend", trend_chart(look, trend), either_scale=True)])],
        summary=summary,
        tables={"results": _table(results, trend)},
        hints=_hints(p, look),
    )


def pace(rate: float) -> str:
    days = say.doubling_days(rate)
    if days is None:
        return "about level"
    return f"{'doubling' if rate > 0 else 'halving'} {say.every(days)}"


def _wait(p: MonitorParameters, trend: Trend, results: Results) -> int | None:
    """None where the rule has spoken, or will not soon."""
    days = rule.days_to_wait(trend, p.confidence, results.span)
    is_waiting = rule.verdict(trend, p.confidence) == "wait" and days <= LONGEST_WAIT_DAYS
    return max(1, math.ceil(days)) if is_waiting else None


def _summary(p: MonitorParameters, trend: Trend, results: Results) -> dict[str, float | None]:
    low, high = trend.interval()
    return {
        "growth_rate": trend.rate,
        "growth_rate_se": trend.error,
        "growth_rate_low": low,
        "growth_rate_high": high,
        "doubling_days" if trend.rate > 0 else "halving_days": say.doubling_days(trend.rate),
        "r_eff": rule.reproduction_number(trend.rate, p.generation_days),
        "days_to_wait": _wait(p, trend, results),
    }


def _headline(p: MonitorParameters, look: Look, trend: Trend | None) -> str:
    results = look.window
    if trend is None:
        return f"There are too few results in {look.place} from {look.period} to show a trend."
    verdict, (low, high) = rule.verdict(trend, p.confidence), trend.interval()
    when = say.long_date(date.fromordinal(int(results.days[-1])))
    subject = f"As of {when}, {SUBJECTS[results.kind].lower()} in {look.place}"
    direction = "growing" if trend.rate > 0 else "falling"
    if verdict != "wait":
        how = pace(trend.rate) if say.doubling_days(trend.rate) else "though very slowly"
        hedge = "probably " * (low < 0 < high)
        return f"{subject} is {hedge}{direction}, {how}. The rule says: {verdict}."
    if low > -LEVEL_RATE and high < LEVEL_RATE:
        return f"{subject} is about level. The rule says: change nothing."
    if wait := _wait(p, trend, results):
        return f"{subject} may be {direction}. The rule says: wait about {say.days(wait)} more."
    return f"{subject} shows no clear trend. The rule says: wait for more results."


def _trend_figures(p: MonitorParameters, trend: Trend | None) -> list[KeyFigure]:
    if trend is None:
        return [
            KeyFigure(
                "Growth rate a day", "unknown", "it takes results on three dates", key="growth"
            )
        ]
    rates = (trend.rate, *trend.interval())

    def with_interval(key: str, label: str, texts: list[str]) -> KeyFigure:
        return KeyFigure(label, texts[0], f"95% interval {texts[1]} to {texts[2]}", key=key)

    numbers = [rule.reproduction_number(rate, p.generation_days) for rate in rates]
    return [
        with_interval("growth", "Growth rate a day", [say.decimals(rate, 3) for rate in rates]),
        _doubling_figure(trend),
        with_interval(
            "r-eff",
            "Reproduction number",
            [say.decimals(r) if r < 100 else "over 100" for r in numbers],
        ),
    ]


def _doubling_figure(trend: Trend) -> KeyFigure:
    label = "Doubling time" if trend.rate > 0 else "Halving time"
    low, high = trend.interval()
    days = say.doubling_days(trend.rate)
    if days is None:
        return KeyFigure(label, "about level", f"over {say.SLOWEST_DOUBLING_DAYS} days", key="pace")
    slowest, fastest = (say.doubling_days(rate) for rate in sorted((low, high), key=abs))
    soonest = say.number(fastest or days)
    if low < 0 < high or slowest is None:
        return KeyFigure(label, say.days(days), f"95% interval {soonest} days or more", key="pace")
    return KeyFigure(
        label, say.days(days), f"95% interval {soonest} to {say.days(slowest)}", key="pace"
    )


def _level_figure(results: Results) -> KeyFigure:
    found, tests = results.amounts.sum(), results.tests.sum()
    if results.kind == "wastewater":
        return KeyFigure(
            "Samples", f"{len(results.days):,}", "in which virus was found", key="samples"
        )
    if not results.has_tests or not tests:
        return KeyFigure("Cases", f"{found:,.0f}", "in this time", key="cases")
    low, high = (say.percent(float(end)) for end in rule.positivity_interval(found, tests))
    note = f"{low} to {high}: {found:,.0f} in {say.people(tests, 3)} tests"
    return KeyFigure("Positivity", say.percent(found / tests), note, key="positivity")


def _warnings(look: Look, trend: Trend | None) -> list[str]:
    results = look.window
    warnings = [CAVEATS[results.kind]] if results.kind in CAVEATS else []
    given = look.everything.between(look.first, look.last)
    is_idle = (given.tests == 0) & (given.amounts == 0)
    if left_out := len(given.days) - len(results.days) - int(is_idle.sum()):
        why = "negative corrections, or more positives than tests"
        why = "nothing was detected" if results.kind == "wastewater" else why
        warnings.append(f"The fit leaves out {left_out} of the dates: {why}.")
    if trend and results.kind != "wastewater" and results.amounts.sum() < FEW_POSITIVES:
        warnings.append(f"This rests on only {results.amounts.sum():.0f} infections: it is rough.")
    if trend and results.span > LONG_WINDOW_DAYS:
        warnings.append(
            f"One rate is fitted to {say.days(results.span)}, and may hide a recent turn."
        )
    return warnings


def _table(results: Results, trend: Trend | None) -> dict[str, np.ndarray]:
    fitted = {"fitted": trend.fitted if trend else np.full(len(results.days), np.nan)}
    if not results.has_tests:
        name = "cases" if results.kind == "cases" else "value"
        return {"date": results.dates, name: results.amounts, **fitted}
    low, high = rule.positivity_interval(results.amounts, results.tests)
    return {
        "date": results.dates,
        "tests": results.tests,
        "positives": results.amounts,
        "positivity": results.amounts / results.tests,
        "positivity_low": low,
        "positivity_high": high,
        **fitted,
    }


def _hints(p: MonitorParameters, look: Look) -> dict[str, Hint]:
    days = look.everything.days
    dates = date.fromordinal(int(days[0])), date.fromordinal(int(days[-1]))
    return {
        name: Hint(chosen=None if getattr(p, name) else date.fromordinal(day), dates=dates)
        for name, day in (("data_from", look.first), ("data_to", look.last))
    }
