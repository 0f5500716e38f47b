"""Brings every layout to one: a row for each date, with a column for each thing counted."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from intake import words
from intake.choices import Choices
from intake.column import Column
from intake.dates import days_spanned, is_date, read_dates
from intake.errors import IntakeError, TooLargeError, counted, quoted, some
from intake.limits import MOST_DATES, MOST_SPREAD_NUMBERS
from intake.numbers import is_missing, is_number
from intake.table import UNNAMED, Table

NUMBERS, REGIONS = "the numbers", "the column names"  # the columns that stacking makes
MOST_INDICATORS, MOST_LABELS, FEWEST_CODES = 30, 12, 8
PARTS_OF_DATES = (words.YEAR, words.MONTH, words.DAY, words.WEEK)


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
    span = days_spanned(dates.texts[0])
    is_rolling_week = words.WEEK(name) and words.ROLLING(name)
    if not span and (words.LAST_DAY(name) or is_rolling_week):
        if words.WEEK(name) or (len(steps) and np.median(steps) == 7):
            days = days - np.timedelta64(6, "D")
            choices.note(
                f"{quoted(name)} was taken as a week's last day: rows are dated 6 days earlier, "
                "by its first."
            )
        elif len(steps) and np.median(steps) > 1:
            choices.note(
                f"{quoted(name)} seems to end each period, but was taken as its first day."
            )
    span = span or 7 * is_rolling_week
    if len(steps) and np.median(steps) <= span / 2:
        choices.note(
            f"The periods in {quoted(name)} last {span} days and overlap. So that nobody counts "
            f"twice, one in every {span} days was kept, ending with the latest."
        )
        kept = (days.max() - days).astype(int) % span == 0
        table, days = table.take(kept), days[kept]
    return Dated(table, days)


def stack(table: Table, columns: list[Column], name: str) -> tuple[Table, NDArray[np.intp]]:
    """These columns one under another, beside their names. Also gives each row's old place."""
    count = len(table.rows)
    places = np.tile(np.arange(count), len(columns))
    stacked = set(columns)
    labels = [column for column in table.columns if column not in stacked]
    labels = [c for c in labels if not c.is_empty and (not c.holds_numbers or is_label(c))]
    if len(places) > MOST_SPREAD_NUMBERS:
        raise TooLargeError(f"The table spreads over {MOST_SPREAD_NUMBERS:,} numbers. Save a part.")
    names = Column(name, [c.name for c in columns], np.repeat(np.arange(len(columns)), count))
    numbers = Column.of(NUMBERS, np.concatenate([column.cells for column in columns]))
    repeated = [replace(column, codes=column.codes[places]) for column in labels[:MOST_LABELS]]
    # Footnotes and rows of units have no number at all.
    is_data = np.bincount(places, numbers.where(is_number))[places] > 0
    return Table([*repeated, names, numbers], table.rows[places]).take(is_data), places[is_data]


def is_label(column: Column) -> bool:
    """Whether its numbers name things, as the codes of districts and age groups do."""
    name = column.name
    is_count = any(w(name) for w in (words.CASES, words.TESTS, words.POSITIVES, words.SIGNAL))
    kinds = (words.NUMBERED_REGION, words.CODE, words.AGE, words.SEX)
    if is_count:
        return words.ID(name)
    return (
        any(kind.are_all_of(name) for kind in kinds)
        or words.AGE(name)
        or (words.REGION(name) and words.CODE(name))
    )


def amounts(table: Table) -> list[Column]:
    """The columns of numbers that are neither labels, parts of dates nor a count of the rows."""
    codes = region_codes(table)
    return [
        column
        for column in table.columns
        if column.holds_numbers
        and (column in codes or not (is_label(column) or _is_part_of_date(column)))
        and not _counts_rows(column)
    ]


def region_codes(table: Table) -> set[Column]:
    """A run of short names, which are codes and not words: ID is Idaho and PER is Peru."""
    for length in (2, 3):
        found = {c for c in table.columns if len(c.name) == length and c.name.isalpha()}
        if len(found) >= FEWEST_CODES:
            return found
    return set()


def spread_indicators(table: Table, choices: Choices) -> Table:
    """Where a column says what each row counts, such as cases or deaths, each gets its own."""
    kinds = (words.CASES, words.TESTS, words.POSITIVES, words.NEGATIVES, words.OTHER_COUNTS)
    numbers = [column for column in amounts(table) if not words.DERIVED(column.name)]
    numbers = [column for column in numbers if not words.OTHER_COUNTS(column.name)]
    is_unnamed = len(numbers) == 1 and not any(
        kind(numbers[0].name) for kind in (*kinds, words.SIGNAL)
    )
    is_unnamed = is_unnamed and numbers[0].name not in choices.given.values()
    for column in table.columns:
        if column.holds_numbers or not numbers or len(column.texts) > MOST_INDICATORS:
            continue
        matched = [[kind(text) for kind in kinds] for text in column.texts]
        has_several = len({tuple(m) for m in matched if any(m)}) > 1
        has_one = len(column.texts) == 1 or all(map(words.OTHER_COUNTS, column.texts))
        names_all = has_one and is_unnamed and words.INDICATOR.are_all_of(column.name)
        if not (has_several or names_all) or words.REGION(column.name) or column.is_empty:
            continue
        number, blank = numbers[0], len(numbers[0].texts)
        spread = [
            Column(name, [*number.texts, ""], np.where(column.codes == code, number.codes, blank))
            for code, name in enumerate(column.texts)
        ]
        choices.note(f"{quoted(column.name)} says what {quoted(number.name)} counts in each row.")
        labels = [c for c in table.columns if c is not column and c not in amounts(table)]
        return replace(table, columns=[*labels, *spread])
    return table


def _is_part_of_date(column: Column) -> bool:
    if words.YEAR.are_all_of(column.name):
        return any(len(text) == 4 and text.startswith("20") for text in column.texts[:3])
    return any(part.are_all_of(column.name) for part in PARTS_OF_DATES)


def _counts_rows(column: Column) -> bool:
    is_unnamed = column.name.startswith((UNNAMED, "Unnamed")) or column.name in ("#", "X", "No")
    start = [int(text) for text in column.texts[:5] if text.isdecimal() and len(text) < 10]
    return is_unnamed and len(start) > 1 and set(np.abs(np.diff(start))) == {1}


def _is_named_as_dates(name: str) -> bool:
    return words.DATE(name) or any(part(name) for part in PARTS_OF_DATES)


def _date_column(table: Table, choices: Choices) -> tuple[Table, Column]:
    headed = [column for column in table.columns if is_date(column.name)]
    if len(headed) >= max(2, len(amounts(table)) / 2) and not choices.has("date"):
        choices.note("Each date has a column of its own.")
        table = stack(table, headed, "the dates")[0]
        return table, table.columns[-2]
    found = [
        column
        for column in table.columns
        if (
            not column.holds_numbers
            or _is_named_as_dates(column.name)
            or (column is table.columns[0] and len(column.texts[0]) in (5, 6, 8))
        )
        and not words.CASES(column.name if column.holds_numbers else "")
        and column.holds_dates
    ]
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
    parts = [year, month, day] if year and month and day else [year, week] if year and week else []
    if not parts:
        return None
    columns = [part for part in parts if part]
    cells = columns[0].cells
    for part in columns[1:]:
        cells = cells + "-" + part.cells
    return Column.of(" and ".join(part.name for part in columns), cells)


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
