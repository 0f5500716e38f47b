"""The words for what is measured, and for how it moves."""

import math
from datetime import date
from typing import TypeVar

from language import _, ngettext
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.outputs.charts import Axis
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.findings import Pace

Said = TypeVar("Said")

VERDICTS = {"tighten": _("tighten"), "relax": _("relax"), "wait": _("wait")}
# By what is counted: its label, and as a sentence's subject its number and its rate.
COUNTED = {
    "cases": (_("Cases"), _("the number of cases"), _("the rate of cases")),
    "admissions": (_("Admissions"), _("the number of admissions"), _("the rate of admissions")),
    "deaths": (_("Deaths"), _("the number of deaths"), _("the rate of deaths")),
    "visits": (_("Visits"), _("the number of visits"), _("the rate of visits")),
}
UNCOUNTED = {
    "share": (_("Share"), _("the share")),
    "signal": (_("Signal"), _("the signal")),
    "wastewater": (_("Signal"), _("the wastewater signal")),
}
NEW = {
    "cases": _("New cases"),
    "admissions": _("New admissions"),
    "deaths": _("New deaths"),
    "visits": _("New visits"),
}


def subject(results: Results) -> str:
    if results.has_tests:
        return _("positivity") if results.kind == "positives" else _("the number of cases per test")
    if results.counted in UNCOUNTED:
        return UNCOUNTED[results.counted][1]
    return COUNTED[results.counted][2 if results.is_rate else 1]


def label(results: Results) -> str:
    return (COUNTED.get(results.counted) or UNCOUNTED[results.counted])[0]


def total(results: Results) -> str:
    """The sum of the counts, such as “23 cases”."""
    count = round(results.amounts.sum())
    return {
        "cases": ngettext("{count} case", "{count} cases", count),
        "admissions": ngettext("{count} admission", "{count} admissions", count),
        "deaths": ngettext("{count} death", "{count} deaths", count),
        "visits": ngettext("{count} visit", "{count} visits", count),
    }[results.counted]


def per_period(amount: str, results: Results) -> str:
    """The amount with its period, such as “200 a day”, if it is a count of its own period."""
    if not results.are_counts or results.has_tests:
        return amount
    match round(results.period):
        case 1:
            return _("{amount} a day", amount=amount)
        case 7:
            return _("{amount} a week", amount=amount)
        case 30 | 31:
            return _("{amount} a month", amount=amount)
    return _("{amount} in {days}", amount=amount, days=say.days(results.period))


def level_axis(results: Results) -> Axis:
    if results.has_tests:
        return Axis(_("Share of tests positive"), kind="share")
    if results.are_counts:
        return Axis(per_period(NEW[results.counted], results))
    return Axis(_("{label}, in the file's unit", label=label(results)))


def amount(level: float, results: Results) -> str:
    """A level in words, without its period."""
    if results.has_tests:
        return say.percent(level)
    if not 1e15 <= level < math.inf:
        return say.number(level)
    factor, power = map(float, f"{level:.1e}".split("e"))
    return _("{factor} × 10^{power}", factor=say.decimals(factor, 1), power=power)


def by_pace(rate: float, doubling: Said, halving: Said, level: Said) -> Said:
    """The one of the three that is true of this growth rate."""
    return level if say.doubling_days(rate) is None else doubling if rate > 0 else halving


def every(rate: float) -> str:
    """How often this growth rate doubles or halves the level."""
    return say.every(say.doubling_days(rate) or math.inf)


def pace(rate: float, as_odds: bool = False, if_slow: Pace = Pace.LEVEL) -> str:
    paces = (Pace.ODDS_DOUBLING, Pace.ODDS_HALVING) if as_odds else (Pace.DOUBLING, Pace.HALVING)
    return by_pace(rate, *paces, if_slow).say(every=every(rate))


def likely(chance: float) -> str:
    """A chance in words, to the nearest 5%: real data bear out no finer figure."""
    if (chance := round(20 * chance) / 20) == 1:
        return _("over {chance} likely", chance=say.percent(0.95))
    return _("about {chance} likely", chance=say.percent(chance))


def waiting_time(days: float, step: float) -> str:
    """A wait in words: in weeks where the results come a week apart, and otherwise in days."""
    if step < WEEK - 1:
        return say.days(days)
    return ngettext("a week", "{count} weeks", max(1, round(days / WEEK)))


def on(day: float) -> str:
    return say.long_date(date.fromordinal(int(day)))


def day_and_month(day: float) -> str:
    return say.short_date(date.fromordinal(int(day)))


def as_of(assessment: Assessment) -> str:
    latest = assessment.latest
    if latest.period == WEEK and latest.kind != "wastewater":
        return _("In the week of {date}", date=on(latest.days[0]))
    return _("As of {date}", date=on(latest.days[0]))
