"""The cells of a text file, whatever its separator."""

import io
import re
from collections.abc import Iterable
from statistics import mode

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from intake.choices import Choices
from intake.errors import IntakeError
from intake.formats.cells import Cells
from intake.formats.encoding import decode
from intake.formats.numbers import DAMAGE
from intake.limits import check_cells, check_shape
from language import _
from models.stopping import stop_if_asked

SEPARATORS = "\t;|,"  # a comma comes last, because it may be a decimal one
SAMPLE, BLOCK_CELLS, MOST_DAMAGED_NUMBERS = 200_000, 1_000_000, 100_000
QUOTED_CELL = re.compile(r'(?<![^\s,;|])"(?:[^"\n]++|"")*+"')  # elsewhere, a quote is a letter
QUOTED_ROW = re.compile(r'^"((?:[^"\n]++|"")++)"$', re.MULTILINE)


def read_text(content: bytes, choices: Choices) -> str:
    """The file's text with plain line ends. Raises IntakeError if it is clearly no table."""
    text = decode(content, choices)
    if "\r" in text:  # which is much quicker to look for than to replace
        for line_end in ("\r\r\n", "\r\n", "\r"):
            text = text.replace(line_end, "\n")
    text = text.lstrip("\ufeff").rstrip("\x1a\x00\n ")
    start = text[:1000]
    if len(re.findall(r"\x00+|[\x01-\x08\x0e-\x1f]", start)) > min(3, len(start) / 10):
        raise IntakeError(_("This is not a table. Upload a CSV file, a workbook or JSON."))
    if not text.strip():
        raise IntakeError(_("The file is empty."))
    if re.match(r"\s*(<[!?a-zA-Z]|%PDF)", text):
        raise IntakeError(_("This is a web page, PDF or XML. Save the table as CSV or XLSX."))
    if "\x00" in text:
        row = text.count("\n", 0, text.index("\x00")) + 1
        choices.note(_("Stray NUL bytes were left out, starting in row {row}.", row=str(row)))
        # Between digits, it may have overwritten one.
        text, damaged = re.subn(r"(?<=\d)\x00+(?=\d)", DAMAGE, text, count=MOST_DAMAGED_NUMBERS)
        if damaged == MOST_DAMAGED_NUMBERS:
            raise IntakeError(_("The file is damaged: it is full of NUL bytes."))
        text = text.replace("\x00", "")
    return text


def read_delimited(text: str) -> Cells:
    text, separator = _with_rows_unquoted(text)
    lines = _unquoted_lines(text[:SAMPLE]) + text[-SAMPLE // 10 :].split("\n")[-50:]
    width = 1 + max(line.count(separator) for line in lines)
    check_shape(text.count("\n"), width)
    if separator != " ":  # a row outside the sample may be of any width
        check_cells(text.count(separator))
    cells = Cells(width)
    try:
        for block in _blocks(text, separator, width):
            stop_if_asked()
            codes = _codes(block.to_numpy().ravel("F"), cells)
            cells.codes.frombytes(codes.reshape(block.shape, order="F").tobytes())
    except ValueError as error:
        raise IntakeError(_explain(str(error))) from None
    del cells.codes[:width]
    return cells


def _with_rows_unquoted(text: str) -> tuple[str, str]:
    """The text and its separator, after opening up the rows that were saved as one quoted cell."""

    def opened(row: re.Match[str]) -> str:
        return row[1].replace('""', '"')

    def if_whole(row: re.Match[str]) -> str:
        cells = "".join(_unquoted_lines(opened(row)))
        return opened(row) if cells.count(separator) == usual else row[0]

    lines = _unquoted_lines(QUOTED_ROW.sub(opened, text[:SAMPLE]))[:200]
    separator = _separator(lines)
    usual = mode([line.count(separator) for line in lines] or [0])
    return QUOTED_ROW.sub(if_whole, text) if '"' in text else text, separator


def _blocks(text: str, separator: str, width: int) -> Iterable[pd.DataFrame]:
    """An empty row, and then the file's rows, some at a time.

    Without that row, pandas would make an index of whatever the first has too many cells.
    """
    return pd.read_csv(
        io.BytesIO(b"\n" + text.encode()),
        sep=separator,
        header=None,
        names=range(width),
        dtype=object,  # "category" is quicker, but would turn 1.230 into 1.23
        na_filter=False,
        skip_blank_lines=False,
        skipinitialspace=True,
        chunksize=BLOCK_CELLS // width,
        low_memory=False,  # or pandas would read each block in parts, and join them
    )


def _codes(texts: NDArray[np.object_], cells: Cells) -> NDArray[np.intc]:
    """The code of each text, with each different one kept once in `cells`.

    A column's equal texts come from pandas as one object. So most are told apart by their address,
    which is what an array of objects holds, and several times quicker to compare.
    """
    places, addresses = pd.factorize(np.frombuffer(texts.tobytes(), np.intp))
    one_of_each = np.empty(len(addresses), np.intp)
    one_of_each[places] = np.arange(len(texts))
    merged, distinct = pd.factorize(texts[one_of_each])
    return np.fromiter(map(cells.code_for, distinct), np.intc)[merged][places]


def _unquoted_lines(text: str) -> list[str]:
    return [line for line in QUOTED_CELL.sub("x", text).split("\n") if line.strip()]


def _separator(lines: list[str]) -> str:
    lines = [line for line in lines if re.search(r"\d", line)] or lines
    counts = {mark: sum(mark in line.strip(" ") for line in lines) for mark in SEPARATORS}
    if not any(counts.values()):
        return " "
    return next(mark for mark in SEPARATORS if counts[mark] >= 0.7 * max(counts.values()))


def _explain(error: str) -> str:
    """Rewrites the error of pandas' parser for the user. Only its text says which row failed."""
    if place := re.search(r"in line (\d+), saw (\d+)", error):
        row, cells = str(int(place[1]) - 1), int(place[2])  # less the empty row that we put first
        return _("Row {row} has {cells} cells: too many for the table.", row=row, cells=cells)
    if place := re.search(r"inside string starting at row (\d+)", error):
        return _("Row {row} opens a quotation mark that is never closed.", row=place[1])
    return _("The file cannot be read as a table.")
