"""The results that a scenario names, and the question that it puts to them."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date
from functools import cache, lru_cache

import numpy as np
import pandas as pd

from intake.columns.strays import late_strays
from intake.countries import country_named
from intake.public import REACT_1
from intake.series.dataset import Dataset
from language import _
from models.remembering import cached_property
from studies.cleaning import results as read
from studies.cleaning.checks import clean
from studies.cleaning.flags import Flag
from studies.cleaning.late_rows import Histories, histories_of
from studies.cleaning.results import WEEK, Reads, Results, are_rates, fields_in, results_of
from studies.cleaning.rows import without_strays
from studies.inputs.late_reports import ReportRow
from studies.inputs.parameters import InputError
from studies.inputs.series import Row, check_dates_once
from studies.outputs import wording as say
from studies.outputs.calendar import as_dates
from studies.questions.monitor.assessment import Assessment
from studies.questions.monitor.example import example_regions
from studies.questions.monitor.parameters import PLACE, MonitorParameters

MOST_TELLING_FIRST = (read.POSITIVITY, read.CASES_PER_TEST, read.CASES, read.POSITIVES, read.SIGNAL)
YOUR_DATA = _("your data")
ADDED_UP = {"cases", "tests", "positives", "imported", "incomplete", "doubtful", "new_method"}
USUAL_DAYS, SHORT_SERIES_DAYS, USUAL_FEWEST_ROWS = 28, 45, 6
CONTEXT_ROWS = 190  # more than the delays are learned from


@dataclass(frozen=True)
class Question:
    """How the results are to be read, on whichever day."""

    steady: bool  # one rate over the window, instead of the growth now
    since: int | None  # the window's first day, if the user gave one
    histories: Histories
    incomplete_days: int | None
    put_back: Collection[date]
    country: str | None  # whose holidays apply
    like: Results | None = None  # completed results whose delays stand in for unknown ones

    def asked_again_on(self, today: float, results: Results) -> Assessment:
        """As `asked_on`, but quicker: without the old rows that no verdict rests on."""
        first = min(self.since or today, today - CONTEXT_ROWS * max(results.period, results.step))
        recent = results.between(first, today)
        return self.asked_on(today, recent if len(recent) else results)

    def asked_on(self, today: float, results: Results) -> Assessment:
        """Cleans the results as they were known on that day, an ordinal, and assesses them."""
        cleaned = clean(
            results,
            today=today,
            histories=self.histories,
            incomplete_days=self.incomplete_days,
            put_back=self.put_back,
            like=self.like,
            country=self.country,
        )
        days = cleaned.reported.days
        first = max(self.since, days[0]) if self.since else _usual_first_day(days)
        if not self.since and len(cleaned.usable):
            first = min(first, cleaned.usable.days[-USUAL_FEWEST_ROWS:][0])
        return Assessment(cleaned, self.steady, int(first), int(today))


def _usual_first_day(days: np.ndarray) -> int:
    """The window's start: all of a short series, or the last four weeks and six rows."""
    if days[-1] - days[0] < SHORT_SERIES_DAYS:
        return int(days[0])
    return int(min(days[-1] - USUAL_DAYS + 1, days[-USUAL_FEWEST_ROWS:][0]))


@dataclass(frozen=True)
class Look:
    """One place's results, with the day on which they are looked at."""

    place: str
    results: Results  # all of them, also those after that day
    question: Question
    today: int
    last_day: int  # of any result or report
    strays: list[Flag]  # of the rows that are dated long after that

    @cached_property
    def assessment(self) -> Assessment:
        return self.question.asked_on(self.today, self.results)


def take_look(p: MonitorParameters) -> Look:
    """The results, day and question that the parameters name. Raises InputError."""
    if p.series or p.reports or p.regional_series or p.region:
        return look_at(p)  # a user's rows are never cached
    return _look_at_example(p.model_copy(update={"confidence": 0.0}))  # which has no bearing


def look_at(p: MonitorParameters, readings: Sequence[Reads] = MOST_TELLING_FIRST) -> Look:
    place, rows = _rows(p)
    check_dates_once(rows, "series")
    rows, strays = without_strays(rows, p.put_back)
    results = _most_telling(p, rows, readings)
    histories = histories_of(p.reports) if p.reports else {}
    last_day = int(results.days[-1])
    if reports := histories.get(results.reads.amount):
        reported = reports.reported[~late_strays(as_dates(reports.reported))]
        last_day = max(last_day, int(reported.max(initial=0)))
    _check_dates(p, results)
    today = min(p.data_to.toordinal(), last_day) if p.data_to else last_day
    if results.reads.amount not in histories:
        today = int(results.days[results.days <= today][-1])
    since = p.data_from.toordinal() if p.data_from else None
    named = country_named(p.region) if p.region and not p.country else None
    country = named.code if named else p.country
    question = Question(p.fits_one_rate, since, histories, p.incomplete_days, p.put_back, country)
    return Look(place, results, question, today, last_day, strays)


_look_at_example = lru_cache(maxsize=16)(look_at)


def regions_of(p: MonitorParameters) -> Mapping[str, Sequence[Row]]:
    """Each region's rows: the user's own, the public file's, or the example's."""
    if not (p.regional_series or p.series or p.reports):
        if not p.region:
            return example_regions()
        return {name: PLACE.rows(name) for name in REACT_1.load().regions}
    regions: dict[str, list[Row]] = defaultdict(list)
    for row in p.regional_series or ():
        regions[row.region].append(row)
    for name, rows in regions.items():
        check_dates_once(rows, "regional_series", name)
    return regions


def _rows(p: MonitorParameters) -> tuple[str, Sequence[Row]]:
    if p.series:
        return p.region or YOUR_DATA, p.series
    if p.reports:
        return p.region or YOUR_DATA, _as_last_known(p.reports)
    if p.region and not p.regional_series:
        return p.region, PLACE.rows(p.region)
    if not p.regional_series:
        return _("the simulated example"), _whole_example()
    regions = regions_of(p)
    if p.region:
        if p.region not in regions:
            raise InputError(region=_("None of the rows by region has this name."))
        return p.region, regions[p.region]
    return YOUR_DATA, added_up_rows(regions)


@cache
def _whole_example() -> Sequence[Row]:
    return added_up_rows(example_regions())


def _as_last_known(reports: Sequence[ReportRow]) -> list[Row]:
    sums: dict[date, dict[str, float]] = defaultdict(lambda: defaultdict(float))
    for report in reports:
        for name, added in report.items():
            if isinstance(added, float | int):
                sums[report["date"]][name] += added
    if not sums:
        raise InputError(reports=_("No row has a number of cases, tests or positives."))
    return [Row.model_construct(None, date=day, **amounts) for day, amounts in sums.items()]


def added_up_rows(regions: Mapping[str, Sequence[Row]]) -> Sequence[Row]:
    """The regions' sum, made as the intake makes it, so that a late region is marked."""
    if len(regions) == 1:
        return next(iter(regions.values()))
    rows = [row for own in regions.values() for row in own]
    cells = pd.DataFrame(
        {name: np.array([getattr(r, name) for r in rows], float) for name in ADDED_UP}
    )
    if are_rates(rows, "cases") or cells[["cases", "tests", "positives"]].isna().all(axis=None):
        raise InputError(region=_("Signals and rates cannot be added up. Name one of the regions."))
    names = [name for name, own in regions.items() for _row in own]
    dates = np.array([row.date for row in rows], "datetime64[D]")
    cells.index = pd.MultiIndex.from_arrays([names, dates], names=["region", "date"])
    marks = rows[0].model_dump(include={"counted"})
    marks |= {"rolling": True} if any(row.rolling for row in rows) else {}
    sums = Dataset(cells.dropna(axis=1, how="all").sort_index(), marks=marks).rows()
    return [Row.model_construct(None, **row) for row in sums]


def _most_telling(p: MonitorParameters, rows: Sequence[Row], readings: Sequence[Reads]) -> Results:
    """The best reading that the recent rows bear. Tests are often published late, or not at all."""
    fields = fields_in(rows)
    readable = [reads for reads in readings if {reads.amount, reads.tests or "date"} <= fields]
    candidates = [results_of(rows, reads) for reads in readable]
    candidates = [r for r in candidates if r.counted == "cases" or not r.has_tests]
    found = [(results, days) for results in candidates if len(days := _whole_rows(results))]
    if not found:
        raise InputError(series=_("No row has usable tests and positives, cases or a value."))
    every_day = np.unique(np.concatenate([days for _results, days in found]))
    until = max(p.data_to.toordinal(), every_day[0]) if p.data_to else every_day[-1]
    every_day = every_day[every_day <= until]
    first = p.data_from.toordinal() if p.data_from else _usual_first_day(every_day)
    sizes = [np.sum((days >= first) & (days <= until)) for _results, days in found]
    enough = [r for (r, _days), size in zip(found, sizes, strict=True) if 2 * size >= max(sizes)]
    current = [r for r in enough if len(r.between(every_day[-1] - WEEK, until))]
    return (current or enough)[0]


def _whole_rows(results: Results) -> np.ndarray:
    """The days whose rows have every field that is read, with possible numbers."""
    is_possible = (results.amounts <= results.tests) | (not results.has_tests) | results.is_rate
    return results.days[(results.amounts >= 0) & (results.tests > 0) & is_possible]


def _check_dates(p: MonitorParameters, results: Results) -> None:
    first, last = (date.fromordinal(int(day)) for day in results.days[[0, -1]])
    period = say.period(first, last)
    advice = _("The data run from {period}. Enter a date in that time.", period=period)
    if p.data_from and p.data_from > last:
        raise InputError(data_from=advice)
    if p.data_to and p.data_to < first:
        raise InputError(data_to=advice)
    if p.data_from and p.data_to and p.data_to < p.data_from:
        raise InputError(data_to=_("This is before the last change of policy. Enter a later date."))
