"""The holidays that slow testing and reporting: a country's own, and those of many countries."""

import warnings
from datetime import date, timedelta
from functools import lru_cache

import numpy as np
from dateutil.easter import easter
from holidays import country_holidays

from models.numerics import Floats

CHRISTMAS, EASTER = "Christmas and New Year", "Easter"


def holidays_in(first_days: Floats, last_days: Floats, country: str | None = None) -> list[str]:
    """For each period, as ordinals: the name of the holiday that it holds, or nothing.

    `country` is an ISO code. Without one, only Christmas, New Year and Easter are known.
    """
    names = np.full(len(first_days), "", object)
    first, last = (date.fromordinal(int(day)).year for day in (first_days[0], last_days[-1]))
    for year in range(first - 1, last + 1):
        for start, end, name in _days_off(country, year) if country else ():
            names[(last_days >= start) & (first_days <= end)] = name
        christmas_eve, sunday = date(year, 12, 24).toordinal(), easter(year).toordinal()
        names[(last_days >= christmas_eve) & (first_days <= christmas_eve + 10)] = CHRISTMAS
        names[(last_days >= sunday - 2) & (first_days <= sunday + 2)] = EASTER
    return list(names.tolist())


@lru_cache(maxsize=1024)
def _days_off(country: str, year: int) -> list[tuple[int, int, str]]:
    """Each public holiday's first and last day, with its name.

    It takes in the next day, whose reports are of the holiday, and a weekend that follows.
    """
    try:
        with warnings.catch_warnings(action="ignore"):  # of years that the library only estimates
            holidays = country_holidays(country, years=year, expand=False, language="en_US")
    except NotImplementedError:  # the library has no calendar for this country
        return []
    spans = []
    for day, name in sorted(holidays.items()):
        end = day + timedelta(1)
        while (end + timedelta(1)).weekday() in holidays.weekend:
            end += timedelta(1)
        spans.append((day.toordinal(), end.toordinal(), name))
    return spans
