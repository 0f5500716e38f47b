"""Tells amounts from labels, and brings every layout to a column for each thing counted."""

import re
from dataclasses import replace

import numpy as np
import pandas as pd

from intake import words
from intake.choices import NUMBERS, UNNAMED, Choices
from intake.columns.headings import is_derived, is_other, is_plain_count
from intake.formats.column import Column, Days, Indices
from intake.formats.numbers import is_number
from intake.formats.table import SourceTable
from intake.limits import check_spread
from language import _

MOST_INDICATORS, MOST_LABELS, FEWEST_CODES = 30, 12, 8
COMPACT_DATE = re.compile(r"20\d\d[0-5]\d([0-3]\d)?")  # 20260209, or the week 202607
ROW_NUMBERS = re.compile(r"Unnamed.*|#|X|No")  # as programs head them
PARTS_OF_DATES = (words.YEAR, words.MONTH, words.DAY, words.WEEK)
INDICATORS = (words.CASES, words.TESTS, words.POSITIVES, words.NEGATIVES, words.OTHER_COUNTS)


def stack(table: SourceTable, columns: list[Column], name: str) -> tuple[SourceTable, Indices]:
    """Puts these columns one under another, beside a column `name` that holds their names.

    Returns the longer table and, for each of its rows, the index of the row that it came from.
    """
    count = len(table.rows)
    check_spread(count * len(columns))
    places = np.tile(np.arange(count), len(columns))
    stacked = set(columns)
    labels = [column for column in table.columns if column not in stacked]
    labels = [c for c in labels if not c.is_empty and (not c.holds_numbers or is_label(c))]
    names = Column(name, [c.name for c in columns], np.repeat(np.arange(len(columns)), count))
    numbers = Column.of(NUMBERS, np.concatenate([column.cells for column in columns]))
    repeated = [replace(column, codes=column.codes[places]) for column in labels[:MOST_LABELS]]
    # Footnotes and rows of units have no number at all.
    is_data = np.bincount(places, numbers.where(is_number))[places] > 0
    longer = SourceTable([*repeated, names, numbers], table.rows[places])
    return longer.take(is_data), places[is_data]


def is_label(column: Column) -> bool:
    """Whether the column's numbers name things, as the codes of districts and age groups do."""
    name = column.name
    is_count = any(w(name) for w in (words.CASES, words.TESTS, words.POSITIVES, words.SIGNAL))
    kinds = (words.NUMBERED_REGION, words.CODE, words.AGE, words.SEX)
    if is_count:
        return words.ID(name)
    return (
        any(kind.fullmatch(name) for kind in kinds)
        or words.AGE(name)
        or words.SURE_CODE(name)
        or (words.REGION(name) and words.CODE(name))
    )


def amounts(table: SourceTable) -> list[Column]:
    """The columns of numbers that are neither labels, parts of dates nor a count of the rows."""
    codes = region_codes(table)
    return [
        column
        for column in table.columns
        if column.holds_numbers
        and (column in codes or not (is_label(column) or _is_part_of_date(column)))
        and not _counts_rows(column)
    ]


def region_codes(table: SourceTable) -> set[Column]:
    """The columns headed by region codes, if many have names of two or three letters.

    Such names must not be read as words: ID is Idaho and PER is Peru.
    """
    for length in (2, 3):
        found = {c for c in table.columns if len(c.name) == length and c.name.isalpha()}
        if len(found) >= FEWEST_CODES:
            return found
    return set()


def spread_indicators(
    table: SourceTable, days: Days, choices: Choices
) -> tuple[SourceTable, Indices]:
    """Gives cases, deaths and the like a column each, where one column says what a row counts.

    Rows that differ in nothing else become one. Returns the table and, for each of its rows, the
    index of the row that it came from.
    """
    every, unchanged = amounts(table), (table, np.arange(len(days)))
    numbers = [column for column in every if not is_other(column.name)]
    if not numbers:
        return unchanged
    number = min(numbers, key=lambda column: not is_plain_count(column.name))
    is_unnamed = (
        (len(numbers) == 1 or is_plain_count(number.name))
        and not any(kind(c.name) for c in numbers for kind in (*INDICATORS, words.SIGNAL))
        and number.name not in choices.given.values()
    )
    column = next((c for c in table.columns if _names_indicators(c, is_unnamed)), None)
    if column is None:
        return unchanged
    kinds, counts = column.quoted, number.quoted
    choices.note(_("{kinds} says what {counts} counts in each row.", kinds=kinds, counts=counts))
    labels = table.without(column, *every)
    merged = pd.factorize(days)[0]
    for label in labels.columns:
        merged = pd.factorize(merged * len(label.texts) + label.codes)[0]
    # A repeat of the same indicator keeps a row of its own.
    occurrence = pd.Series(merged).groupby([merged, column.codes]).cumcount().to_numpy()
    merged = pd.factorize(occurrence * len(days) + merged)[0]
    places = np.unique(merged, return_index=True)[1]
    codes = np.full((len(column.texts), len(places)), len(number.texts))
    codes[column.codes, merged] = number.codes
    number, rows = replace(number, texts=[*number.texts, ""]), np.arange(len(places))
    spread = (replace(number, name=n, codes=codes[i]) for i, n in enumerate(column.texts))
    labels = labels.take(places)
    return replace(labels, columns=[*labels.columns, *(c.take(rows) for c in spread)]), places


def _names_indicators(column: Column, numbers_are_unnamed: bool) -> bool:
    """Whether the column says what each row counts, such as cases or deaths."""
    if column.holds_numbers or len(column.texts) > MOST_INDICATORS:
        return False
    if words.REGION(column.name) or column.is_empty:
        return False
    kinds = (*INDICATORS, is_derived)
    matches = {tuple(kind(text) for kind in INDICATORS) for text in column.texts}
    if sum(map(any, matches)) > 1:
        return True
    is_known = all(any(kind(text) for kind in (*kinds, words.SIGNAL)) for text in column.texts)
    has_one = len(column.texts) == 1 and is_known
    return (
        (has_one or all(map(words.OTHER_COUNTS, column.texts)))
        and numbers_are_unnamed
        and words.INDICATOR.fullmatch(column.name)
    )


def _is_part_of_date(column: Column) -> bool:
    if words.REPORTED(column.name) and all(map(COMPACT_DATE.fullmatch, column.texts[:20])):
        return True
    if words.YEAR.fullmatch(column.name):
        return any(len(text) == 4 and text.startswith("20") for text in column.texts[:3])
    return any(part.fullmatch(column.name) for part in PARTS_OF_DATES)


def _counts_rows(column: Column) -> bool:
    """Whether it is an unnamed column that only numbers the rows."""
    is_unnamed = column.name.startswith(UNNAMED) or ROW_NUMBERS.fullmatch(column.name)
    start = [int(text) for text in column.texts[:5] if text.isdecimal() and len(text) < 10]
    return bool(is_unnamed) and len(start) > 1 and set(np.abs(np.diff(start))) == {1}
