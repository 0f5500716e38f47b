"""Rows that share a date and region: age groups, provinces, totals among their parts."""

import re
from itertools import pairwise

import numpy as np
import pandas as pd

from intake import words
from intake.choices import Choices
from intake.column import Column
from intake.errors import counted, quoted, some
from intake.layout import is_label
from intake.limits import MOST_REGIONS
from intake.regions import named_totals
from intake.table import Table

KEYS = ["region", "part", "date"]
MOST_OPTIONS, MOST_LABELS = 40, 20


def one_row_each(frame: pd.DataFrame, table: Table, choices: Choices) -> pd.DataFrame:
    """One row for each of KEYS, such that a region's parts may be added up.

    `frame` has a region, a date and the measures, and its index gives the rows of `table`.
    """
    measures = list(frame.columns.drop(["region", "date"]))
    frame = frame.assign(part=0).dropna(subset=measures, how="all")
    labels = [c for c in table.columns if c.texts[1:] and (is_label(c) or not c.holds_numbers)]
    labels = [column for column in labels if len(column.texts) <= MOST_REGIONS]
    labels.sort(key=lambda c: (not _parts_people(c), c.holds_numbers, len(c.texts)))
    repeats = _repeats(frame, measures)
    for column in labels[:MOST_LABELS]:
        if not repeats:
            break
        column = column.caseless()
        codes = column.codes[frame.index]
        part = pd.factorize(frame["part"].to_numpy() * len(column.texts) + codes)[0]
        if _repeats(frame.assign(part=part), measures) < repeats:
            keep = _rows_to_keep(frame.assign(label=codes), column, measures, choices)
            frame = frame.assign(part=part)[keep]
            repeats = _repeats(frame, measures)
    groups = frame.groupby(KEYS)[measures]
    if repeats and _adds_unexplained(frame, table, measures, choices):
        return groups.sum(min_count=1)
    return groups.last()


def _repeats(frame: pd.DataFrame, measures: list[str]) -> int:
    return sum(int(frame.loc[frame[m].notna(), KEYS].duplicated().sum()) for m in measures)


def _clashing(frame: pd.DataFrame, measure: str) -> "pd.Series[bool]":
    has_it = frame[measure].notna()
    return has_it & frame[KEYS].assign(has_it=has_it).duplicated(keep=False)


def _pick(choices: Choices, options: dict[str, str], guess: str | None, ask: str) -> str:
    name = "more_repeats" if "repeats" + choices.suffix in choices.offers else "repeats"
    return choices.pick(name, "Rows that share a date", options, guess, ask)


def _parts_people(column: Column) -> bool:
    return any(kind(column.name) for kind in (words.AGE, words.SEX, words.REGION))


def _rows_to_keep(
    frame: pd.DataFrame, column: Column, measures: list[str], choices: Choices
) -> "pd.Series[bool]":
    """A total where there is one, else all the parts if they can be added, else the user's pick."""
    name, texts = quoted(column.name), column.texts
    ranges = _age_ranges(column)
    totals = [code for code, text in enumerate(texts) if words.TOTAL(text)]
    if words.REGION(column.name):
        sizes = frame.groupby("label")[measures[0]].mean().rename(lambda code: texts[code])
        totals = [code for code in totals if texts[code] in named_totals(sizes)]
    if len(totals) > 1:
        totals = [code for code in totals if words.TOTAL.are_all_of(texts[code])] or totals
    is_total = frame["label"].isin(totals)
    if not totals and (not ranges or "0" in texts):
        is_total = _totals_by_number(frame, measures)
    if is_total.any() and len(totals) < 2:
        found = [texts[code] for code in frame.loc[is_total, "label"].unique()]
        choices.note(f"Under {name}, {some(found)} is a total: it was used, and not its parts.")
        # Where a date has no total, its parts stand in.
        keys = [frame[key] for key in KEYS]
        return is_total | ~is_total.groupby(keys).transform("any")

    overlap = any(later[0] < earlier[1] for earlier, later in pairwise(sorted(ranges)))
    can_add = _parts_people(column) and not overlap and not totals and "value" not in measures
    if not can_add:
        options = {"add": "Add them up"} | {
            f"{column.name}={text}": f"Keep {text}" for text in texts[:MOST_OPTIONS]
        }
        ask = f"Rows share a date and differ in {name}, and adding them up may count people twice."
        if (chosen := _pick(choices, options, None, ask)) != "add":
            choices.note(f"Only the rows with {quoted(chosen)} were used.")
            return frame["label"] == list(options).index(chosen) - 1
    choices.note(f"Rows that differ in {name} were added up: {some([t for t in texts if t])}.")
    return pd.Series(True, frame.index)


def _totals_by_number(frame: pd.DataFrame, measures: list[str]) -> "pd.Series[bool]":
    """The rows of any label that, within its region, is the sum of the other labels."""
    sizes = frame.groupby(["region", "label"])[measures[0]].sum()
    by_region = sizes.groupby("region")
    is_half = (2 * sizes - by_region.transform("sum")).abs() < 0.03 * sizes
    is_candidate = is_half & (by_region.transform("size") > 2)
    if not is_candidate.any():
        return pd.Series(False, frame.index)
    pairs = pd.MultiIndex.from_frame(frame[["region", "label"]])
    candidates = pd.Series(pairs.isin(sizes.index[is_candidate]), frame.index)
    amount = frame[measures[0]]
    gaps = amount.where(candidates, -amount).groupby([frame["region"], frame["date"]]).sum().abs()
    agrees = gaps.groupby("region").sum() <= 0.015 * by_region.sum()
    return candidates & frame["region"].isin(agrees.index[agrees])


def _age_ranges(column: Column) -> list[tuple[float, float]]:
    ranges: list[tuple[float, float]] = []
    for text in column.texts if words.AGE(column.name) else []:
        ages = [float(age) for age in re.findall(r"[0-9]+", text)]
        if len(ages) == 2:
            ranges.append((ages[0], ages[1]))
        elif ages and re.search(r"<|under|unter", text.lower()):
            ranges.append((0, ages[0]))
        elif ages and re.search(r"[+>≥]|over|plus", text.lower()):
            ranges.append((ages[0], np.inf))
    return ranges


def _adds_unexplained(
    frame: pd.DataFrame, table: Table, measures: list[str], choices: Choices
) -> bool:
    """What to do with rows that no column tells apart."""
    clashes = frame[np.any([_clashing(frame, measure) for measure in measures], axis=0)]
    labels = {n: column.codes[clashes.index] for n, column in enumerate(table.columns)}
    whole_rows = clashes.join(pd.DataFrame(labels, clashes.index))
    is_pasted_twice = (
        whole_rows.duplicated(keep=False).all() and clashes.groupby(KEYS).size().max() == 2
    )
    one, other = table.rows[clashes.sort_values(KEYS, kind="stable").index[:2]]
    ask = f"Rows {one} and {other} have the same date and region."
    options = {"add": "Add them up", "last": "Keep the last of each"}
    adds = _pick(choices, options, "last" if is_pasted_twice else None, ask) == "add"
    choices.note(
        f"{counted(len(clashes), 'row')} repeat a date, such as rows {one} and {other}: "
        + ("they were added up." if adds else "the last of each was kept.")
    )
    return adds
