"""Recognises a line list, which has a row for each case or test and so holds personal data."""

from typing import NamedTuple

import numpy as np

from intake import words
from intake.choices import Choices
from intake.column import Column
from intake.dates import is_date
from intake.dating import date_columns
from intake.headings import MEASURES, is_plain_count, is_rate_of_cases, measure_of, names_disease
from intake.layout import amounts
from intake.marks import is_flag
from intake.table import Table

EACH_ROW = "each row"  # in place of the name of a column of cases
MOSTLY_UNIQUE, FEWEST_PATIENTS = 0.9, 12


class Signs(NamedTuple):
    """Why a table seems to be a line list."""

    identifiers: list[Column]
    numbers: list[Column]  # which would be the counts if it were none
    names_people: bool
    is_sure: bool


def is_line_list(table: Table, choices: Choices) -> bool:
    """True in doubt too, until the user names a column of counts."""
    signs = signs_of_line_list(table)
    answers = {choices.answer(measure).casefold() for measure in MEASURES}
    if signs is None:
        return EACH_ROW in answers
    return signs.names_people or not any(c.name.casefold() in answers for c in signs.numbers)


def signs_of_line_list(table: Table) -> Signs | None:
    people = [column for column in table.columns if _names_people(column)]
    numbers = [c for c in amounts(table) if c not in people and not is_yes_or_no(c)]
    if not people and any(_is_named_as_amounts(column.name) for column in numbers):
        return None
    dates = [column for column in date_columns(table) if column not in people]
    if not people and not dates:
        return None
    dates_repeat = any(len(column.texts) < len(table.rows) for column in dates)
    identifiers = people + [
        column
        for column in table.columns
        if column not in dates + people and dates_repeat and _tells_rows_apart(column)
    ]
    numbers = [column for column in numbers if column not in dates + identifiers]
    if people:
        has_counts = any(measure_of(column.name) == "cases" for column in numbers)
        return Signs(identifiers, numbers, names_people=True, is_sure=not has_counts)
    has_traits = any(words.AGE(c.name) or words.SEX(c.name) for c in table.columns)
    rows_per_date = np.bincount(dates[0].codes)
    is_uneven = np.bincount(rows_per_date).max() < 0.75 * len(rows_per_date)
    if identifiers or (has_traits and is_uneven):
        is_sure = not numbers and (has_traits or any(words.ID(c.name) for c in identifiers))
        return Signs(identifiers, numbers, names_people=False, is_sure=is_sure)
    if any(c not in dates and not is_flag(c) for c in amounts(table)):
        return None
    return Signs([], [], names_people=False, is_sure=False)


def is_yes_or_no(column: Column) -> bool:
    """Such as a symptom, in a line list."""
    texts = [text for text in column.texts[:5] if text]
    return len(texts) < 4 and all(words.YES.are_all_of(t) or words.NO.are_all_of(t) for t in texts)


def _is_named_as_amounts(name: str) -> bool:
    """A column headed by a date holds amounts too."""
    return bool(measure_of(name)) or any(
        test(name) for test in (is_plain_count, is_rate_of_cases, names_disease, is_date)
    )


def _names_people(column: Column) -> bool:
    name, count = column.name, len(column.texts)
    if words.PERSON(name) and count > 1:
        return not column.holds_numbers or words.PERSON.are_all_of(name)
    if words.BIRTH(name):
        return not column.holds_numbers and column.holds_dates
    if (
        not words.RECORD(name)
        or words.SAMPLE(name)
        or words.RECORD.replaced(name) not in ("", "number")
    ):
        return False
    # "Case" or "case number" may head serial numbers as well as counts.
    if column.holds_numbers:
        steps = np.diff(column.rough_numbers)
        return count == len(column.codes) > 2 and bool(
            np.median(np.abs(steps)) == 1 and abs(np.sign(steps).sum()) == len(steps)
        )
    return count >= min(FEWEST_PATIENTS, len(column.codes))


def _tells_rows_apart(column: Column) -> bool:
    if len(column.texts) < MOSTLY_UNIQUE * len(column.codes) or words.REGION(column.name):
        return False
    if column.holds_numbers:
        return words.ID(column.name) or words.SAMPLE(column.name)
    return not column.holds_dates
