"""Which column names the regions, and which regions are totals of others."""

import re

import numpy as np
import pandas as pd
from numpy.typing import NDArray
from scipy.optimize import nnls

from intake import words
from intake.choices import Choices
from intake.column import Column, Floats
from intake.errors import TooLargeError, quoted, some
from intake.layout import REGIONS, is_label
from intake.limits import MOST_REGIONS
from intake.table import Table

NOT_NAMED = "(not named)"
MOST_COMPARED, DATES_COMPARED, FEWEST_DATES, MANY_PARTS = 120, 200, 3, 10
EXACT, ROUGH = 0.01, 0.1  # how far a total may be from its parts, date by date


def region_column(table: Table, days: NDArray[np.datetime64], choices: Choices) -> Column | None:
    """The finest division that every row has, by name rather than by code."""
    labels = _labels(table)
    named = [c for c in labels if c.name == REGIONS] or [c for c in labels if words.REGION(c.name)]
    if len(named) > 1:
        named = [_with_totals_named(column, named) for column in named]
    ranked = sorted(
        named, key=lambda c: ("" in c.texts, -len(c.texts), _is_no_place(c), _is_code(c))
    )
    guess = ranked[0] if ranked else None
    if guess is None or len(guess.texts) == 1:
        guess = parting_the_dates(table, days) or guess
    if guess and _is_code(guess):
        names = [c for c in labels if not _is_code(c) and not _is_no_place(c)]
        guess = next((c for c in names if _are_alike(c, guess)), guess)
    region = table.pick(choices, "regions", "Regions", guess)
    if region is None:
        return None
    if len(region.texts) > MOST_REGIONS:
        raise TooLargeError(f"The file has more than {MOST_REGIONS:,} regions.", "regions")
    if region.name != REGIONS and region.texts[1:]:
        choices.note(f"Regions: the column {quoted(region.name)}.")
        if not words.REGION(region.name) and not choices.has("regions"):
            choices.note(
                f"{some(region.texts, 3)} were taken as places, which can be added up. If they "
                "are not, choose one of them as the region."
            )
    region = next((c for c in ranked if c.name == region.name), region).caseless()
    for wider in ranked:
        is_wider = "" not in wider.texts and len(wider.texts) < len(region.texts)
        if is_wider and not wider.holds_numbers and _pairs(region, wider) > len(region.texts):
            choices.note(
                f"Names in {quoted(region.name)} recur, so each has its {quoted(wider.name)} added."
            )
            region = Column.of(region.name, region.cells + ", " + wider.cells)
    return region.respelled(lambda name: name or NOT_NAMED)


def families(region: Column, table: Table) -> list[list[str]]:
    """The regions by the wider one that they are in, whose own total may be among them."""
    wider = [c for c in _labels(table) if words.REGION(c.name) and c.name != region.name]
    nested = [c for c in wider if _pairs(region, c) == len(region.texts) > len(c.texts)]
    if not nested:
        return []
    codes = pd.Series(max(nested, key=lambda c: len(c.texts)).codes).groupby(region.codes).first()
    return [[region.texts[code] for code in own.index] for _, own in codes.groupby(codes)]


def totals_among(amounts: pd.DataFrame) -> list[str]:
    """The columns that are totals, by their names or their numbers. A row is a date."""
    sizes = amounts.sum()
    # Of two that are equal, such as a canton and a statistical region, the longer name goes first.
    names = sorted(map(str, amounts), key=lambda name: (-sizes[name], -len(name)))
    totals = named_totals(amounts[names].mean()) if len(names) > 1 else []
    names = [name for name in names if name not in totals and sizes[name] > 0]
    reporting = amounts[names].count(axis=1)
    values = amounts.loc[reporting > reporting.max() / 2, names].fillna(0).to_numpy(float)
    values = values[values.any(axis=1)]
    if len(values) < FEWEST_DATES:
        return totals
    values = values[:: max(1, len(values) // DATES_COMPARED)]
    for place, name in enumerate(names[:-1]):
        whole, rest = values[:, place], values[:, place + 1 :]
        is_grand_total = place == 0 and len(names) > 2 and _is_sum_of_all(whole, rest)
        fewest_parts = 1 if totals else 2
        if is_grand_total or (
            len(names) <= MOST_COMPARED and _parts_in(whole, rest) >= fewest_parts
        ):
            totals.append(name)
    return totals


def named_totals(sizes: "pd.Series[float]") -> list[str]:
    """Of the names in its index. One that a place might bear must also be the largest."""
    names = list(map(str, sizes.index))
    sure = {n for n in names if words.SURE_TOTAL(n) or words.ABOVE_COUNTRIES.are_all_of(n)}
    likely = {n for n in names if words.TOTAL.are_all_of(n) or words.EVERY(n)}
    largest = max(sizes.drop(list(sure | likely)).dropna(), default=0)
    return [n for n in names if n in sure or (n in likely and sizes[n] >= largest)]


def _is_sum_of_all(whole: Floats, rest: Floats) -> bool:
    """Among few regions, one may well be about as large as the others together."""
    parts, tolerance = rest.sum(axis=1), ROUGH if rest.shape[1] >= MANY_PARTS else EXACT
    return _is_near(whole, parts, tolerance) and abs(whole.sum() - parts.sum()) < 0.03 * whole.sum()


def _parts_in(whole: Floats, rest: Floats) -> int:
    """How many of the rest add up to the whole; 0 if none do, or if chance could explain it."""
    if np.count_nonzero(whole) < 2 * FEWEST_DATES:
        return 0
    try:
        is_part = nnls(rest, whole)[0] > 0.5
    except RuntimeError:
        return 0
    return int(is_part.sum()) * _is_near(whole, rest[:, is_part].sum(axis=1), EXACT)


def _is_near(whole: Floats, parts: Floats, tolerance: float) -> bool:
    return bool(np.abs(whole - parts).sum() <= tolerance * np.abs(whole).sum())


def _with_totals_named(column: Column, labels: list[Column]) -> Column:
    """A row of totals says so in only one of its labels."""
    is_total = np.any([label.where(words.TOTAL.are_all_of) for label in labels], axis=0)
    is_blank = is_total & ~column.where(bool)
    return (
        Column.of(column.name, np.where(is_blank, "Total", column.cells))
        if is_blank.any()
        else column
    )


def _is_code(column: Column) -> bool:
    is_terse = all(re.fullmatch(r"[A-Z]{2,3}|\S*\d\S*", text) for text in column.texts[:50])
    return column.holds_numbers or words.CODE(column.name) or is_terse


def _is_no_place(column: Column) -> bool:
    return words.NOT_A_PLACE(column.name) or any(map(words.DISEASE, column.texts[:50]))


def _labels(table: Table) -> list[Column]:
    filled = [c for c in table.columns if not c.is_empty or "NA" in c.texts]
    return [c for c in filled if (is_label(c) if c.holds_numbers else not c.holds_dates)]


def parting_the_dates(table: Table, days: NDArray[np.datetime64]) -> Column | None:
    """Under an unknown name, such as "school": a column that has many rows for each date."""
    day, distinct = pd.factorize(days)
    for column in _labels(table):
        is_other = words.AGE(column.name) or words.SEX(column.name) or _is_no_place(column)
        pairs = len(pd.unique(day * len(column.texts) + column.codes))
        if not is_other and pairs >= 1.5 * len(distinct) and pairs >= 2 * len(column.texts):
            return column
    return None


def _are_alike(first: Column, second: Column) -> bool:
    return len(first.texts) == len(second.texts) == _pairs(first, second)


def _pairs(first: Column, second: Column) -> int:
    return len(pd.unique(first.codes * len(second.texts) + second.caseless().codes))
