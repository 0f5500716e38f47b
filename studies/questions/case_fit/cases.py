"""The case counts that a scenario names, with their tests and without incomplete last days."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta
from typing import Self

import numpy as np
from numpy.typing import NDArray

from intake.countries import population_of
from language import _
from models.isolation.early_growth import has_low_counts
from models.late_reports import incomplete_rows
from models.numerics import Floats
from studies.cleaning.flags import Flag
from studies.cleaning.late_rows import AS_IF_COUNTED
from studies.cleaning.results import CASES, Reads, are_rates, what_is_counted
from studies.cleaning.rows import cleaned_rows, without_strays
from studies.inputs.parameters import InputError
from studies.inputs.series import Row, check_dates_once
from studies.outputs.calendar import Calendar
from studies.questions.case_fit import example
from studies.questions.case_fit.parameters import COUNTRY, CaseFitParameters
from studies.shared.counted import NOUNS

ENOUGH_WITH_TESTS = 2 / 3  # if this share of rows has tests, the fit uses only those rows


UNCOUNTED = {"share": _("the shares"), "signal": _("the signal's values")}


@dataclass(frozen=True)
class Cases:
    """The new cases of one place, on days numbered from `start`."""

    in_place: str  # such as "in Italy"
    start: date
    days: Floats  # a day without a count is absent, not zero
    counts: Floats
    population: float | None
    tests: Floats | None = None  # each day's tests, if the fit allows for them
    counted: str = "cases"  # or admissions, deaths, visits, a share or a signal
    is_rate: bool = False  # the amounts are no counts, and their size says nothing of chance
    incomplete: "Cases | None" = None  # the last rows, which no fit uses
    doubtful_after: date | None = None  # if the end looks incomplete, the last day before it
    flags: Sequence[Flag] = ()  # what the checks said of the odd rows

    @property
    def calendar(self) -> Calendar:
        return Calendar(self.start)

    @property
    def is_daily(self) -> bool:
        return len(self.days) < 2 or bool(np.median(np.diff(self.days)) < 2)

    @property
    def row_days(self) -> int:
        """The days that one count covers."""
        return 1 if self.is_daily else 7

    @property
    def exposure(self) -> Floats:
        """Each day's tests over the median day's, or all ones if tests are not used."""
        if self.tests is None or len(self.tests) == 0:
            return np.ones(len(self.days))
        return np.asarray(self.tests / np.median(self.tests))

    @property
    def at_even_testing(self) -> Floats:
        """The counts, scaled to what the median day's number of tests would have found."""
        return self.counts / self.exposure

    @property
    def as_if_counted(self) -> Floats:
        """`at_even_testing` for the searches that judge by chance: a rate is a large count."""
        found = self.counts[self.counts > 0]
        factor = AS_IF_COUNTED / found.mean() if self.is_rate and len(found) else 1
        return self.at_even_testing * factor

    @property
    def are_low_counts(self) -> bool:
        """Whether they call for a count regression, which uses the zeros too."""
        return not self.is_rate and has_low_counts(self.counts)

    @property
    def subject(self) -> str:
        """What the amounts are of, as a plural."""
        if self.tests is not None:
            return _("positives per test")
        if self.counted in UNCOUNTED:
            return UNCOUNTED[self.counted]
        noun = NOUNS[self.counted].plain
        return _("rates of {counted}", counted=noun) if self.is_rate else noun

    @property
    def period(self) -> tuple[date, date]:
        return self.date_of(self.days[0]), self.date_of(self.days[-1])

    def date_of(self, day: float) -> date:
        return self.start + timedelta(int(day))

    def between(self, first: float, last: float) -> Self:
        return self.where((self.days >= first) & (self.days <= last))

    def where(self, kept: NDArray[np.bool_]) -> Self:
        tests = None if self.tests is None else self.tests[kept]
        return replace(self, days=self.days[kept], counts=self.counts[kept], tests=tests)


def load_cases(p: CaseFitParameters) -> Cases:
    """The counts to fit: the user's rows, a country's public counts, or the simulated example."""
    if p.series is None and p.region is None:
        counts, days = example.example_cases(), np.arange(float(example.DAYS))
        in_place = _("in the simulated example")
        cases = Cases(in_place, example.START, days, counts, example.POPULATION)
    elif p.series:
        rows, strays = without_strays(p.series, p.put_back)
        cases = _without_odd_rows(p, rows, _without_incomplete_end(p, _from_rows(p, rows)))
        return replace(cases, flags=[*cases.flags, *strays])
    else:  # the public counts stay as the paper fitted them
        cases = _from_rows(p, COUNTRY.rows(p.region or ""))
    return _without_incomplete_end(p, cases)


def _without_odd_rows(p: CaseFitParameters, rows: Sequence[Row], cases: Cases) -> Cases:
    complete = [row for row in rows if row.date <= cases.period[1]]
    has_tests = cases.tests is not None
    kept, flags = cleaned_rows(complete, p.put_back, with_tests=has_tests, incomplete_days=0)
    if not any(row.cases is not None or row.positives is not None for row in kept):
        raise InputError(series=_("Every row is flagged as doubtful."))
    clean = _from_rows(p, kept)
    days = clean.days + (clean.start - cases.start).days
    return replace(cases, days=days, counts=clean.counts, tests=clean.tests, flags=flags)


def _from_rows(p: CaseFitParameters, rows: Sequence[Row]) -> Cases:
    measure = "cases" if any(row.cases is not None for row in rows) else "positives"
    counted = sorted((row.date, n) for row in rows if (n := getattr(row, measure)) is not None)
    if not counted:
        raise InputError(series=_("No row has a number of cases."))
    check_dates_once(rows, "series")
    start, population = counted[0][0], population_of(p.region) if p.region else None
    tested = _with_tests(p, rows, [day for day, _count in counted]) if p.per_test else []
    numbers = [((day - start).days, *amounts) for day, *amounts in tested or counted]
    days, counts, *tests = np.array(numbers, float).T
    in_place = _("in {region}", region=p.region) if p.region else _("in your data")
    cases = Cases(in_place, start, days, counts, population, *tests)
    if tested:
        return cases
    what = what_is_counted(rows, Reads("cases", measure))
    return replace(cases, counted=what, is_rate=are_rates(rows, measure))


def _with_tests(
    p: CaseFitParameters, rows: Sequence[Row], dates: list[date]
) -> list[tuple[date, float, float]]:
    """Dates with their positives, or else cases, and their tests. Empty if too few have them."""
    first, last = p.growth_from or dates[0], p.growth_to or dates[-1]
    enough = max(1, ENOUGH_WITH_TESTS * sum(first <= day <= last for day in dates))
    are_cases = what_is_counted(rows, CASES) == "cases"
    for measure in ("positives", "cases") if are_cases else ("positives",):
        tested = sorted(
            (row.date, found, row.tests)
            for row in rows
            if row.tests and (found := getattr(row, measure)) is not None
            if row.tests >= max(1, found) and row.date >= dates[0]
        )
        if sum(first <= day <= last for day, *_amounts in tested) >= enough:
            return tested
    return []


def _without_incomplete_end(p: CaseFitParameters, cases: Cases) -> Cases:
    if p.incomplete_days is not None:
        last_complete = cases.days[-1] - p.incomplete_days
    elif p.series:  # the public counts are by date of report, and so complete
        guess = _last_complete_day(p.series, cases)
        asked_for = filter(None, (p.growth_from, p.growth_to, p.data_from))
        is_asked_for = max(asked_for, default=cases.start) > cases.date_of(guess)
        last_complete = cases.days[-1] if is_asked_for else guess
        if guess < cases.days[-1]:
            cases = replace(cases, doubtful_after=cases.date_of(guess))
    else:
        return cases
    is_complete = cases.days <= last_complete
    if is_complete.all():
        return cases
    if not is_complete.any():
        problem = _("That leaves no counts. Enter at most {most}.", most=np.ptp(cases.days))
        raise InputError(incomplete_days=problem)
    return replace(cases.where(is_complete), incomplete=cases.where(~is_complete))


def _last_complete_day(rows: Sequence[Row], cases: Cases) -> float:
    """By the publisher's marks where the rows end in some, and otherwise by the counts."""
    unmarked = [(row.date - cases.start).days for row in rows if not row.incomplete]
    if cases.days[0] <= (last := max(unmarked, default=-1)) < cases.days[-1]:
        return last
    return float(cases.days[-1 - incomplete_rows(cases.days, cases.as_if_counted)])
