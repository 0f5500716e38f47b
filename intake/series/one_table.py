"""The steps from one table of counts to its series."""

import numpy as np
import pandas as pd

from intake import words
from intake.choices import AND, Choices
from intake.columns import layout, marks
from intake.columns.headings import is_other
from intake.columns.meaning import description_of, kind_of_numbers
from intake.columns.measures import Measures, named_measures
from intake.columns.pathogens import columns_of_one_pathogen, rows_of_one_pathogen
from intake.columns.people import ask_about_full_names, confirm_places
from intake.columns.regions import Grouping, grouping_of, region_column
from intake.columns.row_dates import Dated, dated_rows, days_of_report
from intake.columns.strays import rows_in_time
from intake.columns.subsets import refuse_unknown_columns, rows_asked_for
from intake.columns.unnamed import regions_beside, unnamed_measure
from intake.errors import IntakeError
from intake.formats.column import Column, names_of
from intake.formats.numbers import FAILED
from intake.formats.table import SourceTable
from intake.series.dataset import Dataset
from intake.series.gaps import omits_zeros, with_zeros
from intake.series.repeats import amounts_in, one_row_each
from intake.series.revisions import last_known
from intake.series.running_totals import per_period
from language import _
from models.stopping import stop_if_asked


def series_in(table: SourceTable, choices: Choices) -> tuple[Dataset, Grouping]:
    """Reads a table of counts into a dataset, and says how its regions are grouped.

    The dataset does not know yet which regions are totals. That is decided after a second file, if
    any, has been joined.
    """
    ask_about_full_names(table, choices)
    table = table.take(rows_asked_for(table, choices))
    table = table.take(rows_of_one_pathogen(table, choices))
    dated, measures = _measures(dated_rows(table, choices), choices)
    labels = dated.table.without(*measures.values())
    kind = kind_of_numbers(measures, dated.table, choices)
    additive = "value" not in measures and "rate" not in kind

    places = labels.without(*filter(marks.is_flag, labels.columns))
    region = region_column(places, dated.days, choices)
    confirm_places(region, choices)
    stop_if_asked()
    frame = _cells(dated, region, measures, choices)
    lists_only_cases = amounts_in(frame) == ["cases"] and omits_zeros(frame["cases"])
    if (imported := marks.imported_among(labels, measures.get("cases"), choices)) is not None:
        frame[marks.IMPORTED] = imported
    if report := days_of_report(Dated(labels, dated.days), choices):
        labels, frame["reported"] = labels.without(report[0]), report[1]
        frame = frame[rows_in_time(report[1], labels.rows, choices)]
    # The names of stacked columns can be chosen from only now.
    frame = frame[rows_asked_for(labels, choices)[frame.index]]
    frame = frame.dropna(subset=amounts_in(frame), how="all")
    refuse_unknown_columns(choices)
    if frame.empty:
        raise IntakeError(_("There are no numbers in {names}.", names=names_of(measures.values())))
    if (changes := marks.method_changes(frame, labels, choices)).any():
        frame["new_method"] = np.maximum(changes, frame.get("new_method", 0.0))

    stop_if_asked()
    frame, history = _one_row_each(frame, region, labels, additive, choices), None
    if report:
        frame, history = last_known(frame, report[0].name, additive, choices)
    counts = {measure: column.name for measure, column in measures.items() if measure != "value"}
    for measure in counts:
        if words.RUNNING(described := description_of(measures[measure], dated.table)):
            counts[measure] += f", {described}"
    were_running = per_period(frame, counts, choices)
    if were_running or report:
        frame = frame.drop(columns=marks.IMPORTED, errors="ignore")
    if history is not None and (were_running or not additive):
        choices.note(_("The earlier reports were not kept: they hold no counts per period."))
        history = None
    stop_if_asked()
    frame = _by_region(frame, region, measures, choices)
    if history is not None:
        history = _by_region(history, region, measures, choices)
    are_plain_counts = not were_running and kind.keys() <= {"counted"}
    frame = with_zeros(frame, lists_only_cases and are_plain_counts, choices)
    dataset = Dataset(frame, history=history, marks=kind, had_running_totals=were_running)
    return dataset, grouping_of(region, places, choices)


def _one_row_each(
    frame: pd.DataFrame, region: Column, labels: SourceTable, additive: bool, choices: Choices
) -> pd.DataFrame:
    """As `one_row_each`, but whoever wants one region is not asked about the others' rows."""
    wanted = words.plain(choices.given.get("region", ""))
    offers, notes = dict(choices.offers), len(choices.notes)
    try:
        return one_row_each(frame, labels, additive, choices)
    except IntakeError:
        is_wanted = region.where(lambda name: wanted and words.plain(name) == wanted)[frame.index]
        if not is_wanted.any():
            raise
    choices.offers.clear()
    choices.offers.update(offers)
    del choices.notes[notes:]
    # Of the other regions, only the names are of use then.
    return one_row_each(frame[is_wanted | ~frame["region"].duplicated()], labels, additive, choices)


def _measures(dated: Dated, choices: Choices) -> tuple[Dated, Measures]:
    """The column for each measure, with the table in a layout that has a row for each region."""
    table, places = layout.spread_indicators(dated.table, dated.days, choices)
    dated = Dated(table, dated.days[places])
    amounts = [column for column in layout.amounts(table) if not marks.is_flag(column)]
    usable = columns_of_one_pathogen(amounts, choices)
    codes = layout.region_codes(table)
    measures = named_measures(table, [column for column in usable if column not in codes], choices)
    if measures:
        dated, measures = regions_beside(dated, measures, choices)
    else:
        dated, measures = unnamed_measure(dated, usable, choices)
    used = {name for column in measures.values() for name in (column.name, *column.name.split(AND))}
    if unused := [c for c in usable if c in dated.table.columns and c.name not in used]:
        names = names_of(sorted(unused, key=lambda column: is_other(column.name)))
        choices.note(_("Other columns of numbers, left out: {columns}.", columns=names))
    return dated, measures


def _cells(dated: Dated, region: Column, measures: Measures, choices: Choices) -> pd.DataFrame:
    """Each row's region, date, amounts and flags."""
    table = dated.table
    frame = pd.DataFrame({"region": region.codes, "date": dated.days})
    for measure, column in measures.items():
        if measure == "value":
            frame[measure] = marks.signal_in(table, column, choices)
        else:
            frame[measure] = table.numbers(column, choices, whole=not is_other(column.name))
    flags = marks.flags_in(table.without(*measures.values()), "value" in measures, choices)
    failed = np.any([column.where(FAILED.fullmatch) for column in measures.values()], axis=0)
    if failed.any():  # what is left of that date, such as the other age groups, is not all of it
        beside = pd.Series(failed).groupby([region.codes, dated.days]).transform("any").to_numpy()
        flags["doubtful"] = beside | flags.get("doubtful", False)
    if "value" in measures:
        is_below = flags.get("not_detected", np.zeros(len(frame), bool))
        frame["value"] = frame["value"].mask(is_below & frame["value"].isna(), 0)
        flags["not_detected"] = is_below | (frame["value"] == 0).to_numpy()
    return frame.assign(**{flag: rows.astype(float) for flag, rows in flags.items()})


def _by_region(
    frame: pd.DataFrame, region: Column, measures: Measures, choices: Choices
) -> pd.DataFrame:
    """Adds up each region's parts, and puts its name in place of its code."""
    keys = [str(name) for name in frame.index.names if name != "part"]
    frame = frame.groupby(keys).sum(min_count=1).dropna(subset=amounts_in(frame), how="all")
    if frame.empty:
        raise IntakeError(_("No date is left with a number."))
    if "negatives" in frame:
        frame["tests"] = frame["positives"] + frame.pop("negatives")
        negatives = measures["negatives"].quoted
        choices.note(_("Tests are the positives and {column} together.", column=negatives))
    levels = [frame.index.get_level_values(key) for key in keys]
    names = np.array(region.texts, dtype=object)[levels[0]]
    return frame.set_axis(pd.MultiIndex.from_arrays([names, *levels[1:]], names=keys))
