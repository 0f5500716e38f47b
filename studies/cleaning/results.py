"""One place's dated results as arrays."""

from collections.abc import Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any, Literal, NamedTuple, Self

import numpy as np
import pandas as pd
from numpy.typing import ArrayLike, NDArray

from intake.columns.meaning import Counted
from intake.series.gaps import FEWEST_DAILY_STEPS, longer_periods
from models.monitoring import odd_rows
from models.numerics import Floats, Mask
from models.remembering import cached_property
from studies.inputs.series import Row
from studies.outputs.calendar import as_dates

Kind = Literal["positives", "cases per test", "cases", "wastewater"]  # not for readers
WEEK, MONTH = 7, 365.25 / 12


class Reads(NamedTuple):
    """Which fields of a row are read."""

    kind: Kind
    amount: str
    tests: str | None = None


POSITIVITY = Reads("positives", "positives", "tests")
CASES_PER_TEST = Reads("cases per test", "cases", "tests")  # not for readers
CASES, POSITIVES = Reads("cases", "cases"), Reads("cases", "positives")
SIGNAL = Reads("wastewater", "value")


@dataclass(frozen=True)
class Results:
    """Dated results of one kind. Each array has an entry for each row, in the order of dates."""

    reads: Reads
    counted: Counted | Literal["wastewater"]
    is_rate: bool  # the amounts are rates or percentages
    is_rolling: bool  # they are rolling means or sums, of which every seventh day is kept
    period: float  # the days that a usual row covers

    days: Floats  # ordinals; a day without a result is absent, not zero
    covers: Floats  # the days of each row's period
    ends: Floats  # the last of those days
    amounts: Floats  # zero where nothing was detected
    tests: Floats  # ones where they are not read, and NaN where a row lacks them
    imported: Floats  # the part of the amounts that was caught abroad, or NaN
    is_incomplete: Mask  # as the publisher says
    is_doubtful: Mask
    missing_share: Floats  # of a sum that lacks some regions

    reported_share: Floats  # of the final amount, where late reports are allowed for
    tests_share: Floats  # the same of the tests
    completion_error: Floats  # of that share's logarithm
    methods: Floats  # how often the unit or the method has changed, up to each row
    eras: Floats  # rows with different numbers were measured differently, for any reason

    def __len__(self) -> int:
        return len(self.days)

    @property
    def kind(self) -> Kind:
        return self.reads.kind

    @property
    def has_tests(self) -> bool:
        return self.reads.tests is not None

    @property
    def are_counts(self) -> bool:
        return not (self.kind == "wastewater" or self.is_rate or self.is_rolling)

    @property
    def dates(self) -> Any:
        return as_dates(self.days)

    @property
    def exposure(self) -> Floats:
        """What the amounts are in proportion to: the tests, or else the length of the period."""
        lengths = self.covers / self.period if self.are_counts else np.ones(len(self))
        return (self.tests / self.tests_share if self.has_tests else lengths) * self.reported_share

    @property
    def levels(self) -> Floats:
        """The share of the tests, or the amount in a usual period, with late reports added."""
        return self.amounts / self.exposure

    @property
    def completeness(self) -> Floats:
        """The levels as reported, over the completed ones."""
        return self.reported_share / self.tests_share if self.has_tests else self.reported_share

    @cached_property
    def step(self) -> float:
        """The days between the latest rows."""
        return float(np.median(np.diff(self.days[-4:]))) if len(self) > 1 else self.period

    @cached_property
    def surroundings(self) -> odd_rows.Surroundings | None:
        detected = self.amounts[self.amounts > 0]
        floor = detected.min() / 2 if len(detected) else 1  # what nothing detected counts as
        amounts = self.amounts + 0.5 if self.are_counts else np.maximum(self.amounts, floor)
        logs = np.log(amounts / self.exposure)
        is_new_method = np.diff(self.methods, prepend=self.methods[:1]) > 0
        steps = np.diff(logs, prepend=0) * is_new_method
        return odd_rows.surroundings(self.days, logs - np.cumsum(steps))  # a new method is not odd

    def without_tests(self) -> Self:
        return replace(self, reads=Reads("cases", self.reads.amount), tests=np.ones(len(self)))

    def between(self, first: float, last: float) -> Self:
        return self.where((self.days >= first) & (self.days <= last))

    def where(self, kept: Mask | NDArray[np.intp] | slice) -> Self:
        if isinstance(kept, np.ndarray) and kept.dtype == bool and kept.all():
            return self  # with its cached properties
        arrays = vars(self).items()
        return replace(self, **{n: a[kept] for n, a in arrays if isinstance(a, np.ndarray)})  # type: ignore[arg-type]


def results_of(rows: Sequence[Row], reads: Reads) -> Results:
    """The rows that have the amount which is read, as arrays."""
    used = [row for row in rows if getattr(row, reads.amount) is not None]
    used.sort(key=attrgetter("date"))
    given = fields_in(used)

    def column(name: str) -> Floats:
        if name not in given:
            return np.full(len(used), np.nan)
        return np.array([getattr(row, name) for row in used], float)

    days, count = np.array([row.date.toordinal() for row in used], float), len(used)
    is_rolling, is_signal = bool(np.any(column("rolling") == 1)), reads.kind == "wastewater"
    period, covers, ends = _periods(days, column("period_days"))
    if is_signal or (is_rolling and period < WEEK):
        period, covers, ends = 1.0, np.full(count, WEEK if is_rolling else 1.0), days
    methods = methods_on(days, rows).astype(float)
    return Results(
        reads,
        what_is_counted(used, reads),
        is_rate=not is_signal and are_rates(used, reads.amount),
        is_rolling=is_rolling,
        period=period,
        days=days,
        covers=covers,
        ends=ends,
        amounts=np.where(column("not_detected") == 1, 0, column(reads.amount)),
        tests=column(reads.tests) if reads.tests else np.ones(count),
        imported=column("imported"),
        is_incomplete=column("incomplete") == 1,
        is_doubtful=column("doubtful") == 1,
        missing_share=np.nan_to_num(column("missing_share")),
        reported_share=np.ones(count),
        tests_share=np.ones(count),
        completion_error=np.zeros(count),
        methods=methods,
        eras=methods,
    )


def reads_of(rows: Sequence[Row], with_tests: bool) -> Reads:
    """The counts that most of the rows have, with their tests if those are wanted."""
    for reads in (POSITIVITY, CASES_PER_TEST) if with_tests else ():
        whole = sum(bool(row.tests) and getattr(row, reads.amount) is not None for row in rows)
        if 2 * whole > len(rows):
            return reads
    return CASES if any(row.cases is not None for row in rows) else POSITIVES


def what_is_counted(rows: Sequence[Row], reads: Reads) -> Counted | Literal["wastewater"]:
    """What the amounts are of, as the rows say. The mark is of `cases`, or else of `value`."""
    marked = next((row.counted for row in rows if row.counted), None)
    if reads.kind == "wastewater":
        return "signal" if marked == "signal" else "wastewater"
    return marked if marked and reads.amount == "cases" else "cases"


def methods_on(days: ArrayLike, rows: Sequence[Row]) -> NDArray[np.intp]:
    """How often the rows' unit or method has changed up to each of these days, as ordinals."""
    changes = sorted(row.date.toordinal() for row in rows if row.new_method)
    return np.asarray(np.searchsorted(changes, np.asarray(days), "right"))


def counted_column(counted: str, rows: int) -> dict[str, list[str]]:
    """A column that says what a table's `cases` or `value` holds, unless its name does."""
    return {} if counted in ("cases", "wastewater") else {"counted": [counted] * rows}


def are_rates(rows: Sequence[Row], amount: str) -> bool:
    """Whether the amounts are no counts: they are marked so, or are all fractions of one."""
    if any(row.rate or (amount == "cases" and row.counted in ("share", "signal")) for row in rows):
        return True
    amounts = [number for row in rows if (number := getattr(row, amount))]
    return bool(amounts) and all(0 < number < 1 for number in amounts)


def fields_in(rows: Sequence[Row]) -> set[str]:
    """The fields that any of the rows was given."""
    return set().union(*map(attrgetter("__pydantic_fields_set__"), rows))


def _periods(days: Floats, marked: Floats) -> tuple[float, Floats, Floats]:
    """The usual period, and each row's length and last day.

    A usual row is dated by its first day. A longer one reaches back to the row before. Monthly
    rows cover their calendar months, which differ in length.
    """
    steps = np.diff(days)
    is_daily = np.sum(steps == 1) >= FEWEST_DAILY_STEPS
    period = 1.0 if is_daily or not len(steps) else float(np.median(steps))
    period = period if period >= WEEK - 1 else 1.0
    months = as_dates(days).astype("datetime64[M]")
    if 28 <= period <= 31 and np.ptp(steps) and len(np.unique(months)) == len(days):
        lengths = ((months + 1).astype("datetime64[D]") - months).astype(float)
        ends = days + lengths - 1 - (as_dates(days) - months).astype(float)
        return MONTH, np.where(np.isnan(marked), lengths, marked), ends
    if is_daily and np.isnan(marked).all() and (steps == WEEK).any():
        marked = longer_periods(pd.DatetimeIndex(as_dates(days), name="date"), False)
    return period, np.where(np.isnan(marked), period, marked), days + period - 1
