"""Gives each row its date, from a column, from several, or from the column names."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from intake import words
from intake.choices import Choices
from intake.column import Column
from intake.dates import days_spanned, is_date, read_dates
from intake.errors import IntakeError, TooLargeError, counted, quoted, some
from intake.layout import PARTS_OF_DATES, amounts, stack
from intake.limits import MOST_DATES
from intake.numbers import is_missing, is_number
from intake.table import Table


class Dated(NamedTuple):
    table: Table  # without the column of dates
    days: NDArray[np.datetime64]


def dated_rows(table: Table, choices: Choices) -> Dated:
    table, dates = _date_column(table, choices)
    if len(dates.texts) > MOST_DATES:
        raise TooLargeError(f"{quoted(dates.name)} has more than {MOST_DATES:,} different dates.")
    days = np.array(read_dates(dates.texts, dates.name, choices), "datetime64[D]")[dates.codes]
    table = replace(table, columns=[column for column in table.columns if column is not dates])
    undated = np.isnat(days)
    if undated.all():
        raise IntakeError(f"{quoted(dates.name)} holds no dates with a year.", "date")
    if undated.any():
        _account_for(table, dates, undated, choices)
        table, days = table.take(~undated), days[~undated]
    return _as_periods(Dated(table, days), dates, choices)


def _as_periods(dated: Dated, dates: Column, choices: Choices) -> Dated:
    """Periods that do not overlap, each dated by its first day."""
    table, days = dated
    name, steps = dates.name, np.diff(np.unique(days)).astype(int)
    step = np.median(steps) if len(steps) else np.nan
    span = days_spanned(dates.texts[0])
    is_rolling_week = words.WEEK(name) and words.ROLLING(name)
    if not span and (words.LAST_DAY(name) or is_rolling_week):
        if words.WEEK(name) or step == 7:
            days = days - np.timedelta64(6, "D")
            choices.note(
                f"{quoted(name)} was taken as a week's last day: rows are dated 6 days earlier, "
                "by its first."
            )
        elif step > 1:
            choices.note(
                f"{quoted(name)} seems to end each period, but was taken as its first day."
            )
    span = span or 7 * is_rolling_week
    if step <= span / 2:
        choices.note(
            f"The periods in {quoted(name)} last {span} days and overlap. So that nobody counts "
            f"twice, one in every {span} days was kept, ending with the latest."
        )
        kept = (days.max() - days).astype(int) % span == 0
        table, days = table.take(kept), days[kept]
    return Dated(table, days)


def _is_named_as_dates(name: str) -> bool:
    return words.DATE(name) or any(part(name) for part in PARTS_OF_DATES)


def _date_column(table: Table, choices: Choices) -> tuple[Table, Column]:
    headed = [column for column in table.columns if is_date(column.name)]
    if len(headed) >= max(2, len(amounts(table)) / 2) and not choices.has("date"):
        choices.note("Each date has a column of its own.")
        table = stack(table, headed, "the dates")[0]
        return table, table.columns[-2]
    found = [c for c in table.columns if _may_hold_dates(c, is_first=c is table.columns[0])]
    if not any(len(column.texts) > 1 for column in found) and (joined := _joined_date(table)):
        table, found = replace(table, columns=[*table.columns, joined]), [joined]
    found.sort(key=_rank_as_dates)
    ask = (
        "No dates were found, so this is not a series. It needs a column for each date, or a "
        "column of dates with their years, such as 2020-03-08."
    )
    dates = table.pick(choices, "date", "Dates", found[0] if found else None, ask)
    assert dates is not None
    if others := [column.name for column in found if column is not dates and column.texts[1:]]:
        choices.note(f"Dates come from {quoted(dates.name)}, and not from {some(others)}.")
    return table, dates


def _may_hold_dates(column: Column, is_first: bool) -> bool:
    """Counts can look like 44256, 202109 or 20210301, so numbers need a name or the first place."""
    if not column.holds_numbers:
        return column.holds_dates
    is_likely = _is_named_as_dates(column.name) or (is_first and len(column.texts[0]) in (5, 6, 8))
    return is_likely and not words.CASES(column.name) and column.holds_dates


def _rank_as_dates(column: Column) -> tuple[bool, ...]:
    """Best first. The day on which a file was made, or a period ends, is a last resort."""
    is_bare_number = column.holds_numbers and not _is_named_as_dates(column.name)
    is_coarse = words.WEEK(column.name) or words.MONTH(column.name)
    return len(column.texts) == 1, is_bare_number, is_coarse, words.PUBLISHED(column.name)


def _joined_date(table: Table) -> Column | None:
    year, month, day, week = (
        next((c for c in table.columns if part(c.name) and len(c.texts) < 200), None)
        for part in PARTS_OF_DATES
    )
    if year and month and day:
        name = f"{year.name} and {month.name} and {day.name}"
        return Column.of(name, year.cells + "-" + month.cells + "-" + day.cells)
    if year and week:
        return Column.of(f"{year.name} and {week.name}", year.cells + "-" + week.cells)
    return None


def _account_for(table: Table, dates: Column, undated: NDArray[np.bool_], choices: Choices) -> None:
    """Footnotes and totals may lack a date. A row of data may not, unless it says so."""
    rest, labels = table.take(undated), dates.take(undated)
    has_numbers = np.zeros(len(rest.rows), bool)
    for column in amounts(table):
        has_numbers |= column.take(undated).where(is_number)
    is_below = rest.rows > table.rows[~undated].max()
    is_remark = labels.where(words.TOTAL) | (is_below & labels.where(lambda t: t[:1].isalpha()))
    is_remark &= ~labels.where(is_date)
    for column in rest.columns:
        is_remark |= is_below & (not column.holds_numbers and column.where(words.TOTAL))
    is_blank = labels.where(is_missing)
    few_blanks = np.sum(is_blank & has_numbers) <= max(1, len(undated) / 20)
    faulty = np.flatnonzero(has_numbers & ~is_remark & ~(is_blank & few_blanks))
    if len(faulty):
        raise IntakeError(
            f"Row {rest.rows[faulty[0]]} has {quoted(labels[faulty[0]])} under "
            f"{quoted(dates.name)}, which is not a date like the others."
        )
    for rows, what in ((has_numbers, "numbers but no date"), (~has_numbers, "no data")):
        if rows.any():
            choices.note(
                f"{counted(int(rows.sum()), 'row')} with {what} left out, starting at row "
                f"{rest.rows[rows][0]}."
            )
