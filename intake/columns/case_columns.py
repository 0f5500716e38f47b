"""What the columns of a line list hold: births, places, statuses and results."""

import re

import numpy as np

from intake import words
from intake.columns.headings import measure_of, pathogen_of
from intake.columns.people import LineListSigns, holds_full_names, is_yes_or_no
from intake.formats.column import SAMPLED_TEXTS, Column, Floats

MOST_CATEGORIES, MOST_FINDINGS, YEARS_BEFORE = 12, 5, 3
YEAR = re.compile(r"(?<!\d)(?:19|20)\d\d(?!\d)")
HOUSE = re.compile(r"^\d+\w?,? \D|\D \d+\w?$")  # a number before or after a street's name


def without_births(dates: dict[str, Column]) -> dict[str, Column]:
    """The columns of dates, without those that seem to be births whatever their heading.

    Births are taken to be dates that mostly lie years before those of the latest column.
    """
    years = {
        name: [int(year) for year in YEAR.findall(" ".join(column.texts[:SAMPLED_TEXTS]))]
        for name, column in dates.items()
    }
    medians = {name: np.median(found) for name, found in years.items() if found}
    latest = max(medians.values(), default=0)
    return {n: c for n, c in dates.items() if medians.get(n, latest) > latest - YEARS_BEFORE}


def is_place(column: Column) -> bool:
    """Whether the column names areas, and so is safe to count by.

    A "location" that hardly two rows share may be an address.
    """
    name = column.name
    if words.ADDRESS(name) or words.NOT_A_PLACE(name) or not words.REGION(name):
        return False
    return words.KIND_OF_PLACE(name) or (is_shared(column) and not column.is_mostly(HOUSE.search))


def is_status(column: Column) -> bool:
    """Whether the column classes cases as confirmed, probable and the like."""
    return 1 < len(column.texts) <= MOST_CATEGORIES and column.is_mostly(words.STATUS)


def without_remarks(column: Column) -> Column:
    """The column without what a status has in brackets in one row only, which may name somebody."""
    if not is_status(column):
        return column
    once = {column.texts[code] for code in np.flatnonzero(np.bincount(column.codes) == 1)}
    return column.respelled(lambda text: text.partition(" (")[0] if text in once else text)


def may_hold_findings(column: Column, signs: LineListSigns) -> bool:
    """Whether the column could tell cases from people only tested, in words unknown to us."""
    name, texts = column.name, [text for text in column.texts if text]
    is_trait = words.AGE(name) or words.SEX(name) or words.REGION(name) or column.holds_dates
    if is_trait or words.CODE(name) or not 1 < len(texts) <= MOST_FINDINGS or not is_shared(column):
        return False
    if holds_full_names(column) or words.SOMEBODY(name):
        return False
    if is_status(column) or is_yes_or_no(column) or column.is_mostly(words.SEXES.fullmatch):
        return False
    lists_cases = any(words.CASES(identifier.name) for identifier in signs.identifiers)
    return words.FINDING(name) or not lists_cases


def is_shared(column: Column) -> bool:
    """Whether at least two rows share each text on average, so that it names no one person."""
    return len(column.texts) <= len(column.codes) / 2


def outcomes_in(column: Column) -> Floats | None:
    """Each row's test result: 1 for positive, 0 for negative and NaN for neither.

    Returns None unless the column holds results with at least one negative.
    """
    if len(column.texts) > MOST_CATEGORIES:
        return None
    name = column.name
    is_named = words.RESULT(name) or measure_of(name) == "positives" or bool(pathogen_of(name))

    def outcome(text: str) -> float:
        if words.NEGATIVES(text) or words.BELOW(text) or (is_named and text in ("-", "N")):
            return 0
        is_yes = is_named and (words.YES.fullmatch(text) or text in ("+", "P"))
        if is_yes or words.POSITIVES(text):
            return 1
        return 0 if is_named and is_yes_or_no(column) and text else np.nan

    outcomes = [outcome(text) for text in column.texts]
    return np.array(outcomes, float)[column.codes] if 0 in outcomes else None
