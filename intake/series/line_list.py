"""Counts the rows of a line list by date and region.

Its cells are personal data. No message may quote one, and no choice may offer a column that could
tell who someone is: only dates of events, places, pathogens, statuses and results are looked at.
"""

from dataclasses import replace

import numpy as np
import pandas as pd

from intake import words
from intake.choices import NONE, Choices
from intake.columns.headings import counted_in, measure_of, subject_of
from intake.columns.labels import ask_about_full_names
from intake.columns.line_list_columns import (
    is_place,
    is_shared,
    is_status,
    may_hold_findings,
    outcomes_in,
    without_births,
    without_remarks,
)
from intake.columns.meaning import pick_counted
from intake.columns.pathogens import NO_PATHOGENS, pathogen_column, rows_of_one_pathogen
from intake.columns.people import (
    EACH_ROW,
    LABELS,
    MOST_OF_ONE_PERSON,
    PLACES,
    LineListSigns,
    is_named_as_cases,
    is_yes_or_no,
    signs_of_line_list,
)
from intake.columns.places import are_known_places
from intake.columns.regions import region_column
from intake.columns.row_dates import (
    Dated,
    Days,
    date_columns,
    days_in,
    days_of_report,
    order_of_issue,
)
from intake.columns.strays import rows_in_time
from intake.columns.subsets import (
    ADD,
    LAST,
    ask_which_rows,
    pick_for_repeats,
    refuse_unknown_columns,
    rows_asked_for,
)
from intake.errors import IntakeError, some
from intake.formats.column import Column, Floats, Mask
from intake.formats.date_formats import TIME
from intake.formats.table import SourceTable
from intake.limits import MOST_DATES, check_size
from intake.names import shown
from intake.series.dataset import StandIn
from intake.series.gaps import ZERO, pick_gaps
from language import _, ngettext

ONLY_COUNTS = _(
    "This is a list of cases or tests. Only the counts by date and region will be kept."
)


def count_rows(table: SourceTable, choices: Choices) -> StandIn:
    """Counts a line list by date, region and date of report, and keeps nothing personal."""
    signs = signs_of_line_list(table, choices) or LineListSigns([], [], False, is_sure=True)
    if signs.names_people and not signs.identifiers:
        raise IntakeError(
            _("No column names the people. Give a row for each case or test."), LABELS
        )
    if not signs.identifiers:
        ask_about_full_names(table, choices)
    tallies = _counts_per_person(table, signs, choices)
    weights = np.ones(len(table.rows)) if tallies else _weights(table, signs, choices)
    choices.note(
        _("Each row is a case or test. Only their counts come back, and nothing personal.")
    )
    safe = table.only(lambda c: c not in signs.identifiers and not words.BIRTH(c.name))
    safe = replace(safe, columns=list(map(without_remarks, safe.columns)))
    dates, days = _event_days(safe, choices)
    places = safe.only(is_place)
    amounts = tallies or _amounts(safe, signs, weights, choices)
    are_cases = "cases" in amounts and weights.max() <= MOST_OF_ONE_PERSON
    findings = safe.only(lambda column: are_cases and may_hold_findings(column, signs))
    kept = _rows_to_count(safe, places, findings, amounts, choices)
    if are_cases and signs.identifiers:
        kept &= _last_row_of_each_case(table, signs.identifiers, choices)
    if undated := int((kept & np.isnat(days)).sum()):
        choices.note(ngettext(
            "{count} row without a date under {column} left out.",
            "{count} rows without a date under {column} left out.", undated, column=dates.quoted,
        ))  # fmt: skip
    kept &= ~np.isnat(days) & rows_in_time(days, table.rows, choices)
    if not kept.any():
        raise IntakeError(_("No row is left to count."))

    keys: dict[str, object] = {"date": days[kept]}
    region = _regions(places.take(kept), days[kept], signs, choices)
    if any(region.texts):
        keys["region"] = region.cells
    reports = safe.without(dates).only(lambda column: words.REPORTED(column.name))
    if report := days_of_report(Dated(reports, days).take(kept), choices):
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
    is_trusted = not choices.on_page and (
        not signs.names_people or words.KIND_OF_PLACE(region.name)
    )
    if is_asked_for or is_trusted or are_known_places(region):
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
        LABELS: PLACES,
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
    marked = [c for c in table.columns if c.holds_numbers and is_yes_or_no(c)]
    marked = [c for c in marked if is_named_as_cases(c.name) and not subject_of(c.name)]
    columns = {column.name: column for column in (*marked, *signs.numbers)}
    options = {EACH_ROW: _("Count the rows")}
    options |= {name: _("The column {name}", name=name) for name in columns}
    cases = [c for c in signs.numbers if signs.names_people and measure_of(c.name) == "cases"]
    marked += [
        c for c in cases if not cases[1:] and np.nanmax(c.rough_numbers) > MOST_OF_ONE_PERSON
    ]
    guess = marked[0].name if marked else EACH_ROW if signs.is_sure else None
    formerly = next(filter(is_named_as_cases, columns), EACH_ROW)
    ask = _("The file seems to have a row for each case or test. Should its rows be counted?")
    column = columns.get(choices.pick("cases", _("Cases"), options, guess, ask, formerly))
    return np.nan_to_num(column.rough_numbers) if column else np.ones(len(table.rows))


def _event_days(table: SourceTable, choices: Choices) -> tuple[Column, Days]:
    """The column of dates by which the rows are counted, and each row's day."""
    found = {column.name: column for column in date_columns(table)}
    if not found:
        raise IntakeError(_("No dates were found, such as 2020-03-08, so this is not a series."))
    found = without_births(found)
    filled = sorted(found, key=lambda name: -found[name].where(_has_digits).sum())
    ask = _("Each row has several dates. By which should the rows be counted?")
    guess = filled[0] if len(filled) == 1 else None
    options = {name: shown(name) for name in filled}
    dates = found[choices.pick("date", _("Dates"), options, guess, ask, filled[0])]
    if len(dates.texts) > MOST_DATES:
        dates = dates.respelled(lambda text: TIME.sub("", text))
    days = days_in(dates, choices)
    faulty = np.isnat(days) & dates.where(_has_digits)
    if faulty.any():
        row = str(table.rows[faulty][0])
        raise IntakeError(
            _("Row {row} has no date like the others under {column}.", row=row, column=dates.quoted)
        )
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
    results = {column.name: column for column in table.columns if outcomes_in(column) is not None}
    named = [name for name in results if words.RESULT(name) or measure_of(name) == "positives"]
    if results:
        options = {name: shown(name) for name in (*named, *results)}
        options[NONE] = _("None: each row is a case")
        guess = named[0] if len(named) == 1 else None
        ask = _("Which column holds the result of each test?")
        if column := results.get(choices.pick("positives", _("Results"), options, guess, ask)):
            outcomes = outcomes_in(column)
            assert outcomes is not None
            if undecided := int(np.isnan(outcomes).sum()):
                choices.note(ngettext(
                    "{count} row neither positive nor negative left out.",
                    "{count} rows neither positive nor negative left out.", undecided,
                ))  # fmt: skip
            return {"tests": weights * ~np.isnan(outcomes), "positives": weights * (outcomes == 1)}
        return {"cases": weights}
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
    shared = table.only(lambda column: is_shared(column) or len(column.texts) <= 3)
    pathogen, statuses = pathogen_column(shared), shared.only(is_status).columns
    findings = findings.without(pathogen)
    choosable = pathogen, *statuses, *places.columns, *findings.columns
    categories = table.only(lambda column: column in choosable)
    asked = rows_asked_for(categories, choices)
    refuse_unknown_columns(choices)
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
            ask_which_rows(status, choices, ask, confirmed_first)
    if not statuses and all(column.take(kept).texts[1:] for column in findings.columns):
        _ask_for_findings(findings, choices)
    return kept


def _ask_for_findings(findings: SourceTable, choices: Choices) -> None:
    """Asks whether only the rows with a certain finding are cases.

    It returns without a question if no column holds findings, or if the answer is every row.
    """
    if not findings.columns:
        return

    def offers(are_likely: bool) -> dict[str, str]:
        return {
            f"{column.name}={text}": _(
                "Only those with {text} under {column}", text=text, column=shown(column.name)
            )
            for column in findings.columns
            if words.FINDING(column.name) == are_likely
            for text in filter(None, column.caseless().texts)
        }

    names = some([column.name for column in findings.columns])
    ask = _("The rows differ in {columns}. Is every row a case, or only some?", columns=names)
    options = offers(True) | {ADD: _("Every row is a case")} | offers(False)
    pick_for_repeats(choices, _("Rows to count"), options, None, ask, formerly=ADD)


def _last_row_of_each_case(table: SourceTable, identifiers: list[Column], choices: Choices) -> Mask:
    """Which rows to keep, given that a case may be listed again when its record is updated."""
    cells = pd.DataFrame({column.name: column.codes for column in identifiers})
    is_known = np.any([column.where(bool) for column in identifiers], axis=0)
    is_numbered = any(words.ID(c.name) or words.SERIAL(c.name) for c in identifiers)
    in_order = cells.iloc[np.argsort(order_of_issue(table))]
    again = in_order.duplicated(keep="last").sort_index().to_numpy() & is_known & is_numbered
    if again.any():
        options = {LAST: _("Count each once, by its latest row"), ADD: _("Count every row")}
        ask = ngettext(
            "{count} row has the identifier of another. How does it count?",
            "{count} rows have the identifier of another. How do they count?", int(again.sum()),
        )  # fmt: skip
        if pick_for_repeats(choices, _("Rows of the same case"), options, None, ask, ADD) == LAST:
            return np.asarray(~again)
    return np.ones(len(again), bool)
