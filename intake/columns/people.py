"""Tells people from places. A line list has a row for each case or test, and so is personal."""

from dataclasses import replace
from typing import NamedTuple

import numpy as np

from intake import words
from intake.choices import ACCEPTED, REGIONS, Choices
from intake.columns.headings import (
    MEASURES,
    counted_in,
    is_other,
    is_plain_count,
    is_rate_of_cases,
    measure_of,
    names_disease,
)
from intake.columns.layout import amounts
from intake.columns.marks import is_flag
from intake.columns.places import are_known_places, labels_of, surely_holds_places
from intake.columns.row_dates import date_columns
from intake.formats.column import Column
from intake.formats.date_formats import is_date
from intake.formats.table import FULL_NAME, SourceTable
from language import _, sentences

LABELS, PLACES, PEOPLE = "labels", "places", "people"  # a choice, and its answers
# An answer in place of the name of a column of cases.
EACH_ROW = "each row"  # not for readers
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
    signs = signs_of_line_list(table, choices)
    answers = {choices.answer(measure).casefold() for measure in MEASURES}
    if signs and signs.names_people:
        return not (ACCEPTED in choices.given and _counts_by_place(table, signs))
    if ACCEPTED in choices.given or signs is None:
        return EACH_ROW in answers
    return not any(column.name.casefold() in answers for column in signs.numbers)


def _counts_by_place(table: SourceTable, signs: LineListSigns) -> bool:
    """Whether it is a table of cases by place, although a column names somebody."""
    places = [c for c in labels_of(table.without(*signs.identifiers)) if c.texts[1:]]
    has_cases = any(is_named_as_cases(column.name) for column in signs.numbers)
    return has_cases and any(map(surely_holds_places, places))


def is_result(text: str) -> bool:
    return words.POSITIVES(text) or words.NEGATIVES(text)


def signs_of_line_list(table: SourceTable, choices: Choices) -> LineListSigns | None:
    """The evidence that each row is one case or test, or None for a table of counts."""
    every = [column for column in amounts(table) if not is_flag(column)]
    said = choices.given.get(LABELS, "").strip().lower()
    if said != PEOPLE and not any(map(_may_identify, table.columns)) and _holds_counts(every):
        return None
    dates = [column for column in date_columns(table) if not words.PERSON(column.name)]
    dates_repeat = any(len(column.texts) < len(table.rows) for column in dates)
    has_traits = any(words.AGE(c.name) or words.SEX(c.name) for c in table.columns)
    people = [c for c in table.columns if _names_people(c, dates_repeat or has_traits)]
    if said == PLACES and not people:
        return None
    others = [column for column in every if column not in dates + people]
    people += [c for c in table.columns if c not in people and _names_a_roster(c, others)]
    if said == PEOPLE and not people:
        people = _any_names(table)
    rest = table.without(*dates, *people).columns
    identifiers = people + [column for column in rest if dates_repeat and _tells_rows_apart(column)]
    numbers = [c for c in others if c not in people and not is_yes_or_no(c)]
    numbers = [c for c in numbers if not (c in identifiers and words.ID(c.name))]
    if people or said == PEOPLE:
        is_sure = not any(_may_count(column, people) for column in numbers)
        return LineListSigns(identifiers, numbers, names_people=True, is_sure=is_sure)
    if not dates or any(is_date(column.name) for column in every):
        return None
    # A patient too may have a viral load, or a number of tests.
    non_identifying = [column for column in numbers if column not in identifiers]
    has_amounts = not has_traits and any(map(_is_named_as_amounts, non_identifying))
    if has_amounts or _holds_counts(non_identifying):
        return None
    if not identifiers and any(map(_is_named_as_amounts, numbers)):
        return None
    rows_per_date = np.bincount(dates[0].codes)
    is_uneven = np.bincount(rows_per_date).max() < MOSTLY_EVEN * len(rows_per_date)
    if identifiers or (has_traits and is_uneven):
        is_sure = not numbers and (has_traits or any(words.ID(c.name) for c in identifiers))
        return LineListSigns(identifiers, numbers, names_people=False, is_sure=is_sure)
    has_numbers = any(column not in dates and column.texts[1:] for column in every)
    names = list(filter(holds_full_names, table.only(lambda c: not words.REGION(c.name)).columns))
    return None if has_numbers else LineListSigns(names, [], names_people=False, is_sure=False)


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
    return any(says(name) for says in (measure_of, counted_in, is_rate_of_cases, names_disease))


def _may_count(column: Column, people: list[Column]) -> bool:
    """Whether a list's numbers may be counts, unlike a room or an age that goes with its person."""
    is_named = is_named_as_cases(column.name) or measure_of(column.name) in ("tests", "positives")
    return is_named or not any(person.determines(column) for person in people)


def _may_identify(column: Column) -> bool:
    """Whether the heading alone suggests a person or an identifier.

    This quick test spares most tables of counts any closer look.
    """
    kinds = (words.PERSON, words.BIRTH, words.NAME, words.SERIAL.fullmatch, words.ID, words.ROLE)
    return any(kind(column.name) for kind in kinds)


def _is_only_a_role(name: str) -> bool:
    """Whether it is a heading such as "Employee" or "Nom du patient", unlike "Patient type"."""
    rest = words.LINKING.replaced(words.ROLE.replaced(words.NAME.replaced(name)))
    return words.ROLE(name) and not rest


def _names_people(column: Column, may_be_numbered: bool) -> bool:
    """Whether the heading leaves no doubt that the column tells people apart."""
    name, count = column.name, len(column.texts)
    if words.PERSON(name) or (_is_only_a_role(name) and words.NAME(name)):
        is_number = words.PERSON.fullmatch(name) and not words.NAME(name) and count > 1
        return is_number if column.holds_numbers else count > 1 or holds_full_names(column)
    if words.BIRTH(name):
        return not column.holds_numbers and column.holds_dates
    if not (may_be_numbered and column.is_mostly_unique and words.SERIAL.fullmatch(name)):
        return False
    # "Case" or "case number" may head counts as well as serial numbers, which lie close together.
    return not column.holds_numbers or bool(np.ptp(column.rough_numbers) < 2 * count)


def _names_a_roster(column: Column, numbers: list[Column]) -> bool:
    """Whether a column such as "Name" or "Resident" holds people, and no places or institutions."""
    is_role = _is_only_a_role(column.name)
    if not (is_role or words.NAME.fullmatch(column.name)) or not may_hold_names(column):
        return False
    if column.is_mostly_unique or (is_role and holds_full_names(column)):
        return True
    named = [c for c in numbers if _is_named_as_amounts(c) or is_plain_count(c.name)]
    largest = max((np.nanmax(c.rough_numbers, initial=0) for c in named), default=0)
    if is_role or holds_full_names(column):
        return bool(largest <= MOST_OF_ONE_PERSON) and len(column.texts) > 2
    varying = [c for c in numbers if _may_count(c, [column])]
    return bool(largest <= 1) and all(measure_of(c.name) in ("tests", "positives") for c in varying)


def _any_names(table: SourceTable) -> list[Column]:
    """The columns that may name people, in a table that the user calls a list of them."""
    found = list(filter(may_hold_names, table.columns))
    unplaced = [c for c in found if not words.REGION(c.name) or holds_full_names(c)]
    return unplaced if any(map(holds_full_names, unplaced)) else found


def may_hold_names(column: Column) -> bool:
    """Whether it holds words, and these are no known places, results or other categories."""
    kinds = (is_result, words.STATUS, words.CATEGORY, names_disease)
    is_category = column.is_mostly(lambda text: any(kind(text) for kind in kinds))
    is_no_name = column.holds_numbers or column.holds_dates or column.is_empty or is_category
    return not (is_no_name or is_yes_or_no(column) or are_known_places(column))


def holds_full_names(column: Column) -> bool:
    """Whether most texts have the shape of a person's name, and no word that says otherwise."""
    kinds = [words.REGION, words.PREMISES, words.TOTAL, words.CATEGORY, words.NEGATIVES]
    kinds += [words.COUNT, words.STATUS, words.UNKNOWN, words.DATE]

    def is_full_name(text: str) -> bool:
        says_more = any(kind(text) for kind in kinds) or measure_of(text) or is_other(text)
        return bool(FULL_NAME.fullmatch(text)) and not (says_more or names_disease(text))

    if words.NOT_A_PLACE(column.name) or words.KIND_OF_PEOPLE(column.name):
        return False
    return column.is_mostly(is_full_name) and not are_known_places(column)


def _tells_rows_apart(column: Column) -> bool:
    """Whether the column seems to identify each row's case or sample."""
    if words.SAMPLE.fullmatch(column.name) and words.ID(column.name):
        return len(column.texts) > 1  # a sample may have a row for each pathogen
    if not column.is_mostly_unique or words.REGION(column.name):
        return False
    if column.holds_numbers:
        return any(kind(column.name) for kind in (words.ID, words.SERIAL.fullmatch))
    return not column.holds_dates


def offer_labels(choices: Choices, guess: str | None, ask: str = "") -> None:
    """Offers the choice between PLACES and PEOPLE, which holds for both of two files."""
    options = {
        PLACES: _("This is a table of places or groups"),
        PEOPLE: _("This is a list of people"),
    }
    of_both = replace(choices, file_number=None)
    if guess == PEOPLE and choices.given.get(LABELS) == PLACES:  # a heading leaves no doubt
        of_both, options = of_both.with_answer(LABELS, PEOPLE), {PEOPLE: options[PEOPLE]}
    of_both.pick(LABELS, _("Places or people"), options, guess, ask, formerly=PLACES)


def confirm_places(labels: Column, choices: Choices) -> None:
    """On the page, asks what the labels are before they are shown, unless they are known places."""
    if choices.on_page and any(labels.texts) and not are_known_places(labels):
        ask = _("Are the names under {column} places, or people?", column=labels.quoted)
        if labels.name == REGIONS:
            ask = _("Are the names in the headings places, or people?")
        offer_labels(choices, None, sentences(ask, _("People's names are never shown or kept.")))


def confirm_groups(column: Column, choices: Choices) -> None:
    """As `confirm_places`, unless the heading or the texts show other groups, such as ages."""
    kinds = (words.NOT_A_PLACE, words.KIND_OF_PEOPLE, words.AGE, words.SEX)
    if choices.on_page and not any(kind(column.name) for kind in kinds) and may_hold_names(column):
        confirm_places(column, choices)


def ask_about_full_names(table: SourceTable, choices: Choices) -> None:
    """Confirms whatever looks like people's names, before a question or a note could quote one."""
    if not choices.on_page:
        return
    for column in table.columns:
        is_roll_call = column.is_mostly_unique and column.is_mostly(str.isalpha)
        if column.texts[2:] and (is_roll_call or holds_full_names(column)):
            confirm_groups(column, choices)
    headings = Column(REGIONS, [column.name for column in table.columns[1:]], table.rows[:0])
    if headings.texts[2:] and holds_full_names(headings):
        confirm_groups(headings, choices)
    over_results = [column.name for column in table.columns if column.is_mostly(is_result)]
    if over_results[2:]:
        confirm_groups(replace(headings, texts=over_results), choices)
