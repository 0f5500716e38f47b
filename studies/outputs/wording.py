"""Numbers and dates as a briefing would print them: rounded here, and written by `language`."""

import math
from collections.abc import Sequence
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Literal

from language import _, ngettext
from language import listing as listing
from language.formats import amount, calendar_date, numeral

Trend = Literal["shrinking", "level", "growing"]

LEVEL_WITHIN = 0.02  # an R_eff this close to 1 is within any model's error
SLOWEST_DOUBLING_DAYS = 100
MILLION, TRILLION = 1e6, 1e12
# Has no effect, and stays for programs that import it.
LARGE_NUMBERS = ((1e12, "trillion"), (1e9, "billion"), (1e6, "million"))


@lru_cache(maxsize=4096)
def exact(value: float | Decimal) -> str:
    """A number with every digit and no exponent, for boxes and links."""
    if isinstance(value, float) and "e" not in (text := str(value + 0)) and math.isfinite(value):
        return text.removesuffix(".0")
    return format(Decimal(str(value + 0)).normalize(), "f")


def rounded(value: float, digits: int = 2) -> float:
    return float(f"{value:.{digits}g}")


def number(value: float, digits: int = 2) -> str:
    """A number to so many significant digits: 0.024, 8.5, 7,700, 1.1 million."""
    value = rounded(value, digits)
    if 1000 * TRILLION <= abs(value) < math.inf:  # for which Babel has no word
        return _("{number} trillion", number=number(value / TRILLION, digits))
    return numeral(Decimal(exact(value)), "words" if abs(value) >= MILLION else "digits")


def people(count: float, digits: int = 2) -> str:
    """A count of people, in whole persons."""
    whole = count if count >= 10**digits else round(count)  # or it would be rounded twice
    return _("fewer than 1") if 0 < count < 0.5 else number(whole, digits)


def decimals(value: float, places: int = 2) -> str:
    return numeral(Decimal(f"{round(value, places) + 0.0:.{places}f}"))


def percent(share: float, digits: int = 2) -> str:
    if 0 < share < 1e-5:
        return _("under {share}", share=percent(1e-5))
    if share < 1 and rounded(share, digits) == 1:
        return _("over {share}", share=percent(0.99))
    return numeral(Decimal(exact(rounded(100 * share, digits))), "percent")


def money(value: float, currency: str, digits: int = 2) -> str:
    return amount(number(value, digits), currency)


def days(count: float, digits: int = 2) -> str:
    return ngettext("{count} day", "{count} days", _rounded_days(count, digits))


def every(interval: float, digits: int = 2) -> str:
    """An interval in days, as "every day" or "every 8 days"."""
    return ngettext("every day", "every {count} days", _rounded_days(interval, digits))


def _rounded_days(count: float, digits: int) -> float:
    return round(count, 0) if count >= 10**digits else rounded(count, digits) + 0.0


def long_date(day: date) -> str:
    return calendar_date(day)


def period(first: date, last: date) -> str:
    """Two dates, as "3 March to 5 April 2021"."""
    start = long_date(first) if first.year != last.year else short_date(first)
    return _("{first} to {last}", first=start, last=last)


def short_date(day: date) -> str:
    return calendar_date(day, "MMMMd")


def short_period(first: date, last: date) -> str:
    """Two dates without the year: "27 March", "2 to 5 April", "30 March to 2 April"."""
    if first == last:
        return short_date(last)
    if (first.year, first.month) == (last.year, last.month):
        return _("{day_of_month} to {last}", day_of_month=first.day, last=short_date(last))
    return _("{first} to {last}", first=short_date(first), last=short_date(last))


def first_few(names: Sequence[str], most: int = 5) -> str:
    """The first names in words, and how many more there are."""
    rest = len(names) - most
    return listing([*names[:most], _("{count} more", count=rest)] if rest > 0 else names)


def trend(r_eff: float) -> Trend:
    """Which way an epidemic with this reproduction number goes."""
    if abs(r_eff - 1) < LEVEL_WITHIN:
        return "level"
    return "growing" if r_eff > 1 else "shrinking"


def doubling_days(growth: float) -> float | None:
    """The doubling or halving time, or None where it is too long to mean anything."""
    too_slow = abs(growth) * SLOWEST_DOUBLING_DAYS < math.log(2)
    return None if too_slow else math.log(2) / abs(growth)
