"""The windows of the counts that are fitted."""

from functools import lru_cache
from typing import NamedTuple

import numpy as np

from language import _
from models.isolation.early_growth import suggest_window
from models.isolation.steady_growth import widened
from models.numerics import Floats
from studies.inputs.parameters import InputError
from studies.outputs import wording as say
from studies.questions.case_fit.cases import Cases
from studies.questions.case_fit.parameters import CaseFitParameters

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
        days, counts = searched.days, searched.as_if_counted
        if p.series:  # an upload is never kept
            first, final = _suggested(days, counts, first, final)
        else:
            first, final = _remembered(days.tobytes(), counts.tobytes(), first, final)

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


def longer_window(p: CaseFitParameters, cases: Cases, windows: Windows) -> tuple[float, float]:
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


@lru_cache(maxsize=64)
def _remembered(days: bytes, cases: bytes, first: int | None, last: int | None) -> tuple[int, int]:
    """`_suggested`, cached: the search is most of an answer's work, and no slider changes it."""
    return _suggested(np.frombuffer(days), np.frombuffer(cases), first, last)


def _check_order(given: dict[str, int], cases: Cases, last: int) -> None:
    covered = say.period(*cases.period)
    advice = _("The data run from {period}. Enter a date in that time.", period=covered)
    if cases.incomplete:
        advice = _(
            "The complete data run from {period}. Enter a date in that time.", period=covered
        )
    for start, end in (("growth_from", "growth_to"), ("data_from", "data_to")):
        if given.get(start, 0) > last:
            raise InputError(**{start: advice})
        if given.get(end, last) < 0:
            raise InputError(**{end: advice})
        if start in given and given.get(end, last) < given[start]:
            allowed = say.period(cases.date_of(given[start]), cases.date_of(last))
            advice = _("This is before the start. Enter a date from {period}.", period=allowed)
            raise InputError(**{end: advice})
