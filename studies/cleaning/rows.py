"""The cleaned series as rows again, for the studies whose fits take one row a period."""

from collections.abc import Collection, Sequence
from datetime import date
from typing import TypeVar

import numpy as np

from intake.columns.strays import late_strays
from models.numerics import Mask
from studies.cleaning.checks import clean
from studies.cleaning.flags import Cause, Flag, Treatment
from studies.cleaning.results import methods_on, reads_of, results_of
from studies.inputs.series import Row
from studies.outputs.calendar import as_dates

AnyRow = TypeVar("AnyRow", bound=Row)
KeptRows = tuple[Sequence[AnyRow], list[Flag]]  # with the flags on the others
# These fits net corrections off against their week, and fall back on cases without tests.
# A step at the end is for the monitor alone to doubt: it gives a verdict on the last days.
LEFT_TO_THE_FIT = (Cause.IMPOSSIBLE, Cause.NO_TESTS, Cause.SUDDEN_FALL, Cause.NEW_METHOD)
MADE_UP_FOR = (Cause.MISSED_REPORT, Treatment.JOINED)


def cleaned_rows(
    rows: Sequence[AnyRow],
    put_back: Collection[date],
    *,
    with_tests: bool = True,
    incomplete_days: int | None = None,
) -> tuple[list[AnyRow], list[Flag]]:
    """The rows without the odd ones and with longer ones spread out, and the flags on them."""
    rows, of_methods = _of_one_method(rows, put_back)
    results = results_of(rows, reads := reads_of(rows, with_tests))
    if not len(results) or results.is_rolling:
        return list(rows), of_methods
    cleaned = clean(results, incomplete_days=incomplete_days, put_back=put_back)
    # A low count that the next one makes up for cancels out, and stays as the paper fitted it.
    above_zero = set(results.days[results.amounts > 0])
    made_up = {f.day for f in cleaned.flags if (f.cause, f.treatment) == MADE_UP_FOR} & above_zero
    flags = [f for f in cleaned.flags if f.cause not in LEFT_TO_THE_FIT and f.day not in made_up]
    gone = {flag.date for flag in flags if flag.treatment == Treatment.SET_ASIDE}
    by_date = {row.date: row for row in rows if row.date not in gone}
    usable = cleaned.usable
    has_lost_tests = results.has_tests and not usable.has_tests
    if has_lost_tests and any(flag.cause == Cause.NO_NEGATIVES for flag in flags):
        by_date = {day: row.model_copy(update={"tests": None}) for day, row in by_date.items()}

    longer = usable.where((usable.covers >= 2 * usable.period) & (not usable.has_tests))
    for day, covers, level in zip(longer.days, longer.covers, longer.levels, strict=True):
        if day - usable.period in made_up:
            continue
        row = by_date[date.fromordinal(int(day))]
        for days_back in range(0, int(covers), int(usable.period)):
            earlier = date.fromordinal(max(1, int(day) - days_back))
            by_date[earlier] = row.model_copy(update={"date": earlier, reads.amount: float(level)})
    return list(by_date.values()), sorted(flags + of_methods, key=lambda flag: flag.day)


def without_strays(rows: Sequence[AnyRow], put_back: Collection[date]) -> KeptRows[AnyRow]:
    """The rows without any dated long after the others, which would pass for today's."""
    days = as_dates([row.date.toordinal() for row in rows])
    return _without(rows, late_strays(days), Cause.STRAY_DATE, put_back)


def _of_one_method(rows: Sequence[AnyRow], put_back: Collection[date]) -> KeptRows[AnyRow]:
    """The rows of the unit or method that most have, since these fits take only one level."""
    methods = methods_on([row.date.toordinal() for row in rows], rows)
    is_other = methods != np.bincount(methods, minlength=1).argmax()
    return _without(rows, is_other, Cause.OTHER_METHOD, put_back)


def _without(
    rows: Sequence[AnyRow], is_odd: Mask, cause: Cause, put_back: Collection[date]
) -> KeptRows[AnyRow]:
    odd = {rows[place].date for place in np.flatnonzero(is_odd).tolist()}
    flags = [
        Flag(day.toordinal(), cause, Treatment.PUT_BACK if day in put_back else Treatment.SET_ASIDE)
        for day in sorted(odd)
    ]
    gone = odd.difference(put_back)
    return [row for row in rows if row.date not in gone] if gone else rows, flags
