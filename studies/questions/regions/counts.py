"""A user's regional rows as counts for every day of whole weeks."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from datetime import date
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from language import _, sentences
from models.numerics import Floats
from models.surveillance.regions.weekly_model import WEEK, weekly
from studies.cleaning.flags import Flag, flag_warnings
from studies.cleaning.results import CASES, are_rates, what_is_counted
from studies.cleaning.rows import cleaned_rows, without_strays
from studies.inputs.parameters import InputError
from studies.inputs.series import RegionalRow
from studies.outputs import wording as say
from studies.shared.counted import NOUNS

FEWEST_WEEKS, USUAL_WEEKS, MOST_WEEKS = 2, 4, 12
CONTEXT_DAYS = 28  # the days on each side of the window that show the row checks what is usual
# Counts after gaps hold the missed days if they exceed their neighbours by this factor.
CATCH_UP_RATIO = 1.4

Reports = dict[int, tuple[float, float]]  # a day's ordinal → its count and its tests


class WeeklyCounts(NamedTuple):
    """The counts of the window that is fitted. The arrays have a column for each of `names`."""

    names: list[str]
    first: date
    last: date
    weekly: Floats
    exposure: Floats  # by day: the tests, or else 1, and 0 without a report
    has_tests: bool
    label: str  # what is counted, such as "reported cases"
    reported: Floats  # the totals in each half of the window, by the day of the report
    notes: list[str]
    flags: dict[str, list[Flag]]  # by region, what the checks said of the odd rows in the window


def read_counts(
    rows: Sequence[RegionalRow], start: date | None, end: date | None, put_back: Collection[date]
) -> WeeklyCounts:
    """The rows' sums in whole weeks from `start` to `end`, without the odd rows."""
    rows, strays = without_strays(rows, put_back)
    as_reported, has_tests = _reports(rows)
    if not has_tests and are_rates(rows, "cases"):
        problem = _("These rows hold rates or shares. The fit weighs by chance, and needs counts.")
        raise InputError(regional_series=problem)
    period = _period(as_reported)
    first, last = _window(as_reported, period, start, end)
    kept, flags = _cleaned(rows, first, last, has_tests, put_back)
    reports, has_tests = _reports(kept) if kept else ({}, has_tests)
    reports = {name: reports.get(name, {}) for name in as_reported}
    catches_up = period == 1 and not has_tests and _catches_up(reports)
    columns = [_daily(region, first, last, period, catches_up) for region in reports.values()]
    counts, exposure = np.stack(columns, axis=-1)
    totals, notes = weekly(counts), []
    if catches_up:
        notes.append(_("A count after a gap holds the missed days too, and was spread over them."))
    elif (exposure == 0).any():
        notes.append(_("Days without a report are left out, not counted as zero."))
    if (totals < 0).any():
        notes.append(_("Weeks that corrections made negative are left out."))
        exposure[np.repeat(totals < 0, WEEK, axis=0)] = 0
    reported = np.zeros((2, len(reports)))
    for column, region in enumerate(reports.values()):
        for day in region.keys() & range(first, last + 1):
            reported[int(2 * day > first + last), column] += region[day][0]
    dates = date.fromordinal(first), date.fromordinal(last)
    label = NOUNS.get(what_is_counted(rows, CASES), NOUNS["cases"]).reported
    notes += flag_warnings(strays, 1)
    return WeeklyCounts(
        list(reports), *dates, totals.clip(0), exposure, has_tests, label, reported, notes, flags
    )


def _cleaned(
    rows: Sequence[RegionalRow], first: int, last: int, has_tests: bool, put_back: Collection[date]
) -> tuple[list[RegionalRow], dict[str, list[Flag]]]:
    """The rows in and around the window without the odd ones, and the flags of those in it."""
    by_region: dict[str, list[RegionalRow]] = defaultdict(list)
    for row in rows:
        if first - CONTEXT_DAYS <= row.date.toordinal() <= last + CONTEXT_DAYS:
            by_region[row.region].append(row)
    incomplete = None if last >= max(row.date for row in rows).toordinal() else 0
    kept, flags = [], {}
    for name, own in by_region.items():
        cleaned, found = cleaned_rows(
            own, put_back, with_tests=has_tests, incomplete_days=incomplete
        )
        kept += cleaned
        if in_window := [flag for flag in found if first <= flag.day <= last]:
            flags[name] = in_window
    return kept, flags


def _reports(rows: Sequence[RegionalRow]) -> tuple[dict[str, Reports], bool]:
    """Each region's counts by day, and whether they are positives among tests.

    They are if every region has tests on most of its days. Otherwise they are cases.
    """
    tested: dict[str, Reports] = defaultdict(dict)
    counted: dict[str, Reports] = defaultdict(dict)
    for row in rows:
        day, count = row.date.toordinal(), row.positives if row.cases is None else row.cases
        if count is None:
            continue
        if day in counted[row.region]:
            slots = {"region": row.region, "date": str(row.date)}
            problem = _("{region} has two rows for {date}. Give one.", **slots)
            raise InputError(regional_series=problem)
        counted[row.region][day] = count, 1
        if row.positives is not None and row.tests is not None and row.tests >= 1:
            tested[row.region][day] = row.positives, row.tests
    if not counted:
        raise InputError(regional_series=_("No row has a number of cases or of positives."))
    has_tests = all(2 * len(tested[name]) > len(region) for name, region in counted.items())
    chosen = tested if has_tests else counted
    return {name: dict(sorted(chosen[name].items())) for name in counted}, has_tests


def _period(reports: dict[str, Reports]) -> int:
    """The days that one row covers: 1 or 7."""
    steps = [later - day for region in reports.values() for day, later in pairwise(region)]
    usual = np.median(steps) if steps else 1
    if usual > WEEK:
        problem = _("The rows are {days} apart. Give daily or weekly counts.", days=say.days(usual))
        raise InputError(regional_series=problem)
    return WEEK if min(steps, default=1) >= WEEK or usual == WEEK else 1


def _window(
    reports: dict[str, Reports], period: int, start: date | None, end: date | None
) -> tuple[int, int]:
    """The first and last day of the whole weeks to fit, as ordinals."""
    earliest = min(min(region) for region in reports.values())
    latest = max(max(region) for region in reports.values()) + period - 1
    first = max(earliest, start.toordinal()) if start else earliest
    last = min(latest, end.toordinal() if end else latest)
    if start and not end:
        last = min(last, first + USUAL_WEEKS * WEEK - 1)
    last -= (last - latest) % period  # so that weekly rows stay whole
    weeks = (last - first + 1) // WEEK
    if weeks < FEWEST_WEEKS:
        at_fault = "data_from" if start else "data_to" if end else "regional_series"
        covered = say.period(date.fromordinal(earliest), date.fromordinal(latest))
        extent = _("The data run from {period}.", period=covered)
        need = _("The fit needs {count} whole weeks of them.", count=FEWEST_WEEKS)
        raise InputError(**{at_fault: sentences(extent, need)})
    if start and weeks > MOST_WEEKS:
        slots = {"count": MOST_WEEKS, "date": date.fromordinal(last + 1 - WEEK * MOST_WEEKS)}
        problem = _("The fit takes {count} weeks at most: enter {date} or later.", **slots)
        raise InputError(data_from=problem)
    return last + 1 - WEEK * (weeks if start else min(weeks, USUAL_WEEKS)), last


def _catches_up(reports: dict[str, Reports]) -> bool:
    """Whether counts after a gap include the missed days, as those from a running total do."""
    around_gaps = [
        (region[before][0], region[day][0], region[day + 1][0])
        for region in reports.values()
        for before, day in pairwise(region)
        if 1 < day - before <= WEEK and day + 1 in region
    ]
    before_gap, after_gap, next_day = np.reshape(around_gaps, (-1, 3)).sum(axis=0)
    return bool(after_gap > CATCH_UP_RATIO * max(before_gap, next_day))


def _daily(region: Reports, first: int, last: int, period: int, catches_up: bool) -> Floats:
    """Counts and exposure, with each report spread evenly over the days that it covers."""
    daily = np.zeros((2, last - first + 1))
    for before, day in pairwise([min(region, default=0) - 1, *region]):
        since, until = before + 1 if catches_up else day, day + period
        if until > first and since <= last:
            count, tests = region[day]
            covered = slice(max(since - first, 0), until - first)
            daily[0, covered] += count / (until - since)
            daily[1, covered] += tests / period
    return daily
