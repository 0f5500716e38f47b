"""The results that a scenario names, and the fit that suits their kind."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date
from typing import Any, Literal

import numpy as np
import pandas as pd

from intake.dataset import in_pairs, records
from intake.public import REACT_1
from models.numerics import Floats
from models.surveillance.trend import Trend, fit_counts, fit_signal
from studies.core import wording as say
from studies.core.parameters import InputError
from studies.core.series import Row, check_dates_once
from studies.monitor.example import example_rows
from studies.monitor.parameters import PLACE, MonitorParameters

Kind = Literal["positives", "cases per test", "cases", "wastewater"]
Reads = tuple[Kind, str, str | None]  # the field with the amounts, and the one with the tests

# The most telling first.
READS: list[Reads] = [
    ("positives", "positives", "tests"),
    ("cases per test", "cases", "tests"),
    ("cases", "cases", None),
    ("cases", "positives", None),
    ("wastewater", "value", None),
]
SUBJECTS: dict[Kind, str] = {
    "positives": "Positivity",
    "cases per test": "The number of cases per test",
    "cases": "The number of cases",
    "wastewater": "The wastewater signal",
}
USUAL_DAYS, SHORT_SERIES_DAYS, USUAL_FEWEST_ROWS = 28, 45, 6
WEEKDAY_FROM_DAYS = 14
EPOCH = date(1970, 1, 1).toordinal()


@dataclass(frozen=True)
class Results:
    kind: Kind
    days: Floats  # ordinals; a day without a result is absent, not zero
    amounts: Floats
    tests: Floats  # ones where the kind has none

    @property
    def has_tests(self) -> bool:
        return self.kind in ("positives", "cases per test")

    @property
    def dates(self) -> Any:
        return (self.days - EPOCH).astype(int).astype("datetime64[D]")

    @property
    def span(self) -> float:
        """The days covered, the last row's period included."""
        return float(np.ptp(self.days) + np.median(np.diff(self.days)))

    @property
    def allows_for_weekdays(self) -> bool:
        is_daily = len(self.days) >= WEEKDAY_FROM_DAYS and np.median(np.diff(self.days)) == 1
        return self.kind == "cases" and bool(is_daily)

    def between(self, first: float, last: float) -> "Results":
        return self._where((self.days >= first) & (self.days <= last))

    def usable(self) -> "Results":
        """Without corrections, days of no tests, and samples in which nothing was detected."""
        if self.kind == "wastewater":
            return self._where(self.amounts > 0)
        is_possible = (self.amounts <= self.tests) | (not self.has_tests)
        return self._where((self.amounts >= 0) & (self.tests > 0) & is_possible)

    def fit(self) -> Trend | None:
        if self.kind == "wastewater":
            return fit_signal(self.days, self.amounts)
        weekdays = self.days % 7 if self.allows_for_weekdays else None
        return fit_counts(self.days, self.amounts, self.tests, weekdays)

    def _where(self, kept: Any) -> "Results":
        return replace(
            self, days=self.days[kept], amounts=self.amounts[kept], tests=self.tests[kept]
        )


@dataclass(frozen=True)
class Look:
    """One region's results from the last change of policy to the day of the look."""

    place: str
    reads: Reads
    everything: Results
    first: int
    last: int

    @property
    def window(self) -> Results:
        return self.everything.between(self.first, self.last).usable()

    @property
    def period(self) -> str:
        return say.period(date.fromordinal(self.first), date.fromordinal(self.last))


def results_of(rows: Sequence[Row], reads: Reads) -> Results:
    kind, amount, tests = reads
    cells = [
        (row.date.toordinal(), getattr(row, amount), getattr(row, tests) if tests else 1)
        for row in rows
    ]
    table = np.array(sorted(row for row in cells if None not in row), float).reshape(-1, 3)
    return Results(kind, *table.T)


def take_look(p: MonitorParameters) -> Look:
    place, rows = _rows(p)
    check_dates_once(rows, "series")
    found = [(reads, results_of(rows, reads)) for reads in READS]
    looks = [
        Look(place, reads, results, *_window(p, results.usable().days))
        for reads, results in found
        if len(results.usable().days)
    ]
    if not looks:
        raise InputError(series="No row has usable tests and positives, cases or a value.")
    # Tests are often published later than cases, or not throughout.
    latest = max(looks, key=lambda look: look.last)
    sizes = [len(look.everything.between(latest.first, latest.last).days) for look in looks]
    look = next(look for look, size in zip(looks, sizes, strict=True) if size >= max(sizes) / 2)
    _check_dates(p, look)
    return look


def regions_of(p: MonitorParameters) -> Mapping[str, Sequence[Row]]:
    if p.regional_series is None and p.series is None and p.region is not None:
        return {name: PLACE.rows(name) for name in REACT_1.load().regions}
    regions: dict[str, list[Row]] = defaultdict(list)
    for row in p.regional_series or (example_rows() if p.series is None else ()):
        regions[row.region].append(row)
    for name, rows in regions.items():
        check_dates_once(rows, "regional_series", f" in {name}")
    return regions


def _rows(p: MonitorParameters) -> tuple[str, Sequence[Row]]:
    if p.series:
        return p.region or "your data", p.series
    if p.region and not p.regional_series:
        return p.region, PLACE.rows(p.region)
    regions = regions_of(p)
    if p.region:
        if p.region not in regions:
            raise InputError(region="None of the rows by region has this name.")
        return p.region, regions[p.region]
    return "your data" if p.regional_series else "the simulated example", _added_up(regions)


def _added_up(regions: Mapping[str, Sequence[Row]]) -> list[Row]:
    cells = [(r.date, r.cases, r.tests, r.positives) for rows in regions.values() for r in rows]
    counts = pd.DataFrame(cells, columns=["date", "cases", "tests", "positives"]).set_index("date")
    if counts.isna().all(axis=None):
        raise InputError(region="Wastewater signals cannot be added up. Name one of the regions.")
    sums = in_pairs(counts.astype(float)).groupby("date").sum(min_count=1)
    return [Row.model_construct(None, **row) for row in records(sums)]


def _window(p: MonitorParameters, days: Floats) -> tuple[int, int]:
    """Without dates: all of a short series, or else the latest four weeks."""
    last = int(min(p.data_to.toordinal(), days[-1]) if p.data_to else days[-1])
    if p.data_from:
        return max(p.data_from.toordinal(), int(days[0])), last
    if last - days[0] < SHORT_SERIES_DAYS:
        return int(days[0]), last
    return int(min(last - USUAL_DAYS + 1, days[days <= last][-USUAL_FEWEST_ROWS:][0])), last


def _check_dates(p: MonitorParameters, look: Look) -> None:
    first, last = (date.fromordinal(int(day)) for day in look.everything.usable().days[[0, -1]])
    advice = f"The data run from {say.period(first, last)}. Enter a date in that time."
    if p.data_from and p.data_from > last:
        raise InputError(data_from=advice)
    if p.data_to and p.data_to < first:
        raise InputError(data_to=advice)
    if look.last < look.first:
        raise InputError(data_to="This is before the last change of policy. Enter a later date.")
