"""The words for what is measured, and for how it moves."""

import math
from datetime import date

from language import Finding, _, capitalised
from studies.cleaning.results import Results
from studies.outputs import wording as say
from studies.outputs.charts import Axis
from studies.questions.monitor.findings import Pace
from studies.shared.counted import NOUNS

VERDICTS = {"tighten": _("tighten"), "relax": _("relax"), "wait": _("wait")}
# As a sentence's subject: the number, and the rate.
COUNTED = {
    "cases": (_("the number of cases"), _("the rate of cases")),
    "admissions": (_("the number of admissions"), _("the rate of admissions")),
    "deaths": (_("the number of deaths"), _("the rate of deaths")),
    "visits": (_("the number of visits"), _("the rate of visits")),
}
UNCOUNTED = {  # the label, and the subject
    "share": (_("Share"), _("the share")),
    "signal": (_("Signal"), _("the signal")),
    "wastewater": (_("Signal"), _("the wastewater signal")),
}


def subject(results: Results) -> str:
    if results.has_tests:
        is_share = results.kind == "positives"
        return _("the share of positive tests") if is_share else _("the number of cases per test")
    if results.counted in UNCOUNTED:
        return UNCOUNTED[results.counted][1]
    return COUNTED[results.counted][1 if results.is_rate else 0]


def label(results: Results) -> str:
    nouns = NOUNS.get(results.counted)
    return capitalised(nouns.plain) if nouns else UNCOUNTED[results.counted][0]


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
        return Axis(per_period(NOUNS[results.counted].new, results))
    return Axis(_("{label}, in the file's unit", label=label(results)))


def amount(level: float, results: Results) -> str:
    """A level in words, without its period."""
    if results.has_tests:
        return say.percent(level)
    if not 1e15 <= level < math.inf:
        return say.number(level)
    factor, power = map(float, f"{level:.1e}".split("e"))
    return _("{factor} × 10^{power}", factor=say.decimals(factor, 1), power=power)


def by_pace(rate: float, doubling: Finding, halving: Finding, level: Finding) -> str:
    """The one of the three that is true of this growth rate, with its slot `{every}` filled."""
    days = say.doubling_days(rate)
    return (doubling if rate > 0 else halving).say(every=say.every(days)) if days else level.say()


def pace(rate: float, as_odds: bool = False, if_slow: Pace = Pace.LEVEL) -> str:
    paces = (Pace.ODDS_DOUBLING, Pace.ODDS_HALVING) if as_odds else (Pace.DOUBLING, Pace.HALVING)
    return by_pace(rate, *paces, if_slow)


def on(day: float) -> str:
    return say.long_date(date.fromordinal(int(day)))


def day_and_month(day: float) -> str:
    return say.short_date(date.fromordinal(int(day)))
