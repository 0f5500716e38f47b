"""Turns a file's bytes into named columns, without the titles above them."""

import csv
import gzip
import io
import re
from collections import Counter
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import accumulate

import numpy as np
from babel.numbers import get_decimal_symbol
from numpy.typing import NDArray

from intake import words
from intake.choices import NONE, UNNAMED, Choices, shown
from intake.errors import IntakeError, quoted
from intake.formats.archives import GZIP, unpacked
from intake.formats.cells import Cells
from intake.formats.column import Codes, Column, Floats, Indices, Mask
from intake.formats.date_formats import is_date
from intake.formats.delimited import read_delimited, read_text
from intake.formats.json_records import is_json, read_records
from intake.formats.numbers import (
    FAILED,
    WITHHELD,
    decimal_marks,
    is_missing,
    is_number,
    read_number,
)
from intake.formats.own_process import in_own_process
from intake.formats.workbook import is_workbook, read_workbook
from intake.limits import check_size
from language import Finding, Language, Translatable, _, sentences
from models.stopping import stop_if_asked

SAMPLED_ROWS, SAMPLED_COLUMNS = 80, 40
LEADING_COLUMNS = 2  # in which a spreadsheet merges cells
BARE = "_bare"  # a key among the answers, and no part of the public API
TOO_SMALL = _("No table was found: it takes at least two rows and two columns.")
FULL_NAME = re.compile(r"[^\W\d_][^\s\d^]*([ ^][^\W\d_][^\s\d^]*){1,3}")
JSON_START = re.compile(rb"[\s\x00\xbb-\xff]*[\[{]")  # after any byte-order mark
SPOILED_NUMBER = re.compile(rf"{FAILED.pattern}|(about|approx\.?|ca\.?|[~≈]) ?\d.*", re.IGNORECASE)


class BadCell(Finding):
    WITHHELD = _("Cells such as {cell} give no number, and count as missing.")
    FAILED = _("Row {row} has {cell} under {column}. Such cells count as missing.")
    NO_NUMBER = _("Row {row} has {cell} under {column}, which is not a number like the others.")
    WORDS = _("Row {row} has words under {column}, where the other rows have numbers.")


@dataclass(frozen=True)
class SourceTable:
    """A file's columns as text, before anything is known of what they mean."""

    columns: Sequence[Column]
    rows: Indices  # each row's number in the file, for messages

    def take(self, rows: Mask | Indices) -> "SourceTable":
        if rows.dtype == bool and rows.all():
            return self
        return SourceTable([column.take(rows) for column in self.columns], self.rows[rows])

    def only(self, test: Callable[[Column], object]) -> "SourceTable":
        return SourceTable([column for column in self.columns if test(column)], self.rows)

    def without(self, *columns: Column | None) -> "SourceTable":
        return SourceTable([column for column in self.columns if column not in columns], self.rows)

    def pick(
        self, choices: Choices, name: str, label: str, guess: Column | None, ask: str = ""
    ) -> Column | None:
        """Offers the choice of a column, and returns the chosen one.

        With a question to `ask`, a column is required. Without one, the choice may be None.
        """
        columns = {column.name: column for column in self.columns}
        options = ({} if ask else {NONE: _("None")}) | {name: shown(name) for name in columns}
        guessed = guess.name if guess else None if ask else NONE
        return columns.get(choices.pick(name, label, options, guessed, ask))

    def numbers(
        self, column: Column, choices: Choices, whole: bool = True, strict: bool = False
    ) -> Floats:
        """The column's numbers, with NaN where a cell is missing or, unless `strict`, has failed.

        Any other text is refused, with its row: a mistyped number is for the user to mend. `whole`
        says that counts are expected, so that 1.234 is more likely a thousand and more.
        """
        point = self._decimal_mark(column, choices, whole)
        values = np.array([read_number(text, point) for text in column.texts])
        values[[bool(WITHHELD.fullmatch(text)) for text in column.texts]] = np.nan
        for code in np.flatnonzero(np.isnan(values)):
            text = column.texts[code]
            is_withheld = WITHHELD.fullmatch(text) and not strict
            if is_withheld or (text.startswith(("<", "≤")) and is_missing(text)):
                choices.note(BadCell.WITHHELD.say(cell=quoted(text)), topic="withheld")
            elif not is_missing(text):
                row = self.rows[np.argmax(column.codes == code)]
                place = {"row": str(row), "column": column.quoted}
                if FULL_NAME.fullmatch(text) and text.istitle():  # which may be a person's name
                    raise IntakeError(BadCell.WORDS.say(**place))
                if strict or not FAILED.fullmatch(text):
                    raise IntakeError(BadCell.NO_NUMBER.say(cell=quoted(text), **place))
                choices.note(BadCell.FAILED.say(cell=quoted(text), **place), topic=column.name)
        return values[column.codes]

    def _decimal_mark(self, column: Column, choices: Choices, whole: bool) -> str:
        point, doubtful = decimal_marks(column.texts)
        if point or not doubtful:
            return point or "."
        other = "," if "." in doubtful else "."
        elsewhere = (t for c in self.columns[:SAMPLED_COLUMNS] for t in c.texts[:SAMPLED_ROWS])
        # Counts have no decimals, and 987 beside 1.234 is hardly a thousand times as much.
        hundreds = any(len(text) == 3 and text.isdigit() for text in column.texts)
        is_grouping = (whole or hundreds) and not doubtful.endswith(".000")
        guess = other if is_grouping else decimal_marks(elsewhere)[0] or "."
        options = {".": _("Point"), ",": _("Comma")}
        point = choices.pick("decimal", _("Decimal mark"), options, guess)
        # Without groups of digits, which would leave it as doubtful as it was.
        number = Translatable(_say_ungrouped, read_number(doubtful, point))
        choices.note(_("{cell} was read as {number}.", cell=quoted(doubtful), number=number))
        return point


def _say_ungrouped(language: Language, number: float) -> str:
    return f"{number:g}".replace(".", get_decimal_symbol(language.locale))


def read_table(content: bytes, choices: Choices) -> SourceTable:
    """Reads a text file, a workbook or JSON, packed or not. Raises IntakeError."""
    check_size(len(content))
    content = unpacked(content)
    cells, is_bare = _read_cells(content, choices)
    if cells.width < 2:
        raise IntakeError(TOO_SMALL)
    grid = np.frombuffer(cells.codes, np.intc).reshape(-1, cells.width)
    if is_bare:
        names = _names([[cells.texts[code] for code in grid[0]]], header=0)
        return SourceTable(_columns(names, grid[1:].T, cells.texts), np.arange(1, len(grid)))
    table = _table_from_grid(grid, cells.texts, choices)
    hides_formats = is_workbook(content)
    return replace(table, columns=[replace(c, hides_formats=hides_formats) for c in table.columns])


def may_have_unused_parts(content: bytes) -> bool:
    """Whether it is a workbook, an archive or JSON, any of which can hold more than one table."""
    return content.startswith(GZIP) or is_workbook(content) or bool(JSON_START.match(content))


def as_bare_file(table: SourceTable) -> bytes:
    """The table alone, as a gzip file that reads as the same table with the choice BARE."""
    text = io.StringIO()
    writer = csv.writer(text, "excel-tab", quoting=csv.QUOTE_ALL, lineterminator="\n")
    writer.writerow(column.name for column in table.columns)
    writer.writerows(zip(*(column.cells for column in table.columns), strict=True))
    check_size(len(content := text.getvalue().encode()))
    return gzip.compress(content, compresslevel=1, mtime=0)


def _read_cells(content: bytes, choices: Choices) -> tuple[Cells, bool]:
    """The file's cells, and whether they are known to be one row of names and then the data."""
    if is_workbook(content):
        return in_own_process(read_workbook, content, choices), False
    text = read_text(content, choices)
    if is_json(text):
        return in_own_process(read_records, text, choices), True
    return read_delimited(text), choices.has(BARE)


def _columns(names: list[str], codes_of_each: Iterable[Codes], texts: list[str]) -> list[Column]:
    columns = []
    for name, codes in zip(names, codes_of_each, strict=True):
        stop_if_asked()
        columns.append(Column.of_codes(name, texts, codes))
    return columns


def _table_from_grid(grid: NDArray[np.intc], texts: list[str], choices: Choices) -> SourceTable:
    """Finds the row of column names, and leaves out what is above it and what is empty."""
    rows, places = np.flatnonzero(grid.any(axis=1)), np.flatnonzero(grid.any(axis=0))
    if min(len(rows), len(places)) < 2:
        raise IntakeError(TOO_SMALL)
    top = [[texts[code] for code in grid[row, places]] for row in rows[:SAMPLED_ROWS]]
    header = _header_row(top)
    if header is None:
        choices.note(_("The file has no row of column names."))
    else:
        choices.note_rows(_("Rows above the column names were left out."), rows[:header] + 1)
    start = 0 if header is None else header + 1
    if start == len(rows):
        raise IntakeError(_("The file has column names but no rows under them."))
    names = _names(top, header)
    columns = _columns(names, (grid[rows[start:], place] for place in places), texts)
    columns[:LEADING_COLUMNS] = [_filled_down(c, choices) for c in columns[:LEADING_COLUMNS]]
    table = SourceTable(columns, rows[start:] + 1)
    if header is not None:
        _check_overflow(table, max(n for n, name in enumerate(top[header]) if name or not n))
    return table.only(lambda column: column.texts != [""] or not column.name.startswith(UNNAMED))


def _filled_down(column: Column, choices: Choices) -> Column:
    """Fills blanks from the cell above, if the column seems to have had merged cells.

    A merged cell is saved as its label once, with blanks below it.
    """
    if "" not in column.texts[1:] or (column.holds_numbers and not words.YEAR(column.name)):
        return column
    is_given = column.where(bool)
    is_once_each = is_given.sum() == len(column.texts) - 1
    has_blanks_below = not (is_given & np.append(is_given[1:], True)).any()
    is_key = words.REGION(column.name) or words.YEAR(column.name) or column.holds_dates
    if not (is_once_each and has_blanks_below and is_key):
        return column
    choices.note(_("Blanks under {column} were filled in from above.", column=column.quoted))
    return column.take(np.maximum.accumulate(np.where(is_given, np.arange(len(is_given)), 0)))


def _kind(text: str) -> str:
    if is_missing(text):
        return ""
    return "number" if is_number(text) else "date" if is_date(text) else "text"


def _header_row(top: list[list[str]]) -> int | None:
    """The index of the row of column names, or None if there is none.

    It is the fullest row above the first that has dates and numbers where most rows have them.
    """
    kinds = [[_kind(cell) for cell in row[:SAMPLED_COLUMNS]] for row in top]
    widths = [sum(map(bool, row)) for row in top]
    body = [row for row, width in zip(kinds, widths, strict=True) if width > 1][1:]
    usual = [Counter(filter(None, column)).most_common(1) for column in zip(*body, strict=True)]
    expected = {n: kind[0][0] for n, kind in enumerate(usual) if kind and kind[0][0] != "text"}
    if not expected:
        first = widths.index(max(widths))
        recurs = any(cell in row for cell in top[first] if cell for row in top[first + 1 :])
        return None if recurs else first

    def is_data(row: list[str]) -> bool:
        fits = [row[place] == kind for place, kind in expected.items() if row[place]]
        dated = [row[place] == kind for place, kind in expected.items() if kind == "date"]
        return sum(fits) > len(fits) / 2 and (any(dated) or not dated)

    def is_spoiled_data(n: int) -> bool:
        """Whether the row is data with a bad cell, which must not pass for the column names."""
        return any(
            kinds[n][place] == kind if kind == "date" else SPOILED_NUMBER.fullmatch(top[n][place])
            for place, kind in expected.items()
        )

    data = (n for n, row in enumerate(kinds) if widths[n] > 1 and is_data(row))
    above = [n for n in range(next(data, 1)) if widths[n] > (1 if len(top[n]) > 2 else 0)]
    # A comment or a title may have more commas than the table has columns.
    below = top[max(above, default=0) + 1 :]
    width = max((n for row in below for n, cell in enumerate(row, start=1) if cell), default=0)

    def fitness(n: int) -> tuple[int, ...]:
        is_comment = n < above[-1] and top[n][0].startswith(("#", "//")) and top[n][0] != "#"
        named, distinct = sum(map(bool, kinds[n][:width])), len(set(top[n][:width]))  # unlike units
        return not is_comment, named, not is_spoiled_data(n), "number" not in kinds[n], distinct, n

    return max(above, key=fitness, default=None)


def _names(top: list[list[str]], header: int | None) -> list[str]:
    """A distinct name for each column, made up where the file gives none."""
    names = [""] * len(top[0]) if header is None else top[header]
    named = [name for name in names if name]
    if header and len(set(named)) < len(named):  # merged cells above, such as a region's name
        above: Iterable[str] = accumulate(top[header - 1], lambda last, cell: cell or last)
        names = [f"{upper} {name}".strip() for upper, name in zip(above, names, strict=True)]
    seen: Counter[str] = Counter()
    distinct = []
    for place, name in enumerate(names, start=1):
        seen[name] += 1
        numbered = f"{name} ({seen[name]})" if seen[name] > 1 else name
        distinct.append(numbered if name else f"{UNNAMED}{place}")
    return distinct


def _check_overflow(table: SourceTable, last_named: int) -> None:
    """Refuses a table with numbers to the right of its last named column.

    An unquoted 1,234 in a file of commas spills into a column that has no name.
    """
    for column in table.columns[last_named + 1 :]:
        spilled = column.where(is_number) & table.columns[last_named].where(is_number)
        if spilled.any():
            row = str(table.rows[spilled][0])
            found = _("Row {row} has more cells than there are column names.", row=row)
            raise IntakeError(sentences(found, _("A number with a comma needs quotation marks.")))
