"""Reads a series from one file, or from two that hold the tests and the positives."""

from collections.abc import Sequence
from dataclasses import replace

from intake.choices import Choices
from intake.columns.headings import MEASURES
from intake.columns.marks import FLAGS, IMPORTED
from intake.columns.people import PEOPLE, PLACES, is_line_list, offer_labels
from intake.errors import IntakeError
from intake.formats.table import SourceTable, read_table
from intake.recall import one_reading
from intake.series.dataset import Dataset
from intake.series.line_list import count_rows
from intake.series.one_table import series_in
from intake.series.repeats import amounts_in
from intake.series.totals import Whole, whole_of
from intake.series.two_files import joined
from language import _

SERIES_CHOICES = {
    "pathogen": _("the pathogen, where the file holds several"),
    **{
        measure: _("the column for “{label}”, 'A and B' for a sum, or - for none", label=label)
        for measure, label in MEASURES.items()
    },
    "date": _("the column of dates"),
    "regions": _("the column of regions, or - for none"),
    "total": _("the region that is the total of all, or - to add them all up"),
    "measure": _("what unnamed numbers count: cases, tests, positives or value"),
    "labels": _("what names in the file are: places, or people, whose rows are then counted"),
    "counted": _("what the cases are: cases, admissions, deaths, visits, share or signal"),
    "fractions": _("what cases with decimals are: rates or counts"),
    "shares": _("how a positivity of at most 1 is given: fractions or percent"),
    "strays": _("for rows dated far from all the others: omit or keep"),
    "cumulative": _("the running totals, such as cases,tests, or none"),
    "dates": _("how to read doubtful dates: dmy, mdy, ymd, weeks, mmwr, months or local"),
    "decimal": _("the decimal mark, where a number reads both ways"),
    "repeats": _("for rows that share a date: add, last, mean, or COLUMN=TEXT to keep some"),
    "more_repeats": _("the same, for rows that still share one"),
    "further_repeats": _("the same, a third time"),
    "gaps": _("what dates without a row are: zero or missing"),
    "sheet": _("the sheet of a workbook"),
}


def read_files(*contents: bytes, choices: Choices | None = None) -> Dataset:
    """Reads the bytes of one or two files into a dataset.

    This is the intake's entry point. Raises IntakeError, also for a question that `choices` must
    answer.
    """
    choices = choices or Choices()
    return read_series(read_tables(contents, choices), choices)


@one_reading()
def read_tables(contents: Sequence[bytes], choices: Choices) -> list[SourceTable]:
    if not 1 <= len(contents) <= 2:
        raise IntakeError(_("Give one file, or two if tests and positives are apart."))
    each = _choices_of_each(len(contents), choices)
    return [read_table(content, own) for content, own in zip(contents, each, strict=True)]


@one_reading()
def read_series(tables: Sequence[SourceTable], choices: Choices) -> Dataset:
    """Reads one or two tables into a dataset. A line list is first reduced to its counts."""
    each = _choices_of_each(len(tables), choices)
    is_list = any(map(is_line_list, tables, each))
    offer_labels(choices, PEOPLE if is_list else PLACES)
    if not is_list:
        return _read_counts(tables, choices)
    if len(tables) > 1:
        raise IntakeError(_("A list of cases or tests is read alone. Give one file."))
    counts = count_rows(tables[0], choices)
    # Read just as the browser will have them read again, once it keeps only the counts.
    own = Choices(counts.choices)
    dataset = _read_counts([read_table(counts.text.encode(), own)], own)
    return replace(dataset, assumptions=choices.notes, stand_in=counts)


def _read_counts(tables: Sequence[SourceTable], choices: Choices) -> Dataset:
    each = _choices_of_each(len(tables), choices)
    (dataset, grouping), *second = map(series_in, tables, each)
    if second:
        dataset = joined(dataset, second[0][0], choices)
    elif choices.was_offered("measure") and not choices.has("measure"):
        taken = MEASURES[amounts_in(dataset.frame)[0]]
        choices.note(_("The file does not say what it counts: “{taken}” was assumed.", taken=taken))
    frame = dataset.frame.filter([*MEASURES, *FLAGS, IMPORTED]).sort_index()
    whole = Whole(exists=False)
    if amounts_in(frame) != ["value"] and "rate" not in dataset.marks:
        whole = whole_of(frame.iloc[:, 0], grouping, choices)  # by the cases, or else the tests
    return replace(dataset, frame=frame, assumptions=choices.notes, whole=whole)


def _choices_of_each(count: int, choices: Choices) -> list[Choices]:
    return [choices] if count == 1 else [choices.of_file(index) for index in range(count)]
