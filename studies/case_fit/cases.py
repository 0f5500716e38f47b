"""The case counts that a scenario names, and the windows of them that are fitted."""

from dataclasses import dataclass
from datetime import date, timedelta
from functools import lru_cache
from typing import NamedTuple

import numpy as np

from intake.populations import population_of
from models.isolation.early_growth import suggest_window
from models.numerics import Floats
from studies.case_fit import example
from studies.case_fit.parameters import COUNTRY, CaseFitParameters
from studies.core import wording as say
from studies.core.calendar import Calendar
from studies.core.parameters import InputError
from studies.core.series import check_dates_once

USUAL_FIT_DAYS, LONGEST_FIT_DAYS, SHORT_WEEK = 112, 366, 5


class Windows(NamedTuple):
    """In days from the start of the data, both ends included."""

    growth_from: int
    growth_to: int
    measures_from: int
    data_from: int
    data_to: int


@dataclass(frozen=True)
class Cases:
    place: str
    start: date
    days: Floats  # a day without a count is absent, not zero
    counts: Floats
    population: float | None

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.start)

    @property
    def is_daily(self) -> bool:
        return len(self.days) < 2 or bool(np.median(np.diff(self.days)) < 2)

    def date_of(self, day: float) -> date:
        return self.start + timedelta(int(day))

    def between(self, first: float, last: float) -> tuple[Floats, Floats]:
        inside = (self.days >= first) & (self.days <= last)
        return self.days[inside], self.counts[inside]


def load_cases(p: CaseFitParameters) -> Cases:
    if p.series is None and p.region is None:
        counts, days = example.example_cases(), np.arange(float(example.DAYS))
        return Cases("the simulated example", example.START, days, counts, example.POPULATION)
    rows = p.series or COUNTRY.rows(p.region or "")
    measure = "cases" if any(row.cases is not None for row in rows) else "positives"
    counted = sorted((row.date, n) for row in rows if (n := getattr(row, measure)) is not None)
    if not counted:
        raise InputError(series="No row has a number of cases.")
    check_dates_once(rows, "series")
    start = counted[0][0]
    days, counts = np.array([((day - start).days, count) for day, count in counted], float).T
    population = population_of(p.region) if p.region else None
    return Cases(p.region or "your data", start, days, counts, population)


def choose_windows(p: CaseFitParameters, cases: Cases) -> Windows:
    """Whatever the user left blank is chosen from the data, around what was given."""
    given = {
        name: (day - cases.start).days for name in Windows._fields if (day := getattr(p, name))
    }
    last = int(cases.days[-1])
    _check_order(given, cases, last)
    days, counts = cases.between(given.get("data_from", 0), given.get("data_to", last))
    if len(days) == 0:
        raise InputError(data_from="There are no counts between these dates.")
    first, final = given.get("growth_from"), given.get("growth_to")
    suggest = suggest_window if p.series else _remembered_window  # an upload is never kept
    if first is None and final is None:
        first, final = map(int, suggest(days, counts))
    elif first is None or final is None:
        first, final = map(int, suggest(cases.days, cases.counts, first, final))

    data_from = max(0, given.get("data_from", min(first, given.get("data_to", first))))
    data_to = min(last, given.get("data_to", data_from + USUAL_FIT_DAYS - 1))
    if data_to - data_from >= LONGEST_FIT_DAYS:
        latest = say.long_date(cases.date_of(data_from + LONGEST_FIT_DAYS - 1))
        raise InputError(data_to=f"The fit takes a year at most: enter a date up to {latest}.")
    measures_from = given.get("measures_from", min(max(final + 1, data_from), data_to))
    days_of_last_week = (data_to - measures_from + 1) % 7
    if "data_to" not in given and data_to - measures_from >= 14 and days_of_last_week < SHORT_WEEK:
        data_to -= days_of_last_week  # too few to tell anything
    return Windows(first, final, measures_from, data_from, data_to)


def _remembered_window(
    days: Floats, cases: Floats, first: float | None = None, last: float | None = None
) -> tuple[float, float]:
    """The search is most of an answer's work, and no slider changes it."""
    return _search(days.tobytes(), cases.tobytes(), first, last)


@lru_cache(maxsize=64)
def _search(
    days: bytes, cases: bytes, first: float | None, last: float | None
) -> tuple[float, float]:
    return suggest_window(np.frombuffer(days), np.frombuffer(cases), first, last)


def _check_order(given: dict[str, int], cases: Cases, last: int) -> None:
    covered = say.period(cases.start, cases.date_of(last))
    advice = f"The data run from {covered}. Enter a date in that time."
    for start, end in (("growth_from", "growth_to"), ("data_from", "data_to")):
        if given.get(start, 0) > last:
            raise InputError(**{start: advice})
        if given.get(end, last) < 0:
            raise InputError(**{end: advice})
        if start in given and given.get(end, last) < given[start]:
            allowed = say.period(cases.date_of(given[start]), cases.date_of(last))
            raise InputError(**{end: f"This is before the start. Enter a date from {allowed}."})
