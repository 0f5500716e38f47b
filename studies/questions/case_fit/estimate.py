"""The windows that are fitted, the early growth rate with its interval, and the cautions."""

from collections.abc import Iterator
from dataclasses import dataclass, replace
from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.isolation.early_growth import (
    FEWEST_POINTS,
    GrowthFit,
    fit_growth,
    fit_growth_to_counts,
    suggest_window,
)
from models.isolation.steady_growth import widened
from models.numerics import Floats
from models.remembering import remembered
from studies.cleaning.flags import flag_warnings
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.questions.case_fit.cases import Cases
from studies.questions.case_fit.findings import Caution
from studies.questions.case_fit.parameters import CaseFitParameters
from studies.shared.counted import so_many

# A gap in growth per day, between cases and positives per test, worth telling.
NOTABLE_GROWTH = 0.02
NOTABLY_SLOWER = 0.9  # a longer window is mentioned if its rate is under this share of the fit's
# A window that was picked for being steep errs on the high side. `validation.case_fit` checks this.
PICKED_MARGIN_FACTOR = 1.4
FEW_DAYS, FEW_CASES, POOR_FIT = 7, 100, 0.5
USUAL_FIT_DAYS, LONGEST_FIT_DAYS = 112, 366
SHORT_WEEK = 5  # a last week with fewer days than this says too little
THIN_WINDOW_CASES = 200  # a suggested window with fewer cases is extended backwards


class Windows(NamedTuple):
    """The dates that bound the fits, in days from the start of the data. Ends are included."""

    growth_from: int
    growth_to: int
    measures_from: int
    data_from: int
    data_to: int


def choose_windows(p: CaseFitParameters, cases: Cases) -> Windows:
    """The user's dates, with any that were left blank chosen from the data to suit them."""
    given = {
        name: (day - cases.start).days for name in Windows._fields if (day := getattr(p, name))
    }
    last = int(cases.days[-1])
    _check_order(given, cases, last)
    allowed = cases.between(given.get("data_from", 0), given.get("data_to", last))
    if len(allowed.days) == 0:
        raise InputError(data_from=_("There are no counts between these dates."))
    first, final = given.get("growth_from"), given.get("growth_to")
    if first is None or final is None:
        searched = allowed if first is None and final is None else cases
        suggest = _suggested if p.series else _remembered  # an upload is never kept
        first, final = suggest(searched.days, searched.as_if_counted, first, final)

    data_from = max(0, given.get("data_from", min(first, given.get("data_to", first))))
    data_to = min(last, given.get("data_to", data_from + USUAL_FIT_DAYS - 1))
    if data_to - data_from >= LONGEST_FIT_DAYS:
        latest = cases.date_of(data_from + LONGEST_FIT_DAYS - 1)
        message = _("The fit takes a year at most: enter a date up to {date}.", date=latest)
        raise InputError(data_to=message)
    measures_from = given.get("measures_from", min(max(final + 1, data_from), data_to))
    days_of_last_week = (data_to - measures_from + 1) % 7
    if "data_to" not in given and data_to - measures_from >= 14 and days_of_last_week < SHORT_WEEK:
        data_to -= days_of_last_week  # too few to tell anything
    return Windows(first, final, measures_from, data_from, data_to)


def _longer_window(p: CaseFitParameters, cases: Cases, windows: Windows) -> tuple[float, float]:
    """The first and last day to which the growth window extends with no clear change of pace."""
    window = windows.growth_from, windows.growth_to
    first = (p.data_from - cases.start).days if p.data_from else 0
    last = (p.data_to - cases.start).days if p.data_to else cases.days[-1]
    allowed = cases.between(min(first, window[0]), max(last, window[1]))
    return widened(allowed.days, allowed.as_if_counted, window)


def _suggested(days: Floats, cases: Floats, first: int | None, last: int | None) -> tuple[int, int]:
    start, end = suggest_window(days, cases, first, last)
    if first is None and cases[(days >= start) & (days <= end)].sum() < THIN_WINDOW_CASES:
        start, end = widened(days, cases, (start, end), (True, False))  # earlier days add much
    return int(start), int(end)


_remembered = remembered(_suggested, 64)  # it is most of an answer's work, and no slider changes it


def _check_order(given: dict[str, int], cases: Cases, last: int) -> None:
    covered = say.period(*cases.period)
    extent = _("The data run from {period}.", period=covered)
    if cases.incomplete:
        extent = _("The complete data run from {period}.", period=covered)
    advice = sentences(extent, _("Enter a date in that time."))
    for start, end in (("growth_from", "growth_to"), ("data_from", "data_to")):
        if given.get(start, 0) > last:
            raise InputError(**{start: advice})
        if given.get(end, last) < 0:
            raise InputError(**{end: advice})
        if start in given and given.get(end, last) < given[start]:
            allowed = say.period(cases.date_of(given[start]), cases.date_of(last))
            advice = _("This is before the start. Enter a date from {period}.", period=allowed)
            raise InputError(**{end: advice})


@dataclass(frozen=True)
class EarlyGrowth:
    """The growth fit of the chosen window. Rates are per day."""

    fitted: Cases
    fit: GrowthFit
    low: float  # the lower end of the rate's 95% interval
    rate_of_cases: float  # the rate without allowing for the number of tests
    slower: tuple[Cases, float] | None = None  # a longer window that fits too, and its rate

    @classmethod
    def of(cls, p: CaseFitParameters, cases: Cases, windows: Windows) -> "EarlyGrowth":
        fitted, fit = cases.between(*windows[:2]), early_growth(cases, windows)
        of_cases = _fit(replace(fitted, tests=None)) if cases.tests is not None else None
        estimate = cls(fitted, fit, fit.rate - fit.margin, (of_cases or fit).rate)
        if p.growth_from or p.growth_to:
            return estimate
        longer = cases.between(*_longer_window(p, cases, windows))
        other = _fit(longer) or fit
        low = min(fit.rate - PICKED_MARGIN_FACTOR * fit.margin, other.rate - other.margin)
        is_slower = low > 0 and other.rate < NOTABLY_SLOWER * fit.rate
        return replace(estimate, low=low, slower=(longer, other.rate) if is_slower else None)

    @property
    def rate(self) -> float:
        return self.fit.rate

    @property
    def high(self) -> float:
        return self.fit.rate + self.fit.margin

    @property
    def testing_matters(self) -> bool:
        """Whether allowing for the number of tests changes the rate notably."""
        return abs(self.rate_of_cases - self.rate) > NOTABLE_GROWTH


def early_growth(cases: Cases, windows: Windows) -> GrowthFit:
    """Fit the growth window, or raise InputError if it has too few days with cases."""
    fitted = cases.between(windows.growth_from, windows.growth_to)
    fit = _fit(fitted)
    if fit is None:
        window = say.period(cases.date_of(windows.growth_from), cases.date_of(windows.growth_to))
        slots = {"fewest": FEWEST_POINTS, "days": np.sum(fitted.counts > 0), "period": window}
        lack = _("The fit needs {fewest} days above zero, and finds {days} from {period}.", **slots)
        raise InputError(growth_from=sentences(lack, _("Choose a wider window.")))
    return fit


def _fit(fitted: Cases) -> GrowthFit | None:
    if fitted.are_low_counts:
        return fit_growth_to_counts(fitted.days, fitted.counts, fitted.exposure)
    return fit_growth(fitted.days, fitted.at_even_testing)


def cautions(p: CaseFitParameters, cases: Cases, estimate: EarlyGrowth) -> Iterator[str]:
    """What the reader must know of the data before trusting the growth rate."""
    if shortcomings := list(_shortcomings(estimate.fitted, estimate.fit)):
        yield Caution.THIN_DATA.say(shortcomings=say.listing(shortcomings))
    if estimate.slower:
        yield Caution.STEEPEST_WEEKS.say(period=say.period(*estimate.slower[0].period))
    if estimate.testing_matters:
        r0, of_cases = (say.number(p.r0_of(r)) for r in (estimate.rate, estimate.rate_of_cases))
        yield Caution.CHANGING_TESTS.say(r0=r0, r0_of_cases=of_cases)
    if p.per_test and cases.tests is None and any(row.tests for row in p.series or ()):
        yield Caution.UNUSED_TESTS.say()
    if cases.doubtful_after:
        end = Caution.END_LEFT_OUT if cases.incomplete else Caution.END_FITTED
        yield end.say(date=cases.doubtful_after)
    yield from flag_warnings(cases.flags, cases.row_days)


def _shortcomings(fitted: Cases, fit: GrowthFit) -> Iterator[str]:
    """What makes the window's data thin, as noun phrases for a list."""
    if fit.points < FEW_DAYS:
        yield _("only {count} counts above zero", count=fit.points)
    if (total := fitted.counts.sum()) < FEW_CASES and not fitted.is_rate:
        yield _("only {few}", few=so_many(round(total), fitted.counted))
    if fit.r_squared < POOR_FIT:
        yield _("counts that scatter widely around the line")
