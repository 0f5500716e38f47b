"""Gives each row its date, from a column, from several, or from the column names."""

import re
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import reduce
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from intake import words
from intake.choices import ACCEPTED, AND, BY_FIRST_RELEASE, DATES, Choices
from intake.columns.layout import INDICATORS, PARTS_OF_DATES, amounts, stack
from intake.columns.strays import rows_in_time
from intake.columns.subsets import ask_which_rows
from intake.errors import IntakeError, TooLargeError, quoted
from intake.formats.column import Column, Days, Indices, Mask, names_of
from intake.formats.date_formats import days_spanned, is_date, read_dates
from intake.formats.numbers import is_missing, is_number
from intake.formats.table import SourceTable
from intake.limits import MOST_DATES
from language import Finding, _

LAST_YEAR, FEWEST_PERIODS = 2199, 4
FIRST_WEEK_OF_SEASON = 27  # lower weeks of a winter's season fall in its second year
SEASON = re.compile(r"(\d{4}) ?[-/–] ?(\d\d)?(\d\d)")
WHOLE_ROW = re.compile(r"([^;,|]*[;,|])?\d{1,4}[-./]\d\d?[-./]\d+[;,|].*\d")  # in one cell
MOST_EARLY_REPORTS = 0.1  # the share of rows that may be reported before their date, by mistake


class Dating(Finding):
    """How the rows were dated, or why they could not be."""

    ONE_OF_SEVERAL = _("Dates come from {column}, and not from {others}.")
    MIXED = _("The file mixes periods, told apart by {column}. Which do you want?")
    TOO_MANY = _("{column} has more than {most} different dates.")
    NO_DATE = _("Row {row} has {cell} under {column}, which is not a date like the others.")
    WEEK_ENDS = _("{column} was taken as a week's last day, so rows are dated 6 days earlier.")
    OTHER_ENDS = _("{column} seems to end each period, but was taken as its first day.")
    OVERLAP = _(
        "The periods in {column} last {days} days and overlap. So that nobody counts twice, one in "
        "every {days} days was kept, ending with the latest."
    )


@dataclass(frozen=True)
class Dated:
    """A table, and the day of each of its rows."""

    table: SourceTable  # without the column of dates
    days: Days

    def take(self, rows: Mask | Indices) -> "Dated":
        return Dated(self.table.take(rows), self.days[rows])


def dated_rows(table: SourceTable, choices: Choices) -> Dated:
    """Finds each row's day, and leaves out footnotes and totals that have none."""
    table, dates = _date_column(table, choices)
    days = days_in(dates, choices)
    table = table.without(dates)
    undated = np.isnat(days)
    if undated.all():
        raise IntakeError(_("{column} holds no dates with a year.", column=dates.quoted), "date")
    if undated.any():
        _check_undated_rows(table, dates, undated, choices)
        table, days = table.take(~undated), days[~undated]
    kept = rows_in_time(days, table.rows, choices)
    return _as_periods(Dated(table, days).take(kept), dates, choices)


def order_of_issue(table: SourceTable) -> Indices:
    """Each row's rank by its date or number of issue, and failing that by its place in the file."""
    keys: list[Any] = [np.arange(len(table.rows))]
    for column in [c for c in table.columns if words.REPORTED(c.name) and c.texts[1:]][:1]:
        if column.holds_numbers and not (words.CASES(column.name) or words.COUNT(column.name)):
            keys.append(np.nan_to_num(column.rough_numbers))
        elif column.holds_dates:
            with suppress(IntakeError):  # the text orders the hours of one day
                keys += [column.cells.astype(str), days_in(column, Choices()).astype(np.int64)]
    return np.argsort(np.lexsort(keys))


def days_in(dates: Column, choices: Choices) -> Days:
    """Each row's day, or NaT."""
    if len(dates.texts) > MOST_DATES:
        raise TooLargeError(Dating.TOO_MANY.say(column=dates.quoted, most=MOST_DATES))
    return np.array(read_dates(dates.texts, dates.name, choices), "datetime64[D]")[dates.codes]


def days_of_report(dated: Dated, choices: Choices) -> tuple[Column, Days] | None:
    """A column of later dates, which may say when each row became known, and its days."""
    found = [c for c in dated.table.columns if c.texts[1:] and _may_hold_dates(c)]
    found = [c for c in found if words.REPORTED(c.name) or not words.LAST_DAY(c.name)]
    found.sort(key=lambda column: (not words.REPORTED(column.name), _rank_as_dates(column)))
    # The reading that was chosen for the rows' own dates need not fit these.
    offer = choices.offers.get("dates" + choices.suffix)
    for column, reading in product(found, (offer and offer.chosen, None)):
        with suppress(IntakeError):
            unasked = Choices({"dates": reading or "", ACCEPTED: BY_FIRST_RELEASE})
            reported = days_in(column, unasked)
            is_early = np.mean(reported < dated.days) > MOST_EARLY_REPORTS
            if not is_early and not np.isnat(reported).any():
                return column, np.maximum(reported, dated.days)
    return None


def date_columns(table: SourceTable) -> list[Column]:
    """The columns that could date the rows, the likeliest first.

    One may be joined from several, such as a year and a week.
    """
    found = [c for c in table.columns if _may_hold_dates(c, is_first=c is table.columns[0])]
    if not any(c.texts[1:] and not words.REPORTED(c.name) for c in found):
        found += _joined_dates(table)
    events = [column for column in found if not words.REPORTED(column.name)]

    def is_issue(column: Column) -> bool:
        """Whether it holds dates of reports that each cover several dates of events."""
        return column not in events and not all(map(column.determines, events))

    return sorted(found, key=lambda column: (is_issue(column), _rank_as_dates(column)))


def _as_periods(dated: Dated, dates: Column, choices: Choices) -> Dated:
    """Dates each row by the first day of its period, and drops periods that overlap."""
    table, days = dated.table, dated.days
    name, steps = dates.name, np.diff(np.sort(pd.unique(days))).astype(int)
    step = np.median(steps) if len(steps) else np.nan
    span = days_spanned(dates.texts[0])
    is_rolling_week = words.WEEK(name) and words.ROLLING(name) and not re.search(r"\d", name)
    if not span and (words.LAST_DAY(name) or is_rolling_week):
        if words.WEEK(name) or step == 7:
            days = days - np.timedelta64(6, "D")
            choices.note(Dating.WEEK_ENDS.say(column=dates.quoted))
        elif step > 1:
            choices.note(Dating.OTHER_ENDS.say(column=dates.quoted))
    span = span or 7 * is_rolling_week
    if step <= span / 2:
        choices.note(Dating.OVERLAP.say(column=dates.quoted, days=span))
        return Dated(table, days).take((days.max() - days).astype(int) % span == 0)
    return Dated(table, days)


def _is_named_as_dates(name: str) -> bool:
    return words.DATE(name) or any(part(name) for part in PARTS_OF_DATES)


def _date_column(table: SourceTable, choices: Choices) -> tuple[SourceTable, Column]:
    """The table and its column of dates, after stacking any dates that head columns."""
    headed = [column for column in table.columns if is_date(column.name)]
    if len(headed) >= max(2, len(amounts(table)) / 2) and not choices.has("date"):
        choices.note(_("Each date has a column of its own."))
        table = stack(table, headed, DATES)[0]
        return table, table.columns[-2]
    table = _with_periods_in_rows(table, choices)
    found = date_columns(table)
    if choices.given.get(ACCEPTED) == BY_FIRST_RELEASE:  # a date of report was like any other
        place = {column: number for number, column in enumerate(table.columns)}
        found.sort(key=lambda c: (_rank_as_dates(c), place.get(c, len(place))))
    ask = _(
        "No dates were found, so this is not a series. It needs a column for each date, or a "
        "column of dates with their years, such as 2020-03-08."
    )
    joined = [column for column in found if column not in table.columns]
    offered = replace(table, columns=[*table.columns, *joined])
    dates = offered.pick(choices, "date", _("Dates"), found[0] if found else None, ask)
    assert dates is not None
    if dates not in found:  # a column of week numbers stands for itself with its year
        dates = next((c for c in _joined_dates(table) if c.name.endswith(f" {dates.name}")), dates)
    if others := [column for column in found if column is not dates and column.texts[1:]]:
        choices.note(Dating.ONE_OF_SEVERAL.say(column=dates.quoted, others=names_of(others)))
    parts = dates.name.split(AND)
    return table.without(*(c for c in table.columns if c.name in parts)), dates


def _with_periods_in_rows(table: SourceTable, choices: Choices) -> SourceTable:
    """Stacks a table that has a row for each year and a column for each month or week.

    Any other table comes back as it is.
    """
    year = next((c for c in table.columns if _holds_part(c, words.YEAR, LAST_YEAR)), None)
    periods = [c for c in table.columns if not c.name.isdigit() and is_date(f"{c.name} 2020")]
    periods = [column for column in periods if len(column.name.split()) <= 2 and column is not year]
    if year is None or len(periods) < max(FEWEST_PERIODS, len(amounts(table)) / 2):
        return table
    choices.note(_("Each month or week has a column of its own."))
    stacked, places = stack(table.without(year), periods, DATES)
    *labels, names, numbers = stacked.columns
    dates = names.joined(" ", year.take(places))
    return replace(stacked, columns=[*labels, dates, numbers])


def _may_hold_dates(column: Column, is_first: bool = False) -> bool:
    """Whether the column could hold dates.

    Counts can look like 44256, 202109 or 20210301, so numbers need a name or the first place.
    """
    if _holds_seasons(column):
        return False
    if not column.holds_numbers:
        return column.holds_dates
    is_named = _is_named_as_dates(column.name) or words.REPORTED.fullmatch(column.name)
    is_likely = is_named or (is_first and len(column.texts[0]) in (5, 6, 8))
    return is_likely and not words.CASES(column.name) and column.holds_dates


def _rank_as_dates(column: Column) -> tuple[bool, ...]:
    """A sort key that puts the best column of dates first.

    The day on which a file was made, or a period ends, is a last resort.
    """
    is_bare_number = column.holds_numbers and not _is_named_as_dates(column.name)
    is_coarse = words.WEEK(column.name) or words.MONTH(column.name)
    return len(column.texts) == 1, is_bare_number, is_coarse, words.PUBLISHED(column.name)


def _joined_dates(table: SourceTable) -> list[Column]:
    """Dates from a year, month and day, or from each column of weeks and the year nearest to it."""
    years, months, days, weeks = (
        [column for column in table.columns if _holds_part(column, part, largest)]
        for part, largest in zip(PARTS_OF_DATES, (LAST_YEAR, 12, 31, 53), strict=True)
    )
    if not years:
        seasons = filter(_holds_seasons, table.columns)
        return [_joined(_years_of(season, week), week) for season in seasons for week in weeks[:1]]
    if not (weeks or months):
        short = [column for column in table.columns if words.SHORT_WEEK.fullmatch(column.name)]
        weeks = [column for column in short if _holds_part(column, words.SHORT_WEEK, 53)]
    weeks.sort(key=lambda week: any(kind(week.name) for kind in (*INDICATORS, words.RUNNING)))
    place = {column: number for number, column in enumerate(table.columns)}
    groups = [[min(years, key=lambda year: abs(place[year] - place[w] + 0.5)), w] for w in weeks]
    if months and days:
        groups = [[years[0], months[0], days[0]]]
    elif months and not weeks:
        groups = [[years[0], months[0]]]
    return [reduce(_joined, group) for group in groups]


def _holds_seasons(column: Column) -> bool:
    """Whether it holds seasons such as 2010/11, which could pass for weeks or months."""

    def is_season(text: str) -> bool:
        years = SEASON.fullmatch(text)
        return bool(years and (int(years[1]) + 1) % 100 == int(years[3]))

    return words.SEASON(column.name) and column.is_mostly(is_season)


def _years_of(seasons: Column, weeks: Column) -> Column:
    """Each row's calendar year, from its season and its week."""
    first = np.array([int(t[:4]) if SEASON.fullmatch(t) else 0 for t in seasons.texts])
    years = first[seasons.codes] + (weeks.rough_numbers < FIRST_WEEK_OF_SEASON)
    return Column.of(seasons.name, years.astype(str).astype(object))


def _joined(first: Column, second: Column) -> Column:
    first, second = (c.respelled(lambda text: text.removesuffix(".0")) for c in (first, second))
    return replace(first.joined("-", second), name=f"{first.name}{AND}{second.name}")


def _holds_part(column: Column, part: words.Words, largest: int) -> bool:
    """Whether it holds years, months, days or weeks, and not the cases of each."""
    if not part(column.name) or words.CASES(column.name) or len(column.texts) >= 200:
        return False
    return not column.is_mostly(lambda text: text.isdecimal() and int(text[:9]) > largest)


def _ask_for_one_period(table: SourceTable, undated: Mask, choices: Choices) -> None:
    """Asks which kind of period to keep, if a column tells dated rows from undated ones.

    Days, weeks and years may share one column, with another that says which a row is.
    """
    is_dated = Column("", ["dated", "undated"], undated.astype(np.intp))
    for column in table.columns:
        is_named = words.TYPE(column.name) or _is_named_as_dates(column.name)
        if is_named and not column.holds_numbers and column.determines(is_dated):
            ask_which_rows(column, choices, Dating.MIXED.say(column=column.quoted), may_add=False)


def _check_undated_rows(table: SourceTable, dates: Column, undated: Mask, choices: Choices) -> None:
    """Notes the rows that are left out for want of a date, or refuses the file.

    Footnotes, totals and a few blanks may lack a date. Any other row with numbers may not.
    """
    rest, labels = table.take(undated), dates.take(undated)
    has_numbers = np.zeros(len(rest.rows), bool)
    for column in amounts(table):
        has_numbers |= column.take(undated).where(is_number)
    for column in (labels, *rest.columns[:1]):
        if (is_whole := column.where(WHOLE_ROW.fullmatch)).any():
            row = str(rest.rows[is_whole][0])
            raise IntakeError(_("Row {row} is not divided like the other rows.", row=row))
    is_below = rest.rows > table.rows[~undated].max()
    is_remark = labels.where(words.TOTAL) | (is_below & labels.where(lambda t: t[:1].isalpha()))
    is_remark &= ~labels.where(is_date)
    for column in rest.columns:
        is_remark |= is_below & (not column.holds_numbers and column.where(words.TOTAL))
    is_blank = labels.where(is_missing)
    few_blanks = np.sum(is_blank & has_numbers) <= max(1, len(undated) / 20)
    faulty = np.flatnonzero(has_numbers & ~is_remark & ~(is_blank & few_blanks))
    if len(faulty):
        _ask_for_one_period(table, undated, choices)
        row, cell = str(rest.rows[faulty[0]]), quoted(labels[faulty[0]])
        raise IntakeError(Dating.NO_DATE.say(row=row, cell=cell, column=dates.quoted))
    choices.note_rows(_("Numbers without a date were left out."), rest.rows[has_numbers])
    choices.note_rows(_("Rows with no data were left out."), rest.rows[~has_numbers])
