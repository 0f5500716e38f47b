"""Which column names the regions, and which regions are totals of others."""

import numpy as np
import pandas as pd
from scipy.optimize import nnls

from intake import words
from intake.choices import Choices
from intake.column import Column, Floats
from intake.errors import quoted
from intake.layout import REGIONS, is_label
from intake.table import Table

NOT_NAMED = "(not named)"
MOST_COMPARED, DATES_COMPARED, FEWEST_DATES = 120, 200, 3
EXACT, ROUGH = 0.01, 0.1  # how far a total may be from its parts, date by date


def region_column(table: Table, choices: Choices) -> Column | None:
    """The finest division that every row has, by name rather than by code."""
    labels = [c for c in table.columns if not c.is_empty or "NA" in c.texts]
    labels = [c for c in labels if (is_label(c) if c.holds_numbers else not c.holds_dates)]
    named = [c for c in labels if c.name == REGIONS] or [c for c in labels if words.REGION(c.name)]
    ranked = sorted(named, key=lambda c: ("" in c.texts, _is_code(c), -len(c.texts)))
    region = table.pick(choices, "regions", "Regions", ranked[0] if ranked else _unnamed(labels))
    if region is None:
        return None
    region = region.caseless()
    for wider in ranked:
        is_wider = "" not in wider.texts and len(wider.texts) < len(region.texts)
        if is_wider and not _is_code(wider) and _pairs(region, wider) > len(region.texts):
            choices.note(
                f"Names in {quoted(region.name)} recur, so each has its {quoted(wider.name)} added."
            )
            region = Column.of(region.name, region.cells + ", " + wider.cells)
    return region.respelled(lambda name: name or NOT_NAMED)


def totals_among(amounts: pd.DataFrame) -> list[str]:
    """The columns that are totals, by their names or their numbers. A row is a date."""
    sizes = amounts.sum()
    # Of two that are equal, such as a canton and a statistical region, the longer name goes first.
    names = sorted(map(str, amounts), key=lambda name: (-sizes[name], -len(name)))
    totals = [name for name in names if is_named_total(name)] if len(names) > 1 else []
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


def is_named_total(name: str) -> bool:
    return words.TOTAL(name) or words.ABOVE_COUNTRIES.are_all_of(name)


def _is_sum_of_all(whole: Floats, rest: Floats) -> bool:
    parts = rest.sum(axis=1)
    return _is_near(whole, parts, ROUGH) and abs(whole.sum() - parts.sum()) < 0.03 * whole.sum()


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


def _is_code(column: Column) -> bool:
    return column.holds_numbers or words.CODE(column.name)


def _unnamed(labels: list[Column]) -> Column | None:
    """A first column of names that is headed "name", or not at all."""
    heading = words.Words("name nom nome nombre naam nazwa column_\\d")
    return next((c for c in labels[:1] if heading.are_all_of(c.name) and c.texts[1:]), None)


def _pairs(first: Column, second: Column) -> int:
    return len(pd.unique(first.codes * len(second.texts) + second.caseless().codes))
