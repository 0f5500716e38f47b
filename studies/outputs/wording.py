"""Numbers and dates as a briefing would print them."""

import math
from datetime import date
from decimal import Decimal
from functools import lru_cache
from typing import Literal

Trend = Literal["shrinking", "level", "growing"]

LEVEL_WITHIN = 0.02  # an R_eff this close to 1 is within any model's error
SLOWEST_DOUBLING_DAYS = 100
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
    return _spelled(rounded(value, digits), digits)


@lru_cache(maxsize=8192)
def _spelled(value: float, digits: int) -> str:
    for size, name in LARGE_NUMBERS:
        if abs(value) >= size:
            return f"{number(value / size, digits)} {name}"
    return format(Decimal(exact(value)), ",f").replace("-", "−")


def people(count: float, digits: int = 2) -> str:
    """A count of people, in whole persons."""
    return "fewer than 1" if 0 < count < 0.5 else number(round(count), digits)


def decimals(value: float, places: int = 2) -> str:
    return f"{round(value, places) + 0.0:,.{places}f}".replace("-", "−")


def percent(share: float, digits: int = 2) -> str:
    if 0 < share < 1e-5:
        return "under 0.001%"
    if share < 1 and rounded(share, digits) == 1:
        return "over 99%"
    return f"{number(100 * share, digits)}%"


def days(count: float, digits: int = 2) -> str:
    text = f"{count:,.0f}" if count >= 10**digits else number(count, digits)
    return "1 day" if text == "1" else f"{text} days"


def every(interval: float, digits: int = 2) -> str:
    """An interval in days, as "every day" or "every 8 days"."""
    return f"every {days(interval, digits)}".replace("every 1 day", "every day")


def long_date(day: date) -> str:
    return f"{day.day} {day:%B %Y}"


def period(first: date, last: date) -> str:
    """Two dates, as "3 March to 5 April 2021"."""
    start = long_date(first) if first.year != last.year else f"{first.day} {first:%B}"
    return f"{start} to {long_date(last)}"


def short_date(day: date) -> str:
    return f"{day.day} {day:%B}"


def short_period(first: date, last: date) -> str:
    """Two dates without the year: "27 March", "2 to 5 April", "30 March to 2 April"."""
    if first == last:
        return short_date(last)
    is_one_month = (first.year, first.month) == (last.year, last.month)
    return f"{first.day if is_one_month else short_date(first)} to {short_date(last)}"


def listing(names: list[str], joiner: str = "and") -> str:
    """Names in a sentence, as "A, B and C"."""
    return f"{', '.join(names[:-1])} {joiner} {names[-1]}" if len(names) > 1 else "".join(names)


def trend(r_eff: float) -> Trend:
    """Which way an epidemic with this reproduction number goes."""
    if abs(r_eff - 1) < LEVEL_WITHIN:
        return "level"
    return "growing" if r_eff > 1 else "shrinking"


def doubling_days(growth: float) -> float | None:
    """The doubling or halving time, or None where it is too long to mean anything."""
    too_slow = abs(growth) * SLOWEST_DOUBLING_DAYS < math.log(2)
    return None if too_slow else math.log(2) / abs(growth)
