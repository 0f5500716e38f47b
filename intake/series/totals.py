"""Which regions are totals of others, so that nobody is counted twice."""

from collections.abc import Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np
import pandas as pd
from scipy.optimize import nnls

from intake import words
from intake.choices import NONE, Choices
from intake.columns.regions import Grouping
from intake.columns.subsets import ask_which_rows
from intake.countries import is_country
from intake.errors import IntakeError, quoted, some
from intake.formats.column import Column, Floats
from language import _, sentences

MOST_COMPARED, MOST_FAMILIES, MOST_COMPARED_CELLS = 120, 300, 10_000_000
DATES_COMPARED, FEWEST_DATES, MANY_PARTS = 200, 3, 10
EXACT, ROUGH = 0.01, 0.1  # how far a total may be from its parts, date by date
COVERS_ALL, COVERS_MOST = 0.97, 0.9  # shares of the parts that their total holds
LEVELS_AGREE = 0.05  # districts fall short of their nation by the cases without an address
LEVELS = (1, 2, 3, 4)  # how often the other rows may hold the whole: as regions, as districts, …
LEAST_NATION_RATIO = 1.25  # a nation over the largest of its regions, at least


class Whole(NamedTuple):
    """How a file's regions give one series."""

    total: str = ""  # the region that holds all the others; without one, the parts are added up
    left_out: tuple[str, ...] = ()  # the regions that are no parts, as they hold or repeat others
    exists: bool = True


def whole_of(amounts: "pd.Series[float]", grouping: Grouping, choices: Choices) -> Whole:
    """Finds which region is the total, if any, and which must be left out of a sum.

    `amounts` has an index of region and date. If the user wants one region, doubt about the whole
    raises no question: there is then no whole.
    """
    regions = amounts.index.unique("region")
    if len(regions) < 2:
        return Whole()
    latest = amounts.index.unique("date").sort_values()[-(MOST_COMPARED_CELLS // len(regions)) :]
    table = amounts[amounts.index.isin(latest, "date")].unstack("region").reindex(columns=regions)
    if not choices.has("region"):
        return _whole(table, grouping, choices)
    try:
        return _whole(table, grouping, replace(choices, offers=dict(choices.offers)))
    except IntakeError:
        return Whole(exists=False)


def note_totals(names: Sequence[str], choices: Choices) -> None:
    if names:
        choices.note(_("Left out as a total: {names}.", names=some(names)))


def _whole(table: pd.DataFrame, grouping: Grouping, choices: Choices) -> Whole:
    """Does the work of `whole_of` on a table with a row for each date and a column per region."""
    sizes = table.sum().sort_values(ascending=False, kind="stable")
    options = {str(name): str(name) for name in sizes.index} | {NONE: _("None: add up all regions")}
    label = _("Total of all regions")
    if choices.answer("total") == NONE:
        choices.pick("total", label, options, None)
        return Whole()
    left_out = _other_levels(table, grouping, choices)
    parts = table.drop(columns=left_out)
    for family in [list(parts.columns), *grouping.families[:MOST_FAMILIES]]:
        left_out += [name for name in totals_among(parts.filter(family)) if name not in left_out]
    largest = max(left_out, key=lambda name: sizes[name], default="")
    total = largest if largest and _covers_all(table, largest, left_out) else ""
    if not (total or grouping.are_places or choices.has("total")):
        names = Column(grouping.regions.name, list(sizes.index), np.arange(len(sizes)))
        first = some(names.texts, 3)
        ask = _("Adding up {names} may count people twice. Which do you want?", names=first)
        ask_which_rows(names, choices, ask, were_added=True)
    elif choices.has("total") or (not total and _may_be_the_nation(table[sizes.index], left_out)):
        name = quoted(str(sizes.index[0]))
        ask = _("{name} may be the total of the others. Which region is the total?", name=name)
        total = choices.pick("total", label, options, None, ask, formerly=NONE)
        if total == NONE:
            return Whole("", tuple(left_out))
        left_out += [] if total in left_out else [total]
    return Whole(total, tuple(left_out))


def _covers_all(table: pd.DataFrame, total: str, left_out: list[str]) -> bool:
    """Whether this region can serve as the total of all the others.

    A subtotal may be nearly everything too. A total that lacks many dates is of no use.
    """
    parts, own = table.drop(columns=left_out).sum(axis=1), table[total]
    is_the_named_one = named_totals(table.mean()) == [total]
    holds_all = is_the_named_one or own.sum() >= COVERS_ALL * parts[own.notna()].sum()
    return bool(holds_all and own.sum() >= COVERS_MOST * parts.sum())


def _other_levels(table: pd.DataFrame, grouping: Grouping, choices: Choices) -> list[str]:
    """The regions to leave out where a file mixes levels, such as nations and districts.

    Only the level that covers everyone most finely is kept.
    """
    if grouping.levels is None:
        return []
    level_of = pd.Series(grouping.levels.cells, grouping.regions.texts).reindex(table.columns)
    sums = table.T.groupby(level_of).sum(min_count=1).T
    areas, sizes = level_of.value_counts(), sums.sum().sort_values(ascending=False)
    if len(areas) < 2:
        return []
    top, *lower = map(str, sizes.index)
    pairs = {level: sums[[top, level]].dropna().to_numpy().T for level in lower}
    agreeing = [name for name, (a, b) in pairs.items() if a.any() and _is_near(a, b, LEVELS_AGREE)]
    if agreeing:
        fullest = [level for level in agreeing if sizes[level] >= COVERS_ALL * sizes[top]]
        fitting = [top, *fullest] if fullest or areas[top] > 1 else agreeing
        kept = max(fitting, key=areas.__getitem__)
    elif areas[top] == 1 and words.NATION.fullmatch(top):
        kept = lower[0]
    else:
        kinds = Column(grouping.levels.name, [top, *lower], np.arange(len(areas)))
        found = _("The file has areas of several kinds under {column}.", column=kinds.quoted)
        ask = sentences(found, _("They may overlap. Which do you want?"))
        ask_which_rows(kinds, choices, ask, were_added=True)
        return []
    return [str(name) for name in level_of.index[level_of != kept]]


def _may_be_the_nation(table: pd.DataFrame, left_out: list[str]) -> bool:
    """Whether the first and largest column may be the total, though the rest do not add up to it.

    It may if it is a country among places that are not, or if their sum follows it date by date.
    """
    first, *next_largest = map(str, table.columns[:4])
    sizes = table.sum()
    if first in left_out or sizes.iloc[0] < LEAST_NATION_RATIO * sizes.iloc[1]:
        return False
    if is_country(first) and not any(map(is_country, next_largest)):
        return True
    known = table[table[first].notna()].drop(columns=left_out)
    whole, rest = known[first].to_numpy(), known.drop(columns=first).sum(axis=1).to_numpy()
    allowed = min(LEVELS_AGREE * whole.sum(), np.abs(whole - whole.mean()).sum() / 2)
    levels = LEVELS if known.shape[1] > MANY_PARTS else (1,)
    return any(np.abs(whole - rest / count).sum() < allowed for count in levels)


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
        is_compared, fewest_parts = len(names) <= MOST_COMPARED, 1 if totals else 2
        if is_grand_total or (is_compared and _parts_in(whole, rest) >= fewest_parts):
            totals.append(name)
    return totals


def named_totals(sizes: "pd.Series[float]") -> list[str]:
    """The names in the index that mean a total.

    One that a place might bear too, such as Somme, must also be the largest.
    """
    names = list(map(str, sizes.index))
    sure = {n for n in names if words.SURE_TOTAL(n) or words.ABOVE_COUNTRIES.fullmatch(n)}
    continents = set(filter(words.CONTINENT.fullmatch, names))
    if continents and (len(names) > 2 * MANY_PARTS or any(map(is_country, names))):
        sure |= continents  # which are the parts themselves in a table without countries
    likely = {n for n in names if words.TOTAL.fullmatch(n) or words.EVERY(n)}
    largest = max(sizes.drop(list(sure | likely)).dropna(), default=0)
    return [n for n in names if n in sure or (n in likely and sizes[n] >= largest)]


def _is_sum_of_all(whole: Floats, rest: Floats) -> bool:
    """Whether `whole` is the sum of all the other columns, date by date.

    Among few regions the match must be closer, since one may well be as large as the rest.
    """
    parts, is_many = rest.sum(axis=1), rest.shape[1] >= MANY_PARTS
    if is_many and any(_is_near(whole * times, parts, EXACT) for times in LEVELS[1:]):
        return True
    is_near = _is_near(whole, parts, ROUGH if is_many else EXACT)
    return is_near and _is_near(whole.sum(), parts.sum(), 1 - COVERS_ALL)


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
