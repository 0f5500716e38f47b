"""Counts the rows of a line list by date and region.

Its cells are personal data. No message may quote one, and no choice may offer a column that could
tell who someone is: only dates of events, places, pathogens, statuses and results are looked at.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from intake import words
from intake.choices import NONE, Choices, shown
from intake.columns import case_columns, people, row_dates, subsets
from intake.columns.headings import counted_in, measure_of, subject_of
from intake.columns.meaning import pick_counted
from intake.columns.pathogens import NO_PATHOGENS, pathogen_column, rows_of_one_pathogen
from intake.columns.people import LineListSigns
from intake.columns.places import are_known_places
from intake.columns.regions import region_column
from intake.columns.strays import rows_in_time
from intake.columns.subsets import ADD, LAST
from intake.errors import IntakeError, row_count
from intake.formats.column import Column, Days, Floats, Mask, names_of
from intake.formats.date_formats import TIME
from intake.formats.table import SourceTable
from intake.limits import MOST_DATES, check_size
from intake.series.dataset import StandIn
from intake.series.gaps import ZERO, pick_gaps
from language import _

ONLY_COUNTS = _("This file lists cases or tests. Only the counts by date and region will be kept.")


def count_rows(table: SourceTable, choices: Choices) -> StandIn:
    """Counts a line list by date, region and date of report, and keeps nothing personal."""
    no_signs = LineListSigns([], [], names_people=False, is_sure=True)
    signs = people.signs_of_line_list(table, choices) or no_signs
    if signs.names_people and not signs.identifiers:
        problem = _("No column names the people. Give a row for each case or test.")
        raise IntakeError(problem, people.LABELS)
    if not signs.identifiers:
        people.ask_about_full_names(table, choices)
    tallies = _counts_per_person(table, signs, choices)
    weights = np.ones(len(table.rows)) if tallies else _weights(table, signs, choices)
    choices.note(_("Each row is a case or test. Only counts come back, and nothing personal."))
    safe = table.only(lambda c: c not in signs.identifiers and not words.BIRTH(c.name))
    safe = replace(safe, columns=list(map(case_columns.without_remarks, safe.columns)))
    dates, days = _event_days(safe, choices)
    places = safe.only(case_columns.is_place)
    amounts = tallies or _amounts(safe, signs, weights, choices)
    are_cases = "cases" in amounts and weights.max() <= people.MOST_OF_ONE_PERSON
    findings = safe.only(lambda column: are_cases and case_columns.may_hold_findings(column, signs))
    kept = _rows_to_count(safe, places, findings, amounts, choices)
    if are_cases and signs.identifiers:
        kept &= _last_row_of_each_case(table, signs.identifiers, choices)
    undated = _("Rows without a date under {column} were left out.", column=dates.quoted)
    choices.note_rows(undated, table.rows[kept & np.isnat(days)])
    kept &= ~np.isnat(days) & rows_in_time(days, table.rows, choices)
    if not kept.any():
        raise IntakeError(_("No row is left to count."))

    keys: dict[str, object] = {"date": days[kept]}
    region = _regions(places.take(kept), days[kept], signs, choices)
    if any(region.texts):
        keys["region"] = region.cells
    reports = safe.without(dates).only(lambda column: words.REPORTED(column.name))
    if report := row_dates.days_of_report(row_dates.Dated(reports, days).take(kept), choices):
        keys["reported"] = report[1]
    frame = pd.DataFrame(keys | {measure: amount[kept] for measure, amount in amounts.items()})
    counts = frame.groupby(list(keys)).sum()
    if "region" in keys:  # each row of the file of counts spells out its region
        check_size(sum(map(len, counts.index.get_level_values("region"))))
    return _as_counts_file(counts, counted_in(dates.name) or "cases", choices)


def _regions(places: SourceTable, days: Days, signs: LineListSigns, choices: Choices) -> Column:
    """Each row's region. A "location" may be somebody's household, so the user must ask for it."""
    trial = replace(choices, notes=[])
    region = region_column(places, days, trial)
    is_asked_for = choices.has("regions") or choices.has("region")
    seems_safe = not signs.names_people or words.KIND_OF_PLACE(region.name)
    if is_asked_for or (seems_safe and not choices.on_page) or are_known_places(region):
        choices.notes.extend(trial.notes)
        return region
    choices.note(_("If {column} holds places, choose it under “regions”.", column=region.quoted))
    return region_column(places, days, choices.with_answer("regions", NONE))


def _as_counts_file(counts: pd.DataFrame, events: str, choices: Choices) -> StandIn:
    """The counts as CSV, with every answer needed to read it again without a guess or question."""
    answers = {
        "date": "date",
        "regions": "region" if "region" in counts.index.names else NONE,
        "total": NONE,
        "cumulative": "none",
        "repeats": ADD,
        people.LABELS: people.PLACES,
        "strays": "keep",
        "gaps": pick_gaps(choices),
    }
    if "cases" in counts:
        answers["counted"] = pick_counted(events, choices)
    if answers["gaps"] == ZERO:
        choices.note(_("From the first date to the last, a date without a row counts as zero."))
    return StandIn(counts.to_csv(float_format="%.15g"), answers, ONLY_COUNTS)


def _counts_per_person(
    table: SourceTable, signs: LineListSigns, choices: Choices
) -> dict[str, Floats]:
    """The tests and positives of each row, if the file lists people with their own counts."""
    named = {measure_of(c.name): c for c in table.columns if c.holds_numbers}
    if not signs.names_people or choices.has("cases") or not {"tests", "positives"} <= set(named):
        return {}
    return {name: np.nan_to_num(named[name].rough_numbers) for name in ("tests", "positives")}


def _weights(table: SourceTable, signs: LineListSigns, choices: Choices) -> Floats:
    """How many cases or tests each row stands for: one, unless a column gives the number."""
    marked = [c for c in table.columns if c.holds_numbers and people.is_yes_or_no(c)]
    marked = [c for c in marked if people.is_named_as_cases(c.name) and not subject_of(c.name)]
    columns = {column.name: column for column in (*marked, *signs.numbers)}
    options = {people.EACH_ROW: _("Count the rows")}
    options |= {name: _("The column {name}", name=name) for name in columns}
    cases = [c for c in signs.numbers if signs.names_people and measure_of(c.name) == "cases"]
    if len(cases) == 1 and np.nanmax(cases[0].rough_numbers) > people.MOST_OF_ONE_PERSON:
        marked += cases
    guess = marked[0].name if marked else people.EACH_ROW if signs.is_sure else None
    formerly = next(filter(people.is_named_as_cases, columns), people.EACH_ROW)
    ask = _("The file seems to have a row for each case or test. Should its rows be counted?")
    column = columns.get(choices.pick("cases", _("Cases"), options, guess, ask, formerly))
    return np.nan_to_num(column.rough_numbers) if column else np.ones(len(table.rows))


def _event_days(table: SourceTable, choices: Choices) -> tuple[Column, Days]:
    """The column of dates by which the rows are counted, and each row's day."""
    found = {column.name: column for column in row_dates.date_columns(table)}
    if not found:
        raise IntakeError(_("No dates were found, such as 2020-03-08, so this is not a series."))
    found = case_columns.without_births(found)
    filled = sorted(found, key=lambda name: -found[name].where(_has_digits).sum())
    ask = _("Each row has several dates. By which should the rows be counted?")
    guess = filled[0] if len(filled) == 1 else None
    options = {name: shown(name) for name in filled}
    dates = found[choices.pick("date", _("Dates"), options, guess, ask, filled[0])]
    if len(dates.texts) > MOST_DATES:
        dates = dates.respelled(lambda text: TIME.sub("", text))
    days = row_dates.days_in(dates, choices)
    if (faulty := np.isnat(days) & dates.where(_has_digits)).any():
        place = {"row": str(table.rows[faulty][0]), "column": dates.quoted}
        raise IntakeError(_("Row {row} has no date like the others under {column}.", **place))
    choices.note_column(_("Dates"), dates.name)
    return dates, days


def _has_digits(text: str) -> bool:
    return any(map(str.isdigit, text))


def _amounts(
    table: SourceTable, signs: LineListSigns, weights: Floats, choices: Choices
) -> dict[str, Floats]:
    """What each row adds to each measure.

    With a column of results these are tests and positives. Otherwise a row is a case or a test.
    """
    each = {column.name: case_columns.outcomes_in(column) for column in table.columns}
    results = {name: outcomes for name, outcomes in each.items() if outcomes is not None}
    named = [name for name in results if words.RESULT(name) or measure_of(name) == "positives"]
    if results:
        options = {name: shown(name) for name in (*named, *results)}
        options[NONE] = _("None: each row is a case")
        guess = named[0] if len(named) == 1 else None
        ask = _("Which column holds the result of each test?")
        outcomes = results.get(choices.pick("positives", _("Results"), options, guess, ask))
        if outcomes is None:
            return {"cases": weights}
        undecided = table.rows[np.isnan(outcomes)]
        choices.note_rows(_("Results neither positive nor negative were left out."), undecided)
        return {"tests": weights * ~np.isnan(outcomes), "positives": weights * (outcomes == 1)}
    may_be_tests = any(words.SAMPLE(column.name) for column in signs.identifiers) or any(
        (words.RESULT.fullmatch(c.name) and c.texts[1:])
        or (c.holds_numbers and measure_of(c.name) == "tests")
        for c in table.columns
    )
    options = {"cases": _("A case"), "tests": _("A test, whatever its result")}
    ask = _("No results could be read as positive or negative. What is each row?")
    guess = None if may_be_tests else "cases"
    return {choices.pick("measure", _("Each row is"), options, guess, ask): weights}


def _rows_to_count(
    table: SourceTable,
    places: SourceTable,
    findings: SourceTable,
    amounts: dict[str, Floats],
    choices: Choices,
) -> Mask:
    """Which rows are of the chosen pathogen and status. It may change `amounts` to match."""
    shared = table.only(lambda column: case_columns.is_shared(column) or len(column.texts) <= 3)
    pathogen, statuses = pathogen_column(shared), shared.only(case_columns.is_status).columns
    findings = findings.without(pathogen)
    choosable = pathogen, *statuses, *places.columns, *findings.columns
    categories = table.only(lambda column: column in choosable)
    asked = subsets.rows_asked_for(categories, choices)
    subsets.refuse_unknown_columns(choices)
    if not asked.any():
        return asked
    kept = asked.copy()
    kept[asked] = rows_of_one_pathogen(categories.take(asked), choices)
    if choices.has("pathogen") and not choices.was_offered("pathogen"):
        raise IntakeError(NO_PATHOGENS, "pathogen")
    is_negative = amounts.get("positives", np.ones(len(kept))) == 0
    if pathogen and is_negative.any() and not pathogen.where(bool)[is_negative].any():
        # Only a positive names its pathogen, so every row was a test for it.
        amounts["positives"] = amounts["positives"] * kept
        kept = asked
    elif pathogen and "tests" in amounts and choices.was_offered("pathogen"):
        # Where types A and B are chosen together, one swab has a row for each, and is one test.
        types = pathogen.take(kept).caseless()
        is_counted = kept.copy()
        is_counted[kept] = types.codes == np.bincount(types.codes).argmax()
        amounts["tests"] = amounts["tests"] * is_counted
    for status in (column.take(kept).caseless() for column in statuses):
        if status.texts[1:]:
            ask = _("The rows differ in {column}. Which should be counted?", column=status.quoted)
            confirmed_first = np.array([words.CONFIRMED(text) for text in status.texts], float)
            subsets.ask_which_rows(status, choices, ask, confirmed_first)
    differ = all(column.take(kept).texts[1:] for column in findings.columns)
    if findings.columns and differ and not statuses:
        _ask_for_findings(findings, choices)
    return kept


def _ask_for_findings(findings: SourceTable, choices: Choices) -> None:
    """Asks whether only the rows with a certain finding are cases, and returns if all are."""
    likely: dict[str, str] = {}
    others: dict[str, str] = {}
    for column in findings.columns:
        name, offers = shown(column.name), likely if words.FINDING(column.name) else others
        for text in filter(None, column.caseless().texts):
            label = _("Only those with {text} under {column}", text=text, column=name)
            offers[f"{column.name}={text}"] = label
    names = names_of(findings.columns)
    ask = _("The rows differ in {columns}. Is every row a case, or only some?", columns=names)
    options = likely | {ADD: _("Every row is a case")} | others
    subsets.pick_for_repeats(choices, _("Rows to count"), options, None, ask, formerly=ADD)


def _last_row_of_each_case(table: SourceTable, identifiers: list[Column], choices: Choices) -> Mask:
    """Which rows to keep, given that a case may be listed again when its record is updated."""
    cells = pd.DataFrame({column.name: column.codes for column in identifiers})
    is_known = np.any([column.where(bool) for column in identifiers], axis=0)
    is_numbered = any(words.ID(c.name) or words.SERIAL(c.name) for c in identifiers)
    in_order = cells.iloc[np.argsort(row_dates.order_of_issue(table))]
    again = in_order.duplicated(keep="last").sort_index().to_numpy() & is_known & is_numbered
    if again.any():
        options = {LAST: _("Count each once, by its latest row"), ADD: _("Count every row")}
        rows = row_count(again.sum())
        ask = _("An identifier is repeated in {rows}. How should repeats count?", rows=rows)
        label = _("Rows of the same case")
        if subsets.pick_for_repeats(choices, label, options, None, ask, ADD) == LAST:
            return np.asarray(~again)
    return np.ones(len(again), bool)
