"""The words for what is measured, and for how it moves."""

from datetime import date

from language import _
from studies.cleaning.results import WEEK, Results
from studies.outputs import wording as say
from studies.outputs.charts import Axis
from studies.questions.monitor.assessment import Assessment

ONE_OF = {"cases": "case", "admissions": "admission", "deaths": "death", "visits": "visit"}
UNCOUNTED = {
    "share": _("The share"),
    "signal": _("The signal"),
    "wastewater": _("The wastewater signal"),
}


def subject(results: Results) -> str:
    if results.has_tests:
        return _("Positivity") if results.kind == "positives" else _("The number of cases per test")
    if results.counted in UNCOUNTED:
        return UNCOUNTED[results.counted]
    return f"The {'rate' if results.is_rate else 'number'} of {results.counted}"


def noun(results: Results) -> str:
    """What a label calls the amounts, such as “Admissions” or “Signal”."""
    return _("Signal") if results.counted == "wastewater" else results.counted.capitalize()


def count_of(count: float, results: Results) -> str:
    return f"{count:,.0f} {ONE_OF[results.counted] if round(count) == 1 else results.counted}"


def per_period(results: Results) -> str:
    """A count's period, such as “a day”. Empty for what is no count of its own period."""
    if not results.are_counts or results.has_tests:
        return ""
    period = results.period
    names = {1: "a day", WEEK: "a week", 30: "a month", 31: "a month"}
    return names.get(round(period), f"in {say.days(period)}")


def level_axis(results: Results) -> Axis:
    if results.has_tests:
        return Axis(_("Share of tests positive"), kind="share")
    if results.are_counts:
        return Axis(f"New {results.counted} {per_period(results)}")
    return Axis(f"{noun(results)}, in the file's unit")


def amount(level: float, results: Results) -> str:
    """A level in words, without its period."""
    if results.has_tests:
        return say.percent(level)
    return f"{level:.1e}".replace("e+", " × 10^") if level >= 1e15 else say.number(level)


def pace(rate: float, as_odds: bool = False) -> str:
    days = say.doubling_days(rate)
    if days is None:
        return "about level"
    return f"{'its odds ' * as_odds}{'doubling' if rate > 0 else 'halving'} {say.every(days)}"


def direction(rate: float) -> str:
    return "growing" if rate > 0 else "falling"


def likely(chance: float) -> str:
    """A chance in words, to the nearest 5%: real data bear out no finer figure."""
    percent = 5 * round(20 * chance)
    return "over 95% likely" if percent == 100 else f"about {percent}% likely"


def waiting_time(days: float, step: float) -> str:
    """A wait in words: in weeks where the results come a week apart, and otherwise in days."""
    if step < WEEK - 1:
        return say.days(days)
    weeks = max(1, round(days / WEEK))
    return "a week" if weeks == 1 else f"{weeks} weeks"


def on(day: float) -> str:
    return say.long_date(date.fromordinal(int(day)))


def day_and_month(day: float) -> str:
    return say.short_date(date.fromordinal(int(day)))


def of_row(rows: Results, row: int) -> str:
    day = day_and_month(rows.days[row])
    return f"the week of {day}" if rows.period == WEEK else day


def as_of(assessment: Assessment) -> str:
    latest = assessment.latest
    if latest.period == WEEK and latest.kind != "wastewater":
        return f"In the week of {on(latest.days[0])}"
    return f"As of {on(latest.days[0])}"
