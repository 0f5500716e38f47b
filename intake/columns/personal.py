"""Recognises a line list, which has a row for each case or test and so holds personal data."""

import re
from typing import NamedTuple

import numpy as np

from intake import words
from intake.choices import ACCEPTED, Choices
from intake.columns.headings import (
    MEASURES,
    is_plain_count,
    is_rate_of_cases,
    measure_of,
    names_disease,
)
from intake.columns.layout import amounts
from intake.columns.marks import is_flag
from intake.columns.places import has_known_place
from intake.columns.row_dates import date_columns
from intake.formats.column import Column
from intake.formats.date_formats import is_date
from intake.formats.table import SourceTable

FULL_NAME = re.compile(r"[^\W\d_][^\s\d]*,?( [^\W\d_][^\s\d]*){1,3}")
EACH_ROW = "each row"  # in place of the name of a column of cases
MOST_OF_ONE_PERSON = 10  # tests or cases in one row
MOSTLY_EVEN = 0.75  # in a table of counts, this share of the dates have as many rows as each other


class LineListSigns(NamedTuple):
    """The evidence that a table is a line list."""

    identifiers: list[Column]  # which tell people or samples apart
    numbers: list[Column]  # which would hold the counts, if the table were no line list
    names_people: bool
    is_sure: bool  # whether its rows can be counted without asking


def is_line_list(table: SourceTable, choices: Choices) -> bool:
    """Whether to read the table as a line list.

    A doubtful table is taken for one, until the user names a column of counts.
    """
    if ACCEPTED in choices.given:
        return False
    signs = signs_of_line_list(table)
    answers = {choices.answer(measure).casefold() for measure in MEASURES}
    if signs is None:
        return EACH_ROW in answers
    return signs.names_people or not any(c.name.casefold() in answers for c in signs.numbers)


def signs_of_line_list(table: SourceTable) -> LineListSigns | None:
    """The evidence that each row is one case or test, or None for a table of counts."""
    every = [column for column in amounts(table) if not is_flag(column)]
    if not any(map(_may_identify, table.columns)) and _holds_counts(every):
        return None
    dates = [column for column in date_columns(table) if not words.PERSON(column.name)]
    dates_repeat = any(len(column.texts) < len(table.rows) for column in dates)
    has_traits = any(words.AGE(c.name) or words.SEX(c.name) for c in table.columns)
    people = [c for c in table.columns if _names_people(c, dates_repeat, has_traits)]
    if all(
        np.nanmax(c.rough_numbers, initial=0) <= MOST_OF_ONE_PERSON for c in every if c not in dates
    ):
        people += [c for c in table.columns if c not in people and _names_a_roster(c)]
    identifiers = people + [
        column
        for column in table.columns
        if column not in dates + people and dates_repeat and _tells_rows_apart(column)
    ]
    numbers = [c for c in every if c not in dates + people and not is_yes_or_no(c)]
    numbers = [c for c in numbers if not (c in identifiers and words.ID(c.name))]
    has_cases = any(is_named_as_cases(column.name) for column in numbers)
    if people:
        return LineListSigns(identifiers, numbers, names_people=True, is_sure=not has_cases)
    if not dates or any(is_date(column.name) for column in every):
        return None
    # A patient too may have a viral load, or a number of tests.
    non_identifying = [column for column in numbers if column not in identifiers]
    if _holds_counts(non_identifying) or (
        not has_traits and any(map(_is_named_as_amounts, non_identifying))
    ):
        return None
    if not identifiers and any(map(_is_named_as_amounts, numbers)):
        return None
    rows_per_date = np.bincount(dates[0].codes)
    is_uneven = np.bincount(rows_per_date).max() < MOSTLY_EVEN * len(rows_per_date)
    if identifiers or (has_traits and is_uneven):
        is_sure = not numbers and (has_traits or any(words.ID(c.name) for c in identifiers))
        return LineListSigns(identifiers, numbers, names_people=False, is_sure=is_sure)
    has_numbers = any(column not in dates and column.texts[1:] for column in every)
    return None if has_numbers else LineListSigns([], [], names_people=False, is_sure=False)


def is_named_as_cases(name: str) -> bool:
    return measure_of(name) == "cases" or is_plain_count(name)


def is_yes_or_no(column: Column) -> bool:
    """Whether the column holds only yes and no, as a symptom does in a line list."""
    texts = [text for text in column.texts[:5] if text]
    return len(texts) < 4 and all(words.YES.fullmatch(t) or words.NO.fullmatch(t) for t in texts)


def _holds_counts(columns: list[Column]) -> bool:
    """Whether any column counts cases or positives. One patient's 0 or 1 is no count."""
    return any(
        is_named_as_cases(c.name) or (measure_of(c.name) == "positives" and not is_yes_or_no(c))
        for c in columns
    )


def _is_named_as_amounts(column: Column) -> bool:
    name = column.name
    return bool(measure_of(name)) or is_rate_of_cases(name) or names_disease(name)


def _may_identify(column: Column) -> bool:
    """Whether the heading alone suggests a person or an identifier.

    This quick test spares most tables of counts any closer look.
    """
    kinds = (
        words.PERSON,
        words.BIRTH,
        words.NAME.fullmatch,
        words.SERIAL.fullmatch,
        words.ID,
        words.ROLE.fullmatch,
    )
    return any(kind(column.name) for kind in kinds)


def _names_people(column: Column, dates_repeat: bool, has_traits: bool) -> bool:
    name, count = column.name, len(column.texts)
    if words.PERSON(name) and count > 1:
        return not column.holds_numbers or words.PERSON.fullmatch(name)
    if words.BIRTH(name):
        return not column.holds_numbers and column.holds_dates
    if not column.is_mostly_unique or not (dates_repeat or has_traits):
        return False
    if not column.holds_numbers:
        return words.NAME.fullmatch(name) or words.SERIAL.fullmatch(name)
    # "Case" or "case number" may head counts as well as serial numbers, which lie close together.
    return words.SERIAL.fullmatch(name) and bool(np.ptp(column.rough_numbers) < 2 * count)


def _names_a_roster(column: Column) -> bool:
    """Whether it may name people who each have several rows, and no places or institutions."""

    def is_full_name(text: str) -> bool:
        kinds = (words.REGION, words.PREMISES, words.TOTAL, words.CATEGORY, names_disease)
        return bool(FULL_NAME.fullmatch(text)) and not any(kind(text) for kind in kinds)

    if column.holds_numbers or len(column.texts) < 3:
        return False
    if words.ROLE.fullmatch(column.name):
        return True
    is_named = words.NAME.fullmatch(column.name) and column.is_mostly(is_full_name)
    return is_named and not has_known_place(column.texts)


def _tells_rows_apart(column: Column) -> bool:
    """Whether the column seems to identify each row's case or sample."""
    if words.SAMPLE.fullmatch(column.name) and words.ID(column.name):
        return len(column.texts) > 1  # a sample may have a row for each pathogen
    if not column.is_mostly_unique or words.REGION(column.name):
        return False
    if column.holds_numbers:
        return any(kind(column.name) for kind in (words.ID, words.SERIAL.fullmatch))
    return not column.holds_dates
