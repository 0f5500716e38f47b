"""Tables without dates: who meets whom, who lives where, and who commutes."""

from collections.abc import Sequence

import numpy as np
import pandas as pd

from intake import words
from intake.choices import Choices
from intake.columns.headings import is_derived
from intake.columns.people import LABELS, PEOPLE, PLACES, confirm_places, offer_labels
from intake.errors import IntakeError, quoted
from intake.formats.cells import as_name
from intake.formats.column import Column, Floats
from intake.formats.numbers import is_number
from intake.formats.table import SourceTable
from intake.series.dataset import Rows
from intake.series.totals import named_totals, note_totals
from language import _, listing, ngettext

TOTAL_WITHIN = 0.005


def read_contacts(table: SourceTable, choices: Choices) -> Rows:
    """The pairs of people who meet, with weights. A pair comes once, whichever way round."""
    untimed = table.only(lambda column: not _is_time(column))
    people = untimed.only(lambda column: not words.SURE_WEIGHT.fullmatch(column.name))
    person = _required(table, choices, "person", _("Person"), people.columns)
    contact = _required(table, choices, "contact", _("Contact"), people.without(person).columns)
    guess = _amounts(untimed.without(person, contact).columns)
    weight = table.pick(choices, "weight", _("Weight"), guess[0] if guess else None)
    frame = _frame(table, choices, {"person": person, "contact": contact}, weight, "weight")
    if weight is None:
        choices.note(_("There is no column of weights, so each row counts as one contact."))
    alone = frame["person"] == frame["contact"]
    choices.note_rows(_("Rows with the same person twice were left out."), frame.index[alone])
    frame, pair = frame[~alone].copy(), ["person", "contact"]
    frame[pair] = np.sort(frame[pair].to_numpy(object), axis=1)
    rows = _added_up(frame, pair, choices)
    count = len({row[end] for row in rows for end in pair})
    pairs = ngettext("{count} pair", "{count} pairs", len(rows))
    choices.note(_("{people} and {pairs}.", people=_people(count), pairs=pairs))
    return rows


def read_populations(table: SourceTable, choices: Choices) -> Rows:
    """Each region's population, without the rows that are totals of others."""
    region = _required(table, choices, "regions", _("Regions"), _names(table.columns, words.REGION))
    _check_places(region, choices)
    numbers = [c for c in table.without(region).columns if c.holds_numbers]
    named = [c for c in numbers if words.POPULATION(c.name) and not is_derived(c.name)]
    guess = named or (numbers if len(numbers) == 1 else [])
    population = _required(table, choices, "population", _("Population"), guess)
    frame = _frame(table, choices, {"region": region}, population, "population")
    if (again := frame["region"].duplicated()).any():
        row, name = str(frame.index[again][0]), quoted(frame["region"][again].iloc[0])
        raise IntakeError(_("Row {row} repeats {name}. Give each region once.", row=row, name=name))
    is_total = frame["region"].isin(named_totals(frame.set_index("region")["population"]))
    sizes = frame["population"].where(~is_total, 0)
    if (sizes > 0).sum() > 2:
        is_total |= (2 * sizes - sizes.sum()).abs() <= TOTAL_WITHIN * sizes
    note_totals(list(frame["region"][is_total]), choices)
    rows = _added_up(frame[~is_total], ["region"], choices)
    people = _people(round(sum(row["population"] for row in rows)))
    regions = ngettext("{count} region", "{count} regions", len(rows))
    choices.note(_("{regions} with {people}.", regions=regions, people=people))
    return rows


def read_commuters(table: SourceTable, choices: Choices) -> Rows:
    """The number of people for each origin and destination, without totals."""
    origin = _required(table, choices, "origin", _("Origin"), _names(table.columns, words.ORIGIN))
    _check_places(origin, choices)
    named = _names(table.without(origin).columns, words.DESTINATION)
    destination = _required(table, choices, "destination", _("Destination"), named)
    counts = _amounts(table.without(origin, destination).columns)
    people = _required(table, choices, "people", _("People"), counts)
    ends = {"origin": origin, "destination": destination}
    frame = _frame(table, choices, ends, people, "people")
    totals = {name for end in ends for name in named_totals(frame.groupby(end)["people"].sum())}
    note_totals(sorted(totals), choices)
    return _added_up(frame[~frame[list(ends)].isin(totals).any(axis=1)], list(ends), choices)


def _people(count: int) -> str:
    return ngettext("{count} person", "{count} people", count)


def _check_places(names: Column, choices: Choices) -> None:
    offer_labels(choices, PEOPLE if words.PERSON(names.name) else PLACES)
    if choices.offers[LABELS].chosen == PEOPLE:
        raise IntakeError(_("This takes a table of places, and no list of people."), LABELS)
    confirm_places(names, choices)


def _is_time(column: Column) -> bool:
    is_named = words.DATE(column.name) or words.DAY(column.name) or column.name.lower() == "t"
    return is_named or (not column.holds_numbers and column.holds_dates)


def _names(columns: Sequence[Column], heading: words.Words) -> list[Column]:
    """The columns that could hold names, those with a fitting heading first."""
    found = [c for c in columns if heading(c.name) or not c.holds_numbers]
    return sorted(found, key=lambda column: (not heading(column.name), column.holds_numbers))


def _amounts(columns: Sequence[Column]) -> list[Column]:
    """The columns named as weights or counts, or else the only column of numbers."""
    numbers = [column for column in columns if column.holds_numbers]
    named = [c for c in numbers if words.WEIGHT(c.name) or words.COUNT(c.name)]
    return named or (numbers if len(numbers) == 1 else [])


def _required(
    table: SourceTable, choices: Choices, name: str, label: str, guesses: Sequence[Column]
) -> Column:
    """The column that the user chose or else the first guess. Without either, it asks."""
    ask = _("No column was found for “{label}”.", label=label)
    column = table.pick(choices, name, label, guesses[0] if guesses else None, ask)
    assert column is not None
    choices.note_column(label, column.name)
    return column


def _frame(
    table: SourceTable, choices: Choices, keys: dict[str, Column], amount: Column | None, name: str
) -> pd.DataFrame:
    """The complete rows, indexed by their numbers in the file. Footnotes are left out."""
    labelled = np.all([column.where(bool) for column in keys.values()], axis=0)
    is_data = labelled & amount.where(is_number) if amount else labelled
    if not is_data.any():
        columns = listing(column.quoted for column in (*keys.values(), amount) if column)
        raise IntakeError(_("No row is complete under {columns}.", columns=columns))
    is_above_end = np.arange(len(is_data)) <= np.flatnonzero(is_data)[-1]
    numbers: Floats = np.ones(is_above_end.sum())
    if amount:
        numbers = table.take(is_above_end).numbers(amount.take(is_above_end), choices, strict=True)
    names = {key: column.caseless().respelled(as_name) for key, column in keys.items()}
    cells = {key: column.cells[is_above_end] for key, column in names.items()}
    frame = pd.DataFrame(cells | {name: numbers}, table.rows[is_above_end])
    if (numbers < 0).any():
        row = str(frame.index[numbers < 0][0])
        raise IntakeError(_("Row {row} has a negative number.", row=row))
    choices.note_rows(_("Incomplete rows were left out."), table.rows[~is_data])
    return frame.iloc[np.flatnonzero(is_data)]


def _added_up(frame: pd.DataFrame, keys: list[str], choices: Choices) -> Rows:
    summed = frame.groupby(keys, sort=False, as_index=False).sum()
    if summed.empty:
        raise IntakeError(_("No row is left to use."))
    if len(summed) < len(frame):
        counts = {"rows": len(frame), "sums": len(summed)}
        choices.note(_("Repeated pairs were added up: {rows} rows became {sums}.", **counts))
    return [{str(key): cell for key, cell in row.items()} for row in summed.to_dict("records")]
