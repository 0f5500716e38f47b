"""Which columns hold cases, tests, positives or a wastewater signal."""

import re
from dataclasses import replace

import numpy as np

from intake import words
from intake.choices import Choices
from intake.column import Column
from intake.dating import Dated
from intake.errors import IntakeError, quoted, some
from intake.layout import amounts, is_other, region_codes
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
    for measure in MEASURES:
        ranked = sorted((c for c in found[measure] if c.name.casefold() not in taken), key=_rank)
        if picked := _pick(table, measure, ranked, choices):
            chosen[measure] = picked
    return chosen


def refuse_line_list(dated: Dated, choices: Choices) -> None:
    """The numbers that tell patients apart must not be added up as cases."""
    table, days = dated
    dates_repeat = len(np.unique(days)) < len(days)
    serials = [c for c in table.columns if _numbers_records(c, dates_repeat)]
    others = [c.name for c in amounts(table) if c not in serials]
    has_counts = any(_measure(name) or words.COUNT(name) for name in others)
    if serials and not has_counts and not any(map(choices.has, MEASURES)):
        raise IntakeError(
            f"This looks like a list with a row for each patient or test: "
            f"{quoted(serials[0].name)} identifies them and is no count. Count the rows of each "
            "date first, or name the column that holds counts.",
            "cases" + choices.suffix,
        )


def _numbers_records(column: Column, dates_repeat: bool) -> bool:
    is_id, is_record = words.ID(column.name), words.RECORD(column.name)
    if is_id and is_record:
        return True
    if not (is_id or is_record) or not dates_repeat or len(column.texts) < len(column.codes):
        return False
    serials = [read_number(text, ".") for text in column.texts]
    return is_id or bool(np.ptp(serials) < 2 * len(serials))


def _pick(table: Table, measure: str, ranked: list[Column], choices: Choices) -> Column | None:
    """The best column. Columns of parts are offered as a sum, chosen where none can overlap."""
    label, guess = MEASURES[measure], ranked[0] if ranked else None
    parts = _parts(ranked) if measure != "value" else []
    whole = Column(" and ".join(part.name for part in parts), [], np.zeros(0, np.intp))
    if parts:
        table = replace(table, columns=[*table.columns, whole])
        kinds = (words.SEXES, words.COMPASS)
        if any(all(kind.are_all_of(_split(p.name)[1]) for p in parts) for kind in kinds):
            guess = whole
    picked = table.pick(choices, measure, label, guess)
    if picked is whole:
        choices.note(f"{label}: the columns {some([part.name for part in parts])}, added up.")
        sums = np.sum([table.numbers(part, choices) for part in parts], axis=0)
        return Column.of(whole.name, np.where(np.isnan(sums), "", np.char.mod("%.15g", sums)))
    if picked:
        others = some([other.name for other in ranked if other is not picked])
        instead = "another column, or their sum," if parts else "another column"
        also = f" Left out, and not added: {others}. Choose {instead} under “{measure}”."
        choices.note(f"{label}: the column {quoted(picked.name)}.{also if others else ''}")
    return picked


def _parts(ranked: list[Column]) -> list[Column]:
    """Columns such as cases_male and cases_female, unless the best one is of everyone."""
    names = [_split(column.name) for column in ranked]
    parts = [
        c for c, (what, whose) in zip(ranked, names, strict=True) if whose and what == names[0][0]
    ]
    return parts if len(parts) > 1 and names[0][1] else []


def _split(name: str) -> tuple[list[str], str]:
    """The words that say what is counted, and the rest."""
    kinds = (
        words.CASES,
        words.TESTS,
        words.POSITIVES,
        words.PER_PERIOD,
        words.RUNNING,
        words.COUNT,
    )
    every = words.plain(name).split()
    what = [word for word in every if any(kind(word) for kind in kinds)]
    return what, " ".join(word for word in every if word not in what)


def negatives(table: Table) -> list[Column]:
    found = [c for c in amounts(table) if words.NEGATIVES(c.name) and not is_other(c.name)]
    return sorted(found, key=_rank)


def plain_counts(table: Table) -> list[Column]:
    """Columns with names such as "count", which do not say of what."""
    unnamed = [c for c in amounts(table) if not is_other(c.name) and not _measure(c.name)]
    found = [c for c in unnamed if words.COUNT(c.name) and not words.NEGATIVES(c.name)]
    return sorted(found, key=_rank)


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
