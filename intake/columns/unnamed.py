"""Reads columns whose names state no measure: a plain count, a rate, or one for each region."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from intake import words
from intake.choices import NUMBERS, REGIONS, TOTAL, UNNAMED, Choices
from intake.columns import layout
from intake.columns.headings import (
    MEASURES,
    counted_in,
    is_derived,
    is_other,
    is_plain_count,
    is_rate_of_cases,
    pathogen_of,
)
from intake.columns.meaning import description_of
from intake.columns.measures import Measures, is_sum_of, offer_columns, pick_column, rank
from intake.columns.places import are_separate_groups, column_dividing_dates, could_be_places
from intake.columns.row_dates import Dated
from intake.errors import IntakeError
from intake.formats.column import Column, names_of
from intake.formats.numbers import read_number
from intake.formats.table import SourceTable
from language import _, sentences

LARGEST_COUNT, MOSTLY_WHOLE = 1e9, 0.9
NOT_FOUND = _("No column of cases, tests, positives or a wastewater signal was found.")

Found = tuple[Dated, Measures]


def unnamed_measure(dated: Dated, usable: Sequence[Column], choices: Choices) -> Found:
    """Finds the numbers to use in a table in which no column is named as a measure.

    Returns the table, stacked if each region has a column, and the column under its measure.
    """
    table, codes = dated.table, layout.region_codes(dated.table)
    columns = [column for column in usable if column in codes or not is_other(column.name)]
    columns = [c for c in columns if not c.name.startswith(UNNAMED)] or columns
    names = [column.name for column in columns]
    may_be_wide = len(columns) > 1 and not _has_regions_in_rows(dated)
    is_wide = codes or could_be_places(names) or are_separate_groups(names)
    plain = sorted((column for column in columns if is_plain_count(column.name)), key=rank)
    if any(not words.TOTAL(column.name) for column in plain) and len(columns) < 2 * len(plain) + 2:
        is_wide = False  # though among many regions, a few may look like counts
    # Such as admissions, beside which a lone column of something else is no evidence.
    rivals = [c.name for c in usable if c not in columns and not words.POPULATION(c.name)]
    rivals = [name for name in rivals if pathogen_of(name) or not is_derived(name)]

    if may_be_wide and (is_wide or choices.answer("regions") == REGIONS):
        dated, numbers = _as_regions(dated, columns, choices)
    elif plain or (len(columns) == 1 and (pathogen_of(names[0]) or not rivals)):
        numbers = (plain or columns)[0]
        if numbers.name != NUMBERS:
            choices.note(_("The numbers come from {column}.", column=numbers.quoted))
    else:
        return dated, {"cases": _cases_among(table, columns, usable, choices)}
    return dated, {_what_it_counts(numbers, dated.table, choices): numbers}


def regions_beside(dated: Dated, measures: Measures, choices: Choices) -> Found:
    """Stacks columns that are named after places as regions, if the one measure is their total."""
    ((measure, total), *others) = measures.items()
    codes = layout.region_codes(dated.table)
    columns = [
        column
        for column in layout.amounts(dated.table.without(total))
        if column in codes or (could_be_places([column.name]) and not is_other(column.name))
    ]
    if others or measure == "value" or not columns or _has_regions_in_rows(dated):
        return dated, measures
    if choices.has("regions"):
        are_regions = choices.answer("regions") == REGIONS
    else:
        wanted = choices.given.get("region", "").casefold()
        is_wanted = any(column.name.casefold() == wanted for column in columns)
        are_regions = is_wanted or (len(columns) > 1 and is_sum_of(total, columns))
    if not are_regions:
        return dated, measures
    renamed = replace(total, name=TOTAL)
    table = SourceTable([*dated.table.without(total).columns, renamed], dated.table.rows)
    dated, numbers = _as_regions(Dated(table, dated.days), [renamed, *columns], choices)
    # The total's name says whether all are running totals.
    return dated, {measure: replace(numbers, name=total.name)}


def _has_regions_in_rows(dated: Dated) -> bool:
    labels = dated.table.without(*layout.amounts(dated.table))
    has_named = any(words.REGION(column.name) and column.texts[1:] for column in labels.columns)
    return has_named or column_dividing_dates(labels, dated.days) is not None


def _as_regions(dated: Dated, columns: list[Column], choices: Choices) -> tuple[Dated, Column]:
    choices.note(_("Each region has a column of its own: {names}.", names=names_of(columns)))
    if others := [c for c in layout.amounts(dated.table) if c not in columns]:
        choices.note(_("Columns of other figures were left out: {names}.", names=names_of(others)))
    table, places = layout.stack(dated.table, columns, REGIONS)
    numbers = table.columns[-1]
    return Dated(table.without(numbers), dated.days[places]), numbers


def _cases_among(
    table: SourceTable, columns: list[Column], usable: Sequence[Column], choices: Choices
) -> Column:
    """The column to take as cases: a pathogen's own, or else a rate, or else the user's pick."""
    named = [column for column in columns if pathogen_of(column.name)]
    rates = [] if columns else [column for column in usable if is_rate_of_cases(column.name)]
    if (named == columns or rates) and (fitting := sorted(named or rates, key=rank)):
        picked = pick_column(table, "cases", fitting, choices)
    elif usable:
        ranked = sorted(
            usable, key=lambda c: (is_derived(c.name), not pathogen_of(c.name), is_other(c.name))
        )
        ask = sentences(NOT_FOUND, _("Which column should be followed?"))
        only = columns[0].name if len(columns) == 1 else ""
        guess = ranked[0].name if len(usable) == 1 and counted_in(ranked[0].name) else None
        picked = offer_columns(table, "cases", [c.name for c in ranked], guess, ask, choices, only)
    else:
        picked = None
    if picked is None:
        raise IntakeError(NOT_FOUND, "cases" + choices.suffix)
    return picked


def _what_it_counts(column: Column, table: SourceTable, choices: Choices) -> str:
    """The column's measure: as described beside it, or else cases if whole and a signal if not."""
    readings = np.array([[read_number(text, p) for p in ".,"] for text in column.texts[:2000]])
    readings = readings[~np.isnan(readings).all(axis=1)]
    is_count = ((readings == np.round(readings)) & (readings < LARGEST_COUNT)).any(axis=1)
    guess = "cases" if is_count.sum() >= MOSTLY_WHOLE * len(is_count) else "value"
    said = description_of(column, table)
    if words.SIGNAL(said) and not words.CASES(said):
        guess = "value"
    elif counted_in(f"{column.name} {said}") or words.CASES(said) or is_derived(said):
        guess = "cases"
    return choices.pick("measure", _("The numbers are"), MEASURES, guess)
