"""Which columns hold cases, tests, positives or a wastewater signal."""

import re

import numpy as np

from intake import words
from intake.choices import Choices
from intake.column import Column
from intake.errors import quoted, some
from intake.layout import amounts, region_codes
from intake.numbers import read_number
from intake.table import Table

MEASURES = {"cases": "Cases", "tests": "Tests", "positives": "Positives", "value": "Wastewater"}
LARGEST_COUNT = 1e9
FLAGS = {"-9", "-1", "0", "1"}  # all that a column holds which only marks its rows


def named_measures(table: Table, choices: Choices) -> dict[str, Column]:
    """The columns that the user names, and for the rest those that their names give away."""
    found: dict[str, list[Column]] = {measure: [] for measure in MEASURES}
    codes = region_codes(table)
    for column in amounts(table):
        if column not in codes and (measure := _measure(column.name)):
            found[measure].append(column)
    if found["positives"] and not found["tests"] and not negatives(table):
        found["tests"] = plain_counts(table)
    if found["positives"] and negatives(table):
        found["tests"] += _sums_of(found["positives"][0], negatives(table)[0], table)
    if found["value"]:  # beside a signal, these count samples of water
        found["tests"] = found["positives"] = []
    taken = {choices.given.get(measure + choices.suffix, "").casefold() for measure in MEASURES}
    chosen = {}
    for measure, label in MEASURES.items():
        ranked = sorted((c for c in found[measure] if c.name.casefold() not in taken), key=_rank)
        picked = table.pick(choices, measure, label, ranked[0] if ranked else None)
        if picked:
            chosen[measure] = picked
            others = [other.name for other in ranked if other is not picked]
            also = f" It was preferred to {some(others)}." if others else ""
            choices.note(f"{label}: the column {quoted(picked.name)}.{also}")
    return chosen


def negatives(table: Table) -> list[Column]:
    found = [c for c in amounts(table) if words.NEGATIVES(c.name) and not is_other(c.name)]
    return sorted(found, key=_rank)


def plain_counts(table: Table) -> list[Column]:
    """Columns with names such as "count", which do not say of what."""
    unnamed = [c for c in amounts(table) if not is_other(c.name) and not _measure(c.name)]
    found = [c for c in unnamed if words.COUNT(c.name) and not words.NEGATIVES(c.name)]
    return sorted(found, key=_rank)


def is_other(name: str) -> bool:
    return words.OTHER_COUNTS(name) or words.DERIVED(name)


def unnamed_measure(column: Column, choices: Choices) -> str:
    """What a column holds whose name does not say."""
    readings = np.array([[read_number(text, p) for p in ".,"] for text in column.texts[:2000]])
    readings = readings[~np.isnan(readings).all(axis=1)]
    is_count = ((readings == np.round(readings)) & (readings < LARGEST_COUNT)).any(axis=1)
    guess = "cases" if is_count.sum() >= 0.9 * len(is_count) else "value"
    return choices.pick("measure", "The numbers are", MEASURES, guess)


def _measure(name: str) -> str | None:
    if words.OTHER_COUNTS(name) and not words.SIGNAL(name):
        return None
    if words.SIGNAL(name) and not any(w(name) for w in (words.CASES, words.TESTS)):
        return "value"
    if words.DERIVED(name) or words.NEGATIVES(name):
        return None
    if words.TESTS(name):
        is_tested = re.search(r"tested|testat", words.plain(name))
        if words.POSITIVES(name):
            return "positives"
        return "cases" if words.CASES(name) and not is_tested else "tests"
    return "cases" if words.CASES(name) else "positives" if words.POSITIVES(name) else None


def _rank(column: Column) -> tuple[bool, ...]:
    """Best first: raw figures, of everyone, for each period, with the plainest name."""
    name = column.name
    extra_words = len(words.plain(name).split()) - 1 - words.PER_PERIOD(name)
    return (
        set(column.texts) <= FLAGS,
        words.DERIVED(name),
        words.SEX(name) or words.AGE(name) or extra_words > 1,
        words.RUNNING(name),
        not words.PER_PERIOD(name),
        extra_words > 0 and not words.TOTAL(name),
        extra_words > 0,
    )


def _sums_of(positive: Column, negative: Column, table: Table) -> list[Column]:
    """The plain counts that are positives and negatives together."""
    rows = np.flatnonzero(positive.where(str.isdigit) & negative.where(str.isdigit))[-20:]
    sums = [read_number(positive[row], ".") + read_number(negative[row], ".") for row in rows]
    return [
        column
        for column in plain_counts(table)
        if sums and sums == [read_number(column[row], ".") for row in rows]
    ]
