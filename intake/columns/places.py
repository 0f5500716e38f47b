"""The evidence that a column holds places, or that a set of names are places."""

import re
from collections.abc import Sequence

import pandas as pd

from intake import words
from intake.choices import REGIONS
from intake.columns.ages import ages_overlap, is_age_band
from intake.columns.headings import are_separate_parts, measure_of, names_disease
from intake.columns.layout import is_label
from intake.countries import is_known_place
from intake.formats.column import Column, Days
from intake.formats.table import SourceTable

MANY_NAMES, MOST_LEVELS, SAMPLED_NAMES = 8, 12, 50
MOSTLY_KNOWN, NEARLY_ALL_KNOWN = 0.5, 0.8  # under a heading for places, and under any other


def could_be_places(names: Sequence[str]) -> bool:
    """Whether the names might be places.

    They are not if any is a disease or an age band, or if half are words for kinds of people.
    """
    names = [name for name in names[:SAMPLED_NAMES] if name and not words.TOTAL.fullmatch(name)]
    if any(names_disease(name) or is_age_band(name) for name in names):
        return False
    kinds = (words.CATEGORY, words.SEXES.fullmatch, words.COUNT, words.AGE, measure_of)
    others = [n for n in names if any(kind(n) for kind in kinds) and not words.KIND_OF_PLACE(n)]
    return 2 * len(others) < len(names)


def are_separate_groups(names: Sequence[str]) -> bool:
    """Whether nobody is in two of them, as with sexes, age bands or points of the compass."""
    names = [name for name in names[:SAMPLED_NAMES] if not words.TOTAL.fullmatch(name)]
    if not names:
        return False
    are_bands = all(map(is_age_band, names)) and not ages_overlap(names)
    return are_bands or (are_separate_parts(names) and not names_disease(names[0]))


def surely_holds_places(column: Column) -> bool:
    """Whether the heading, or else the names under it, show regions that may be added up."""
    name, texts = column.name, column.texts
    if words.REGION(name) or are_separate_groups(texts):
        return True
    if words.KIND_OF_PEOPLE(name) or not could_be_places(texts):
        return False
    is_long_list = len(texts) >= MANY_NAMES
    return words.PREMISES(name) or is_long_list or has_known_place(texts)


def has_known_place(names: Sequence[str]) -> bool:
    """Whether any name is a known place. One is enough: few lists of provinces are complete."""
    kinds = (is_known_place, words.COMPASS, words.KIND_OF_PLACE)
    parts = [part for name in names[:SAMPLED_NAMES] for part in name.split(", ")]
    return any(kind(part) for part in parts if not words.UNKNOWN(part) for kind in kinds)


def are_known_places(column: Column) -> bool:
    """Whether the names are surely no people's. Some of those are places too, such as Georgia."""
    others = (words.COMPASS, words.TOTAL, words.UNKNOWN)
    kinds = (is_known_place, *(other.fullmatch for other in others))
    names = [name for name in column.texts[:SAMPLED_NAMES] if name]
    known = sum(any(kind(name.split(", ")[0]) for kind in kinds) for name in names)
    is_headed_so = words.REGION(column.name) and column.name != REGIONS
    least = MOSTLY_KNOWN if is_headed_so else NEARLY_ALL_KNOWN
    return known >= least * len(names) or are_separate_groups(names)


def labels_of(table: SourceTable) -> list[Column]:
    """The columns that say what a row is about, such as its region or age group.

    A column of "NA" does not count as empty, because that is Namibia's code.
    """
    filled = [c for c in table.columns if not c.is_empty or "NA" in c.texts]
    return [c for c in filled if (is_label(c) if c.holds_numbers else not c.holds_dates)]


def is_no_place(column: Column) -> bool:
    """Whether the heading or the texts show that the column holds something other than places.

    A "level" that holds National, Region 1 and Region 2 holds places all the same.
    """
    is_level_of_place = words.LEVEL(column.name) and column.is_mostly(words.KIND_OF_PLACE)
    is_named_otherwise = words.NOT_A_PLACE(column.name) and not is_level_of_place
    return is_named_otherwise or any(map(names_disease, column.texts[:SAMPLED_NAMES]))


def is_code(column: Column) -> bool:
    """Whether the column holds codes, such as DE or E12000007, rather than names."""
    texts = column.texts[:SAMPLED_NAMES]
    is_terse = all(re.fullmatch(r"[A-Z]{2,3}|\S*\d\S*", text) for text in texts)
    return column.holds_numbers or words.CODE(column.name) or is_terse


def is_level(column: Column) -> bool:
    """Whether it says what kind of area a row is of, such as a nation or a district."""
    name = column.name
    is_named = words.REGION(name) and (words.TYPE(name) or words.LEVEL(name))
    fits = is_named or column.is_mostly(words.KIND_OF_PLACE.fullmatch)
    return fits and 1 < len(column.texts) <= MOST_LEVELS


def column_dividing_dates(table: SourceTable, days: Days) -> Column | None:
    """The first label that gives each date several rows, and so may hold places, or None."""
    day, distinct = pd.factorize(days)
    for column in labels_of(table):
        name = column.name
        if words.AGE(name) or words.SEX(name) or is_no_place(column) or is_level(column):
            continue
        pairs = len(pd.unique(day * len(column.texts) + column.codes))
        if pairs >= 1.5 * len(distinct) and pairs >= 2 * len(column.texts):
            return column
    return None
