"""Reads a series from one file, or from two that hold the tests and the positives."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from intake import layout, words
from intake.choices import Choices
from intake.column import Column
from intake.dataset import Dataset
from intake.dating import Dated, dated_rows
from intake.errors import IntakeError, counted, quoted, some
from intake.measures import (
    MEASURES,
    named_measures,
    negatives,
    plain_counts,
    refuse_line_list,
    unnamed_measure,
)
from intake.regions import families, parting_the_dates, region_column
from intake.repeats import one_row_each
from intake.running_totals import per_period
from intake.table import UNNAMED, Table, read_table

FEW_POSITIVES = 3
SERIES_CHOICES = {
    **{
        measure: f"the column of {label.lower()}, or - for none"
        for measure, label in MEASURES.items()
    },
    "date": "the column of dates",
    "regions": "the column of regions, or - for none",
    "measure": "what unnamed numbers count: cases, tests, positives or value",
    "cumulative": "the running totals, such as cases,tests, or none",
    "dates": "how to read doubtful dates: dmy, mdy, ymd, weeks, mmwr, months or local",
    "decimal": "the decimal mark, where a number reads both ways",
    "repeats": "for rows that share a date: add, last, or COLUMN=TEXT to keep some",
    "more_repeats": "the same, for rows that still share one",
    "sheet": "the sheet of a workbook",
}


def read_files(*contents: bytes, choices: Choices | None = None) -> Dataset:
    choices = choices or Choices()
    return read_series(read_tables(contents, choices), choices)


def read_tables(contents: Sequence[bytes], choices: Choices) -> list[Table]:
    if not 1 <= len(contents) <= 2:
        raise IntakeError("Give one file, or two if tests and positives are apart.")
    each = _choices_of_each(len(contents), choices)
    return [read_table(content, own) for content, own in zip(contents, each, strict=True)]


def read_series(tables: Sequence[Table], choices: Choices) -> Dataset:
    each = _choices_of_each(len(tables), choices)
    parts = [_read_one(table, own) for table, own in zip(tables, each, strict=True)]
    frames = [part.frame for part in parts]
    frame = frames[0] if len(frames) == 1 else _joined(frames[0], frames[1], choices)
    if len(frames) == 1 and "measure" in choices.offers and not choices.has("measure"):
        taken = MEASURES[frame.columns[0]].lower()
        choices.note(f"The file does not say what it counts: the numbers were taken as {taken}.")
    frame = frame[[measure for measure in MEASURES if measure in frame]].sort_index()
    return Dataset(frame, choices.notes, parts[0].families)


def _choices_of_each(count: int, choices: Choices) -> list[Choices]:
    return [choices] if count == 1 else [choices.of_file(index) for index in range(count)]


def _read_one(table: Table, choices: Choices) -> Dataset:
    table, days = dated_rows(table, choices)
    refuse_line_list(Dated(table, days), choices)
    table = layout.spread_indicators(table, choices)
    measures = named_measures(table, choices)
    if not measures:
        (table, days), column = _unnamed_numbers(Dated(table, days), choices)
        measures = {unnamed_measure(column, choices): column}
    elif "positives" in measures and "tests" not in measures and negatives(table):
        measures["negatives"] = negatives(table)[0]
    labels = Table([c for c in table.columns if c not in measures.values()], table.rows)
    region = region_column(labels, days, choices) or Column("", [""], np.zeros(len(days), np.intp))
    amounts = {m: table.numbers(column, choices, m != "value") for m, column in measures.items()}
    frame = pd.DataFrame({"region": region.codes, "date": days, **amounts})
    frame = one_row_each(frame, labels, choices)
    frame = per_period(frame, {m: column.name for m, column in measures.items()}, choices)
    frame = frame.groupby(["region", "date"]).sum(min_count=1).dropna(how="all")
    if frame.empty:
        raise IntakeError(f"There are no numbers in {some([c.name for c in measures.values()])}.")
    if "negatives" in frame:
        frame["tests"] = frame["positives"] + frame.pop("negatives")
        choices.note(f"Tests are the positives and {quoted(measures['negatives'].name)} together.")
    codes, dates = (frame.index.get_level_values(level) for level in ("region", "date"))
    names = np.array(region.texts, dtype=object)[codes]
    frame.index = pd.MultiIndex.from_arrays([names, dates], names=["region", "date"])
    return Dataset(frame, families=families(region, labels))


def _unnamed_numbers(dated: Dated, choices: Choices) -> tuple[Dated, Column]:
    """No column is named as a measure: there is a plain count, or a column for each region."""
    table, days = dated
    every = layout.amounts(table)
    codes = layout.region_codes(table)
    columns = [column for column in every if column in codes or not layout.is_other(column.name)]
    columns = [c for c in columns if not c.name.startswith(UNNAMED)] or columns
    has_regions = any(words.REGION(c.name) and c.texts[1:] for c in table.columns if c not in every)
    has_regions = has_regions or parting_the_dates(table, days) is not None
    counts = plain_counts(table)
    if not has_regions:  # then the columns may be regions, of which a few look like counts
        counts = [column for column in counts if not words.TOTAL(column.name)]
        counts = counts if len(columns) < 2 * len(counts) + 2 else []
    if counts or len(columns) == 1:
        column = (counts or columns)[0]
        if column.name != layout.NUMBERS:
            choices.note(f"The numbers come from {quoted(column.name)}.")
        return dated, column
    if not columns or has_regions or any(words.DISEASE(c.name) for c in columns):
        found = f" Name one of {some([c.name for c in every], 12)}." if every else ""
        raise IntakeError(
            f"No column of cases, tests, positives or a wastewater signal was found.{found}",
            "cases" + choices.suffix,
        )
    choices.note(f"Each region has a column of its own: {some([c.name for c in columns])}.")
    if others := [column.name for column in every if column not in columns]:
        choices.note(f"Columns of other figures were left out: {some(others)}.")
    table, places = layout.stack(table, columns, layout.REGIONS)
    return Dated(table, days[places]), table.columns[-1]


def _joined(first: pd.DataFrame, second: pd.DataFrame, choices: Choices) -> pd.DataFrame:
    unnamed = [name for name in ("measure", "measure_2") if name in choices.offers]
    if unnamed and not any(map(choices.has, unnamed)) and first.shape[1] == second.shape[1] == 1:
        first, second = _named_by_size(first, second, choices)
    if shared := [str(measure) for measure in first if measure in second]:
        raise IntakeError(f"Both files hold {shared[0]}. Give one of tests and one of positives.")
    spellings = {name.casefold(): name for name in first.index.unique("region")}
    second = second.rename(index=lambda name: spellings.get(name.casefold(), name), level="region")
    if first.index.intersection(second.index).empty:
        raise IntakeError("The two files have no date and region in common.")
    frame = first.join(second, how="outer")
    if "positives" in frame and "tests" in frame:
        _fill_days_without_positives(frame, choices)
    return frame


def _named_by_size(
    first: pd.DataFrame, second: pd.DataFrame, choices: Choices
) -> tuple[pd.DataFrame, pd.DataFrame]:
    excess = (first.iloc[:, 0] - second.iloc[:, 0]).dropna()
    more, fewer = int((excess > 0).sum()), int((excess < 0).sum())
    if "value" in (*first, *second) or min(more, fewer) >= 0.05 * max(more, fewer):
        return first, second
    measures = ["tests", "positives"] if more > fewer else ["positives", "tests"]
    for name, measure in zip(("measure", "measure_2"), measures, strict=True):
        if name in choices.offers:
            choices.offers[name] = choices.offers[name]._replace(chosen=measure)
    choices.note(
        f"File {measures.index('tests') + 1} has the larger numbers, so it was taken as the tests "
        "and the other as the positives."
    )
    return first.set_axis(measures[:1], axis=1), second.set_axis(measures[1:], axis=1)


def _fill_days_without_positives(frame: pd.DataFrame, choices: Choices) -> None:
    """A file whose days go down to a positive or two, but never to none, omits such days."""
    daily = frame["positives"].groupby("date").sum(min_count=1)
    if daily.isna().any() and 0 < daily.min() <= FEW_POSITIVES:
        absent = daily.index[daily.isna()]
        frame.loc[frame.index.isin(absent, "date") & frame["tests"].notna(), "positives"] = 0
        choices.note(
            f"The file of positives lacks {counted(len(absent), 'date')} with tests, and lists no "
            "date without a positive. These dates were counted as zero positives."
        )
