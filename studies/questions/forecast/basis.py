"""From the monitor's look at a series to the weeks that a forecast rests on."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import Any

import numpy as np

from language import _
from models.forecasting._outlook import WEEKS_AHEAD, WeeksAhead, weeks_ahead
from models.forecasting._weeks import Weeks, added_up, weeks_of
from models.monitoring._growth import CLEARLY
from models.numerics import Floats
from models.remembering import cached_property
from studies.cleaning import results as read
from studies.cleaning.flags import Cause, Treatment
from studies.cleaning.results import WEEK, Results, results_of
from studies.inputs.series import Row
from studies.questions.forecast.example import example_regions
from studies.questions.forecast.findings import Declined
from studies.questions.forecast.parameters import PLACE, ForecastParameters
from studies.questions.monitor.assessment import Assessment, measured
from studies.questions.monitor.data import Look, added_up_rows, look_at, regions_of
from studies.questions.monitor.findings import Hold
from studies.questions.monitor.parameters import MonitorParameters
from studies.questions.monitor.verdict import hold_on, likely_direction

COUNTS_FIRST = (read.CASES, read.POSITIVES, read.SIGNAL)
FEWEST_WEEKS, AMONG_LAST_WEEKS, MOST_UNKNOWN_WEEKS = 4, 8, 3
USUALLY_RESTATED = 0.05  # what later reports add to the last week, as a logarithm
ODD_WEEK_IS_REAL = 0.6  # the chance
ONLY_GUESSED = (
    Cause.PARTIAL_PERIOD,
    Cause.BACKLOG,
    Cause.SUDDEN_FALL,
    Cause.MISSED_REPORT,
    Cause.HOLIDAY,
)
LEAST_CHANGED, MOST_CHANGED = (
    0.9,
    1.3,
)  # the last week by the checks, for unchecked regions to count


@dataclass(frozen=True)
class Basis:
    """One place's weeks as known on one day, and the forecast from them."""

    assessment: Assessment
    others: Callable[[float], Weeks | None]  # the other regions' sum, unchecked, up to a day
    is_final: bool = False  # no report is still to come

    @property
    def rows(self) -> Results:
        return self.assessment.cleaned.reported

    @cached_property
    def last_day(self) -> float:
        """The end of the last whole week, even if that was set aside."""
        is_running = self.assessment.is_last_row_running
        return float(self.rows.ends[-1] - self.rows.period * is_running)

    @property
    def first_days(self) -> Floats:
        """Of each of the weeks ahead."""
        return np.asarray(self.last_day + 1 + WEEK * (WEEKS_AHEAD - 1))

    @cached_property
    def as_reported(self) -> Weeks:
        return _unchecked(self.assessment.cleaned.credible, self.last_day)

    @cached_property
    def checked(self) -> Weeks:
        return weeks_of(self.assessment.measurements, self.last_day)

    @cached_property
    def is_last_week_odd(self) -> bool:
        """Whether the checks have set aside the last week, or a jump in it, that may be real."""
        if self.assessment.is_last_row_running or not (
            self.checked.known and self.as_reported.last > 0
        ):
            return False
        if self.rows.period == 1:
            return self.hold is Hold.LAST_ROW_IS_HIGH
        last = [flag for flag in self.assessment.cleaned.flags if flag.day == self.rows.days[-1]]
        causes = {flag.cause for flag in last if flag.treatment == Treatment.SET_ASIDE}
        return bool(causes) and causes.issubset(ONLY_GUESSED)

    @cached_property
    def hold(self) -> Hold | None:
        return hold_on(self.assessment, CLEARLY)

    @property
    def is_last_week_raised(self) -> bool:
        is_known = self.is_final or self.assessment.cleaned.is_end_known
        return self.rows.are_counts and not is_known and self.checked.last > 0

    @cached_property
    def weeks(self) -> Weeks:
        weeks = self.checked
        if self.is_last_week_raised:
            return weeks.with_last(weeks.last * np.exp(USUALLY_RESTATED), USUALLY_RESTATED)
        return weeks

    @property
    def last_week(self) -> float:
        """Its checked and completed total, or else the estimate."""
        return self.checked.last if np.isfinite(self.checked.last) else self.ahead.now

    @cached_property
    def declined(self) -> Declined | None:
        if self.rows.period > WEEK + 1:
            return Declined.ROWS_TOO_LONG
        if self.assessment.frozen_rows:
            return Declined.FROZEN
        if not self.assessment.usable.amounts.any() and len(self.assessment.usable):
            return Declined.NOTHING_FOUND
        is_known = np.isfinite(self.weeks.totals[:-1])
        if is_known[-AMONG_LAST_WEEKS:].sum() < FEWEST_WEEKS:
            return Declined.TOO_FEW_WEEKS
        is_current = is_known[-MOST_UNKNOWN_WEEKS:].any() or self.weeks.is_running
        return None if is_current else Declined.RESULTS_ARE_OLD

    @cached_property
    def ahead(self) -> WeeksAhead:
        """The forecast, which sets out in the direction that the monitor finds."""
        ahead = self.if_doubted
        if self.is_last_week_odd:
            ahead = ahead.blended(self.if_believed, ODD_WEEK_IS_REAL)
        return ahead.going(likely_direction(self.assessment))

    @cached_property
    def if_doubted(self) -> WeeksAhead:
        """From the rows that passed the checks."""
        estimate, is_daily = self.assessment.estimate, self.assessment.usable.step < WEEK
        daily_rate = estimate.rate if estimate and is_daily and not self.hold else None
        return weeks_ahead(self.weeks, self._others(), daily_rate)

    @cached_property
    def if_believed(self) -> WeeksAhead:
        """With the last week as it was reported."""
        return weeks_ahead(self.checked.with_last(self.as_reported.last, 0))

    def _others(self) -> Weeks | None:
        """The other regions' sum, whose last week is taken to be as short as this one's."""
        own, reported = self.weeks.last, self.as_reported.last
        is_comparable = LEAST_CHANGED * reported < own < MOST_CHANGED * reported
        others = self.others(self.last_day) if is_comparable else None
        if others is None or others.known < FEWEST_WEEKS:
            return None
        return others.with_last(others.last * own / reported, 0)


def _unchecked(rows: Results, last_day: float) -> Weeks:
    return weeks_of(measured(rows.where((rows.ends <= last_day) & (rows.amounts >= 0))), last_day)


@dataclass(frozen=True)
class ChosenSeries:
    """The series that a scenario names, with the file's regions."""

    look: Look
    regions: Mapping[str, Results]
    has_tests: bool

    @cached_property
    def basis(self) -> Basis:
        return self.basis_of(self.look.assessment)

    def basis_of(self, assessment: Assessment) -> Basis:
        """Only the series has reports, so in the past the regions would know too much."""
        if assessment.today < self.look.last_day and self.look.question.histories:
            return Basis(assessment, lambda last_day: None)
        return Basis(assessment, self.all_but(self.look.place))

    def all_but(self, place: str) -> Callable[[float], Weeks | None]:
        def others(last_day: float) -> Weeks | None:
            weeks = self._weeks_of_regions(last_day)
            return added_up([one for name, one in weeks.items() if name != place])

        return others

    @cached_property
    def _weeks_of_regions(self) -> Callable[[float], dict[str, Weeks]]:
        regions = self.regions.items()
        return lru_cache(1)(lambda day: {name: _unchecked(rows, day) for name, rows in regions})


def chosen_series(p: ForecastParameters) -> ChosenSeries:
    """Raises InputError."""
    shared = {name: value for name, value in p if name in MonitorParameters.model_fields}
    shared.pop("alert_level")
    if p.series or p.reports or p.regional_series:  # a user's rows are never cached
        asked = MonitorParameters.model_construct(None, **shared)
        return _with_regions(asked, regions_of(asked))
    return _public_series(**shared)


@lru_cache(maxsize=16)
def _public_series(**shared: Any) -> ChosenSeries:
    regions = {} if shared["region"] else example_regions()
    shared["series"] = added_up_rows(regions) if regions else PLACE.rows(shared["region"])
    if regions:
        shared["region"] = _("the simulated example")
        shared["incomplete_days"] = shared["incomplete_days"] or 0
    return _with_regions(MonitorParameters.model_construct(None, **shared), regions)


def _with_regions(asked: MonitorParameters, regions: Mapping[str, Sequence[Row]]) -> ChosenSeries:
    look = look_at(asked, COUNTS_FIRST)
    found = {name: results_of(rows, look.results.reads) for name, rows in regions.items()}
    latest = (asked.series or asked.regional_series or ())[-WEEK:]
    return ChosenSeries(
        look,
        {name: rows for name, rows in found.items() if len(rows) and len(found) > 1},
        has_tests=any(row.tests for row in latest),
    )
