"""Which column names the regions, and how the other columns group them."""

import re
from typing import NamedTuple
from unicodedata import normalize

import numpy as np
import pandas as pd

from intake import words
from intake.choices import NOT_NAMED, REGIONS, TOTAL, Choices
from intake.columns.places import (
    column_dividing_dates,
    is_code,
    is_level,
    is_no_place,
    labels_of,
    surely_holds_places,
)
from intake.errors import some
from intake.formats.cells import as_name
from intake.formats.column import Column, Days
from intake.formats.table import SourceTable
from intake.limits import MOST_REGIONS, check_regions
from language import _

SPELLING = re.compile(r"[\s'.\u0300-\u036f-]")  # spaces, accents and the like


class Grouping(NamedTuple):
    """What a file says of its regions beside their numbers."""

    regions: Column
    are_places: bool  # or other groups that nobody is in two of
    families: list[list[str]]  # regions within the same wider one, whose total may be among them
    levels: Column | None  # the kind of area, with a row for each of the regions' texts


def region_column(table: SourceTable, days: Days, choices: Choices) -> Column:
    """The column that names each row's region.

    Without regions, every row has the name "". The guess is the finest division that every row has,
    by name rather than by code.
    """
    labels = labels_of(table)
    levels = list(filter(is_level, labels))
    named = [c for c in labels if c.name == REGIONS] or [c for c in labels if words.REGION(c.name)]
    named = [column for column in named if column not in levels]
    if len(named) > 1:
        named = [_with_totals_named(column, named) for column in named]
    ranked = sorted(named, key=lambda c: ("" in c.texts, -len(c.texts), is_no_place(c), is_code(c)))
    guess = ranked[0] if ranked else None
    if guess is None or len(guess.texts) == 1:
        guess = column_dividing_dates(table, days) or guess
    if wanted := words.plain(choices.given.get("region", "")):  # it may be a wider or finer area
        holding = [c for c in ranked if wanted in map(words.plain, c.texts[:MOST_REGIONS])]
        guess = holding[0] if holding and guess not in holding else guess
    if guess and is_code(guess) and not (wanted and wanted in map(words.plain, guess.texts)):
        names = [c for c in labels if not (is_code(c) or is_no_place(c) or c in levels)]
        as_fine = [c for c in names if len(c.texts) == len(guess.texts)]
        guess = next((c for c in as_fine if c.determines(guess.caseless())), guess)
    region = table.pick(choices, "regions", _("Regions"), guess)
    if region is None:
        return Column("", [""], np.zeros(len(days), np.intp))
    check_regions(len(region.texts), MOST_REGIONS, "regions")
    if region.name != REGIONS and region.texts[1:]:
        choices.note_column(_("Regions"), region.name)
    region = next((c for c in ranked if c.name == region.name), region).caseless()
    region = _spelled_alike(region, table, days, choices)
    wider = [c for c in ranked if len(c.texts) <= len(region.texts) and not c.holds_numbers]
    for column in [*wider, *levels]:
        if "" not in column.texts and not region.determines(column.caseless()):
            slots = {"column": region.quoted, "wider": column.quoted}
            choices.note(_("Names in {column} recur, so each gets its {wider}.", **slots))
            region = region.joined(", ", column)
    return region.respelled(lambda name: as_name(name) or NOT_NAMED)


def grouping_of(region: Column, table: SourceTable, choices: Choices) -> Grouping:
    """Finds which wider area and which kind of area each region belongs to."""
    labels = [c.caseless() for c in labels_of(table) if c.name != region.name]
    labels = [c for c in labels if words.REGION(c.name) or is_level(c)]
    first_rows = pd.Series(region.codes).drop_duplicates().sort_values().index.to_numpy()
    wider = [column.take(first_rows) for column in labels if region.determines(column)]
    levels = next(filter(is_level, wider), None)
    nested = [c for c in wider if c is not levels and len(c.texts) < len(region.texts)]
    families = []
    if nested:
        codes = max(nested, key=lambda column: len(column.texts)).codes
        families = [list(own) for _code, own in pd.Series(region.texts).groupby(codes)]
    are_places = surely_holds_places(region) or (choices.has("regions") and region.name != REGIONS)
    return Grouping(region, are_places, families, levels)


def _spelled_alike(region: Column, table: SourceTable, days: Days, choices: Choices) -> Column:
    """Gives a region one name, if it has several under one code, or in several spellings.

    Names that occur on the same date are different regions. The latest name is kept.
    """
    codes = [c for c in table.columns if len(c.texts) < len(region.texts) and is_code(c)]
    codes = [c for c in codes if c.texts[1:] or (words.CODE(c.name) and not words.NATION(c.name))]
    spellings = region.respelled(lambda name: SPELLING.sub("", normalize("NFD", name)))
    for key in (*codes, spellings):
        has_variants = len(key.texts) < len(region.texts) <= 2 * len(key.texts)
        if not (has_variants and region.determines(key)):
            continue
        rows = pd.DataFrame({"key": key.codes, "day": days, "name": region.codes}).drop_duplicates()
        if "" in key.texts or rows.duplicated(["key", "day"]).any():
            continue
        latest = rows.sort_values("day").groupby("key")["name"].last().to_numpy()
        renamed = Column(region.name, [region.texts[name] for name in latest], key.codes)
        earlier = some(sorted(set(region.texts) - set(renamed.texts)))
        choices.note(_("Regions' earlier names were joined to the latest: {names}.", names=earlier))
        return renamed
    return region


def _with_totals_named(column: Column, labels: list[Column]) -> Column:
    """Fills the column's blanks with "Total" in the rows that another label calls a total."""
    is_total = np.any([label.where(words.TOTAL.fullmatch) for label in labels], axis=0)
    is_blank = is_total & ~column.where(bool)
    if not is_blank.any():
        return column
    return Column.of(column.name, np.where(is_blank, TOTAL, column.cells))
